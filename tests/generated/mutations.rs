//! Changes a program so that it passes the verifier, yet does what no compiler wrote.

use fastrand::Rng;
use newt_bytecode::{
    ClosureIndex, Constant, Function, Global, GlobalIndex, GlobalScope, Handler, Inlining, Instruction, Label, Operand,
    Primitive, Program, Reg, Statement, Unit,
};
use newt_vm::Intrinsic;

const TYPES: &str = "Any Box Code Unassigned Nothing Int64 Int128 UInt8 Bool Float64 String Symbol Tuple NamedTuple \
    Array Vector Type DataType Union UnionAll TypeVar Vararg Module Expr Function";
const NUMBERS: [u128; 10] = [0, 1, 2, 3, 64, 255, 1 << 31, (1 << 63) - 1, 1 << 63, u128::MAX];
const PRIMITIVES: [(Primitive, u32); 9] = [
    (Primitive::Int64, 64),
    (Primitive::Int64, 64),
    (Primitive::Bool, 1),
    (Primitive::Char, 32),
    (Primitive::Int8, 8),
    (Primitive::UInt8, 8),
    (Primitive::Int128, 128),
    (Primitive::Float32, 32),
    (Primitive::Float64, 64),
];

/// Makes one change to a verified program, unless the verifier would refuse the result.
pub fn mutate(program: &mut Program, rng: &mut Rng) {
    let mut changed = program.clone();
    change(&mut changed, rng);
    if changed.verify().is_ok() {
        *program = changed;
    }
}

fn change(program: &mut Program, rng: &mut Rng) {
    let statements = &mut program.main.statements;
    if statements.is_empty() {
        return;
    }
    let (at, other) = (rng.usize(..statements.len()), rng.usize(..statements.len()));
    match (rng.u8(..24), &mut statements[at]) {
        (0, _) => statements.swap(at, other),
        (1, _) => statements.insert(at, statements[other].clone()),
        (2, _) => _ = statements.remove(at),
        (3, _) => statements.truncate(at + 1),
        (_, Statement::Run(unit)) => {
            let function = rng.usize(..unit.functions.len());
            Mutation { unit, function, rng }.apply();
        }
        _ => {}
    }
}

struct Mutation<'a> {
    unit: &'a mut Unit,
    function: usize,
    rng: &'a mut Rng,
}

impl Mutation<'_> {
    fn function(&mut self) -> &mut Function {
        &mut self.unit.functions[self.function]
    }

    fn apply(&mut self) {
        let (at, other) = (self.label().0 as usize, self.label().0 as usize);
        match self.rng.u8(..16) {
            0..6 => self.change_field(at),
            6..9 => {
                let instruction = self.instruction();
                self.insert(at, instruction);
            }
            9 => self.function().code[at] = self.instruction(),
            10 => self.function().code.swap(at, other),
            11 if !self.unit.constants.is_empty() => {
                let index = self.rng.usize(..self.unit.constants.len());
                self.unit.constants[index] = self.constant(index);
            }
            12 if !self.unit.globals.is_empty() => {
                let index = self.rng.usize(..self.unit.globals.len());
                self.unit.globals[index] = self.library_name();
            }
            13 => {
                let (start, end) = (Label(at.min(other) as u32), Label(at.max(other) as u32 + 1));
                let handler = Handler { start, end, target: self.label(), exception: self.register() };
                self.function().handlers.push(handler);
            }
            _ => self.change_header(),
        }
    }

    fn change_header(&mut self) {
        let choice = self.rng.u8(..8);
        let function = self.function();
        match choice {
            0 => function.variadic ^= true,
            1 => function.parameters.push(String::new()),
            2 => _ = function.parameters.pop(),
            3 => function.static_parameters += 1,
            4 => function.static_parameters = 0,
            5 => function.inlining = Inlining::Preferred,
            6 => function.inlining = Inlining::Never,
            _ => _ = function.handlers.pop(),
        }
        function.registers += 1;
    }

    fn change_field(&mut self, at: usize) {
        use Instruction::*;
        let (register, operand, label) = (self.register(), self.operand(), self.label());
        let (choice, position) = (self.rng.u8(..6), self.rng.usize(..));
        match (&mut self.function().code[at], choice) {
            (Jump { target }, _) | (JumpIf { target, .. } | JumpUnless { target, .. }, 0..3) => *target = label,
            (Move { dst, .. } | Call { dst, .. } | New { dst, .. } | Closure { dst, .. } | GetBox { dst, .. }, 0)
            | (Unset { dst } | NewBox { dst }, _) => *dst = register,
            (Call { callee: head, .. } | Delegate { constructor: head, .. } | SetBox { cell: head, .. }, 1)
            | (New { ty: head, .. } | NewPartial { ty: head, .. }, 1) => *head = operand,
            (GetCapture { index, .. }, 0..3) => *index = choice.into(),
            (Call { args: list, .. } | Delegate { args: list, .. } | Closure { captures: list, .. }, _)
            | (New { fields: list, .. } | NewPartial { fields: list, .. }, _) => match (choice, list.len()) {
                (2, _) | (_, 0) => list.push(operand),
                (3, length) => _ = list.remove(position % length),
                (_, length) => list[position % length] = operand,
            },
            (Move { src, .. } | Check { src, .. } | IsSet { src, .. } | SetGlobal { src, .. }, _)
            | (Return { src } | Throw { src } | SetBox { src, .. } | GetBox { cell: src, .. }, _)
            | (JumpIf { test: src, .. } | JumpUnless { test: src, .. } | GetCapture { closure: src, .. }, _) => {
                *src = operand;
            }
        }
    }

    /// Keeps jumps, handlers and lines with the instructions that they meant.
    fn insert(&mut self, at: usize, instruction: Instruction) {
        let shift = |label: &mut Label| label.0 += u32::from(label.0 as usize > at);
        let function = self.function();
        function.code.insert(at, instruction);
        for instruction in &mut function.code {
            if let Instruction::Jump { target }
            | Instruction::JumpIf { target, .. }
            | Instruction::JumpUnless { target, .. } = instruction
            {
                shift(target);
            }
        }
        for Handler { start, end, target, .. } in &mut function.handlers {
            [start, end, target].into_iter().for_each(shift);
        }
        function.lines.iter_mut().for_each(|line| shift(&mut line.start));
    }

    fn instruction(&mut self) -> Instruction {
        use Instruction::*;
        let (dst, src, other, target) = (self.register(), self.operand(), self.operand(), self.label());
        let count = self.rng.usize(..4);
        match self.rng.u8(..26) {
            0 => Move { dst, src },
            1 => Unset { dst },
            2 => Check { src, name: other },
            3 => IsSet { dst, src },
            4 => SetGlobal { global: GlobalIndex(self.index(self.unit.globals.len())), src },
            5 => Jump { target },
            6 => JumpIf { test: src, target },
            7 => JumpUnless { test: src, target },
            8 => Call { dst, callee: src, args: self.operands(count) },
            9 => Return { src },
            10 => Throw { src },
            11 => New { dst, ty: src, fields: self.operands(count) },
            12 => NewPartial { dst, ty: src, fields: self.operands(count) },
            13 => Delegate { constructor: src, object: other, args: self.operands(count) },
            14 if !self.unit.closures.is_empty() => {
                let index = self.index(self.unit.closures.len());
                let closure = &self.unit.closures[index as usize];
                let statics = self.unit.functions[closure.setup as usize].parameters.len().saturating_sub(1);
                let captures = self.operands(closure.captures.len());
                Closure { dst, closure: ClosureIndex(index), statics: self.operands(statics), captures }
            }
            15 => GetCapture { dst, closure: src, index: count as u16 },
            16 => NewBox { dst },
            17 => GetBox { dst, cell: src },
            18 => SetBox { cell: src, src: other },
            _ => {
                let (name, arity) = self.intrinsic();
                let callee = self.add_global(Global { scope: GlobalScope::Library, name: name.into() });
                Call { dst, callee, args: self.operands(arity + usize::from(count == 0)) }
            }
        }
    }

    fn index(&mut self, count: usize) -> u32 {
        self.rng.u32(..count.max(1) as u32)
    }

    fn register(&mut self) -> Reg {
        Reg(self.index(self.unit.functions[self.function].registers.into()) as u16)
    }

    fn label(&mut self) -> Label {
        Label(self.index(self.unit.functions[self.function].code.len()))
    }

    fn operands(&mut self, count: usize) -> Vec<Operand> {
        (0..count).map(|_| self.operand()).collect()
    }

    fn operand(&mut self) -> Operand {
        let (constants, globals) = (self.unit.constants.len(), self.unit.globals.len());
        match self.rng.u8(..12) {
            0 | 1 if constants > 0 => Operand::Const(self.index(constants)),
            2 | 3 if globals > 0 => Operand::Global(self.index(globals)),
            4 => {
                let constant = self.constant(constants);
                self.unit.constants.push(constant);
                Operand::Const(constants as u32)
            }
            5 => {
                let global = self.library_name();
                self.add_global(global)
            }
            _ => Operand::Reg(self.register()),
        }
    }

    fn add_global(&mut self, global: Global) -> Operand {
        self.unit.globals.push(global);
        Operand::Global(self.unit.globals.len() as u32 - 1)
    }

    fn intrinsic(&mut self) -> (&'static str, usize) {
        self.rng.choice(Intrinsic::names_and_arities(newt_builtins::TABLES)).expect("there are intrinsics")
    }

    fn library_name(&mut self) -> Global {
        let types: Vec<&str> = TYPES.split(' ').collect();
        let name = if self.rng.bool() { self.intrinsic().0 } else { types[self.rng.usize(..types.len())] };
        Global { scope: GlobalScope::Library, name: name.into() }
    }

    /// A constant that may stand at this index.
    fn constant(&mut self, index: usize) -> Constant {
        match self.rng.u8(..12) {
            0 => Constant::Nothing,
            1 => Constant::String((0..self.rng.usize(..4)).map(|_| self.rng.u8(..)).collect()),
            2 => Constant::Symbol(["", "x", "struct", "mutable", "open", "primitive"][self.rng.usize(..6)].into()),
            3 => Constant::Tuple((0..self.rng.usize(..4).min(index)).map(|_| self.index(index)).collect()),
            4 => Constant::Code(self.index(self.unit.functions.len())),
            5 => Constant::CurrentModule,
            6 => Constant::Module(vec!["Base".into()]),
            _ => {
                let (primitive, width) = PRIMITIVES[self.rng.usize(..PRIMITIVES.len())];
                Constant::Primitive(primitive, NUMBERS[self.rng.usize(..NUMBERS.len())] & u128::MAX >> (128 - width))
            }
        }
    }
}
