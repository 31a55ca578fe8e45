//! Links a function's bytecode to this VM, the first time that it runs.
//!
//! Constants become roots and globals become bindings. The instructions that build objects become calls of intrinsics
//! that no program can name, which leaves both tiers few kinds of operation to handle.

use crate::errors::Outcome;
use crate::heap::Root;
use crate::intrinsics::{Intrinsic, instructions};
use crate::specialize::Flow;
use crate::threaded::Code;
use crate::tiering::Feedback;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::ages::{LIBRARY_WORLD, World};
use crate::world::modules::{Binding, State};
use newt_bytecode::{Constant, Function, GlobalScope, Instruction, Operand, Primitive, Reg, Unit};
use newt_types::{ModuleId, TypeId};
use rustc_hash::FxHashMap;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

pub(crate) struct LoadedUnit {
    pub unit: Unit,
    pub module: ModuleId,
    pub is_library: bool,
    /// The first world that its statement belongs to.
    world: World,
    constants: Box<[Cell<Option<Root>>]>,
    host_values: Box<[Root]>,
    first_body: usize,
    first_closure: usize,
}

/// A function's code, and what the VM has learned about it.
pub(crate) struct Body {
    pub unit: Rc<LoadedUnit>,
    index: usize,
    /// The signature that it was last given as a method.
    pub signature: Cell<Option<TypeId>>,
    ops: OnceCell<Rc<[Op]>>,
    pub generic: OnceCell<Rc<Code>>,
    pub flow: OnceCell<Rc<Flow>>,
    pub feedback: OnceCell<Box<[Feedback]>>,
    pub has_hot_loop: Cell<bool>,
    /// How often its specialized code has guessed wrong.
    pub exits: Cell<u8>,
    /// The method that it was last given to has been replaced or deleted.
    pub is_replaced: Cell<bool>,
}

pub(crate) struct ClosureSite {
    pub unit: Rc<LoadedUnit>,
    pub index: usize,
    /// The closure's type for each list of statics.
    pub types: FxHashMap<Vec<TypeId>, TypeId>,
    /// The first world of the method that it is written in.
    method_world: Option<World>,
}

impl ClosureSite {
    /// The first world of the closure's methods, whenever they are defined.
    pub fn world(&self) -> World {
        self.method_world.unwrap_or(self.unit.world)
    }
}

#[derive(Default)]
pub(crate) struct Linked {
    pub bodies: Vec<Rc<Body>>,
    pub closures: Vec<ClosureSite>,
    /// The functions that generators have made, by generator, static parameters and argument types.
    pub generated: FxHashMap<Vec<TypeId>, Root>,
    immediates: FxHashMap<Value, Root>,
    /// What the program's own code takes, which counts against the memory limit.
    pub bytes: usize,
}

impl Linked {
    /// Tells the closures in a method's body how old they are.
    pub fn date_closures(&mut self, body: &Body, world: World) {
        for instruction in &body.function().code {
            if let Instruction::Closure { closure, .. } = instruction {
                self.closures[body.unit.first_closure + closure.0 as usize].method_world.get_or_insert(world);
            }
        }
    }
}

/// About what is left of a constant when its unit has been freed.
const ROOT_BYTES: usize = 48;

/// About how many bytes a unit takes once it has been linked and run.
pub(crate) fn loaded_size(unit: &Unit) -> usize {
    const PER_FUNCTION: usize = 1536;
    const PER_ITEM: usize = 192;
    let instructions: usize = unit.functions.iter().map(|function| function.code.len()).sum();
    let strings =
        unit.constants.iter().map(|constant| if let Constant::String(bytes) = constant { bytes.len() } else { 0 });
    PER_FUNCTION * unit.functions.len() + PER_ITEM * (instructions + unit.constants.len()) + strings.sum::<usize>()
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Reg(u16),
    Const(Root),
    Global(Rc<Binding>),
}

/// An instruction, linked. Its number in the function stays the same.
pub(crate) enum Op {
    Move {
        dst: u16,
        src: Source,
    },
    Check {
        src: Source,
        name: Source,
    },
    SetGlobal {
        binding: Rc<Binding>,
        src: Source,
    },
    Jump {
        target: usize,
    },
    Branch {
        test: Source,
        when: bool,
        target: usize,
    },
    /// The callee comes first.
    Call {
        dst: u16,
        args: Vec<Source>,
    },
    Builtin {
        dst: u16,
        intrinsic: &'static Intrinsic,
        args: Vec<Source>,
    },
    Return {
        src: Source,
    },
    Throw {
        src: Source,
    },
}

impl Op {
    pub fn sources(&self) -> &[Source] {
        match self {
            Op::Call { args, .. } | Op::Builtin { args, .. } => args,
            Op::Jump { .. } => &[],
            Op::Move { src, .. }
            | Op::Check { src, .. }
            | Op::SetGlobal { src, .. }
            | Op::Branch { test: src, .. }
            | Op::Return { src }
            | Op::Throw { src } => std::slice::from_ref(src),
        }
    }

    pub fn destination(&self) -> Option<u16> {
        match self {
            Op::Move { dst, .. } | Op::Call { dst, .. } | Op::Builtin { dst, .. } => Some(*dst),
            _ => None,
        }
    }
}

impl Body {
    fn new(unit: &Rc<LoadedUnit>, index: usize) -> Rc<Body> {
        let (signature, ops, generic, flow, feedback, has_hot_loop, exits, is_replaced) = Default::default();
        let unit = unit.clone();
        Rc::new(Body { unit, index, signature, ops, generic, flow, feedback, has_hot_loop, exits, is_replaced })
    }

    pub fn function(&self) -> &Function {
        &self.unit.unit.functions[self.index]
    }

    /// The function's registers, and one more for results that nothing reads.
    pub fn registers(&self) -> usize {
        usize::from(self.function().registers) + 1
    }

    pub fn is_statement(&self) -> bool {
        self.index == 0
    }

    /// Whether each of its calls sees the newest world, as a top-level statement of the program does.
    pub fn follows_newest_world(&self) -> bool {
        self.is_statement() && !self.unit.is_library
    }

    /// What stack traces call it.
    pub fn name(&self) -> &str {
        if self.is_statement() { "top-level scope" } else { &self.function().name }
    }

    pub fn id(&self) -> usize {
        self.unit.first_body + self.index
    }

    /// The constant that a method of the library passes its arguments to, if that is all it does and it has run.
    pub fn passes_arguments_to(&self) -> Option<Value> {
        let [Op::Call { dst, args }, Op::Return { src: Source::Reg(returned) }] = &self.ops.get()?[..] else {
            return None;
        };
        let (Source::Global(callee), args) = args.split_first()? else { return None };
        let owner = callee.owner.get().unwrap_or(callee);
        let is_in_order = args.len() == self.function().parameters.len()
            && args.iter().zip(1..).all(|(arg, parameter)| matches!(arg, Source::Reg(reg) if *reg == parameter));
        owner
            .get()
            .filter(|_| self.unit.is_library && is_in_order && dst == returned && owner.state.get() == State::Constant)
    }

    /// The instructions where the turns of loops are counted, and where a hot loop is entered. Every circle has one.
    ///
    /// It is the head of the loop, or the first of two calls that lead straight to the jump back. In a `for` that is the
    /// call of `iterate`, so that the head sees only what `iterate` gives, and knows where item and state are the same.
    pub fn turning_points(&self, ops: &[Op]) -> Vec<bool> {
        let (mut is_turn, mut is_target) = (vec![false; ops.len()], vec![false; ops.len()]);
        for handler in &self.function().handlers {
            is_target[handler.target.0 as usize] = true;
            is_turn[handler.target.0 as usize] |= handler.target < handler.end;
        }
        let jumps = ops.iter().enumerate().filter_map(|(at, op)| match *op {
            Op::Jump { target } | Op::Branch { target, .. } => Some((at, target)),
            _ => None,
        });
        jumps.clone().for_each(|(_, target)| is_target[target] = true);
        for (at, head) in jumps.filter(|&(at, target)| target <= at) {
            let has_step = at > head + 2
                && matches!(ops[at - 2..=at], [Op::Call { .. }, Op::Call { .. }, Op::Branch { when: false, .. }])
                && !is_target[at - 1..=at].contains(&true);
            is_turn[if has_step { at - 2 } else { head }] = true;
        }
        is_turn
    }

    /// The file and line of an instruction, or with `None` of the definition.
    pub fn place(&self, instruction: Option<usize>) -> (&str, u32) {
        let lines = &self.function().lines;
        let index =
            instruction.map_or(0, |at| lines.partition_point(|line| line.start.0 as usize <= at).saturating_sub(1));
        lines.get(index).map_or(("none", 0), |line| (&self.unit.unit.files[line.file as usize], line.line))
    }
}

impl LoadedUnit {
    pub fn body(&self, vm: &Vm, function: u32) -> Rc<Body> {
        vm.linked.bodies[self.first_body + function as usize].clone()
    }
}

impl Vm {
    /// Takes in a verified unit, and gives its top-level statement.
    pub(crate) fn load_unit(&mut self, unit: Unit, module: ModuleId, host: &[Value], is_library: bool) -> Rc<Body> {
        let unit = Rc::new(LoadedUnit {
            constants: vec![Cell::new(None); unit.constants.len()].into(),
            host_values: host.iter().map(|&value| self.root(value)).collect(),
            world: if is_library || self.ages.generating > 0 { LIBRARY_WORLD } else { self.ages.newest },
            first_body: self.linked.bodies.len(),
            first_closure: self.linked.closures.len(),
            unit,
            module,
            is_library,
        });
        self.linked.bodies.extend((0..unit.unit.functions.len()).map(|index| Body::new(&unit, index)));
        let sites = (0..unit.unit.closures.len()).map(|index| ClosureSite {
            unit: unit.clone(),
            index,
            types: Default::default(),
            method_world: None,
        });
        self.linked.closures.extend(sites);
        if !is_library {
            self.note_assignments(&unit);
        }
        unit.body(self, 0)
    }

    /// Frees the code of a statement that has returned, and its whole unit if that has no other function. What the
    /// specializer or the profiler has seen stays, since they go on referring to it.
    pub(crate) fn unload_statement(&mut self, statement: Rc<Body>) {
        let is_shared = Rc::strong_count(&statement) > 2;
        if is_shared || statement.flow.get().is_some() || self.profiler.is_some() {
            return;
        }
        statement.generic.get().into_iter().for_each(|code| self.code.remove(code));
        let unit = &statement.unit;
        if unit.unit.functions.len() > 1 || statement.id() + 1 < self.linked.bodies.len() {
            self.linked.bodies[statement.id()] = Body::new(unit, 0);
            return;
        }
        self.linked.bodies.pop();
        // Roots are never reused, and those that are no pointers are shared with other units.
        let roots = unit.constants.iter().filter_map(Cell::get).chain(unit.host_values.iter().copied());
        roots.filter(|root| root.get().tag.is_pointer()).for_each(Root::clear);
        self.linked.bytes -= loaded_size(&unit.unit) - ROOT_BYTES * unit.constants.len();
    }

    fn note_assignments(&mut self, unit: &LoadedUnit) {
        for instruction in unit.unit.functions.iter().flat_map(|function| &function.code) {
            let Instruction::SetGlobal { global, .. } = instruction else { continue };
            let name = self.symbols.intern(&unit.unit.globals[global.0 as usize].name);
            self.modules.binding(unit.module, name).is_assigned_somewhere.set(true);
        }
    }

    pub(crate) fn root(&mut self, value: Value) -> Root {
        if value.tag.is_pointer() {
            return self.roots.add(value);
        }
        *self.linked.immediates.entry(value).or_insert_with(|| self.roots.add(value))
    }

    pub(crate) fn ops(&mut self, body: &Body) -> Outcome<Rc<[Op]>> {
        if let Some(ops) = body.ops.get() {
            return Ok(ops.clone());
        }
        let ops =
            body.function().code.iter().map(|instruction| self.link(body, instruction)).collect::<Outcome<_>>()?;
        Ok(body.ops.get_or_init(|| ops).clone())
    }

    fn link(&mut self, body: &Body, instruction: &Instruction) -> Outcome<Op> {
        let unit = &body.unit;
        let unread = Reg(body.function().registers);
        let builtin = |vm: &mut Vm, dst: &Reg, intrinsic, numbers: &[usize], operands: &[&[Operand]]| {
            let mut args: Vec<Source> = numbers.iter().map(|&n| Source::Const(vm.root(Value::int(n as i64)))).collect();
            args.extend(vm.sources(unit, operands)?);
            Ok(Op::Builtin { dst: dst.0, intrinsic, args })
        };
        Ok(match instruction {
            Instruction::Move { dst, src } => Op::Move { dst: dst.0, src: self.source(unit, *src)? },
            Instruction::Unset { dst } => Op::Move { dst: dst.0, src: Source::Const(self.root(Value::UNASSIGNED)) },
            Instruction::Check { src, name } => {
                let name = match self.source(unit, *name)? {
                    Source::Const(name) => name,
                    _ => self.root(Value::NOTHING),
                };
                Op::Check { src: self.source(unit, *src)?, name: Source::Const(name) }
            }
            Instruction::IsSet { dst, src } => builtin(self, dst, &instructions::IS_SET, &[], &[&[*src]])?,
            Instruction::SetGlobal { global, src } => {
                Op::SetGlobal { binding: self.global_binding(unit, global.0)?, src: self.source(unit, *src)? }
            }
            Instruction::Jump { target } => Op::Jump { target: target.0 as usize },
            Instruction::JumpIf { test, target } | Instruction::JumpUnless { test, target } => {
                let when = matches!(instruction, Instruction::JumpIf { .. });
                Op::Branch { test: self.source(unit, *test)?, when, target: target.0 as usize }
            }
            Instruction::Call { dst, callee, args } => {
                Op::Call { dst: dst.0, args: self.sources(unit, &[&[*callee], args])? }
            }
            Instruction::Delegate { constructor, object, args } => {
                Op::Call { dst: unread.0, args: self.sources(unit, &[&[*constructor, *object], args])? }
            }
            Instruction::Return { src } => Op::Return { src: self.source(unit, *src)? },
            Instruction::Throw { src } => Op::Throw { src: self.source(unit, *src)? },
            Instruction::New { dst, ty, fields } | Instruction::NewPartial { dst, ty, fields } => {
                builtin(self, dst, &instructions::NEW, &[], &[&[*ty], fields])?
            }
            Instruction::Closure { dst, closure, statics, captures } => {
                let site = unit.first_closure + closure.0 as usize;
                builtin(self, dst, &instructions::CLOSURE, &[site, statics.len()], &[statics, captures])?
            }
            Instruction::GetCapture { dst, closure, index } => {
                builtin(self, dst, &instructions::GET_CAPTURE, &[usize::from(*index)], &[&[*closure]])?
            }
            Instruction::NewBox { dst } => {
                let contents = [self.type_value(TypeId::BOX), Value::UNASSIGNED];
                let args = contents.map(|value| Source::Const(self.root(value))).into();
                Op::Builtin { dst: dst.0, intrinsic: &instructions::NEW, args }
            }
            Instruction::GetBox { dst, cell } => builtin(self, dst, &instructions::GET_BOX, &[], &[&[*cell]])?,
            Instruction::SetBox { cell, src } => {
                builtin(self, &unread, &instructions::SET_BOX, &[], &[&[*cell, *src]])?
            }
        })
    }

    fn sources(&mut self, unit: &LoadedUnit, operands: &[&[Operand]]) -> Outcome<Vec<Source>> {
        operands.iter().copied().flatten().map(|&operand| self.source(unit, operand)).collect()
    }

    fn source(&mut self, unit: &LoadedUnit, operand: Operand) -> Outcome<Source> {
        Ok(match operand {
            Operand::Reg(reg) => Source::Reg(reg.0),
            Operand::Const(index) => Source::Const(self.constant(unit, index)?),
            Operand::Global(index) => Source::Global(self.global_binding(unit, index)?),
        })
    }

    fn global_binding(&mut self, unit: &LoadedUnit, index: u32) -> Outcome<Rc<Binding>> {
        let global = &unit.unit.globals[index as usize];
        let module = match global.scope {
            GlobalScope::Current => unit.module,
            GlobalScope::Library => ModuleId::BASE,
            GlobalScope::Module(constant) => {
                let module = self.constant(unit, constant)?.get();
                self.module_arg(module)?
            }
        };
        Ok(self.modules.binding(module, self.symbols.intern(&global.name)))
    }

    fn constant(&mut self, unit: &LoadedUnit, index: u32) -> Outcome<Root> {
        // Tuples are made of earlier constants. A list of those still to make keeps deep ones off the Rust stack.
        let mut wanted = vec![index as usize];
        loop {
            let &next = wanted.last().unwrap_or(&(index as usize));
            if let Some(root) = unit.constants[next].get() {
                if wanted.pop().is_none() {
                    return Ok(root);
                }
                continue;
            }
            let before = wanted.len();
            if let Constant::Tuple(parts) = &unit.unit.constants[next] {
                wanted.extend(
                    parts.iter().map(|&part| part as usize).filter(|&part| unit.constants[part].get().is_none()),
                );
            }
            if wanted.len() == before {
                let value = self.constant_value(unit, &unit.unit.constants[next])?;
                unit.constants[next].set(Some(self.root(value)));
            }
        }
    }

    fn constant_value(&mut self, unit: &LoadedUnit, constant: &Constant) -> Outcome<Value> {
        Ok(match constant {
            Constant::Nothing => Value::NOTHING,
            Constant::Primitive(primitive, bits) => self.primitive_value(*primitive, *bits),
            Constant::String(bytes) => self.new_string(bytes)?,
            Constant::Symbol(name) => self.symbol_value(name),
            Constant::Tuple(parts) => {
                let parts: Vec<Value> =
                    parts.iter().filter_map(|&part| unit.constants[part as usize].get()).map(Root::get).collect();
                self.new_tuple(&parts)?
            }
            Constant::Code(function) => Value::immediate(TypeId::CODE, unit.first_body as u64 + u64::from(*function)),
            Constant::CurrentModule => Value::module(unit.module),
            Constant::Module(path) => match self.find_module(path)? {
                Some(module) => Value::module(module),
                None => {
                    return Err(
                        self.failure(&format!("the code refers to a module {} that does not exist", path.join(".")))
                    );
                }
            },
            Constant::Host(index) => match unit.host_values.get(*index as usize) {
                Some(root) => root.get(),
                None => return Err(self.failure("invalid bytecode: it refers to a value of another process")),
            },
        })
    }

    /// A primitive from its zero-extended bits.
    pub fn primitive_value(&mut self, primitive: Primitive, bits: u128) -> Value {
        let (ty, bits) = match primitive {
            Primitive::Int128 => return self.new_wide(TypeId::INT128, bits),
            Primitive::UInt128 => return self.new_wide(TypeId::UINT128, bits),
            Primitive::Bool => (TypeId::BOOL, bits as u64 & 1),
            Primitive::Char => (TypeId::CHAR, bits as u32 as u64),
            Primitive::Int8 => (TypeId::INT8, bits as i8 as u64),
            Primitive::Int16 => (TypeId::INT16, bits as i16 as u64),
            Primitive::Int32 => (TypeId::INT32, bits as i32 as u64),
            Primitive::Int64 => (TypeId::INT64, bits as u64),
            Primitive::UInt8 => (TypeId::UINT8, bits as u8 as u64),
            Primitive::UInt16 => (TypeId::UINT16, bits as u16 as u64),
            Primitive::UInt32 => (TypeId::UINT32, bits as u32 as u64),
            Primitive::UInt64 => (TypeId::UINT64, bits as u64),
            Primitive::Float16 => (TypeId::FLOAT16, bits as u16 as u64),
            Primitive::Float32 => (TypeId::FLOAT32, bits as u32 as u64),
            Primitive::Float64 => (TypeId::FLOAT64, bits as u64),
        };
        Value::immediate(ty, bits)
    }
}
