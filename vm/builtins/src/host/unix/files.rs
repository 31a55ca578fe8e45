//! Files and directories.

use super::descriptor::Descriptor;
use super::held::Member;
use super::mounts::Mounted;
use super::{Unix, path};
use crate::host::{Change, Device, Files, OpenMode, Status, normalize};
use rustix::io::Errno;
use std::borrow::Cow;
use std::fs::{self, File, Metadata, OpenOptions, Permissions};
use std::io::{self, Seek, SeekFrom};
use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt, PermissionsExt};
use std::path::Path;
use std::time::SystemTime;

/// What is read when this path is.
fn source(name: &[u8]) -> Cow<'_, Path> {
    Mounted::at(name).map_or(path(name).into(), |mounted| mounted.stand_in().to_owned().into())
}

/// A path that is to be changed. What a mount hides would never be seen again.
fn destination(name: &[u8]) -> io::Result<&Path> {
    let is_mounted = Mounted::at(name).and_then(|mounted| mounted.content).is_some_and(|it| !is_folder(&it));
    if is_mounted { Err(Errno::ROFS.into()) } else { Ok(path(name)) }
}

fn is_folder(path: &Path) -> bool {
    Member::at(path).map_or_else(|| path.is_dir(), |member| member.and_then(|it| it.names()).is_ok())
}

fn names_in(directory: &Path) -> io::Result<Vec<Vec<u8>>> {
    if let Some(member) = Member::at(directory) {
        return member?.names();
    }
    fs::read_dir(directory)?.map(|entry| Ok(entry?.file_name().into_vec())).collect()
}

impl Files for Unix {
    fn open(&self, name: &[u8], mode: OpenMode) -> io::Result<Box<dyn Device>> {
        let mut options = OpenOptions::new();
        options.read(mode.reads).write(mode.writes || mode.creates).create(mode.creates);
        options.truncate(mode.truncates).append(mode.appends && !mode.truncates);
        if mode.is_private {
            options.create_new(true).mode(0o600);
        }
        let changes = mode.writes || mode.creates;
        let path = if changes { destination(name)?.into() } else { source(name) };
        let mut file = match Member::at(&path) {
            Some(_) if changes => return Err(Errno::ROFS.into()),
            Some(member) => return member?.open(),
            None => options.open(path)?,
        };
        if mode.appends {
            // Not every file has an end to go to.
            _ = file.seek(SeekFrom::End(0));
        }
        Ok(Descriptor::owned(file))
    }

    fn status(&self, name: &[u8], follows_links: bool) -> io::Result<Status> {
        let path = source(name);
        match Member::at(&path) {
            Some(member) => Ok(member?.status()),
            None => if follows_links { fs::metadata(path) } else { fs::symlink_metadata(path) }.map(status_of),
        }
    }

    fn list(&self, directory: &[u8]) -> io::Result<Vec<Vec<u8>>> {
        let Some(mounted) = Mounted::at(directory) else { return names_in(path(directory)) };
        let mut names = mounted.content.as_deref().map_or(Ok(Vec::new()), names_in)?;
        names.extend(names_in(&mounted.place).into_iter().flatten().chain(mounted.ways_down()));
        names.sort();
        names.dedup();
        Ok(names)
    }

    fn read_link(&self, name: &[u8]) -> io::Result<Vec<u8>> {
        Ok(fs::read_link(source(name))?.into_os_string().into_vec())
    }

    fn real_path(&self, name: &[u8]) -> io::Result<Vec<u8>> {
        let real = match Member::at(path(name)) {
            Some(member) => member.map(|_| normalize(path(name))),
            None => fs::canonicalize(path(name)).or_else(|error| Ok(Mounted::at(name).ok_or(error)?.place)),
        }?;
        Ok(real.into_os_string().into_vec())
    }

    fn change(&self, name: &[u8], change: Change) -> io::Result<()> {
        let name = &*if let Change::Copy(_) = change { source(name) } else { destination(name)?.into() };
        match change {
            Change::Remove => fs::remove_file(name),
            Change::RemoveDirectory => fs::remove_dir(name),
            Change::EnterDirectory => std::env::set_current_dir(name),
            Change::Touch => touch(name),
            Change::MakeDirectory(mode) => fs::DirBuilder::new().mode(mode).create(name),
            Change::SetMode(mode) => fs::set_permissions(name, Permissions::from_mode(mode)),
            Change::Rename(to) => fs::rename(name, destination(to)?),
            Change::Copy(to) => copy(name, destination(to)?),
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
    if let Some(member) = Member::at(from) {
        return fs::write(to, member?.bytes()?);
    }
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
