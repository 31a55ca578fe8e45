//! Arrays whose elements are a part of a file. A mapping lasts as long as the VM, since any array may share it.

use super::streams::with_flushed;
use super::{host, system_error};
use crate::host::Mapping;
use newt_vm::returns::NOTHING;
use newt_vm::{Intrinsic, Outcome, Returns, Value, Vm};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("file_map", 6, Returns::Any, file_map),
    Intrinsic::effect("file_map_sync", 1, NOTHING, file_map_sync),
];

/// Linux allows a process some 65,000, and the allocator needs its share.
const MOST_MAPPINGS: usize = 30_000;

#[derive(Default)]
struct Mappings(Vec<Box<dyn Mapping>>);

/// `(handle, offset, size, element type, length, is_shared)`: a vector, or `nothing` if these bytes cannot be one.
fn file_map(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    host(vm, "files")?;
    let (handle, offset, size) = (vm.int_arg(args[0])?, vm.int_arg(args[1])? as u64, vm.size_arg(args[2])?);
    let (element, length, is_shared) = (vm.type_arg(args[3])?, vm.size_arg(args[4])?, vm.bool_arg(args[5])?);
    if vm.state::<Mappings>().0.len() >= MOST_MAPPINGS {
        return Ok(Value::NOTHING);
    }
    let mut mapping = with_flushed(vm, handle, "mmap", |stream| stream.device.map(offset, size, is_shared))?;
    // SAFETY: the VM keeps the mapping, below, if it makes a vector of it.
    let vector = unsafe { vm.new_foreign_vector(element, mapping.bytes(), length) }?;
    vm.state::<Mappings>().0.extend(vector.map(|_| mapping));
    Ok(vector.unwrap_or(Value::NOTHING))
}

/// `(array)`. It does nothing for one that is not mapped.
fn file_map_sync(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let address = vm.plain_bytes(args[0])?.as_ptr().addr();
    let synced = vm.state::<Mappings>().0.iter_mut().rev().find_map(|mapping| {
        let bytes = mapping.bytes();
        (address.wrapping_sub(bytes.addr()) < bytes.len()).then(|| mapping.sync())
    });
    synced.unwrap_or(Ok(())).map(|()| Value::NOTHING).map_err(|error| system_error(vm, "msync", &error))
}
