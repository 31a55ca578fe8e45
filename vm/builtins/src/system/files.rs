//! Files and directories. A failure is returned as the negated `errno`, for the library to word.

use super::failure_code;
use super::stream::{Device, Stream};
use super::streams::Streams;
use crate::system::streams::with_stream;
use crate::system::{os_string_arg, refuse_in_sandbox};
use crate::text::new_string_vector;
use newt_vm::returns::INT;
use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Value, Vm};
use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, Seek, SeekFrom};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt, PermissionsExt};
use std::path::PathBuf;
use std::time::SystemTime;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("file_open", 6, INT, file_open),
    Intrinsic::effect("file_create_private", 1, INT, file_create_private),
    Intrinsic::effect("file_status", 2, Returns::Any, file_status),
    Intrinsic::effect("file_list", 1, Returns::Any, file_list),
    Intrinsic::effect("file_read_link", 1, Returns::Any, |vm, args| find_path(vm, args, fs::read_link)),
    Intrinsic::effect("file_real_path", 1, Returns::Any, |vm, args| find_path(vm, args, fs::canonicalize)),
    Intrinsic::effect("file_remove", 1, INT, |vm, args| change(vm, args, fs::remove_file)),
    Intrinsic::effect("file_remove_directory", 1, INT, |vm, args| change(vm, args, fs::remove_dir)),
    Intrinsic::effect("file_enter_directory", 1, INT, |vm, args| change(vm, args, std::env::set_current_dir)),
    Intrinsic::effect("file_touch", 1, INT, |vm, args| change(vm, args, touch)),
    Intrinsic::effect("file_make_directory", 2, INT, file_make_directory),
    Intrinsic::effect("file_set_mode", 2, INT, file_set_mode),
    Intrinsic::effect("file_rename", 2, INT, |vm, args| change_two(vm, args, fs::rename)),
    Intrinsic::effect("file_copy", 2, INT, |vm, args| change_two(vm, args, |from, to| fs::copy(from, to).map(drop))),
    Intrinsic::effect("file_symlink", 2, INT, |vm, args| change_two(vm, args, std::os::unix::fs::symlink)),
    Intrinsic::effect("file_hard_link", 2, INT, |vm, args| change_two(vm, args, fs::hard_link)),
];

/// About what it costs to ask the system about a file.
const STEPS_PER_PATH: u64 = 100;

/// Every path comes through here, so the sandbox has one door to shut.
fn path_arg(vm: &mut Vm, value: Value) -> Outcome<PathBuf> {
    refuse_in_sandbox(vm, "files")?;
    vm.charge(STEPS_PER_PATH)?;
    os_string_arg(vm, value).map(PathBuf::from)
}

fn change(vm: &mut Vm, args: &[Value], act: impl FnOnce(PathBuf) -> io::Result<()>) -> Outcome<Value> {
    Ok(act(path_arg(vm, args[0])?).map_or_else(|error| failure_code(&error), |()| Value::int(0)))
}

fn change_two(vm: &mut Vm, args: &[Value], act: fn(PathBuf, PathBuf) -> io::Result<()>) -> Outcome<Value> {
    let second = path_arg(vm, args[1])?;
    change(vm, args, |first| act(first, second))
}

fn find_path(vm: &mut Vm, args: &[Value], find: fn(PathBuf) -> io::Result<PathBuf>) -> Outcome<Value> {
    match find(path_arg(vm, args[0])?) {
        Ok(path) => vm.new_string(path.as_os_str().as_bytes()),
        Err(error) => Ok(failure_code(&error)),
    }
}

fn touch(path: PathBuf) -> io::Result<()> {
    File::open(&path)
        .or_else(|_| OpenOptions::new().create(true).append(true).open(&path))?
        .set_modified(SystemTime::now())
}

/// `(path, mode)`
fn file_make_directory(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let mode = vm.int_arg(args[1])? as u32;
    change(vm, args, |path| fs::DirBuilder::new().mode(mode).create(path))
}

/// `(path, mode)`
fn file_set_mode(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let mode = vm.int_arg(args[1])? as u32;
    change(vm, args, |path| fs::set_permissions(path, Permissions::from_mode(mode)))
}

fn register(vm: &mut Vm, opened: io::Result<File>, is_readable: bool, is_writable: bool) -> Value {
    match opened {
        Ok(file) => vm.state::<Streams>().add(Stream::new(Device::File(file), is_readable, is_writable)),
        Err(error) => failure_code(&error),
    }
}

/// `(path, read, write, create, truncate, append)`: a stream's handle.
fn file_open(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let path = path_arg(vm, args[0])?;
    let mut flag = |index: usize| vm.bool_arg(args[index]);
    let (read, write, create, truncate, append) = (flag(1)?, flag(2)?, flag(3)?, flag(4)?, flag(5)?);
    let mut options = OpenOptions::new();
    options.read(read).write(write || create).create(create).truncate(truncate).append(append && !truncate);
    let opened = options.open(path).map(|mut file| {
        // Not every file has an end to go to.
        if append {
            file.seek(SeekFrom::End(0)).ok();
        }
        file
    });
    Ok(register(vm, opened, read, write))
}

/// `(path)`: the handle of a file that did not exist, and that only its owner can open.
fn file_create_private(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let opened = OpenOptions::new().read(true).write(true).create_new(true).mode(0o600).open(path_arg(vm, args[0])?);
    Ok(register(vm, opened, true, true))
}

/// `(path or handle, follow_links)`: the fields of a `StatStruct` as integers, times in nanoseconds.
fn file_status(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let found = match (args[0].as_int(), vm.bool_arg(args[1])?) {
        (Some(handle), _) => with_stream(vm, handle, "stat", |stream| Ok(stream.file().and_then(|it| it.metadata())))?,
        (None, true) => fs::metadata(path_arg(vm, args[0])?),
        (None, false) => fs::symlink_metadata(path_arg(vm, args[0])?),
    };
    let status = match found {
        Ok(status) => status,
        Err(error) => return Ok(failure_code(&error)),
    };
    let time =
        |seconds: i64, nanoseconds: i64| seconds.saturating_mul(1_000_000_000).saturating_add(nanoseconds) as u64;
    let identity = [status.dev(), status.ino(), status.mode().into(), status.nlink()];
    let owner = [status.uid().into(), status.gid().into(), status.rdev()];
    let size = [status.size(), status.blksize(), status.blocks()];
    let times = [time(status.mtime(), status.mtime_nsec()), time(status.ctime(), status.ctime_nsec())];
    let fields = [&identity[..], &owner, &size, &times].concat();
    vm.new_vector(TypeId::INT64, &fields.iter().map(|&field| Value::int(field as i64)).collect::<Vec<_>>())
}

/// `(path)`: the names in a directory, sorted.
fn file_list(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let names: io::Result<Vec<Vec<u8>>> = fs::read_dir(path_arg(vm, args[0])?)
        .and_then(|entries| entries.map(|entry| Ok(entry?.file_name().into_vec())).collect());
    match names {
        Ok(mut names) => {
            names.sort();
            new_string_vector(vm, names)
        }
        Err(error) => Ok(failure_code(&error)),
    }
}
