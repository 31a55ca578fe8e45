//! A tree of read-only files in memory: what an executable carries, where no folder can be written to unpack it in.

use crate::host::{Device, Mapping, Status, normalize};
use memmap2::{MmapMut, MmapRaw};
use rustix::io::Errno;
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

const LONGEST_CHAIN_OF_LINKS: usize = 40;

pub enum Held {
    Folder,
    File(Vec<u8>),
    /// Seen only as what it leads to.
    Link(PathBuf),
}

/// The tree's root, and its members by their paths from there.
static TREE: OnceLock<(PathBuf, BTreeMap<PathBuf, Held>)> = OnceLock::new();

/// Makes the members appear in `root`, an absolute path where nothing really is. Only the first call counts.
pub fn hold_files(root: PathBuf, members: Vec<(PathBuf, Held)>) {
    let folders = members.iter().flat_map(|member| member.0.ancestors().skip(1));
    let mut tree: BTreeMap<_, _> = folders.map(|folder| (folder.to_owned(), Held::Folder)).collect();
    tree.extend(members);
    _ = TREE.set((root, tree));
}

/// A file or folder of the tree.
pub(super) struct Member {
    path: &'static Path,
    held: &'static Held,
}

impl Member {
    /// `None` for a path outside the tree.
    pub fn at(path: &Path) -> Option<io::Result<Self>> {
        let (root, tree) = TREE.get()?;
        let mut inner = normalize(path).strip_prefix(root).ok()?.to_owned();
        for _ in 0..LONGEST_CHAIN_OF_LINKS {
            let (path, held) = inner.ancestors().find_map(|part| tree.get_key_value(part))?;
            let rest = inner.strip_prefix(path).ok()?;
            match held {
                Held::Link(target) => inner = normalize(&path.with_file_name("").join(target).join(rest)),
                _ if rest == Path::new("") => return Some(Ok(Self { path, held })),
                _ => return Some(Err(Errno::NOENT.into())),
            }
        }
        Some(Err(Errno::LOOP.into()))
    }

    pub fn status(&self) -> Status {
        let (mode, size) = if let Held::File(bytes) = self.held { (0o100444, bytes.len()) } else { (0o040555, 0) };
        let number = std::ptr::from_ref(self.held).addr();
        [0, number as i64, mode, 1, 0, 0, 0, size as i64, 512, size.div_ceil(512) as i64, 0, 0]
    }

    pub fn bytes(&self) -> io::Result<&'static [u8]> {
        if let Held::File(bytes) = self.held { Ok(bytes) } else { Err(Errno::ISDIR.into()) }
    }

    pub fn open(self) -> io::Result<Box<dyn Device>> {
        Ok(Box::new(OpenFile { content: Cursor::new(self.bytes()?), status: self.status() }))
    }

    pub fn names(&self) -> io::Result<Vec<Vec<u8>>> {
        let (Held::Folder, Some((_, tree))) = (self.held, TREE.get()) else { return Err(Errno::NOTDIR.into()) };
        let later = tree.range::<Path, _>((Bound::Excluded(self.path), Bound::Unbounded));
        let inside = later.map_while(|(path, _)| path.strip_prefix(self.path).ok());
        Ok(inside
            .filter(|path| path.iter().count() == 1)
            .map(|name| name.as_os_str().as_encoded_bytes().into())
            .collect())
    }
}

struct OpenFile {
    content: Cursor<&'static [u8]>,
    status: Status,
}

impl Device for OpenFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.content.read(buffer)
    }

    fn write(&mut self, _bytes: &[u8]) -> io::Result<usize> {
        Err(Errno::BADF.into())
    }

    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        self.content.seek(target)
    }

    fn status(&self) -> io::Result<Status> {
        Ok(self.status)
    }

    fn map(&self, offset: u64, length: usize, _is_shared: bool) -> io::Result<Box<dyn Mapping>> {
        let rest = self.content.get_ref().get(offset as usize..).unwrap_or_default();
        let mut memory = MmapMut::map_anon(length)?;
        let count = length.min(rest.len());
        memory[..count].copy_from_slice(&rest[..count]);
        Ok(Box::new(MmapRaw::from(memory)))
    }
}
