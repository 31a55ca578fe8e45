//! A file, folder or link in memory, and a file that is open.

use super::Web;
use super::errors::*;
use crate::host::{Console, Device, Mapping, OpenMode, Status};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::io::{self, SeekFrom};
use std::rc::Rc;

/// What a node is taken to need beside its bytes: itself, and its name.
const NODE_BYTES: usize = 512;
/// How much a file can grow once it has been mapped, beside doubling. Its bytes can no longer move.
const MAPPED_GROWTH: usize = 1 << 20;

thread_local! {
    static CAPACITY: Cell<usize> = const { Cell::new(1 << 30) };
    static USED: Cell<usize> = const { Cell::new(0) };
    static LAST_NUMBER: Cell<i64> = const { Cell::new(0) };
}

/// Sets how many bytes all files may take together. The folders that are there from the start always fit.
pub fn set_capacity(bytes: usize) {
    CAPACITY.set(bytes.max(8 * NODE_BYTES));
}

fn take_room(bytes: usize) -> Result<(), Errno> {
    USED.set(USED.get().checked_add(bytes).filter(|&used| used <= CAPACITY.get()).ok_or(ENOSPC)?);
    Ok(())
}

/// What a folder has, by name.
type Entries = RefCell<BTreeMap<Vec<u8>, Rc<Node>>>;

pub enum Content {
    File(RefCell<Vec<u8>>),
    Folder(Entries),
    Link(Vec<u8>),
    /// `/dev/null`
    Null,
}

pub struct Node {
    pub content: Content,
    pub permissions: Cell<u32>,
    /// How many entries of folders it is.
    pub names: Cell<i64>,
    number: i64,
    modified: Cell<i64>,
    is_mapped: Cell<bool>,
}

impl Node {
    /// A file starts empty.
    pub fn new(content: Content, permissions: u32) -> Result<Rc<Node>, Errno> {
        take_room(NODE_BYTES + content.length())?;
        LAST_NUMBER.set(LAST_NUMBER.get() + 1);
        let (names, modified, is_mapped) = Default::default();
        let node =
            Node { content, permissions: permissions.into(), names, number: LAST_NUMBER.get(), modified, is_mapped };
        node.touch();
        Ok(Rc::new(node))
    }

    pub fn touch(&self) {
        self.modified.set(Web.time().as_nanos() as i64);
    }

    pub fn entries(&self) -> Result<&Entries, Errno> {
        if let Content::Folder(entries) = &self.content { Ok(entries) } else { Err(ENOTDIR) }
    }

    pub fn is_folder(&self) -> bool {
        self.entries().is_ok()
    }

    pub fn bytes(&self) -> Result<&RefCell<Vec<u8>>, Errno> {
        match &self.content {
            Content::File(bytes) => Ok(bytes),
            Content::Folder(_) => Err(EISDIR),
            _ => Err(EINVAL),
        }
    }

    pub fn resize(&self, length: u64) -> Result<(), Errno> {
        let (mut bytes, length) = (self.bytes()?.borrow_mut(), usize::try_from(length).or(Err(ENOSPC))?);
        let growth = length.saturating_sub(bytes.len());
        if self.is_mapped.get() && length > bytes.capacity() {
            return Err(EBUSY);
        }
        take_room(growth)?;
        if bytes.try_reserve(growth).is_err() {
            USED.set(USED.get() - growth);
            return Err(ENOSPC);
        }
        USED.set(USED.get() - bytes.len().saturating_sub(length));
        bytes.resize(length, 0);
        if growth == 0 && !self.is_mapped.get() {
            bytes.shrink_to_fit();
        }
        self.touch();
        Ok(())
    }

    pub fn status(&self) -> Status {
        let kind = match self.content {
            Content::File(_) => 0o100000,
            Content::Folder(_) => 0o40000,
            Content::Link(_) => 0o120000,
            Content::Null => 0o20000,
        };
        let (mode, size) = (i64::from(kind | self.permissions.get()), self.content.length() as i64);
        let time = self.modified.get();
        [1, self.number, mode, self.names.get(), 0, 0, 0, size, 4096, (size + 511) / 512, time, time]
    }
}

impl Content {
    fn length(&self) -> usize {
        match self {
            Content::File(bytes) => bytes.borrow().len(),
            Content::Link(target) => target.len(),
            Content::Folder(_) | Content::Null => 0,
        }
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        USED.set(USED.get() - NODE_BYTES - self.content.length());
    }
}

pub struct OpenFile {
    pub node: Rc<Node>,
    pub mode: OpenMode,
    pub position: u64,
}

impl OpenFile {
    fn length(&self) -> u64 {
        self.node.content.length() as u64
    }

    fn is_null(&self) -> bool {
        matches!(self.node.content, Content::Null)
    }
}

impl Device for OpenFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.is_null() {
            return Ok(0);
        }
        let bytes = self.node.bytes()?.borrow();
        let count = io::Read::read(&mut &bytes[self.position.min(self.length()) as usize..], buffer)?;
        self.position += count as u64;
        Ok(count)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_null() {
            return Ok(bytes.len());
        }
        let start = if self.mode.appends && !self.mode.truncates { self.length() } else { self.position };
        let end = start + bytes.len() as u64;
        if end > self.length() {
            self.node.resize(end)?;
        }
        self.node.bytes()?.borrow_mut()[start as usize..end as usize].copy_from_slice(bytes);
        self.node.touch();
        self.position = end;
        Ok(bytes.len())
    }

    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        let position = match target {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
            SeekFrom::End(offset) => self.length().checked_add_signed(offset),
        };
        self.position = position.filter(|&position| i64::try_from(position).is_ok()).ok_or(EINVAL)?;
        Ok(self.position)
    }

    fn set_length(&mut self, length: u64) -> io::Result<()> {
        let is_allowed = self.mode.writes && i64::try_from(length).is_ok();
        Ok(if is_allowed { self.node.resize(length) } else { Err(EINVAL) }?)
    }

    fn status(&self) -> io::Result<Status> {
        Ok(self.node.status())
    }

    fn map(&self, offset: u64, length: usize, is_shared: bool) -> io::Result<Box<dyn Mapping>> {
        let end = offset.checked_add(length as u64).filter(|&end| end <= self.length()).ok_or(EINVAL)?;
        let mut range = offset as usize..end as usize;
        let mut node = self.node.clone();
        // Who maps a file that is open for reading alone expects to see its later changes.
        if !is_shared && self.mode.writes {
            node = Node::new(Content::File(RefCell::default()), 0)?;
            node.resize(length as u64)?;
            node.bytes()?.borrow_mut().copy_from_slice(&self.node.bytes()?.borrow()[range]);
            range = 0..length;
        } else if !node.is_mapped.get() {
            let growth = node.content.length() + MAPPED_GROWTH;
            node.bytes()?.borrow_mut().try_reserve_exact(growth).or(Err(ENOMEM))?;
            node.is_mapped.set(true);
        }
        let start = node.bytes()?.borrow_mut().as_mut_ptr().wrapping_add(range.start);
        Ok(Box::new(Mapped { _node: node, bytes: std::ptr::slice_from_raw_parts_mut(start, length) }))
    }

    fn number(&self) -> Option<i64> {
        Some(2 + self.node.number)
    }
}

struct Mapped {
    _node: Rc<Node>,
    bytes: *mut [u8],
}

// SAFETY: the node is kept. Either nothing else has it, or it is marked as mapped, and then its bytes never move.
unsafe impl Mapping for Mapped {
    fn bytes(&mut self) -> *mut [u8] {
        self.bytes
    }

    fn sync(&self) -> io::Result<()> {
        Ok(())
    }
}
