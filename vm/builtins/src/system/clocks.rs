//! Clocks and the time zone.

use super::environment::variable;
use super::{console, host};
use newt_vm::returns::{FLOAT, INT, UINT};
use newt_vm::{Intrinsic, Outcome, TypeId, Value, Vm};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("clock_seconds", 0, FLOAT, |vm, _| Ok(Value::float(console(vm).time().as_secs_f64()))),
    Intrinsic::effect("clock_nanoseconds", 0, UINT, clock_nanoseconds),
    Intrinsic::effect("clock_zone_offset", 1, INT, clock_zone_offset),
];

fn clock_nanoseconds(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    Ok(Value::immediate(TypeId::UINT64, console(vm).uptime().as_nanos() as u64 + 1))
}

/// `(unix_time)`: the seconds that local time is ahead of UTC. A sandbox is in UTC.
fn clock_zone_offset(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let time = vm.int_arg(args[0])?;
    if vm.options.sandbox {
        return Ok(Value::int(0));
    }
    let zone = variable(vm, b"TZ")?;
    Ok(Value::int(host(vm, "the environment")?.zone_offset(zone.as_deref(), time).into()))
}
