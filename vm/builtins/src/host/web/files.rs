//! The operations on files in memory, with the meanings that POSIX gives them. Permissions are kept, and not enforced.

use super::Web;
use super::errors::*;
use super::file::{Content, Node, OpenFile};
use super::tree::{Place, new_folder};
use crate::host::{Change, Device, Files, OpenMode, Status};
use std::cell::RefCell;
use std::io;
use std::rc::Rc;

const UMASK: u32 = 0o022;

fn node(path: &[u8]) -> Result<Rc<Node>, Errno> {
    Place::of(path, true)?.existing()
}

/// The node at a path, which is a new file if there was none.
fn node_or_file(path: &[u8], permissions: u32) -> Result<Rc<Node>, Errno> {
    let place = Place::of(path, true)?;
    match place.node {
        Some(node) => Ok(node),
        None if path.ends_with(b"/") => Err(EISDIR),
        None => place.put(new_file(permissions)?),
    }
}

fn new_file(permissions: u32) -> Result<Rc<Node>, Errno> {
    Node::new(Content::File(RefCell::default()), permissions & !UMASK)
}

impl Files for Web {
    fn open(&self, path: &[u8], mode: OpenMode) -> io::Result<Box<dyn Device>> {
        let node = match mode {
            OpenMode { is_private: true, .. } => Place::of(path, false)?.put(new_file(0o600)?),
            OpenMode { creates: true, .. } => node_or_file(path, 0o666),
            _ => node(path),
        }?;
        if node.is_folder() && (mode.writes || mode.creates) {
            return Err(EISDIR.into());
        }
        if mode.truncates && node.bytes().is_ok() {
            node.resize(0)?;
        }
        let mut file = OpenFile { node, mode, position: 0 };
        if mode.appends {
            file.seek(io::SeekFrom::End(0))?;
        }
        Ok(Box::new(file))
    }

    fn status(&self, path: &[u8], follows_links: bool) -> io::Result<Status> {
        Ok(Place::of(path, follows_links)?.existing()?.status())
    }

    fn list(&self, directory: &[u8]) -> io::Result<Vec<Vec<u8>>> {
        Ok(node(directory)?.entries()?.borrow().keys().cloned().collect())
    }

    fn read_link(&self, path: &[u8]) -> io::Result<Vec<u8>> {
        match &Place::of(path, false)?.existing()?.content {
            Content::Link(target) => Ok(target.clone()),
            _ => Err(EINVAL.into()),
        }
    }

    fn real_path(&self, path: &[u8]) -> io::Result<Vec<u8>> {
        let place = Place::of(path, true)?;
        place.existing()?;
        Ok(place.path)
    }

    fn change(&self, path: &[u8], change: Change) -> io::Result<()> {
        let place = |path| Place::of(path, false);
        match change {
            Change::Remove => remove(&mut place(path)?, false)?,
            Change::RemoveDirectory => remove(&mut place(path)?, true)?,
            Change::EnterDirectory => Place::of(path, true)?.enter()?,
            Change::Touch => node_or_file(path, 0o666)?.touch(),
            Change::MakeDirectory(mode) => _ = place(path)?.put(new_folder(mode & 0o7777 & !UMASK)?)?,
            Change::SetMode(mode) => node(path)?.permissions.set(mode & 0o7777),
            Change::Rename(to) => rename(place(path)?, place(to)?)?,
            Change::Copy(to) => copy(&*node(path)?, to)?,
            Change::SymbolicLink(_) if path.is_empty() => return Err(ENOENT.into()),
            Change::SymbolicLink(link) => _ = place(link)?.put(Node::new(Content::Link(path.to_vec()), 0o777)?)?,
            Change::HardLink(link) => match place(path)?.existing()? {
                node if node.is_folder() => return Err(EPERM.into()),
                node => _ = place(link)?.put(node)?,
            },
        }
        Ok(())
    }
}

fn remove(place: &mut Place, expects_folder: bool) -> Result<(), Errno> {
    match (place.existing()?.entries(), expects_folder) {
        (Ok(_), false) => Err(EISDIR),
        (Err(error), true) => Err(error),
        (Ok(entries), true) if !entries.borrow().is_empty() => Err(ENOTEMPTY),
        _ => place.take().map(drop),
    }
}

fn rename(mut from: Place, mut to: Place) -> Result<(), Errno> {
    let node = from.existing()?;
    if to.node.as_ref().is_some_and(|other| Rc::ptr_eq(other, &node)) {
        return Ok(());
    }
    if from.path == b"/" || to.path.strip_prefix(&*from.path).is_some_and(|rest| rest.starts_with(b"/")) {
        return Err(EINVAL);
    }
    if to.node.is_some() {
        remove(&mut to, node.is_folder())?;
    }
    to.put(from.take()?).map(drop)
}

fn copy(from: &Node, to: &[u8]) -> Result<(), Errno> {
    let (bytes, copy) = (from.bytes()?, node_or_file(to, from.permissions.get())?);
    if !std::ptr::eq(from, &*copy) {
        copy.resize(bytes.borrow().len() as u64)?;
        copy.bytes()?.borrow_mut().copy_from_slice(&bytes.borrow());
    }
    Ok(())
}
