//! A tree of files as one string of bytes.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use newt_bytecode::wire::{Reader, Wire};
use newt_bytecode::{wire_enum, wire_struct};

use super::system::{path_of, set_executable, symlink};

pub enum Content {
    Folder,
    File { bytes: Vec<u8>, is_executable: bool },
    Link(Vec<u8>),
}

struct Member {
    path: Vec<u8>,
    content: Content,
}

wire_enum!(Content "kind of file" { 0 Folder, 1 File { bytes, is_executable }, 2 Link(target) });
wire_struct!(Member { path, content });

pub fn append(archive: &mut Vec<u8>, path: &Path, content: Content) {
    archive.extend(Member { path: path.as_os_str().as_encoded_bytes().to_vec(), content }.to_bytes());
}

/// The archive is part of the running executable, and is trusted as far as that is.
pub fn members(archive: &[u8]) -> impl Iterator<Item = io::Result<(PathBuf, Content)>> {
    let mut input = Reader::new(archive);
    std::iter::from_fn(move || {
        let member = (!input.rest().is_empty()).then(|| Member::read(&mut input).map_err(io::Error::other))?;
        Some(member.map(|Member { path, content }| (path_of(&path), content)))
    })
}

pub fn extract(archive: &[u8], folder: &Path) -> io::Result<()> {
    for member in members(archive) {
        let (path, content) = member?;
        let path = folder.join(path);
        fs::create_dir_all(path.with_file_name(""))?;
        match content {
            Content::Folder => fs::create_dir_all(path)?,
            // An embedded folder may have parts that are there already.
            Content::Link(_) if path.is_symlink() => {}
            Content::Link(target) => symlink(path_of(&target), path)?,
            Content::File { bytes, is_executable } => {
                fs::write(&path, bytes)?;
                set_executable(&path, is_executable)?;
            }
        }
    }
    Ok(())
}
