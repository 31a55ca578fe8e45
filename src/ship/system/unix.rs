//! What carrying files takes from the system, on Unix.

use std::ffi::OsStr;
use std::fs::{self, DirBuilder, Metadata, Permissions};
use std::io;
use std::os::unix::ffi::OsStrExt;
pub use std::os::unix::fs::symlink;
use std::os::unix::fs::{DirBuilderExt, PermissionsExt};
use std::path::{Path, PathBuf};

use newt_builtins::host::unix::{Held, Mount, hold_files, set_mounts};

use super::archive::Content;

pub fn path_of(bytes: &[u8]) -> PathBuf {
    OsStr::from_bytes(bytes).into()
}

pub fn is_executable(file: &Metadata) -> bool {
    file.permissions().mode() & 0o100 != 0
}

pub fn set_executable(path: &Path, is_executable: bool) -> io::Result<()> {
    fs::set_permissions(path, Permissions::from_mode(if is_executable { 0o755 } else { 0o644 }))
}

pub fn create_private_folder(path: &Path) -> io::Result<()> {
    DirBuilder::new().mode(0o700).create(path)
}

/// Each is a place, and the file or folder that is to appear there.
pub fn mount(mounts: impl Iterator<Item = (PathBuf, PathBuf)>) -> io::Result<()> {
    set_mounts(mounts.map(|(place, content)| Mount { place, content }).collect());
    Ok(())
}

/// Makes files appear in a folder that is not there.
pub fn hold(root: &Path, members: Vec<(PathBuf, Content)>) -> io::Result<()> {
    let held = |(path, content)| match content {
        Content::Folder => (path, Held::Folder),
        Content::File { bytes, .. } => (path, Held::File(bytes)),
        Content::Link(target) => (path, Held::Link(path_of(&target))),
    };
    hold_files(root.to_owned(), members.into_iter().map(held).collect());
    Ok(())
}
