//! Links a function's bytecode to this VM, the first time that it runs.
//!
//! Constants become roots and globals become bindings. The instructions that build objects become calls of intrinsics
//! that no program can name, which leaves the tiers few kinds of operation to handle.

use super::constants::constant;
use super::{Body, LoadedUnit};
use crate::errors::Outcome;
use crate::intrinsics::{Intrinsic, instructions};
use crate::vm::Vm;
use crate::world::modules::Binding;
use newt_bytecode::{GlobalScope, Instruction, Operand, Reg};
use newt_heap::{Root, Value};
use newt_types::{ModuleId, TypeId};
use std::rc::Rc;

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

pub(crate) fn ops(vm: &mut Vm, body: &Body) -> Outcome<Rc<[Op]>> {
    if let Some(ops) = body.ops.get() {
        return Ok(ops.clone());
    }
    let ops = body.function().code.iter().map(|instruction| link(vm, body, instruction)).collect::<Outcome<_>>()?;
    Ok(body.ops.get_or_init(|| ops).clone())
}

fn link(vm: &mut Vm, body: &Body, instruction: &Instruction) -> Outcome<Op> {
    let unit = &body.unit;
    let unread = Reg(body.function().registers);
    let builtin = |vm: &mut Vm, dst: &Reg, intrinsic, numbers: &[usize], operands: &[&[Operand]]| {
        let mut args: Vec<Source> = numbers.iter().map(|&n| Source::Const(vm.root(Value::int(n as i64)))).collect();
        args.extend(sources(vm, unit, operands)?);
        Ok(Op::Builtin { dst: dst.0, intrinsic, args })
    };
    Ok(match instruction {
        Instruction::Move { dst, src } => Op::Move { dst: dst.0, src: source(vm, unit, *src)? },
        Instruction::Unset { dst } => Op::Move { dst: dst.0, src: Source::Const(vm.root(Value::UNASSIGNED)) },
        Instruction::Check { src, name } => {
            let name = match source(vm, unit, *name)? {
                Source::Const(name) => name,
                _ => vm.root(Value::NOTHING),
            };
            Op::Check { src: source(vm, unit, *src)?, name: Source::Const(name) }
        }
        Instruction::IsSet { dst, src } => builtin(vm, dst, &instructions::IS_SET, &[], &[&[*src]])?,
        Instruction::SetGlobal { global, src } => {
            Op::SetGlobal { binding: global_binding(vm, unit, global.0)?, src: source(vm, unit, *src)? }
        }
        Instruction::Jump { target } => Op::Jump { target: target.0 as usize },
        Instruction::JumpIf { test, target } | Instruction::JumpUnless { test, target } => {
            let when = matches!(instruction, Instruction::JumpIf { .. });
            Op::Branch { test: source(vm, unit, *test)?, when, target: target.0 as usize }
        }
        Instruction::Call { dst, callee, args } => {
            Op::Call { dst: dst.0, args: sources(vm, unit, &[&[*callee], args])? }
        }
        Instruction::Delegate { constructor, object, args } => {
            Op::Call { dst: unread.0, args: sources(vm, unit, &[&[*constructor, *object], args])? }
        }
        Instruction::Return { src } => Op::Return { src: source(vm, unit, *src)? },
        Instruction::Throw { src } => Op::Throw { src: source(vm, unit, *src)? },
        Instruction::New { dst, ty, fields } | Instruction::NewPartial { dst, ty, fields } => {
            builtin(vm, dst, &instructions::NEW, &[], &[&[*ty], fields])?
        }
        Instruction::Closure { dst, closure, statics, captures } => {
            let site = unit.sites.start + closure.0 as usize;
            builtin(vm, dst, &instructions::CLOSURE, &[site, statics.len()], &[statics, captures])?
        }
        Instruction::GetCapture { dst, closure, index } => {
            builtin(vm, dst, &instructions::GET_CAPTURE, &[usize::from(*index)], &[&[*closure]])?
        }
        Instruction::NewBox { dst } => {
            let contents = [vm.type_value(TypeId::BOX), Value::UNASSIGNED];
            let args = contents.map(|value| Source::Const(vm.root(value))).into();
            Op::Builtin { dst: dst.0, intrinsic: &instructions::NEW, args }
        }
        Instruction::GetBox { dst, cell } => builtin(vm, dst, &instructions::GET_BOX, &[], &[&[*cell]])?,
        Instruction::SetBox { cell, src } => builtin(vm, &unread, &instructions::SET_BOX, &[], &[&[*cell, *src]])?,
    })
}

fn sources(vm: &mut Vm, unit: &LoadedUnit, operands: &[&[Operand]]) -> Outcome<Vec<Source>> {
    operands.iter().copied().flatten().map(|&operand| source(vm, unit, operand)).collect()
}

fn source(vm: &mut Vm, unit: &LoadedUnit, operand: Operand) -> Outcome<Source> {
    Ok(match operand {
        Operand::Reg(reg) => Source::Reg(reg.0),
        Operand::Const(index) => Source::Const(constant(vm, unit, index)?),
        Operand::Global(index) => Source::Global(global_binding(vm, unit, index)?),
    })
}

fn global_binding(vm: &mut Vm, unit: &LoadedUnit, index: u32) -> Outcome<Rc<Binding>> {
    let global = &unit.unit.globals[index as usize];
    let module = match global.scope {
        GlobalScope::Current => unit.module,
        GlobalScope::Library => ModuleId::BASE,
        GlobalScope::Module(index) => {
            let module = constant(vm, unit, index)?.get();
            vm.module_arg(module)?
        }
    };
    Ok(vm.modules.binding(module, vm.symbols.intern(&global.name)))
}
