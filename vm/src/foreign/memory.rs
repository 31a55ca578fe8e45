//! Taking the addresses of objects, and reading and writing at any address.
//!
//! Nothing here can check an address. Each `unsafe` block rests on the program's word, as Julia's `unsafe_load` does.

use crate::errors::{Outcome, Unwind};
use crate::intrinsics::returns::{NOTHING, STRING, UINT};
use crate::intrinsics::{Intrinsic, Returns};
use crate::vm::Vm;
use newt_heap::{Object, Value};
use newt_types::TypeId;
use smallvec::{SmallVec, smallvec};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::reentrant("fields_address", 1, UINT, fields_address),
    Intrinsic::reentrant("elements_address", 1, UINT, elements_address),
    Intrinsic::effect("keep_alive", 0, NOTHING, |_, _| Ok(Value::NOTHING)).or_more(),
    Intrinsic::effect("object_at", 1, Returns::Any, object_at),
    Intrinsic::effect("load_at", 3, Returns::Named(0), load_at),
    Intrinsic::effect("store_at", 3, NOTHING, store_at),
    Intrinsic::effect("move_bytes", 3, NOTHING, move_bytes),
    Intrinsic::effect("string_at", 2, STRING, string_at).repeatable(),
    Intrinsic::effect("bytes_at", 2, Returns::Vector(TypeId::UINT8), bytes_at).repeatable(),
    Intrinsic::effect("vector_at", 3, Returns::Any, vector_at),
];

/// What stands for the elements of an array that has never had any, since C takes a null pointer for a failure.
static NO_ELEMENTS: u128 = 0;

pub(super) fn require_addresses(vm: &mut Vm) -> Outcome<()> {
    if vm.foreign.has_addresses { Ok(()) } else { Err(vm.failure("machine addresses cannot be used in the sandbox")) }
}

/// An address is a `UInt`.
pub(super) fn address_arg(vm: &mut Vm, value: Value) -> Outcome<u64> {
    require_addresses(vm)?;
    match value.ty() {
        TypeId::UINT64 => Ok(value.bits()),
        _ => Err(vm.type_error(vm.running_intrinsic, TypeId::UINT64, value)),
    }
}

pub(super) fn address_value(address: u64) -> Value {
    Value::immediate(TypeId::UINT64, address)
}

/// Whether a collection has to come before an address is given out. While collection is paused nothing moves.
#[inline(always)]
pub(crate) fn must_promote(vm: &Vm, address: u64) -> bool {
    vm.heap.is_young(address) && vm.heap.pauses == 0
}

#[inline(always)]
pub(crate) fn nonnull_elements(data: u64) -> u64 {
    if data == 0 { &raw const NO_ELEMENTS as u64 } else { data }
}

/// Finds an address in a value, after a collection if it would move in one.
fn stable_address(vm: &mut Vm, value: Value, find: fn(&mut Vm, Value) -> Outcome<u64>) -> Outcome<Value> {
    require_addresses(vm)?;
    let address = find(vm, value)?;
    if !must_promote(vm, address) {
        return Ok(address_value(address));
    }
    let handle = vm.hold(value);
    vm.collect(false)?;
    // A program that takes addresses all the time may never fill the nursery.
    vm.run_due_finalizers()?;
    stable_address(vm, handle.get(), find)
}

fn fields_address(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    stable_address(vm, args[0], |vm, value| match value.as_object() {
        Some(object) => Ok(object.address() + 8),
        None => Err(vm.message_error("ArgumentError", "the value has no address")),
    })
}

/// They stay there until the array is resized.
fn elements_address(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    stable_address(vm, args[0], |vm, array| {
        let array = vm.array_arg(array)?.1;
        vm.heap.tenure_elements(&vm.layouts, array);
        Ok(nonnull_elements(array.data() as u64))
    })
}

/// The object whose fields are at an address.
fn object_at(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let Some(address) = address_arg(vm, args[0])?.checked_sub(8) else { return Err(vm.undefined_reference()) };
    // SAFETY: the program vouches for the address.
    Ok(Value::object(unsafe { Object::at(address) }))
}

fn not_plain(vm: &mut Vm, ty: TypeId) -> Unwind {
    let name = vm.types.describe(ty, &vm.symbols);
    vm.unsupported(&format!("treating a {name} as bytes"))
}

/// # Safety
/// A value of that type is there, as C lays it out.
pub(super) unsafe fn read(vm: &mut Vm, ty: TypeId, address: u64) -> Outcome<Value> {
    let storage = vm.layouts.c_storage(&mut vm.types, ty).ok_or_else(|| not_plain(vm, ty))?;
    vm.spend_on_bytes(storage.size());
    // SAFETY: by the contract above.
    unsafe { vm.heap.read_plain(&storage, address as *const u8) }.map_err(|_| not_plain(vm, ty))
}

/// # Safety
/// The value's bytes can be written there.
unsafe fn write(vm: &mut Vm, address: u64, value: Value) -> Outcome<()> {
    let storage = vm.layouts.c_storage(&mut vm.types, value.ty()).ok_or_else(|| not_plain(vm, value.ty()))?;
    vm.spend_on_bytes(storage.size());
    // SAFETY: by the contract above, and the storage is the value's own.
    unsafe { storage.write_plain(address as *mut u8, value) }.map_err(|_| not_plain(vm, value.ty()))
}

/// The bytes of a value in whole words. A number is extended as its type says, which C relies on.
pub(super) fn words_of(vm: &mut Vm, value: Value) -> Outcome<SmallVec<[u64; 4]>> {
    let size = vm.layouts.c_storage(&mut vm.types, value.ty()).map_or(0, |storage| storage.size());
    let mut words: SmallVec<[u64; 4]> = smallvec![value.bits(); size.div_ceil(8)];
    if value.as_object().is_some() {
        words.fill(0);
        // SAFETY: there is room for it.
        unsafe { write(vm, words.as_mut_ptr() as u64, value) }?;
    }
    Ok(words)
}

/// `load_at(T, address, offset)`
fn load_at(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (ty, address) = (vm.type_arg(args[0])?, address_arg(vm, args[1])?.wrapping_add_signed(vm.int_arg(args[2])?));
    // SAFETY: the program vouches for the address.
    unsafe { read(vm, ty, address) }
}

/// `store_at(value, address, offset)`
fn store_at(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let address = address_arg(vm, args[1])?.wrapping_add_signed(vm.int_arg(args[2])?);
    // SAFETY: the program vouches for the address.
    unsafe { write(vm, address, args[0]) }.map(|()| Value::NOTHING)
}

/// An address, and a number of bytes from there on.
fn range_arg(vm: &mut Vm, args: &[Value]) -> Outcome<*const [u8]> {
    let (address, count) = (address_arg(vm, args[0])?, vm.int_arg(args[1])?);
    if count < 0 {
        return Err(vm.message_error("ArgumentError", &format!("the number of bytes is negative: {count}")));
    }
    if address == 0 && count > 0 {
        return Err(vm.message_error("ArgumentError", "cannot read through a null pointer"));
    }
    Ok(std::ptr::slice_from_raw_parts(nonnull_elements(address) as *const u8, newt_heap::to_size(count)))
}

/// `move_bytes(to, from, count)`. The two may overlap.
fn move_bytes(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (to, from) = (address_arg(vm, args[0])?, range_arg(vm, &args[1..])?);
    vm.spend_on_bytes(from.len());
    // SAFETY: the program vouches for both addresses.
    unsafe { (to as *mut u8).copy_from(from.cast(), from.len()) };
    Ok(Value::NOTHING)
}

/// `string_at(address, count)`: a copy.
fn string_at(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let bytes = range_arg(vm, args)?;
    // SAFETY: the program vouches for the address.
    vm.new_string(unsafe { &*bytes })
}

/// `bytes_at(address, count)`: a copy.
fn bytes_at(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let bytes = range_arg(vm, args)?;
    // SAFETY: the program vouches for the address.
    vm.new_byte_vector(unsafe { &*bytes })
}

/// `vector_at(T, address, length)`: a vector whose elements are those, or `nothing` if they are not aligned.
fn vector_at(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (element, address, length) = (vm.type_arg(args[0])?, address_arg(vm, args[1])?, vm.size_arg(args[2])?);
    let size = vm.storage(element).size().saturating_mul(length);
    if length >= newt_heap::LONGEST_ARRAY || size >= newt_heap::LONGEST_ARRAY {
        return Err(vm.message_error("ArgumentError", "invalid Array dimensions"));
    }
    // SAFETY: the program vouches for the address, for as long as it uses the vector.
    let vector =
        unsafe { vm.new_foreign_vector(element, std::ptr::slice_from_raw_parts_mut(address as *mut u8, size), length) };
    Ok(vector?.unwrap_or(Value::NOTHING))
}
