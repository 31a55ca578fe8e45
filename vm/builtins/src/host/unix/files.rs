//! Files and directories.

use super::descriptor::Descriptor;
use super::{Unix, path};
use crate::host::{Change, Device, Files, OpenMode, Status};
use std::fs::{self, File, Metadata, OpenOptions, Permissions};
use std::io::{self, Seek, SeekFrom};
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt, PermissionsExt};
use std::path::Path;
use std::time::SystemTime;

impl Files for Unix {
    fn open(&self, name: &[u8], mode: OpenMode) -> io::Result<Box<dyn Device>> {
        let mut options = OpenOptions::new();
        options.read(mode.reads).write(mode.writes || mode.creates).create(mode.creates);
        options.truncate(mode.truncates).append(mode.appends && !mode.truncates);
        if mode.is_private {
            options.create_new(true).mode(0o600);
        }
        let mut file = options.open(path(name))?;
        if mode.appends {
            // Not every file has an end to go to.
            _ = file.seek(SeekFrom::End(0));
        }
        Ok(Descriptor::owned(file))
    }

    fn status(&self, name: &[u8], follows_links: bool) -> io::Result<Status> {
        if follows_links { fs::metadata(path(name)) } else { fs::symlink_metadata(path(name)) }.map(status_of)
    }

    fn list(&self, directory: &[u8]) -> io::Result<Vec<Vec<u8>>> {
        fs::read_dir(path(directory))?.map(|entry| Ok(entry?.file_name().into_vec())).collect()
    }

    fn read_link(&self, name: &[u8]) -> io::Result<Vec<u8>> {
        Ok(fs::read_link(path(name))?.into_os_string().into_vec())
    }

    fn real_path(&self, name: &[u8]) -> io::Result<Vec<u8>> {
        Ok(fs::canonicalize(path(name))?.into_os_string().into_vec())
    }

    fn change(&self, name: &[u8], change: Change) -> io::Result<()> {
        let name = path(name);
        match change {
            Change::Remove => fs::remove_file(name),
            Change::RemoveDirectory => fs::remove_dir(name),
            Change::EnterDirectory => std::env::set_current_dir(name),
            Change::Touch => touch(name),
            Change::MakeDirectory(mode) => fs::DirBuilder::new().mode(mode).create(name),
            Change::SetMode(mode) => fs::set_permissions(name, Permissions::from_mode(mode)),
            Change::Rename(to) => fs::rename(name, path(to)),
            Change::Copy(to) => copy(name, path(to)),
            Change::SymbolicLink(link) => std::os::unix::fs::symlink(name, path(link)),
            Change::HardLink(link) => fs::hard_link(name, path(link)),
        }
    }
}

fn touch(path: &Path) -> io::Result<()> {
    File::open(path)
        .or_else(|_| OpenOptions::new().create(true).append(true).open(path))?
        .set_modified(SystemTime::now())
}

/// Unlike `fs::copy`, this lets the umask take its bits from the mode.
fn copy(from: &Path, to: &Path) -> io::Result<()> {
    let mut source = File::open(from)?;
    let mut copy =
        OpenOptions::new().write(true).create(true).truncate(true).mode(source.metadata()?.mode()).open(to)?;
    io::copy(&mut source, &mut copy).map(drop)
}

pub(super) fn status_of(file: Metadata) -> Status {
    let time = |seconds: i64, nanoseconds: i64| seconds.saturating_mul(1_000_000_000).saturating_add(nanoseconds);
    [
        file.dev() as i64,
        file.ino() as i64,
        file.mode().into(),
        file.nlink() as i64,
        file.uid().into(),
        file.gid().into(),
        file.rdev() as i64,
        file.size() as i64,
        file.blksize() as i64,
        file.blocks() as i64,
        time(file.mtime(), file.mtime_nsec()),
        time(file.ctime(), file.ctime_nsec()),
    ]
}
