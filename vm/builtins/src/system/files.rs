//! Files and directories.

use super::stream::{Delivery, Stream};
use super::streams::{Streams, with_flushed};
use super::{c_string_arg, failure_code, host, zero_or_failure};
use crate::host::{Change, Host, OpenMode};
use crate::text::new_string_vector;
use newt_vm::returns::INT;
use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Value, Vm};
use std::io;
use std::rc::Rc;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("file_open", 6, INT, file_open),
    Intrinsic::effect("file_create_private", 1, INT, file_create_private),
    Intrinsic::effect("file_status", 2, Returns::Any, file_status),
    Intrinsic::effect("file_list", 1, Returns::Any, file_list),
    Intrinsic::effect("file_read_link", 1, Returns::Any, |vm, args| find(vm, args, |host, it| host.read_link(it))),
    Intrinsic::effect("file_real_path", 1, Returns::Any, |vm, args| find(vm, args, |host, it| host.real_path(it))),
    Intrinsic::effect("file_remove", 1, INT, |vm, args| change(vm, args, Change::Remove)),
    Intrinsic::effect("file_remove_directory", 1, INT, |vm, args| change(vm, args, Change::RemoveDirectory)),
    Intrinsic::effect("file_enter_directory", 1, INT, |vm, args| change(vm, args, Change::EnterDirectory)),
    Intrinsic::effect("file_touch", 1, INT, |vm, args| change(vm, args, Change::Touch)),
    Intrinsic::effect("file_make_directory", 2, INT, |vm, args| change_with_mode(vm, args, Change::MakeDirectory)),
    Intrinsic::effect("file_set_mode", 2, INT, |vm, args| change_with_mode(vm, args, Change::SetMode)),
    Intrinsic::effect("file_rename", 2, INT, |vm, args| change_two(vm, args, |to| Change::Rename(to))),
    Intrinsic::effect("file_copy", 2, INT, |vm, args| change_two(vm, args, |to| Change::Copy(to))),
    Intrinsic::effect("file_symlink", 2, INT, |vm, args| change_two(vm, args, |to| Change::SymbolicLink(to))),
    Intrinsic::effect("file_hard_link", 2, INT, |vm, args| change_two(vm, args, |to| Change::HardLink(to))),
];

/// About what it costs to ask the system about a file.
const STEPS_PER_PATH: u64 = 100;

fn host_and_path(vm: &mut Vm, path: Value) -> Outcome<(Rc<dyn Host>, Vec<u8>)> {
    let host = host(vm, "files")?;
    vm.charge(STEPS_PER_PATH)?;
    Ok((host, c_string_arg(vm, path)?))
}

/// `(path)`
fn change(vm: &mut Vm, args: &[Value], change: Change) -> Outcome<Value> {
    let (host, path) = host_and_path(vm, args[0])?;
    Ok(zero_or_failure(host.change(&path, change)))
}

/// `(path, mode)`
fn change_with_mode(vm: &mut Vm, args: &[Value], make: fn(u32) -> Change<'static>) -> Outcome<Value> {
    let mode = vm.int_arg(args[1])? as u32;
    change(vm, args, make(mode))
}

/// `(path, destination)`
fn change_two(vm: &mut Vm, args: &[Value], make: fn(&[u8]) -> Change) -> Outcome<Value> {
    let destination = c_string_arg(vm, args[1])?;
    change(vm, args, make(&destination))
}

/// `(path)`: another path.
fn find(vm: &mut Vm, args: &[Value], find: fn(&dyn Host, &[u8]) -> io::Result<Vec<u8>>) -> Outcome<Value> {
    let (host, path) = host_and_path(vm, args[0])?;
    find(&*host, &path).map_or_else(|error| Ok(failure_code(&error)), |found| vm.new_string(&found))
}

fn open(vm: &mut Vm, path: Value, mode: OpenMode) -> Outcome<Value> {
    let (host, path) = host_and_path(vm, path)?;
    Ok(match host.open(&path, mode) {
        Ok(file) => vm.state::<Streams>().add(Stream::new(file, mode.reads, mode.writes, Delivery::Late)),
        Err(error) => failure_code(&error),
    })
}

/// `(path, read, write, create, truncate, append)`: a stream's handle.
fn file_open(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let mut flag = |index: usize| vm.bool_arg(args[index]);
    let (reads, writes, creates, truncates, appends) = (flag(1)?, flag(2)?, flag(3)?, flag(4)?, flag(5)?);
    open(vm, args[0], OpenMode { reads, writes, creates, truncates, appends, is_private: false })
}

/// `(path)`: the handle of a file that did not exist, and that only its owner can open.
fn file_create_private(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    open(vm, args[0], OpenMode { reads: true, writes: true, is_private: true, ..OpenMode::default() })
}

/// `(path or handle, follow_links)`: a [`crate::host::Status`].
fn file_status(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let found = match args[0].as_int() {
        Some(handle) => {
            host(vm, "files")?;
            with_flushed(vm, handle, "stat", |stream| Ok(stream.device.status()))?
        }
        None => {
            let (host, path) = host_and_path(vm, args[0])?;
            host.status(&path, vm.bool_arg(args[1])?)
        }
    };
    found.map_or_else(|error| Ok(failure_code(&error)), |status| vm.new_vector(TypeId::INT64, &status.map(Value::int)))
}

/// `(path)`: the names in a directory, sorted.
fn file_list(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (host, path) = host_and_path(vm, args[0])?;
    match host.list(&path) {
        Ok(mut names) => {
            names.sort();
            new_string_vector(vm, names)
        }
        Err(error) => Ok(failure_code(&error)),
    }
}
