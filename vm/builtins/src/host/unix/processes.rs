//! Child processes, and pipes to them.

use super::descriptor::Descriptor;
use super::{Unix, descriptor_of, path};
use crate::host::{Child, Device, Launch, Processes};
use rustix::io::Errno;
use rustix::process::{Pid, Signal, WaitOptions, kill_process, waitpid};
use std::cell::OnceCell;
use std::fs::File;
use std::io;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::sync::{Mutex, PoisonError};

/// The children that were dropped while they ran. Each stays in the system's table until it is waited for.
static ORPHANS: Mutex<Vec<Pid>> = Mutex::new(Vec::new());

pub(super) struct Process {
    child: std::process::Child,
    descriptor: OnceCell<Option<OwnedFd>>,
}

impl Processes for Unix {
    fn pipe(&self) -> io::Result<[Box<dyn Device>; 2]> {
        let (reader, writer) = io::pipe()?;
        Ok([Descriptor::owned(reader), Descriptor::owned(writer)])
    }

    fn socket_pair(&self) -> io::Result<[Box<dyn Device>; 2]> {
        Ok(<[UnixStream; 2]>::from(UnixStream::pair()?).map(Descriptor::owned))
    }

    fn take_standard_input(&self) -> io::Result<Box<dyn Device>> {
        let input = rustix::stdio::stdin().try_clone_to_owned()?;
        rustix::stdio::dup2_stdin(File::open("/dev/null")?)?;
        Ok(Descriptor::owned(input))
    }

    fn spawn(&self, launch: Launch) -> io::Result<Box<dyn Device>> {
        let is_running = |&orphan: &Pid| matches!(waitpid(Some(orphan), WaitOptions::NOHANG), Ok(None));
        ORPHANS.lock().unwrap_or_else(PoisonError::into_inner).retain(is_running);
        let mut command = Command::new(path(launch.program));
        command.args(launch.arguments.iter().map(|argument| path(argument)));
        command.env_clear().envs(launch.variables.iter().map(|[name, value]| (path(name), path(value))));
        if let Some(directory) = launch.directory {
            command.current_dir(path(directory));
        }
        let [input, output, errors] = launch.streams.map(|device| match descriptor_of(device) {
            Some(descriptor) => descriptor.try_clone_to_owned().map(Stdio::from),
            None => Ok(Stdio::null()),
        });
        super::libraries::send_output_of_c();
        let child = command.stdin(input?).stdout(output?).stderr(errors?).spawn()?;
        Ok(Box::new(Process { child, descriptor: OnceCell::new() }))
    }
}

impl Process {
    /// One that becomes readable when the process ends, where the system has such.
    pub fn descriptor(&self) -> Option<BorrowedFd<'_>> {
        #[cfg(target_os = "linux")]
        self.descriptor.get_or_init(|| {
            rustix::process::pidfd_open(Pid::from_child(&self.child), rustix::process::PidfdFlags::empty()).ok()
        });
        self.descriptor.get()?.as_ref().map(AsFd::as_fd)
    }
}

impl Device for Process {
    fn number(&self) -> Option<i64> {
        Some(self.child.id().into())
    }

    fn as_child(&mut self) -> Option<&mut dyn Child> {
        Some(self)
    }
}

impl Child for Process {
    fn ending(&mut self) -> io::Result<Option<i32>> {
        Ok(self.child.try_wait()?.map(|status| status.code().or(status.signal().map(|signal| -signal)).unwrap_or(0)))
    }

    fn signal(&mut self, signal: i32) -> io::Result<()> {
        // Once it has been waited for, its id may be another process's.
        if self.ending()?.is_some() || signal == 0 {
            return Ok(());
        }
        Ok(kill_process(Pid::from_child(&self.child), Signal::from_named_raw(signal).ok_or(Errno::INVAL)?)?)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if let Ok(None) = self.ending() {
            ORPHANS.lock().unwrap_or_else(PoisonError::into_inner).push(Pid::from_child(&self.child));
        }
    }
}
