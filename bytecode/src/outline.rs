//! What it takes to define the methods of a statement while their code stays unread.

use crate::{Constant, Function, Global, GlobalScope, Instruction, Operand, Unit, wire_struct};

/// What the statement of an outline may call. Calling one of these again changes nothing.
#[rustfmt::skip]
const DEFINING_FUNCTIONS: &[&str] = &[
    "add_docstring", "apply_type", "declare_function", "define_method", "dispatch_type", "export_global", "getglobal",
    "getproperty", "isdefined", "missing_function", "tuple", "type_var", "typeof", "union_all",
];

/// The part of a unit that only defines, documents and exports functions, without the functions' code.
#[derive(Clone, Debug, PartialEq)]
pub struct Outline {
    /// Function 0 alone, with the constants and globals that it uses. It only moves, calls, jumps ahead and returns.
    /// A [`Constant::Code`] in it is a function of the whole unit.
    pub statement: Unit,
    /// One for each function of the whole unit.
    pub arities: Vec<Arity>,
    pub constant_count: u32,
    pub closure_count: u32,
}

/// What a function's signature has to fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arity {
    /// The callee is not counted.
    pub parameters: u32,
    pub variadic: bool,
    pub static_parameters: u16,
}

wire_struct!(Outline { statement, arities, constant_count, closure_count });
wire_struct!(Arity { parameters, variadic, static_parameters });

impl Function {
    pub fn arity(&self) -> Arity {
        let Self { variadic, static_parameters, .. } = *self;
        Arity { parameters: self.parameters.len() as u32, variadic, static_parameters }
    }
}

impl Outline {
    /// `None` for a unit that does more, or that assigns to a global anywhere, which a VM has to know from the start.
    pub fn of(unit: &Unit) -> Option<Self> {
        let mut instructions = unit.functions.iter().flat_map(|function| &function.code);
        let first = unit.functions.first()?;
        if !first.handlers.is_empty() || instructions.any(|it| matches!(it, Instruction::SetGlobal { .. })) {
            return None;
        }
        let mut part = Part { whole: unit, unit: Unit::default() };
        let code = first.code.iter().zip(0..).map(|(instruction, at)| part.instruction(instruction, at));
        let code = code.collect::<Option<_>>()?;
        part.unit.functions.push(Function { registers: first.registers, code, ..Function::default() });
        Some(Self {
            statement: part.unit,
            arities: unit.functions.iter().map(Function::arity).collect(),
            constant_count: unit.constants.len() as u32,
            closure_count: unit.closures.len() as u32,
        })
    }
}

/// Copies pieces of a unit into a smaller one.
struct Part<'a> {
    whole: &'a Unit,
    unit: Unit,
}

impl Part<'_> {
    fn instruction(&mut self, instruction: &Instruction, at: u32) -> Option<Instruction> {
        Some(match *instruction {
            Instruction::Move { dst, src } => Instruction::Move { dst, src: self.operand(src)? },
            Instruction::Return { src } => Instruction::Return { src: self.operand(src)? },
            Instruction::Jump { target } if target.0 > at => Instruction::Jump { target },
            Instruction::JumpUnless { test, target } if target.0 > at => {
                Instruction::JumpUnless { test: self.operand(test)?, target }
            }
            Instruction::Call { dst, callee: callee @ Operand::Global(index), ref args }
                if DEFINING_FUNCTIONS.contains(&&*self.whole.globals[index as usize].name) =>
            {
                let args = args.iter().map(|&arg| self.operand(arg)).collect::<Option<_>>()?;
                Instruction::Call { dst, callee: self.operand(callee)?, args }
            }
            _ => return None,
        })
    }

    fn operand(&mut self, operand: Operand) -> Option<Operand> {
        Some(match operand {
            Operand::Reg(_) => operand,
            Operand::Const(index) => Operand::Const(self.constant(index)?),
            Operand::Global(index) => {
                let Global { scope, name } = &self.whole.globals[index as usize];
                let scope = match *scope {
                    GlobalScope::Module(constant) => GlobalScope::Module(self.constant(constant)?),
                    scope => scope,
                };
                Operand::Global(place(&mut self.unit.globals, &Global { scope, name: name.clone() })?)
            }
        })
    }

    fn constant(&mut self, index: u32) -> Option<u32> {
        match &self.whole.constants[index as usize] {
            Constant::Tuple(_) => None,
            constant => place(&mut self.unit.constants, constant),
        }
    }
}

/// The index of an item, which is added if it is new. `None` once the list is too long to search for each item.
fn place<T: Clone + PartialEq>(items: &mut Vec<T>, item: &T) -> Option<u32> {
    const MOST_ITEMS: usize = 2000;
    let index = items.iter().position(|known| known == item).unwrap_or_else(|| {
        items.push(item.clone());
        items.len() - 1
    });
    (index < MOST_ITEMS).then_some(index as u32)
}
