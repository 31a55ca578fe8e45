//! What a program can ask of the collector: collections, counts, weak references and finalizers.

use super::{Intrinsic, Returns};
use crate::errors::Outcome;
use crate::vm::Vm;
use newt_heap::Value;
use newt_types::TypeId;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

const NOTHING: Returns = Returns::Exactly(TypeId::NOTHING);
const INT: Returns = Returns::Exactly(TypeId::INT64);
const LIST: Returns = Returns::Vector(TypeId::ANY);

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::reentrant("gc_collect", 0, NOTHING, collect),
    Intrinsic::effect("allocated_bytes", 0, INT, |vm, _| Ok(Value::int(vm.heap.allocated_bytes() as i64))),
    Intrinsic::effect("allocation_count", 0, INT, |vm, _| Ok(Value::int(vm.heap.allocation_count(&vm.layouts) as i64))),
    Intrinsic::effect("weak_key", 1, INT, weak_key),
    Intrinsic::effect("weak_target", 1, Returns::Any, weak_target),
    Intrinsic::effect("attach", 2, NOTHING, attach),
    Intrinsic::effect("attachment", 1, Returns::Any, attachment),
    Intrinsic::effect("add_finalizer", 2, NOTHING, add_finalizer),
    Intrinsic::effect("take_finalizers", 1, LIST, take_finalizers),
    Intrinsic::effect("take_due_finalizers", 1, LIST, take_due_finalizers),
];

fn collect(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    vm.collect(true)?;
    vm.spend_on_bytes(vm.heap.old_bytes());
    vm.run_due_finalizers().map(|()| Value::NOTHING)
}

/// The identity of a mutable object. No other value has one.
fn identity(vm: &mut Vm, value: Value) -> Option<u64> {
    let ty = value.ty();
    let is_mutable = vm.layouts.of_array(ty).is_some() || vm.layouts.of_struct(ty).is_some_and(|it| it.is_mutable);
    value.as_object().filter(|_| is_mutable).map(|object| vm.heap.identity(object))
}

/// Has a mutable object keep a value alive, as a field would.
pub(super) fn attach(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let key = identity(vm, args[0]).ok_or_else(|| vm.failure("only a mutable object can have an attachment"))?;
    vm.heap.attachments[1].remove(&key);
    vm.heap.attachments[0].insert(key, (args[0], args[1]));
    Ok(Value::NOTHING)
}

/// What was last attached to the object, or `nothing`.
fn attachment(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let found = identity(vm, args[0]).and_then(|key| vm.heap.attachments.iter().find_map(|table| table.get(&key)));
    Ok(found.map_or(Value::NOTHING, |&(_, value)| value))
}

/// A number by which `weak_target` finds a mutable object for as long as it lives. It is 0 for any other value.
fn weak_key(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let Some(key) = identity(vm, args[0]) else { return Ok(Value::int(0)) };
    vm.heap.weak_targets.insert(key, args[0]);
    Ok(Value::int(key as i64))
}

fn weak_target(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let key = vm.int_arg(args[0])? as u64;
    Ok(vm.heap.weak_targets.get(&key).copied().unwrap_or(Value::NOTHING))
}

fn add_finalizer(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    vm.heap.finalizers.push((args[0], args[1]));
    Ok(Value::NOTHING)
}

/// Where each object's finalizers stand in the heap's list, so that finalizing many takes no quadratic time. It holds
/// until a collection, which moves objects and changes the list.
#[derive(Default)]
struct FinalizerIndex {
    collections: u64,
    places: FxHashMap<Value, SmallVec<[u32; 2]>>,
    /// How much of the list it covers.
    length: usize,
    /// How many entries it has overwritten with [`TAKEN`].
    taken: usize,
}

const TAKEN: (Value, Value) = (Value::NOTHING, Value::NOTHING);

fn take_finalizers(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let mut index = std::mem::take(vm.state::<FinalizerIndex>());
    let heap = &mut vm.heap;
    let is_stale = index.collections != heap.collections || index.length > heap.finalizers.len();
    if is_stale || 2 * index.taken > heap.finalizers.len() {
        heap.old_finalizers = heap.finalizers.iter().take(heap.old_finalizers).filter(|&&it| it != TAKEN).count();
        heap.finalizers.retain(|&entry| entry != TAKEN);
        index = FinalizerIndex { collections: heap.collections, ..FinalizerIndex::default() };
    }
    let work = heap.due_finalizers.len() + heap.finalizers.len() - index.length;
    for (place, &(_, object)) in heap.finalizers.iter().enumerate().skip(index.length) {
        index.places.entry(object).or_default().push(place as u32);
    }
    index.length = heap.finalizers.len();
    let due = heap.due_finalizers.extract_if(.., |&mut (_, object)| object == args[0]);
    let places = index.places.remove(&args[0]).unwrap_or_default();
    index.taken += places.len();
    let waiting = places.iter().map(|&place| std::mem::replace(&mut heap.finalizers[place as usize], TAKEN));
    let functions: Vec<Value> = due.chain(waiting).map(|(function, _)| function).collect();
    *vm.state() = index;
    vm.spend(work as u64 / 8);
    vm.new_vector(TypeId::ANY, &functions)
}

fn take_due_finalizers(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let takes_all = vm.bool_arg(args[0])?;
    let mut due = std::mem::take(&mut vm.heap.due_finalizers);
    if takes_all {
        due.append(&mut vm.heap.finalizers);
        vm.heap.old_finalizers = 0;
        *vm.state() = FinalizerIndex::default();
    }
    due.retain(|&entry| entry != TAKEN);
    let pairs: Vec<Value> =
        due.into_iter().map(|(function, object)| vm.new_tuple(&[function, object])).collect::<Outcome<_>>()?;
    vm.new_vector(TypeId::ANY, &pairs)
}
