//! Git's hash of a tree of files. Folders with no file in them, and `.git`, do not count.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

use sha1::{Digest, Sha1};

use crate::Result;
use crate::error::About;
use crate::formats::ids::TreeHash;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    File,
    Executable,
    Link,
}

/// The files by their paths, with `/` between the parts. That is also git's order.
#[derive(Default)]
pub struct Tree(BTreeMap<Vec<u8>, Blob>);

/// A file's mode, and the hash of its content.
type Blob = (Mode, [u8; 20]);

/// Reads `source` to its end, and hands `take` each piece.
pub fn read_pieces(mut source: impl Read, take: impl FnMut(&[u8]) -> io::Result<()>) -> io::Result<u64> {
    struct Taker<F>(F);
    impl<F: FnMut(&[u8]) -> io::Result<()>> Write for Taker<F> {
        fn write(&mut self, piece: &[u8]) -> io::Result<usize> {
            self.0(piece).map(|()| piece.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    io::copy(&mut source, &mut Taker(take))
}

impl Tree {
    /// Adds a file of `size` bytes, whose content goes on to `copy`.
    pub fn add(&mut self, path: &[u8], mode: Mode, size: u64, content: impl Read, mut copy: impl Write) -> Result<()> {
        let mut hasher = Sha1::new_with_prefix(format!("blob {size}\0"));
        let read = read_pieces(content, |piece| {
            hasher.update(piece);
            copy.write_all(piece)
        })?;
        if read != size {
            fail!("it is cut short");
        }
        if self.0.insert(path.to_vec(), (mode, hasher.finalize().into())).is_some() {
            fail!("it comes twice");
        }
        Ok(())
    }

    pub fn mode(&self, path: &[u8]) -> Option<Mode> {
        self.0.get(path).map(|file| file.0)
    }

    pub fn paths(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.0.keys().map(|path| String::from_utf8_lossy(path))
    }

    pub fn of_folder(root: &Path) -> Result<Self> {
        let (mut tree, mut pending) = (Self::default(), vec![(root.to_owned(), Vec::new())]);
        while let Some((folder, prefix)) = pending.pop() {
            for entry in fs::read_dir(&folder).at(&folder)? {
                let entry = entry.at(&folder)?;
                let (path, name) = (entry.path(), [&prefix[..], entry.file_name().as_encoded_bytes()].concat());
                let metadata = entry.metadata().at(&path)?;
                if entry.file_name() == ".git" {
                    continue;
                } else if metadata.is_dir() {
                    pending.push((path, [&name[..], b"/"].concat()));
                } else if metadata.is_symlink() {
                    let target = fs::read_link(&path).at(&path)?.into_os_string().into_encoded_bytes();
                    tree.add(&name, Mode::Link, target.len() as u64, &target[..], io::sink())?;
                } else if metadata.is_file() {
                    let content = fs::File::open(&path).at(&path)?;
                    tree.add(&name, mode_of(&metadata), metadata.len(), content, io::sink()).at(&path)?;
                }
            }
        }
        Ok(tree)
    }

    pub fn hash(&self) -> TreeHash {
        TreeHash(hash_folder(&self.0.iter().map(|(path, file)| (&path[..], file)).collect::<Vec<_>>(), 0))
    }

    pub fn check(&self, expected: TreeHash) -> Result<()> {
        match self.hash() {
            found if found == expected => Ok(()),
            found => Err(error!("its content has the tree hash {found}, and should have {expected}")),
        }
    }
}

#[cfg_attr(not(unix), allow(unused_variables))]
fn mode_of(metadata: &fs::Metadata) -> Mode {
    #[cfg(unix)]
    if std::os::unix::fs::PermissionsExt::mode(&metadata.permissions()) & 0o100 != 0 {
        return Mode::Executable;
    }
    Mode::File
}

/// `files` are all that are in one folder, whose own path takes their first `depth` bytes.
fn hash_folder(mut files: &[(&[u8], &Blob)], depth: usize) -> [u8; 20] {
    let mut listing = Vec::new();
    while let [(path, (mode, blob)), ..] = files {
        let rest = &path[depth..];
        let (count, mode, name, hash) = match (rest.iter().position(|&byte| byte == b'/'), mode) {
            (Some(length), _) => {
                let count = files.partition_point(|file| file.0[depth..].starts_with(&rest[..=length]));
                (count, "40000 ", &rest[..length], hash_folder(&files[..count], depth + length + 1))
            }
            (None, Mode::File) => (1, "100644 ", rest, *blob),
            (None, Mode::Executable) => (1, "100755 ", rest, *blob),
            (None, Mode::Link) => (1, "120000 ", rest, *blob),
        };
        listing.extend([mode.as_bytes(), name, b"\0", &hash].concat());
        files = &files[count..];
    }
    Sha1::new_with_prefix(format!("tree {}\0", listing.len())).chain_update(listing).finalize().into()
}
