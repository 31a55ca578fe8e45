//! `newt run`, `newt -e`, and the start of an executable that `newt compile --exe` wrote.

use std::ffi::{OsStr, OsString};
use std::io::{self, Write};
use std::path::Path;

#[cfg(unix)]
use newt_builtins::host::unix::{catch_termination, end_by_termination};
use newt_builtins::{discard_unread_output, has_lost_reader, was_terminated};

use super::arguments::{Code, Run, STANDARD_INPUT, Settings};
use super::watchdog::{Watchdog, report_time_limit};
use super::workers::{self, WORKER_FLAG};
use super::{COLOUR, print_error, profile, read_input, repl, report, wants_colour};
use crate::embed::{Error, Limit, Newt, Result, Value, decode_source, read_file};
use crate::ship::Unpacked;
use crate::ship::executable::Executable;
use crate::toplevel::tell_workers_of;

pub fn run(request: &Run, settings: Settings) -> Result<i32> {
    let program = match request.code.last() {
        Some(Code::File(path)) => path.as_os_str(),
        _ => OsStr::new(""),
    };
    if let Some(colour) = request.colour {
        COLOUR.get_or_init(|| colour);
    }
    if request.asks_for_threads && !request.is_worker {
        print_error(
            "note: Newt's tasks share one thread, whatever -t says. To use more cores, start workers with -p.\n",
        );
    }
    let mut newt = start(Newt::with_options(settings.options), program, &request.arguments);
    newt.driver.skips_cache.set(request.skips_cache);
    // A session has the whole time for each entry, and must outlive one that is too slow.
    let timeout = newt.vm.options.timeout.filter(|_| !request.interactive);
    let watchdog = timeout.map(|timeout| Watchdog::start(timeout, newt_builtins::share_output_buffer(&mut newt.vm)));
    if let Some(project) = &settings.project {
        newt.set_project(project)?;
    }
    if let Some(colour) = request.colour {
        newt.context().call_base::<()>("set_color_option", (colour,))?;
    }
    if request.deprecation_level > 0 {
        newt.context().call_base::<()>("set_deprecation_level", (request.deprecation_level,))?;
    }
    if request.profile || request.profile_stacks.is_some() {
        newt_vm::start_profile(&mut newt.vm);
    }
    let mut outcome = add_workers(&mut newt, request);
    outcome = outcome.and_then(|()| request.code.iter().try_for_each(|code| run_code(&mut newt, code)));
    if request.is_worker {
        let program = request.parent_program.as_deref().map(read_input).transpose()?;
        outcome = outcome.and_then(|()| workers::serve(&mut newt, program.as_ref().map(|it| (&it.0[..], it.1))));
    } else if !request.interactive {
        outcome = outcome.and_then(|()| newt.run_entry_point());
    }
    if request.interactive && !matches!(outcome, Err(Error::Exit(_) | Error::File { .. })) {
        if let Err(error) = &outcome {
            report(error);
        }
        outcome = repl::run(&mut newt);
    }
    let stacks = newt_vm::finish_profile(&mut newt.vm);
    let status = end(newt, outcome);
    drop(watchdog);
    if request.profile {
        let _ = io::stderr().write_all(profile::report(&stacks).as_bytes());
    }
    if let Some(path) = &request.profile_stacks {
        std::fs::write(path, profile::folded(&stacks)).map_err(|error| Error::file(path, error))?;
    }
    Ok(status)
}

pub fn executable(executable: &Executable) -> Result<i32> {
    let (path, cargo) = (&executable.path, Unpacked::of(executable)?);
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let mut newt = start(Newt::new(), path.as_os_str(), &arguments);
    if let Some(cargo) = &cargo {
        newt.context().call_base::<()>("use_carried_packages", (&*cargo.folder.to_string_lossy(),))?;
    }
    let program = &executable.label.program;
    let outcome = match arguments.first() {
        Some(first) if first == WORKER_FLAG => workers::serve(&mut newt, Some((program, path))),
        _ => newt.load(program, path).and_then(|()| newt.run_entry_point()),
    };
    Ok(end(newt, outcome))
}

fn start(mut newt: Newt, program: &OsStr, arguments: &[OsString]) -> Newt {
    newt.set_arguments(program, arguments);
    newt.driver.colour.set(wants_colour(&io::stderr()));
    workers::allow(&mut newt);
    catch_interrupts(&newt);
    // Without a handler the signal still ends the process.
    #[cfg(unix)]
    let _ = catch_termination();
    newt
}

/// Makes Ctrl-C raise `InterruptException`. A second one, before the VM has noticed the first, ends the process.
fn catch_interrupts(newt: &Newt) {
    const INTERRUPTED_STATUS: i32 = 130;
    let signal = signal_hook::consts::SIGINT;
    // Without a handler Ctrl-C ends the process, which is the next best thing.
    let _ = signal_hook::flag::register_conditional_shutdown(signal, INTERRUPTED_STATUS, newt.interrupt_flag())
        .and_then(|_| signal_hook::flag::register(signal, newt.interrupt_flag()));
}

/// Does what `-p` asks for. The files of `-L` are loaded on those workers too.
fn add_workers(newt: &mut Newt, request: &Run) -> Result<()> {
    let Some(count) = request.worker_count.filter(|_| !request.is_worker) else { return Ok(()) };
    // The workers start before the program is loaded. A pipe could not be read twice.
    if let Some(Code::File(path)) = request.code.last()
        && path.is_file()
        && let Ok(program) = newt_bytecode::Program::decode(&read_file(path)?)
    {
        tell_workers_of(&mut newt.vm, &program, &std::path::absolute(path).map_err(|error| Error::file(path, error))?);
    }
    let loaded = request.code.iter().filter_map(|code| match code {
        Code::Loaded(path) => Some(path.to_string_lossy().into_owned()),
        _ => None,
    });
    newt.context().call_base("start_with_workers", (count, loaded.collect::<Vec<_>>()))
}

fn run_code(newt: &mut Newt, code: &Code) -> Result<()> {
    match code {
        Code::File(path) | Code::Loaded(path) => newt.run_file(path),
        Code::Text { source, shows_value: false } => newt.run(source),
        Code::Text { source, shows_value: true } => {
            let value: Value = newt.eval(source)?;
            newt.context().call_base("show_line", (value,))
        }
        Code::Stdin => {
            let (content, name) = read_input(Path::new(STANDARD_INPUT))?;
            if newt_bytecode::Program::is_bytecode(&content) {
                return newt.load(&content, name);
            }
            newt.context().eval_named("stdin", &decode_source(&content, name)?)
        }
    }
}

/// Reports how the program ended, runs its exit hooks, and gives the exit status.
fn end(mut newt: Newt, outcome: Result<()>) -> i32 {
    let report =
        |error: &Error| if let Error::Limit(Limit::Time) = error { report_time_limit() } else { report(error) };
    let mut status = outcome.as_ref().map_or_else(report, |()| 0);
    let hooks_are_due = match outcome {
        // `exit` has run them itself.
        Err(Error::Exit(_)) => was_terminated(&mut newt.vm) || has_lost_reader(&mut newt.vm),
        Err(Error::Limit(_)) => false,
        _ => true,
    };
    discard_unread_output(&mut newt.vm);
    if hooks_are_due && let Err(error) = newt.run_exit_hooks(status) {
        status = report(&error);
    }
    #[cfg(unix)]
    if was_terminated(&mut newt.vm) {
        end_by_termination();
    }
    // The process is about to end, which frees the VM faster than dropping it would.
    std::mem::forget(newt);
    status
}
