//! Work on a thread of its own, so that whoever started it can show its progress, run other tasks, and interrupt it.

use std::io::{Read, Seek};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::error::About;
use crate::{Result, Settings};

/// The account of a conflict is a deep tree, which is dropped by recursion.
const STACK_SIZE: usize = 64 << 20;

#[derive(Debug)]
pub enum Event {
    /// A line on what is being done.
    Note(String),
    /// A line of what was asked for, as of `status`.
    Output(String),
    /// For a terminal: text that stands until the next event.
    Progress(String),
    /// The final address, the status line and the headers of a response, a line each.
    Head(String),
    Data(Vec<u8>),
    /// The last event.
    Done(Result<()>),
}

/// Dropping a job interrupts it. From then on it changes no project.
#[derive(Debug)]
pub struct Job {
    events: Option<Receiver<Event>>,
    is_interrupted: Arc<Mutex<bool>>,
    thread: JoinHandle<()>,
}

impl Job {
    pub(crate) fn start(
        settings: Settings,
        work: impl FnOnce(&Context) -> Result<()> + Send + 'static,
    ) -> Result<Self> {
        // With no buffer, a job is never ahead of its report by more than one event.
        let (sender, events) = sync_channel(0);
        let is_interrupted = Arc::<Mutex<bool>>::default();
        let context = Context { settings, sender, is_interrupted: is_interrupted.clone(), agents: Default::default() };
        let run = move || context.send(Event::Done(work(&context)));
        let thread = thread::Builder::new().stack_size(STACK_SIZE).spawn(run).about("cannot start a thread")?;
        Ok(Self { events: Some(events), is_interrupted, thread })
    }

    /// The next event, if one comes within `patience`.
    pub fn next(&self, patience: Duration) -> Option<Event> {
        match self.events.as_ref()?.recv_timeout(patience) {
            Ok(event) => Some(event),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => Some(Event::Done(Err(error!("the job has ended")))),
        }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        const TIME_TO_TIDY: Duration = Duration::from_millis(300);
        self.events = None;
        *self.is_interrupted.lock().unwrap_or_else(PoisonError::into_inner) = true;
        // The process may be about to end, and the job has children to stop and half-made folders to remove.
        let start = Instant::now();
        while !self.thread.is_finished() && start.elapsed() < TIME_TO_TIDY {
            thread::sleep(Duration::from_micros(200));
        }
    }
}

/// What the work sees of its job.
pub struct Context {
    pub settings: Settings,
    /// The HTTP clients for `http` and for `https`, which keep connections open.
    pub agents: [OnceLock<Result<ureq::Agent>>; 2],
    sender: SyncSender<Event>,
    is_interrupted: Arc<Mutex<bool>>,
}

#[derive(Clone, Copy)]
pub enum Colour {
    Grey = 90,
    Red = 91,
    Green = 92,
    Yellow = 93,
}

impl Context {
    /// If nobody listens, the job has been interrupted, and will notice.
    pub fn send(&self, event: Event) {
        _ = self.sender.send(event);
    }

    pub fn paint(&self, colour: Colour, text: &str) -> String {
        if self.settings.colour { format!("\x1b[{}m{text}\x1b[0m", colour as u8) } else { text.to_owned() }
    }

    pub fn note(&self, verb: &str, text: impl std::fmt::Display) {
        self.send(Event::Note(format!("{} {text}", self.paint(Colour::Green, &format!("{verb:>12}")))));
    }

    pub fn warn(&self, text: impl std::fmt::Display) {
        self.send(Event::Note(format!("{} {text}", self.paint(Colour::Yellow, "     Warning"))));
    }

    /// Does `work` to its end, unless the job has been interrupted. It must be quick, and send no event.
    pub fn uninterrupted<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let is_interrupted = self.is_interrupted.lock().unwrap_or_else(PoisonError::into_inner);
        if *is_interrupted { Err(error!(Interrupted, "interrupted")) } else { work() }
    }

    pub fn check_interrupt(&self) -> Result<()> {
        self.uninterrupted(|| Ok(()))
    }

    /// Asks `poll` again and again, until it has an answer or the job is interrupted.
    pub fn wait_for<T>(&self, mut poll: impl FnMut() -> Result<Option<T>>) -> Result<T> {
        loop {
            if let Some(answer) = poll()? {
                return Ok(answer);
            }
            self.check_interrupt()?;
            thread::sleep(Duration::from_millis(3));
        }
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.env_clear().envs(&self.settings.variables).current_dir(&self.settings.folder);
        command
    }

    pub fn run(&self, command: &mut Command) -> Result<ExitStatus> {
        // Once this is taken, all that was reported before has been shown, and the child may write.
        self.send(Event::Progress(String::new()));
        let mut child = command.spawn().about(format!("cannot run {}", command.get_program().display()))?;
        let status = self.wait_for(|| Ok(child.try_wait()?));
        if status.is_err() {
            _ = child.kill().and_then(|()| child.wait());
        }
        status
    }

    /// Runs a command, and gives a file with its output. If it fails, what it complained of is the error.
    pub fn output_of(&self, command: &mut Command) -> Result<std::fs::File> {
        let (mut output, mut errors) = (tempfile::tempfile()?, tempfile::tempfile()?);
        let status = self.run(command.stdout(Stdio::from(output.try_clone()?)).stderr(errors.try_clone()?))?;
        if !status.success() {
            let mut complaint = Vec::new();
            errors.rewind().and_then(|()| errors.read_to_end(&mut complaint))?;
            let program = command.get_program().display();
            fail!("{program} ended with {status}\n{}", String::from_utf8_lossy(&complaint).trim_end());
        }
        output.rewind()?;
        Ok(output)
    }

    pub fn text_of(&self, command: &mut Command) -> Result<String> {
        Ok(std::io::read_to_string(self.output_of(command)?)?.trim_end().to_owned())
    }
}
