//! As `unix.rs`, for a system whose files have no modes.

use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use super::archive::Content;

pub fn path_of(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}

pub fn is_executable(_file: &Metadata) -> bool {
    false
}

pub fn set_executable(_path: &Path, _is_executable: bool) -> io::Result<()> {
    Ok(())
}

pub fn create_private_folder(path: &Path) -> io::Result<()> {
    fs::create_dir(path)
}

pub fn symlink(_target: PathBuf, _link: PathBuf) -> io::Result<()> {
    Err(io::Error::other("carrying links on this system is not supported by Newt"))
}

pub fn mount(_mounts: impl Iterator<Item = (PathBuf, PathBuf)>) -> io::Result<()> {
    Err(io::Error::other("embedding files on this system is not supported by Newt"))
}

pub fn hold(_root: &Path, _members: Vec<(PathBuf, Content)>) -> io::Result<()> {
    Err(io::Error::other("there is no folder to unpack its files in"))
}
