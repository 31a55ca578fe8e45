//! The intrinsic `package_job`, by which the modules `Pkg` and `Downloads` run the package manager's jobs.
//!
//! | arguments | result |
//! | --- | --- |
//! | `"command", words, places, variables, colour` | the number of a new job |
//! | `"request", words, places, variables, body or nothing` | the same; the words are method, URL, seconds and headers |
//! | `"next", job` | `(kind, text)`, or `nothing` if no event is ready |
//! | `"stop", job` | `nothing` |
//!
//! The places are the current folder, the project and the depots. Variables and headers are names and values in turn.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use newt_pkg::{Error, ErrorKind, Event, Job, Request, Settings};
use newt_vm::{Outcome, Value, Vm};

/// Long enough for a busy job's next event, and too short for other tasks to notice.
const PATIENCE: Duration = Duration::from_millis(1);

static IS_NEWT: AtomicBool = AtomicBool::new(false);

/// Says that this process is the `newt` command, and not a program that embeds Newt or that Newt has compiled.
pub fn note_that_this_is_newt() {
    IS_NEWT.store(true, Ordering::Relaxed);
}

pub fn newt_command() -> Option<PathBuf> {
    std::env::current_exe().ok().filter(|_| IS_NEWT.load(Ordering::Relaxed))
}

#[derive(Default)]
struct Jobs {
    running: HashMap<i64, Job>,
    count: i64,
}

pub fn call(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let started = match (&*text(vm, args[0])?, &args[1..]) {
        ("command", &[words, places, variables, colour]) => {
            let settings = Settings { colour: vm.bool_arg(colour)?, ..settings(vm, places, variables)? };
            newt_pkg::command(settings, texts(vm, words)?)
        }
        ("request", &[words, places, variables, body]) => {
            newt_pkg::request(settings(vm, places, variables)?, request(vm, words, body)?)
        }
        ("next", &[job]) => {
            let job = vm.int_arg(job)?;
            let event = vm.state::<Jobs>().running.get(&job).and_then(|job| job.next(PATIENCE));
            return event.map_or(Ok(Value::NOTHING), |event| event_value(vm, event));
        }
        ("stop", &[job]) => {
            let job = vm.int_arg(job)?;
            vm.state::<Jobs>().running.remove(&job);
            return Ok(Value::NOTHING);
        }
        _ => return Err(vm.failure("package_job was called wrongly")),
    };
    let job = started.map_err(|error| vm.failure(&error.message))?;
    let jobs = vm.state::<Jobs>();
    jobs.count += 1;
    jobs.running.insert(jobs.count, job);
    Ok(Value::int(jobs.count))
}

fn text(vm: &mut Vm, value: Value) -> Outcome<String> {
    Ok(String::from_utf8_lossy(&vm.string_arg(value)?).into_owned())
}

fn texts(vm: &mut Vm, vector: Value) -> Outcome<Vec<String>> {
    (0..vm.array_length(vector)?).map(|index| vm.element(vector, index).and_then(|it| text(vm, it))).collect()
}

fn pairs<T: for<'a> From<&'a String>>(texts: &[String]) -> impl Iterator<Item = (T, T)> {
    texts.as_chunks().0.iter().map(|[name, value]| (name.into(), value.into()))
}

fn settings(vm: &mut Vm, places: Value, variables: Value) -> Outcome<Settings> {
    let mut places = texts(vm, places)?.into_iter().map(PathBuf::from);
    let (folder, project) = (places.next().unwrap_or_default(), places.next().filter(|it| it != ""));
    let variables = pairs(&texts(vm, variables)?).collect();
    Ok(Settings { variables, depots: places.collect(), project, folder, newt: newt_command(), colour: false })
}

fn request(vm: &mut Vm, words: Value, body: Value) -> Outcome<Request> {
    let [method, url, seconds, headers @ ..] = &texts(vm, words)?[..] else {
        return Err(vm.failure("a request needs a method, a URL and a time limit"));
    };
    let body = if body == Value::NOTHING { None } else { Some(vm.string_arg(body)?.to_vec()) };
    let timeout = seconds.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    Ok(Request { method: method.clone(), url: url.clone(), headers: pairs(headers).collect(), body, timeout })
}

/// The kind of a failed request is its number.
fn event_value(vm: &mut Vm, event: Event) -> Outcome<Value> {
    let (kind, content) = match event {
        Event::Note(text) => ("note".into(), text.into()),
        Event::Output(text) => ("output".into(), text.into()),
        Event::Progress(text) => ("progress".into(), text.into()),
        Event::Head(text) => ("head".into(), text.into()),
        Event::Data(bytes) => ("data".into(), bytes),
        Event::Done(Ok(())) => ("done".into(), Vec::new()),
        Event::Done(Err(Error { kind: ErrorKind::Transfer(code), message })) => (code.to_string(), message.into()),
        Event::Done(Err(Error { kind: ErrorKind::Unavailable, message })) => ("unavailable".into(), message.into()),
        Event::Done(Err(Error { message, .. })) => ("failed".into(), message.into()),
    };
    let parts = [vm.new_string(kind.as_bytes())?, vm.new_string(&content)?];
    vm.new_tuple(&parts)
}
