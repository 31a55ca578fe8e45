//! One device, with its buffers. Nothing here waits.

use super::must_wait;
use crate::host::Device;
use std::io::{self, ErrorKind, SeekFrom};
use std::sync::{Arc, Mutex, PoisonError};

pub(super) const BUFFER_SIZE: usize = 32 << 10;
/// Small, since a program may open many files and read a line of each.
const FIRST_READ: usize = 1 << 10;
const LARGEST_READ: usize = 2 * BUFFER_SIZE;
/// A buffer that a long read or write has grown past this is given back.
const LARGEST_KEPT_BUFFER: usize = 4 * BUFFER_SIZE;

/// When buffered output goes to the device, besides when there is much of it or it is flushed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Delivery {
    /// For files.
    Late,
    /// Within moments, and before the program waits.
    Soon,
    /// As `Soon`, and at the end of each line.
    ByLine,
    AtOnce,
    /// Never: the host takes it from the buffer.
    Captured,
}

pub(super) struct Stream {
    pub device: Box<dyn Device>,
    pub is_readable: bool,
    pub is_writable: bool,
    pub delivery: Delivery,
    /// Whether it is among [`super::streams::Streams::unsent`].
    pub is_listed: bool,
    /// Whether a task has been told to wait for its output to go, and it has not gone.
    pub is_stalled: bool,
    /// Why output that was sent in passing was lost. The next write or flush reports it.
    pub failure: Option<io::Error>,
    pub waiting: Waiting,
    /// Read from the device; the first `consumed` bytes have been handed on.
    input: Vec<u8>,
    consumed: usize,
    /// A place in `input` to come back to.
    mark: Option<usize>,
    /// A byte, and how many of the unread ones are known to differ from it.
    searched: (u8, usize),
    next_read: usize,
    /// The first `sent` bytes have gone to the device.
    output: Vec<u8>,
    sent: usize,
    /// Takes the place of `output` once another thread wants to see it.
    shared_output: Option<Arc<Mutex<Vec<u8>>>>,
}

/// A task that waits for input must also wake when another task has fetched it from the device.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Waiting {
    No,
    ForInput,
    InputCame,
}

impl Stream {
    pub fn new(device: Box<dyn Device>, is_readable: bool, is_writable: bool, delivery: Delivery) -> Stream {
        Stream {
            device,
            is_readable,
            is_writable,
            delivery,
            is_listed: false,
            is_stalled: false,
            failure: None,
            waiting: Waiting::No,
            input: Vec::new(),
            consumed: 0,
            mark: None,
            searched: (0, 0),
            next_read: FIRST_READ,
            output: Vec::new(),
            sent: 0,
            shared_output: None,
        }
    }

    /// The memory that it takes. Room in a large buffer that was never written takes none.
    #[inline]
    pub fn footprint(&self) -> usize {
        let size = |buffer: &Vec<u8>| buffer.len().max(buffer.capacity().min(LARGEST_KEPT_BUFFER));
        size_of::<Stream>() + size(&self.input) + size(&self.output)
    }

    /// Adds to the output, and gives how much is now unsent.
    #[inline]
    pub fn put(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.failure.is_some() {
            self.send()?;
        }
        if self.delivery == Delivery::Late {
            self.give_back_input();
        }
        Ok(self.with_output(|output, sent, _| {
            output.extend_from_slice(bytes);
            output.len() - *sent
        }))
    }

    pub fn has_unsent(&mut self) -> bool {
        self.delivery != Delivery::Captured && self.with_output(|output, _, _| !output.is_empty())
    }

    /// Sends all the output, or as much as the device will take. What a failure keeps from going is dropped.
    pub fn send(&mut self) -> io::Result<()> {
        if let Some(failure) = self.failure.take() {
            return Err(failure);
        }
        if self.delivery == Delivery::Captured {
            return Ok(());
        }
        let result = self.with_output(send_from);
        self.is_stalled &= result.as_ref().is_err_and(must_wait);
        result
    }

    /// As `send`, for when nobody is there to hear of a failure.
    pub fn send_in_passing(&mut self) {
        self.failure = self.send().err().filter(|error| !must_wait(error));
    }

    #[inline]
    fn with_output<R>(&mut self, act: impl FnOnce(&mut Vec<u8>, &mut usize, &mut dyn Device) -> R) -> R {
        let mut shared = self.shared_output.as_ref().map(|it| it.lock().unwrap_or_else(PoisonError::into_inner));
        act(shared.as_deref_mut().unwrap_or(&mut self.output), &mut self.sent, &mut *self.device)
    }

    pub fn take_output(&mut self) -> Vec<u8> {
        self.with_output(|output, sent, _| {
            *sent = 0;
            std::mem::take(output)
        })
    }

    pub fn share_output(&mut self) -> Arc<Mutex<Vec<u8>>> {
        self.shared_output.get_or_insert_with(|| Arc::new(std::mem::take(&mut self.output).into())).clone()
    }

    #[inline]
    pub fn unread(&self) -> &[u8] {
        &self.input[self.consumed..]
    }

    #[inline]
    pub fn next_byte(&mut self, consumes: bool) -> Option<u8> {
        let byte = *self.unread().first()?;
        self.consumed += usize::from(consumes);
        self.searched.1 = 0;
        Some(byte)
    }

    /// Hands on this many of the unread bytes.
    #[inline]
    pub fn take(&mut self, count: usize) -> Vec<u8> {
        self.searched.1 = 0;
        if count > LARGEST_KEPT_BUFFER && self.consumed == 0 && self.mark.is_none() {
            let rest = self.input.split_off(count);
            return std::mem::replace(&mut self.input, rest);
        }
        self.consumed += count;
        self.input[self.consumed - count..self.consumed].to_vec()
    }

    /// How many of the unread bytes there are up to the first `delimiter`, and with it.
    #[inline]
    pub fn length_through(&mut self, delimiter: u8) -> Option<usize> {
        let start = if self.searched.0 == delimiter { self.searched.1 } else { 0 };
        let found = memchr::memchr(delimiter, &self.unread()[start..]).map(|offset| start + offset);
        self.searched = (delimiter, found.unwrap_or(self.unread().len()));
        found.map(|offset| offset + 1)
    }

    fn forget_consumed(&mut self) {
        let count = self.mark.unwrap_or(self.consumed);
        self.input.drain(..count);
        self.consumed -= count;
        self.mark = self.mark.map(|_| 0);
    }

    /// Adds more from the device to the unread bytes, and gives how many. It is 0 at the end of the stream.
    pub fn fetch(&mut self) -> io::Result<usize> {
        if !self.is_readable {
            return Ok(0);
        }
        if self.delivery == Delivery::Late {
            self.send()?;
        }
        self.forget_consumed();
        let length = self.input.len();
        self.input.resize(length + self.next_read, 0);
        let read = self.device.read(&mut self.input[length..]);
        self.input.truncate(length + read.as_ref().unwrap_or(&0));
        if self.input.len() == length + self.next_read {
            self.next_read = LARGEST_READ.min(4 * self.next_read);
        }
        self.waiting = match (&read, self.waiting) {
            (Err(error), Waiting::No) if must_wait(error) => Waiting::ForInput,
            (Ok(1..), Waiting::ForInput) => Waiting::InputCame,
            (_, unchanged) => unchanged,
        };
        read
    }

    pub fn prefill(&mut self, bytes: &[u8]) {
        self.input.extend_from_slice(bytes);
    }

    pub fn set_mark(&mut self, is_set: bool) {
        self.mark = is_set.then_some(self.consumed);
    }

    pub fn return_to_mark(&mut self) {
        self.consumed = self.mark.take().unwrap_or(self.consumed);
        self.searched.1 = 0;
    }

    /// Moves the device back over what was read ahead. A pipe cannot do that, and keeps it in the buffer.
    #[inline]
    pub fn give_back_input(&mut self) {
        if !self.unread().is_empty() {
            _ = self.seek(SeekFrom::Current(0));
        }
    }

    pub fn position(&mut self) -> io::Result<u64> {
        Ok(self.device.seek(SeekFrom::Current(0))?.saturating_sub(self.unread().len() as u64))
    }

    /// The output must have been sent.
    pub fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        let target = match target {
            SeekFrom::Current(offset) => SeekFrom::Current(offset.saturating_sub(self.unread().len() as i64)),
            _ => target,
        };
        let position = self.device.seek(target)?;
        self.input.clear();
        (self.consumed, self.mark, self.searched.1, self.next_read) = (0, None, 0, FIRST_READ);
        Ok(position)
    }
}

fn send_from(output: &mut Vec<u8>, sent: &mut usize, device: &mut dyn Device) -> io::Result<()> {
    let mut result = Ok(());
    while result.is_ok() && *sent < output.len() {
        result = match device.write(&output[*sent..]) {
            Ok(0) => Err(ErrorKind::WriteZero.into()),
            written => written.map(|count| *sent += count),
        };
    }
    if !result.as_ref().is_err_and(must_wait) {
        *sent = output.len();
    }
    // Moving the rest of a long output after each piece would take quadratic time.
    if output.len() <= LARGEST_KEPT_BUFFER || *sent >= output.len() / 2 {
        output.drain(..std::mem::take(sent));
        output.shrink_to(LARGEST_KEPT_BUFFER);
    }
    result
}

impl Drop for Stream {
    fn drop(&mut self) {
        // A host that wants to hear of a failure calls `flush_output` first.
        self.send_in_passing();
    }
}
