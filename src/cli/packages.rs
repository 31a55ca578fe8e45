//! `newt pkg`. It needs no VM.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use newt_pkg::{ErrorKind, Event, Settings};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::{PROGRAM_ERROR, print, print_error, report, wants_colour, wrong_call};

const CLEAR_LINE: &str = "\r\x1b[K";

pub fn run(words: Vec<String>, project: Option<PathBuf>) -> i32 {
    let folder = match std::env::current_dir() {
        Ok(folder) => folder,
        Err(error) => return wrong_call(&format!("the current folder: {error}")),
    };
    let colour = wants_colour(&io::stderr()) && wants_colour(&io::stdout());
    let newt = crate::package_jobs::newt_command();
    match follow(Settings { project, colour, newt, ..Settings::new(std::env::vars_os(), folder) }, words) {
        Ok(status) => status,
        Err(error) if error.kind == ErrorKind::Usage => wrong_call(&error.message),
        Err(error) => {
            print_error(&format!("ERROR: {error}\n"));
            PROGRAM_ERROR
        }
    }
}

/// Shows what the command reports, until it ends or a signal comes.
fn follow(settings: Settings, words: Vec<String>) -> newt_pkg::Result<i32> {
    let caught = Arc::new(AtomicUsize::new(0));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register_usize(signal, caught.clone(), signal as usize)?;
    }
    let (job, mut has_progress) = (newt_pkg::command(settings, words)?, false);
    loop {
        let event = job.next(Duration::from_millis(20));
        let signal = caught.load(Ordering::Relaxed) as i32;
        if (event.is_some() || signal != 0) && std::mem::take(&mut has_progress) {
            print_error(CLEAR_LINE);
        }
        match event {
            Some(Event::Done(Ok(()))) => return Ok(0),
            _ if signal != 0 => return Ok(128 + signal),
            Some(Event::Done(Err(error))) => return Err(error),
            Some(Event::Note(line)) => print_error(&(line + "\n")),
            Some(Event::Output(line)) if let Err(error) = print(&format!("{line}\n")) => return Ok(report(&error)),
            Some(Event::Progress(text)) if !text.is_empty() && io::stderr().is_terminal() => {
                print_error(&text);
                has_progress = true;
            }
            _ => {}
        }
    }
}
