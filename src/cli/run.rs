//! `newt run`, `newt -e`, and the start of an executable that `newt compile --exe` wrote.

use std::ffi::{OsStr, OsString};
use std::io::{self, Write};
use std::path::Path;

use newt_builtins::host::unix::{catch_termination, end_by_termination};
use newt_builtins::{discard_unread_output, has_lost_reader, was_terminated};
use newt_compiler::lower::ENTRY_POINT_MARK;
use newt_vm::ModuleId;

use super::arguments::{Code, Run, STANDARD_INPUT, Settings};
use super::watchdog::{Watchdog, report_time_limit};
use super::{COLOUR, profile, read_input, repl, report, wants_colour};
use crate::embed::{Error, Limit, Newt, Result, Value, decode_source};

pub fn run(request: &Run, settings: Settings) -> Result<i32> {
    let program = match request.code.last() {
        Some(Code::File(path)) => path.as_os_str(),
        _ => OsStr::new(""),
    };
    if let Some(colour) = request.colour {
        COLOUR.get_or_init(|| colour);
    }
    let mut newt = start(Newt::with_options(settings.options), program, &request.arguments);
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
    let mut outcome = request.code.iter().try_for_each(|code| run_code(&mut newt, code));
    if !request.interactive {
        outcome = outcome.and_then(|()| run_entry_point(&mut newt));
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

pub fn executable(program: &[u8], path: &Path) -> i32 {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let mut newt = start(Newt::new(), path.as_os_str(), &arguments);
    let outcome = newt.load(program, path).and_then(|()| run_entry_point(&mut newt));
    end(newt, outcome)
}

fn start(mut newt: Newt, program: &OsStr, arguments: &[OsString]) -> Newt {
    newt.set_arguments(program, arguments);
    newt.driver.colour.set(wants_colour(&io::stderr()));
    catch_interrupts(&newt);
    // Without a handler the signal still ends the process.
    _ = catch_termination();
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

/// Calls `Main.main` if it was defined with `@main`.
fn run_entry_point(newt: &mut Newt) -> Result<()> {
    let owner = newt.vm.global_owner(ModuleId::MAIN, "main");
    match owner.and_then(|owner| newt.vm.global_owner(owner, ENTRY_POINT_MARK)) {
        Some(_) => newt.context().call_base("run_entry_point", ()),
        None => Ok(()),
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
    if was_terminated(&mut newt.vm) {
        end_by_termination();
    }
    // The process is about to end, which frees the VM faster than dropping it would.
    std::mem::forget(newt);
    status
}
