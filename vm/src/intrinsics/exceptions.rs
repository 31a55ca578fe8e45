//! Throwing, and the stack of exceptions that the running task is handling.

use super::{INT, Intrinsic, NOTHING, Returns};
use crate::errors::{Outcome, Unwind};
use crate::value::Value;
use crate::vm::Vm;
use newt_types::TypeId;

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("throw", 1, Returns::Never, |vm, args| Err(vm.throw(args[0]))),
    Intrinsic::effect("rethrow", 0, Returns::Never, rethrow).or_more(),
    Intrinsic::effect("exception_depth", 0, INT, |vm, _| Ok(Value::int(vm.exception_depth() as i64))),
    Intrinsic::effect("restore_exceptions", 1, NOTHING, restore_exceptions),
    Intrinsic::effect("exception_at", 1, Returns::Any, exception_at),
    Intrinsic::effect("backtrace_at", 1, Returns::Vector(TypeId::ANY), backtrace_at),
    Intrinsic::reentrant("current_backtrace", 0, Returns::Vector(TypeId::ANY), |vm, _| {
        vm.describe_backtrace(&vm.backtrace())
    }),
];

fn rethrow(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    match (vm.stacks.current.exceptions.last_mut(), args.first()) {
        (None, None) => return Err(vm.failure("rethrow() not allowed outside a catch block")),
        (None, Some(_)) => return Err(vm.failure("rethrow(exc) not allowed outside a catch block")),
        (Some(raised), Some(&exception)) => raised.exception = exception,
        (Some(_), None) => {}
    }
    Err(Unwind::Exception)
}

fn restore_exceptions(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let depth = vm.int_arg(args[0])?;
    vm.restore_exceptions(depth as usize);
    Ok(Value::NOTHING)
}

fn exception_index(vm: &mut Vm, position: Value) -> Outcome<usize> {
    let index = vm.size_arg(position)?.wrapping_sub(1);
    if index < vm.exception_depth() {
        Ok(index)
    } else {
        Err(vm.message_error("ArgumentError", "there is no such exception"))
    }
}

fn exception_at(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let index = exception_index(vm, args[0])?;
    Ok(vm.stacks.current.exceptions[index].exception)
}

fn backtrace_at(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let index = exception_index(vm, args[0])?;
    vm.describe_backtrace(&vm.stacks.current.exceptions[index].backtrace.clone())
}
