//! Clocks, the time zone, and sleeping.

use crate::system::environment::variables;
use crate::system::pause;
use crate::system::streams::flush_stdout;
use newt_vm::returns::{FLOAT, INT, NOTHING, UINT};
use newt_vm::{Intrinsic, Outcome, TypeId, Value, Vm};
use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("clock_seconds", 0, FLOAT, clock_seconds),
    Intrinsic::effect("clock_nanoseconds", 0, UINT, clock_nanoseconds),
    Intrinsic::effect("clock_zone_offset", 1, INT, clock_zone_offset),
    Intrinsic::effect("sleep_seconds", 1, NOTHING, sleep_seconds),
];

fn clock_seconds(_: &mut Vm, _: &[Value]) -> Outcome<Value> {
    Ok(Value::float(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64()))
}

fn clock_nanoseconds(_: &mut Vm, _: &[Value]) -> Outcome<Value> {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    Ok(Value::immediate(TypeId::UINT64, START.elapsed().as_nanos() as u64 + 1))
}

/// `(unix_time)`: the seconds that local time is ahead of UTC. A sandbox is in UTC.
fn clock_zone_offset(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let time = vm.int_arg(args[0])?;
    if vm.options.sandbox {
        return Ok(Value::int(0));
    }
    let name = variables(vm)?.iter().find(|variable| variable.0 == "TZ").and_then(|variable| variable.1.to_str());
    let name = name.map(str::to_owned);
    let known = &mut vm.state::<LoadedZone>().0;
    known.take_if(|(loaded_for, _)| *loaded_for != name);
    let (_, zone) = known.get_or_insert_with(|| {
        let zone = name.as_deref().map_or_else(tz::TimeZone::local, tz::TimeZone::from_posix_tz).ok();
        (name, zone)
    });
    let offset = zone.as_ref().and_then(|zone| zone.find_local_time_type(time).map(|local| local.ut_offset()).ok());
    Ok(Value::int(offset.unwrap_or(0).into()))
}

/// The time zone last read from disk, with the value of `TZ` that it was read for.
#[derive(Default)]
struct LoadedZone(Option<(Option<String>, Option<tz::TimeZone>)>);

fn sleep_seconds(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let seconds = vm.float_arg(args[0])?;
    flush_stdout(vm)?;
    pause(vm, Duration::try_from_secs_f64(seconds.max(0.0)).unwrap_or(Duration::MAX)).map(|()| Value::NOTHING)
}
