//! Defines methods from an [`Outline`]. Their code is read when one of them is first run or looked at.
//!
//! The statement of an outline runs once and has no loop, so it is interpreted as it stands, with no threaded code. So
//! are most statements of the library.

use super::constants::{constant, constant_value};
use super::{Body, LoadedUnit, Sizes, add_unit};
use crate::errors::{Outcome, Unwind};
use crate::vm::Vm;
use crate::world::ages::LIBRARY_WORLD;
use crate::world::modules::resolve;
use newt_bytecode::{Constant, GlobalScope, Instruction, Operand, Outline, Unit};
use newt_heap::Value;
use newt_types::ModuleId;
use smallvec::SmallVec;
use std::cell::{Cell, OnceCell};

/// Gives the whole unit that an outline was made of.
pub type ReadUnit = Box<dyn FnOnce() -> Unit>;

/// A unit that may not have been read yet.
pub(crate) struct LazyUnit {
    unit: OnceCell<Unit>,
    read: Cell<Option<ReadUnit>>,
}

impl LazyUnit {
    pub(super) fn get(&self) -> Option<&Unit> {
        self.unit.get()
    }
}

impl From<Unit> for LazyUnit {
    fn from(unit: Unit) -> LazyUnit {
        LazyUnit { unit: unit.into(), read: Cell::new(None) }
    }
}

impl std::ops::Deref for LazyUnit {
    type Target = Unit;

    fn deref(&self) -> &Unit {
        self.unit.get_or_init(|| self.read.take().expect("a unit is read once")())
    }
}

impl Vm {
    /// Does what running the unit of this outline would. If anything is amiss it gives `None`, and then the unit has
    /// to be run, so that it fails in its own way. This does not collect.
    pub fn run_outline(
        &mut self,
        outline: Outline,
        read: ReadUnit,
        module: ModuleId,
        host_values: &[Value],
    ) -> Outcome<Option<Value>> {
        let Outline { statement, arities, constant_count, closure_count } = outline;
        let sizes = Sizes { arities: &arities, constants: constant_count as usize, closures: closure_count as usize };
        self.pay_for_code(sizes.bytes())?;
        let checked = (arities.clone(), constant_count as usize, closure_count as usize);
        let read = move || {
            let unit = read();
            let arities = unit.functions.iter().map(|function| function.arity()).collect();
            let fits = checked == (arities, unit.constants.len(), unit.closures.len());
            assert!(fits && newt_bytecode::verify(&unit).is_ok(), "an outline comes with its own valid unit");
            unit
        };
        let whole = LazyUnit { unit: OnceCell::new(), read: Cell::new(Some(Box::new(read))) };
        let whole = add_unit(self, whole, &sizes, module, host_values, false);
        let depth = self.exception_depth();
        match self.without_collection(|vm| interpret(vm, &statement, &whole)) {
            Err(Unwind::Exception) => {
                self.restore_exceptions(depth);
                Ok(None)
            }
            outcome => outcome,
        }
    }
}

/// Runs a statement of the library if it only moves, calls and jumps ahead, and says whether it did. Collection has to
/// be paused.
pub(crate) fn run_if_simple(vm: &mut Vm, statement: &Body) -> Outcome<bool> {
    let is_simple = |(instruction, at): (&Instruction, u32)| match instruction {
        Instruction::Move { .. } | Instruction::Call { .. } | Instruction::Return { .. } => true,
        Instruction::Jump { target } | Instruction::JumpUnless { target, .. } => target.0 > at,
        _ => false,
    };
    let function = statement.function();
    if !function.handlers.is_empty() || !function.code.iter().zip(0..).all(is_simple) {
        return Ok(false);
    }
    interpret(vm, &statement.unit.unit, &statement.unit).map(|_| true)
}

/// `statement` is the unit of `whole`, or that of its outline, which has no tuples.
fn interpret(vm: &mut Vm, statement: &Unit, whole: &LoadedUnit) -> Outcome<Option<Value>> {
    let function = &statement.functions[0];
    let mut registers: SmallVec<[Value; 16]> = smallvec::smallvec![Value::NOTHING; function.registers.into()];
    let mut next = 0;
    while let Some(instruction) = function.code.get(next) {
        next += 1;
        let read = |vm: &mut Vm, operand| match operand {
            Operand::Reg(register) => Ok(registers[usize::from(register.0)]),
            Operand::Const(index) => match &statement.constants[index as usize] {
                Constant::Tuple(_) => constant(vm, whole, index).map(|root| root.get()),
                other => constant_value(vm, whole, other),
            },
            Operand::Global(index) => read_global(vm, statement, whole, index),
        };
        let (dst, value) = match *instruction {
            Instruction::Move { dst, src } => (dst, read(vm, src)?),
            Instruction::Call { dst, callee, ref args } => {
                let callee = read(vm, callee)?;
                let args: SmallVec<[Value; 8]> = args.iter().map(|&arg| read(vm, arg)).collect::<Outcome<_>>()?;
                let Some(result) = call(vm, callee, &args, whole.is_library)? else { break };
                (dst, result)
            }
            Instruction::JumpUnless { test, .. } if read(vm, test)? == Value::bool(true) => continue,
            Instruction::Jump { target } | Instruction::JumpUnless { target, .. } => {
                next = target.0 as usize;
                continue;
            }
            Instruction::Return { src } => return read(vm, src).map(Some),
            _ => break,
        };
        registers[usize::from(dst.0)] = value;
    }
    Ok(None)
}

fn read_global(vm: &mut Vm, statement: &Unit, whole: &LoadedUnit, index: u32) -> Outcome<Value> {
    let global = &statement.globals[index as usize];
    let module = match global.scope {
        GlobalScope::Current => whole.module,
        GlobalScope::Library => ModuleId::BASE,
        GlobalScope::Module(index) => {
            let module = constant_value(vm, whole, &statement.constants[index as usize])?;
            vm.module_arg(module)?
        }
    };
    let binding = vm.modules.binding(module, vm.symbols.intern(&global.name));
    resolve::read_global(vm, &binding)
}

/// `None` if an outline's call may run the program's own code, as `getproperty` of something that is no module does.
fn call(vm: &mut Vm, callee: Value, args: &[Value], is_library: bool) -> Outcome<Option<Value>> {
    match vm.dispatch.intrinsics.get(&callee.ty()) {
        Some(&intrinsic) if intrinsic.is_leaf() && intrinsic.accepts(args.len()) => intrinsic.run(vm, args).map(Some),
        _ if is_library => vm.call_in_world(LIBRARY_WORLD, callee, args).map(Some),
        None if vm.module_of(callee) != ModuleId::BASE || args.first().is_none_or(|it| it.as_module().is_none()) => {
            Ok(None)
        }
        _ => vm.call(callee, args).map(Some),
    }
}
