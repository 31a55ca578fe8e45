//! The intrinsics that are called so often, for so little work, that each has a handler for bare arguments.
//!
//! The operands are the result and then the arguments, all slots. One word follows, which says what the handler needs
//! to know of the types. For anything unusual a handler runs the intrinsic itself, which has the errors.

use super::head;
use crate::heap::tables::{Table, find_slot, next_filled, vacancy, vacancy_for_integer};
use crate::heap::{Object, check_access};
use crate::intrinsics::Intrinsic;
use crate::intrinsics::numbers::xoshiro_step;
use crate::threaded::{Fp, Handler, Ip, Step};
use crate::value::Value;
use crate::vm::Vm;
use newt_types::{Symbol, TypeId};

/// A longer copy is the intrinsic's, which pays for it.
const LONGEST_COPY: usize = 256;

/// A routine that changes nothing and cannot fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Query {
    FindSlot,
    NextFilled,
    Vacancy,
    VacancyForInteger,
    FindInteger(Strides),
    FindWords(Strides),
    FindString(Strides),
    FindSpan(Strides),
    HashString,
    HashSymbol,
    SameString,
    CompareStrings,
}

/// The sizes of a table's elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Strides {
    pub key_words: u32,
    pub value_bytes: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Routine {
    NewVector {
        ty: TypeId,
        stride: u32,
    },
    /// For elements that hold no reference.
    CopyElements {
        stride: u32,
    },
    NextRandom,
}

impl Query {
    /// Whether its answer depends on what arrays hold.
    pub fn reads_arrays(self) -> bool {
        !matches!(self, Query::HashString | Query::HashSymbol | Query::SameString | Query::CompareStrings)
    }

    /// The handler, and the word after its operands.
    pub fn instruction(self) -> (Handler, u64) {
        let by_words = |strides: Strides, whole: Handler, span: Handler| {
            (if strides.key_words == 1 { whole } else { span }, strides.value_bytes.into())
        };
        match self {
            Query::FindSlot => (find_tagged_slot, 0),
            Query::NextFilled => (next_filled_slot, 0),
            Query::Vacancy => (vacant_slot, 0),
            Query::VacancyForInteger => (vacant_slot_for_integer, 0),
            Query::FindInteger(strides) => (find_integer, strides.value_bytes.into()),
            Query::FindWords(strides) => {
                let handlers = [find_words::<1>, find_words::<2>, find_words::<3>, find_words::<4>];
                (handlers[strides.key_words as usize - 1], strides.value_bytes.into())
            }
            Query::FindString(strides) => by_words(strides, find_string::<1>, find_string::<3>),
            Query::FindSpan(strides) => by_words(strides, find_span::<1>, find_span::<3>),
            Query::HashString => (hash_string, 0),
            Query::HashSymbol => (hash_symbol, 0),
            Query::SameString => (same_string, 0),
            Query::CompareStrings => (compare_strings, 0),
        }
    }
}

impl Routine {
    /// The handler, and the word after its operands.
    pub fn instruction(self) -> (Handler, u64) {
        match self {
            Routine::NewVector { ty, stride } => (new_vector, u64::from(ty.0) << 32 | u64::from(stride)),
            Routine::CopyElements { stride } => (copy_elements, stride.into()),
            Routine::NextRandom => (next_random, 0),
        }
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
        Object::at(unsafe { self.slot(operand, fp) })
    }

    /// The table that the first three of this many arguments make.
    #[inline(always)]
    unsafe fn table(self, fp: Fp, key_words: usize, arguments: usize) -> Table {
        unsafe {
            let value_bytes = self.word(length(arguments) - 1) as usize;
            Table {
                slots: self.object(1, fp),
                keys: self.object(2, fp),
                values: self.object(3, fp),
                key_words,
                value_bytes,
            }
        }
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
    /// dst, slots, tag, offset
    fn find_tagged_slot(ip, fp, vm) {
        give!(ip, fp, vm, 3, find_slot(ip.object(1, fp), ip.slot(2, fp) as u8, ip.slot(3, fp) as usize, &mut vm.fuel))
    }

    /// dst, slots, position
    fn next_filled_slot(ip, fp, vm) {
        give!(ip, fp, vm, 2, next_filled(ip.object(1, fp), ip.slot(2, fp) as i64, &mut vm.fuel))
    }

    /// dst, slots, hash
    fn vacant_slot(ip, fp, vm) {
        give!(ip, fp, vm, 2, vacancy(ip.object(1, fp), ip.slot(2, fp), &mut vm.fuel))
    }

    /// dst, slots, key
    fn vacant_slot_for_integer(ip, fp, vm) {
        give!(ip, fp, vm, 2, vacancy_for_integer(ip.object(1, fp), ip.slot(2, fp), &mut vm.fuel))
    }

    /// dst, slots, keys, values, key; the bytes of a value
    fn find_integer(ip, fp, vm) {
        let Some(position) = ip.table(fp, 1, 4).find_integer_at_once(ip.slot(4, fp)) else {
            return find_integer_slowly(ip, fp, vm);
        };
        give!(ip, fp, vm, 4, position)
    }

    #[inline(never)]
    fn find_integer_slowly(ip, fp, vm) {
        give!(ip, fp, vm, 4, ip.table(fp, 1, 4).find_integer(ip.slot(4, fp), &mut vm.fuel))
    }

    /// dst, slots, keys, values, hash, the words of the key; the bytes of a value
    fn find_words[const N: usize](ip, fp, vm) {
        let wanted = move |word: usize| ip.slot(5 + word, fp);
        give!(ip, fp, vm, 4 + N, ip.table(fp, N, 4 + N).find_words(ip.slot(4, fp), wanted, &mut vm.fuel))
    }

    /// dst, slots, keys, values, string; the bytes of a value
    fn find_string[const KEY_WORDS: usize](ip, fp, vm) {
        give!(ip, fp, vm, 4, position_of_string::<KEY_WORDS>(ip, fp, vm))
    }

    /// dst, slots, keys, values, string, offset, length; the bytes of a value
    fn find_span[const KEY_WORDS: usize](ip, fp, vm) {
        give!(ip, fp, vm, 6, position_of_span::<KEY_WORDS>(ip, fp, vm))
    }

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
        let Some(vector) = vm.heap.try_short_vector(ty, stride, ip.slot(1, fp) as usize) else {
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
        let (count, stride) = (ip.slot(5, fp) as usize, ip.word(3) as usize);
        let start = move |operand: usize| {
            let (array, offset) = (ip.object(operand, fp), (ip.slot(operand + 1, fp) as usize).wrapping_sub(1));
            (count <= LONGEST_COPY && offset < array.length() && count <= array.length() - offset).then(|| {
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

// SAFETY, for these functions: the operands are those of the handler that calls each. None is inlined, because a
// handler that lends out its stack calls the next one instead of jumping to it.
#[inline(never)]
unsafe fn position_of_string<const KEY_WORDS: usize>(ip: Ip, fp: Fp, vm: &mut Vm) -> i64 {
    unsafe { ip.table(fp, KEY_WORDS, 4).find_string(vm, ip.object(4, fp)) }
}

#[inline(never)]
unsafe fn position_of_span<const KEY_WORDS: usize>(ip: Ip, fp: Fp, vm: &mut Vm) -> i64 {
    let (string, offset, length) = unsafe { (ip.object(4, fp), ip.slot(5, fp) as usize, ip.slot(6, fp) as usize) };
    unsafe { ip.table(fp, KEY_WORDS, 6) }.find_span(string, offset, length, &mut vm.fuel)
}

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
    match intrinsic.run(vm, args) {
        Ok(result) => {
            unsafe { fp.set(ip.short(0), result.bits) };
            Step { ip: ip.add(length(arguments)), fp }
        }
        Err(unwind) => vm.raise(ip, fp, unwind),
    }
}
