//! One buffered stream, over a standard stream, a file, a pipe or memory.

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::os::fd::AsFd;
use std::process::Stdio;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

const BUFFER_SIZE: usize = 32 << 10;

pub(super) enum Device {
    Stdin,
    Stdout,
    Stderr,
    /// Also an end of a pipe.
    File(File),
    /// Output that the host collects.
    Captured(Vec<u8>),
}

fn bad_descriptor() -> io::Error {
    io::Error::from_raw_os_error(9)
}

impl Device {
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self {
            Device::Stdout => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            Device::Stderr => io::stderr().write_all(bytes),
            Device::File(file) => file.write_all(bytes),
            Device::Captured(captured) => captured.write_all(bytes),
            Device::Stdin => Err(bad_descriptor()),
        }
    }

    /// What cannot be written is dropped, so that one failure is reported once.
    fn drain(&mut self, buffer: &mut Vec<u8>) -> io::Result<()> {
        let written = if buffer.is_empty() { Ok(()) } else { self.write_all(buffer) };
        buffer.clear();
        written
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            // Not through the standard library's buffer, where polling would not see what is left.
            Device::Stdin => match rustix::io::read(io::stdin(), buffer) {
                Err(rustix::io::Errno::BADF) => Ok(0),
                read => Ok(read?),
            },
            Device::File(file) => file.read(buffer),
            _ => Err(bad_descriptor()),
        }
    }

    /// Waits for input, at most this long. Returns whether a read would now come back at once.
    pub fn await_input(&self, patience: Duration) -> bool {
        let stdin = io::stdin();
        let descriptor = if let Device::File(file) = self { file.as_fd() } else { stdin.as_fd() };
        let polled = poll(&mut [PollFd::new(&descriptor, PollFlags::IN)], Timespec::try_from(patience).ok().as_ref());
        !matches!(polled, Ok(0) | Err(rustix::io::Errno::INTR))
    }

    fn is_terminal(&self) -> bool {
        match self {
            Device::Stdin => io::stdin().is_terminal(),
            Device::Stdout => io::stdout().is_terminal(),
            Device::Stderr => io::stderr().is_terminal(),
            Device::File(_) | Device::Captured(_) => false,
        }
    }
}

pub(super) struct Stream {
    pub device: Device,
    pub is_readable: bool,
    pub is_writable: bool,
    pub is_terminal: bool,
    /// Read from the device; the first `consumed` bytes have been handed on.
    input: Vec<u8>,
    consumed: usize,
    output: Vec<u8>,
    /// Takes the place of `output` once another thread wants to see it.
    shared_output: Option<Arc<Mutex<Vec<u8>>>>,
}

impl Stream {
    pub fn new(device: Device, is_readable: bool, is_writable: bool) -> Stream {
        let is_terminal = device.is_terminal();
        Stream {
            device,
            is_readable,
            is_writable,
            is_terminal,
            input: Vec::new(),
            consumed: 0,
            output: Vec::new(),
            shared_output: None,
        }
    }

    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if !self.unread().is_empty() {
            self.seek(SeekFrom::Current(0))?;
        }
        self.with_output(|output, device| {
            if output.len() + bytes.len() > BUFFER_SIZE {
                device.drain(output)?;
                if bytes.len() > BUFFER_SIZE {
                    return device.write_all(bytes);
                }
            }
            output.extend_from_slice(bytes);
            Ok(())
        })?;
        if self.is_terminal && bytes.iter().any(|byte| matches!(byte, b'\n' | b'\r')) { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.with_output(|output, device| device.drain(output))
    }

    #[inline]
    fn with_output<R>(&mut self, act: impl FnOnce(&mut Vec<u8>, &mut Device) -> R) -> R {
        let mut shared = self.shared_output.as_ref().map(|it| it.lock().unwrap_or_else(PoisonError::into_inner));
        act(shared.as_deref_mut().unwrap_or(&mut self.output), &mut self.device)
    }

    pub fn share_buffer(&mut self) -> Arc<Mutex<Vec<u8>>> {
        self.shared_output.get_or_insert_with(|| Arc::new(std::mem::take(&mut self.output).into())).clone()
    }

    pub fn unread(&self) -> &[u8] {
        &self.input[self.consumed..]
    }

    pub fn consume(&mut self, count: usize) {
        self.consumed += count;
    }

    /// Replaces the input buffer with more from the device. It is left empty at the end of the stream.
    pub fn refill(&mut self) -> io::Result<()> {
        self.flush()?;
        self.consumed = 0;
        self.input.resize(BUFFER_SIZE, 0);
        let read = self.device.read(&mut self.input);
        self.input.truncate(*read.as_ref().unwrap_or(&0));
        read.map(drop)
    }

    pub fn file(&mut self) -> io::Result<&mut File> {
        const ESPIPE: i32 = 29;
        self.flush()?;
        if let Device::File(file) = &mut self.device { Ok(file) } else { Err(io::Error::from_raw_os_error(ESPIPE)) }
    }

    pub fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        let target = match target {
            SeekFrom::Current(offset) => SeekFrom::Current(offset.saturating_sub(self.unread().len() as i64)),
            _ => target,
        };
        let position = self.file()?.seek(target)?;
        self.consumed = self.input.len();
        Ok(position)
    }

    /// The same device, for a child process to use.
    pub fn share(&mut self) -> io::Result<Stdio> {
        self.flush()?;
        if !self.unread().is_empty() {
            // A pipe cannot take back what was read ahead; the child then starts after it.
            self.seek(SeekFrom::Current(0)).ok();
        }
        Ok(match &self.device {
            Device::Stdin => io::stdin().as_fd().try_clone_to_owned()?.into(),
            Device::Stdout => io::stdout().into(),
            Device::Stderr => io::stderr().into(),
            Device::File(file) => file.try_clone()?.into(),
            Device::Captured(_) => Stdio::null(),
        })
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        // A host that wants to hear of a failure calls `flush_output` first.
        self.flush().ok();
    }
}
