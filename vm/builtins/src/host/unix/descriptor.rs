//! A file, pipe, socket or terminal, by its file descriptor.
//!
//! Other processes may share a descriptor, and would be surprised to find it non-blocking. So it is polled before each
//! use instead, and a pipe is given no more at a time than it is sure to take.

use super::{files, interest};
use crate::host::{Device, Direction, Mapping, Socket, Status};
use memmap2::{MmapOptions, MmapRaw};
use rustix::event::{PollFd, Timespec, poll};
use rustix::fs::FileType;
use rustix::io::Errno;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, SeekFrom};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd, OwnedFd};

pub(super) struct Descriptor {
    owner: Owner,
    /// Found out at the first read or write.
    kind: Option<FileType>,
}

enum Owner {
    Newt(OwnedFd),
    Process(BorrowedFd<'static>),
}

impl Descriptor {
    pub fn owned(descriptor: impl Into<OwnedFd>) -> Box<dyn Device> {
        Box::new(Descriptor { owner: Owner::Newt(descriptor.into()), kind: None })
    }

    pub fn standard(descriptor: BorrowedFd<'static>) -> Box<dyn Device> {
        Box::new(Descriptor { owner: Owner::Process(descriptor), kind: None })
    }

    fn kind(&mut self) -> FileType {
        let kind = self.kind.unwrap_or_else(|| {
            rustix::fs::fstat(&*self).map_or(FileType::RegularFile, |status| FileType::from_raw_mode(status.st_mode))
        });
        *self.kind.insert(kind)
    }

    pub fn require_ready(&mut self, direction: Direction) -> io::Result<()> {
        if self.kind() == FileType::RegularFile {
            return Ok(());
        }
        match poll(&mut [PollFd::new(self, interest(direction))], Some(&Timespec::default()))? {
            0 => Err(ErrorKind::WouldBlock.into()),
            _ => Ok(()),
        }
    }
}

impl AsFd for Descriptor {
    fn as_fd(&self) -> BorrowedFd<'_> {
        match &self.owner {
            Owner::Newt(descriptor) => descriptor.as_fd(),
            Owner::Process(descriptor) => *descriptor,
        }
    }
}

impl Device for Descriptor {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.require_ready(Direction::Read)?;
        match rustix::io::read(&*self, buffer) {
            // Standard input may have been opened only for writing, as `nohup` does.
            Err(Errno::BADF) => Ok(0),
            read => Ok(read?),
        }
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Owner::Process(_) = self.owner {
            super::libraries::send_output_of_c();
        }
        if self.kind() == FileType::Socket {
            return Ok(rustix::net::send(&*self, bytes, rustix::net::SendFlags::DONTWAIT)?);
        }
        self.require_ready(Direction::Write)?;
        let most = if self.kind() == FileType::Fifo { libc::PIPE_BUF } else { usize::MAX };
        Ok(rustix::io::write(&*self, &bytes[..bytes.len().min(most)])?)
    }

    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        let target = match target {
            SeekFrom::Start(position) => rustix::fs::SeekFrom::Start(position),
            SeekFrom::Current(offset) => rustix::fs::SeekFrom::Current(offset),
            SeekFrom::End(offset) => rustix::fs::SeekFrom::End(offset),
        };
        Ok(rustix::fs::seek(self, target)?)
    }

    fn set_length(&mut self, length: u64) -> io::Result<()> {
        Ok(rustix::fs::ftruncate(self, length)?)
    }

    fn status(&self) -> io::Result<Status> {
        File::from(self.as_fd().try_clone_to_owned()?).metadata().map(files::status_of)
    }

    fn map(&self, offset: u64, length: usize, is_shared: bool) -> io::Result<Box<dyn Mapping>> {
        let (mut options, descriptor) = (MmapOptions::new(), self.as_fd().as_raw_fd());
        options.offset(offset).len(length).no_reserve_swap();
        // SAFETY: no Rust reference to the bytes is kept, so others may change the file.
        let mapping =
            if is_shared { options.map_raw(descriptor)? } else { unsafe { options.map_copy(descriptor) }?.into() };
        Ok(Box::new(mapping))
    }

    fn is_terminal(&self) -> bool {
        self.as_fd().is_terminal()
    }

    fn number(&self) -> Option<i64> {
        Some(self.as_fd().as_raw_fd().into())
    }

    fn as_socket(&mut self) -> Option<&mut dyn Socket> {
        Some(self)
    }
}

// SAFETY: both kinds of mapping that `map` makes are writable, and are unmapped only when they are dropped.
unsafe impl Mapping for MmapRaw {
    fn bytes(&mut self) -> *mut [u8] {
        std::ptr::slice_from_raw_parts_mut(self.as_mut_ptr(), self.len())
    }

    fn sync(&self) -> io::Result<()> {
        self.flush()
    }
}
