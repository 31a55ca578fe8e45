//! The intrinsics that are called so often, for so little work, that each has a handler for bare arguments.
//!
//! The operands are the result and then the arguments, all slots. One word follows, which says what the handler needs
//! to know of the types. For anything unusual a handler runs the intrinsic itself, which has the errors.

use super::head;
use crate::heap::{Object, check_access};
use crate::intrinsics::Intrinsic;
use crate::intrinsics::numbers::xoshiro_step;
use crate::threaded::{Fp, Handler, Ip, Step};
use crate::value::Value;
use crate::vm::Vm;
use newt_ir::{Query, Routine};
use newt_types::{Symbol, TypeId};

pub(crate) fn query_handler(query: Query) -> Handler {
    match query {
        Query::HashString => hash_string,
        Query::HashSymbol => hash_symbol,
        Query::SameString => same_string,
        Query::CompareStrings => compare_strings,
    }
}

/// The handler, and the word after its operands.
pub(crate) fn routine_instruction(routine: Routine) -> (Handler, u64) {
    match routine {
        Routine::NewVector { ty, stride } => (new_vector, u64::from(ty.0) << 32 | u64::from(stride)),
        Routine::CopyElements { stride } => (copy_elements, stride.into()),
        Routine::NextRandom => (next_random, 0),
    }
}

/// The words of an instruction with this many arguments.
const fn length(arguments: usize) -> usize {
    head(1 + arguments) + 1
}

// SAFETY, for all methods: the operands are those that the handler's comment lists.
impl Ip {
    #[inline(always)]
    unsafe fn object(self, operand: usize, fp: Fp) -> Object {
        unsafe { Object::at(self.slot(operand, fp)) }
    }

    #[inline(always)]
    unsafe fn size(self, operand: usize, fp: Fp) -> usize {
        newt_heap::to_size(unsafe { self.slot(operand, fp) } as i64)
    }
}

/// Gives the result of an instruction with this many arguments, and goes on.
macro_rules! give {
    ($ip:ident, $fp:ident, $vm:ident, $arguments:expr, $result:expr) => {{
        let result = $result as u64;
        $fp.set($ip.short(0), result);
        next!($ip.add(length($arguments)), $fp, $vm)
    }};
}

handlers! {
    /// dst, string
    fn hash_string(ip, fp, vm) {
        give!(ip, fp, vm, 1, vm.string_hash(ip.object(1, fp)))
    }

    /// dst, symbol
    fn hash_symbol(ip, fp, vm) {
        give!(ip, fp, vm, 1, vm.symbols.hash(Symbol(ip.slot(1, fp) as u32)))
    }

    /// dst, string, string
    fn same_string(ip, fp, vm) {
        give!(ip, fp, vm, 2, ip.object(1, fp).is_same_string(ip.object(2, fp), &mut vm.fuel))
    }

    /// dst, string, string
    fn compare_strings(ip, fp, vm) {
        give!(ip, fp, vm, 2, order_of_strings(vm, ip.object(1, fp), ip.object(2, fp)))
    }

    /// dst, length; the type in the high half, and the bytes of an element in the low one
    fn new_vector(ip, fp, vm) {
        let (ty, stride) = (TypeId((ip.word(2) >> 32) as u32), ip.word(2) as u32 as usize);
        let Some(vector) = vm.heap.try_short_vector(ty, stride, ip.size(1, fp)) else {
            return new_vector_slowly(ip, fp, vm);
        };
        give!(ip, fp, vm, 1, vector.address())
    }

    #[inline(never)]
    fn new_vector_slowly(ip, fp, vm) {
        let args = [vm.type_value(TypeId((ip.word(2) >> 32) as u32)), Value::int(ip.slot(1, fp) as i64)];
        run_intrinsic(ip, fp, vm, &crate::intrinsics::ARRAY_NEW, &args, 1)
    }

    /// dst, array, index, array, index, count; the bytes of an element
    fn copy_elements(ip, fp, vm) {
        let (count, stride) = (ip.size(5, fp), ip.word(3) as usize);
        let start = move |operand: usize| {
            let (array, offset) = (ip.object(operand, fp), ip.size(operand + 1, fp).wrapping_sub(1));
            (count <= Routine::LONGEST_COPY && offset < array.length() && count <= array.length() - offset).then(|| {
                let start = array.data().cast::<u8>().wrapping_add(offset * stride);
                check_access(start, count * stride);
                start
            })
        };
        let (Some(to), Some(from)) = (start(1), start(3)) else { return copy_elements_slowly(ip, fp, vm) };
        to.copy_from(from, count * stride);
        give!(ip, fp, vm, 5, 0)
    }

    #[inline(never)]
    fn copy_elements_slowly(ip, fp, vm) {
        let (array, number) = (|at| Value::object(ip.object(at, fp)), |at| Value::int(ip.slot(at, fp) as i64));
        let args = [array(1), number(2), array(3), number(4), number(5)];
        run_intrinsic(ip, fp, vm, &crate::intrinsics::ARRAY_COPY, &args, 5)
    }

    /// dst, a vector of words
    fn next_random(ip, fp, vm) {
        if ip.object(1, fp).length() != 4 {
            return refuse_random_state(ip, fp, vm);
        }
        let state = ip.object(1, fp).data().cast::<[u64; 4]>();
        check_access(state, 1);
        let (bits, advanced) = xoshiro_step(*state);
        *state = advanced;
        give!(ip, fp, vm, 1, bits)
    }

    #[cold]
    #[inline(never)]
    fn refuse_random_state(ip, fp, vm) {
        run_intrinsic(ip, fp, vm, &crate::intrinsics::numbers::XOSHIRO_NEXT, &[Value::object(ip.object(1, fp))], 1)
    }
}

/// Not inlined, because a handler that lends out its stack calls the next one instead of jumping to it.
#[inline(never)]
fn order_of_strings(vm: &mut Vm, a: Object, b: Object) -> i64 {
    vm.spend_on_bytes(a.byte_length().min(b.byte_length()));
    (*a.bytes()).cmp(&b.bytes()) as i64
}

/// Does the work of an instruction with this many arguments by its intrinsic.
#[inline(never)]
unsafe fn run_intrinsic(ip: Ip, fp: Fp, vm: &mut Vm, intrinsic: &Intrinsic, args: &[Value], arguments: usize) -> Step {
    if vm.heap.wants_collection() {
        return vm.safepoint(ip, fp);
    }
    let run = |vm: &mut Vm, args: &[Value]| intrinsic.run(vm, args);
    match run(vm, args).or_else(|unwind| vm.retry((ip, fp), unwind, args, run)) {
        Ok(result) => {
            unsafe { fp.set(ip.short(0), result.bits) };
            Step { ip: ip.add(length(arguments)), fp }
        }
        Err(unwind) => vm.raise(ip, fp, unwind),
    }
}
