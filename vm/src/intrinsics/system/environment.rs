//! What a program learns from its surroundings: arguments, environment variables, clocks and the machine. And `exit`.

use crate::errors::{Outcome, Unwind};
use crate::intrinsics::text::count;
use crate::intrinsics::{BOOL, FLOAT, INT, Intrinsic, NOTHING, Returns, STRING, UINT};
use crate::limits::Held;
use crate::types::TypeId;
use crate::value::Value;
use crate::vm::Vm;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};

const STRINGS: Returns = Returns::Vector(TypeId::STRING);

pub(in crate::intrinsics) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("program_arguments", 0, STRINGS, program_arguments),
    Intrinsic::effect("exit_program", 1, Returns::Never, |vm, args| Err(Unwind::Exit(vm.int_arg(args[0])? as i32))),
    Intrinsic::effect("is_sandboxed", 0, BOOL, |vm, _| Ok(Value::bool(vm.options.sandbox))),
    Intrinsic::effect("environment_get", 1, Returns::Any, environment_get),
    Intrinsic::effect("environment_set", 2, NOTHING, environment_set),
    Intrinsic::effect("environment_list", 0, STRINGS, environment_list),
    Intrinsic::effect("clock_seconds", 0, FLOAT, clock_seconds),
    Intrinsic::effect("clock_nanoseconds", 0, UINT, clock_nanoseconds),
    Intrinsic::effect("clock_zone_offset", 1, INT, clock_zone_offset),
    Intrinsic::effect("sleep_seconds", 1, NOTHING, sleep_seconds),
    Intrinsic::effect("machine_fact", 1, STRING, machine_fact),
    Intrinsic::effect("machine_name", 0, STRING, machine_name),
    Intrinsic::effect("machine_cores", 0, INT, machine_cores),
    Intrinsic::effect("process_id", 0, INT, |_, _| Ok(Value::int(std::process::id().into()))),
    Intrinsic::effect("error_number_text", 1, STRING, error_number_text),
];

/// The program's file, then its arguments.
#[derive(Default)]
struct Arguments(Vec<OsString>);

/// Each VM changes its own copy of the environment, which its child processes get.
struct Variables(Vec<(OsString, OsString)>);

impl Default for Variables {
    fn default() -> Variables {
        Variables(std::env::vars_os().collect())
    }
}

impl Vm {
    /// Sets what `PROGRAM_FILE` and `ARGS` will hold. It has no effect once the program has looked at them.
    pub fn set_arguments(&mut self, program: impl AsRef<OsStr>, arguments: impl IntoIterator<Item: AsRef<OsStr>>) {
        let arguments = arguments.into_iter().map(|argument| argument.as_ref().to_owned());
        self.state::<Arguments>().0 = std::iter::once(program.as_ref().to_owned()).chain(arguments).collect();
    }

    fn variables(&mut self) -> Outcome<&mut Vec<(OsString, OsString)>> {
        self.refuse_in_sandbox("the environment")?;
        Ok(&mut self.state::<Variables>().0)
    }
}

fn program_arguments(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let mut arguments = vm.state::<Arguments>().0.clone();
    arguments.resize(arguments.len().max(1), OsString::new());
    vm.new_string_vector(arguments.iter().map(|argument| argument.as_bytes()))
}

/// `(name)`: the value, or `nothing`.
fn environment_get(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let name = vm.os_string_arg(args[0])?;
    let value = vm.variables()?.iter().find(|variable| variable.0 == name).map(|variable| variable.1.clone());
    value.map_or(Ok(Value::NOTHING), |value| vm.new_string(value.as_bytes()))
}

/// `(name, value or nothing)`
fn environment_set(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let name = vm.os_string_arg(args[0])?;
    let value = (args[1] != Value::NOTHING).then(|| vm.os_string_arg(args[1])).transpose()?;
    if value.is_some() && (name.is_empty() || name.as_bytes().contains(&b'=')) {
        return Err(vm.system_error("setenv", &std::io::ErrorKind::InvalidInput.into()));
    }
    let variables = vm.variables()?;
    variables.retain(|variable| variable.0 != name);
    variables.extend(value.map(|value| (name, value)));
    let size = variables.iter().map(|variable| size_of_val(variable) + variable.0.len() + variable.1.len()).sum();
    let count = variables.len();
    vm.count_held(Held::Environment, size);
    vm.charge_elements(count)?;
    vm.reserve(0).map(|()| Value::NOTHING)
}

/// Names and values in turn.
fn environment_list(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let variables = vm.variables()?.clone();
    vm.new_string_vector(variables.iter().flat_map(|(name, value)| [name.as_bytes(), value.as_bytes()]))
}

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
    let name = vm.variables()?.iter().find(|variable| variable.0 == "TZ").and_then(|variable| variable.1.to_str());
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
    vm.flush_stdout()?;
    vm.pause(Duration::try_from_secs_f64(seconds.max(0.0)).unwrap_or(Duration::MAX)).map(|()| Value::NOTHING)
}

/// `(:os | :arch | :executable)`
fn machine_fact(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    use std::env::consts::{ARCH, OS};
    if let Some(fact) = vm.choice_arg(args[0], &[("os", Some(OS)), ("arch", Some(ARCH)), ("executable", None)])? {
        return vm.new_string(fact.as_bytes());
    }
    vm.refuse_in_sandbox("files")?;
    let path = std::env::current_exe().map_err(|error| vm.system_error("finding the executable", &error))?;
    vm.new_string(path.as_os_str().as_bytes())
}

fn machine_name(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    vm.refuse_in_sandbox("the environment")?;
    vm.new_string(rustix::system::uname().nodename().to_bytes())
}

fn machine_cores(_: &mut Vm, _: &[Value]) -> Outcome<Value> {
    Ok(count(std::thread::available_parallelism().map_or(1, usize::from)))
}

/// `(errno)`: what C's `strerror` says.
fn error_number_text(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let text = std::io::Error::from_raw_os_error(vm.int_arg(args[0])? as i32).to_string();
    vm.new_string(text.split(" (os error").next().unwrap_or_default().as_bytes())
}
