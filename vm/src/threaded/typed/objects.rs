//! Tagged values, globals, fields and allocation.

use super::{count, head, pool};
use crate::heap::{Object, check_access};
use crate::threaded::{Fp, Handler, Ip, Step};
use crate::value::{Tag, Value};
use crate::vm::Vm;
use newt_types::TypeId;

/// The word of `is_a` that has the last tag seen. The answer for it follows.
pub(crate) const IS_A_CACHE: usize = 3;

/// Runs the write barrier over words that were just stored, and goes on. `references` has a bit for each word that is
/// a pointer in its low half, and for each that is a tag in its high half.
#[inline(never)]
pub(super) unsafe fn remember(next: Ip, fp: Fp, vm: &mut Vm, first: *mut u64, references: u64) -> Step {
    let mut rest = references;
    // SAFETY: the bits name words that were just written.
    unsafe {
        while rest != 0 {
            let bit = rest.trailing_zeros() as usize;
            let (slot, is_tagged) = (first.add(bit % 32), bit >= 32);
            vm.heap.barrier(slot, is_tagged, *slot.add(is_tagged.into()));
            rest &= rest - 1;
        }
        next!(next, fp, vm)
    }
}

/// Stores `count` inputs, and says whether any of them looks like a pointer that the barrier has to see.
#[inline(always)]
pub(super) unsafe fn store_inputs<const MIXED: bool>(
    ip: Ip,
    fp: Fp,
    vm: &Vm,
    first_input: usize,
    count: usize,
    to: *mut u64,
) -> bool {
    check_access(to, count);
    let mut has_young = false;
    for index in 0..count {
        // SAFETY: the caller has room for `count` words at `to`.
        unsafe {
            let word = ip.input::<MIXED>(first_input + index, fp);
            to.add(index).write_volatile(word);
            has_young |= vm.heap.is_young(word);
        }
    }
    has_young && !vm.heap.is_young(to as u64)
}

/// Copies words to slots, by the pairs (dst, word) that start at this operand.
#[inline(always)]
pub(super) unsafe fn load_words(ip: Ip, fp: Fp, first_pair: usize, count: usize, from: *const u64) {
    for pair in (0..count).map(|index| first_pair + 2 * index) {
        // SAFETY: the words lie in the object or element at `from`.
        unsafe {
            let word = from.wrapping_add(ip.short(pair + 1));
            check_access(word, 1);
            fp.set(ip.short(pair), *word);
        }
    }
}

handlers! {
    /// dst; the address of a value, whose payload is wanted
    fn load_payload(ip, fp, vm) {
        fp.set(ip.short(0), *(ip.word(2) as *const u64).add(1));
        next!(ip.add(3), fp, vm)
    }

    /// dst; the address of a value
    fn load_value(ip, fp, vm) {
        fp.set_value(ip.short(0), Value::load(ip.word(2) as *const u64));
        next!(ip.add(3), fp, vm)
    }

    /// tag, payload; the address of a value
    fn store_value[const MIXED: bool](ip, fp, vm) {
        Value::from_parts(Tag(ip.input::<MIXED>(0, fp)), ip.input::<MIXED>(1, fp)).store(ip.word(2) as *mut u64);
        next!(ip.add(3 + pool::<MIXED>(2)), fp, vm)
    }

    /// dst, payload; tag
    fn make_tagged(ip, fp, vm) {
        fp.set_value(ip.short(0), Value::from_parts(Tag(ip.word(2)), ip.slot(1, fp)));
        next!(ip.add(3), fp, vm)
    }

    /// dst, tagged; type, the last tag seen, the answer for it
    fn is_a(ip, fp, vm) {
        let tag = ip.slot(1, fp);
        if tag != ip.word(IS_A_CACHE) {
            ip.set_word(IS_A_CACHE + 1, answer_is_a(vm, Tag(tag), TypeId(ip.word(2) as u32)).into());
            ip.set_word(IS_A_CACHE, tag);
        }
        fp.set(ip.short(0), ip.word(IS_A_CACHE + 1));
        next!(ip.add(5), fp, vm)
    }

    /// dst, tagged, tagged
    fn identical(ip, fp, vm) {
        let (a, b) = (fp.value(ip.short(1)), fp.value(ip.short(2)));
        fp.set(ip.short(0), (a == b || (a.ty() == b.ty() && answer_identical(vm, a, b))).into());
        next!(ip.add(2), fp, vm)
    }

    /// tagged; tag
    fn expect(ip, fp, vm) {
        if ip.slot(0, fp) != ip.word(2) {
            return raise_unexpected(ip, fp, vm);
        }
        next!(ip.add(3), fp, vm)
    }

    #[cold]
    #[inline(never)]
    fn raise_unexpected(ip, fp, vm) {
        let (expected, got) = (Tag(ip.word(2)).ty(), fp.value(ip.short(0)));
        vm.raise_with(ip, fp, |vm| vm.type_error("typeassert", expected, got))
    }

    /// count, object, (dst, word)...
    fn load[const N: usize](ip, fp, vm) {
        let count = count::<N>(ip, 0);
        load_words(ip, fp, 2, count, Object::at(ip.slot(1, fp)).slot(0));
        next!(ip.add(head(2 + 2 * count)), fp, vm)
    }

    /// offset, y, object, (dst, word)...; y. Jumps if the first word that it loads is `y`, or unless it is.
    fn load_and_branch[const N: usize, const EQUAL: bool, const IMMEDIATE: bool](ip, fp, vm) {
        let from = Object::at(ip.slot(3, fp)).slot(0);
        let first = *from.add(ip.short(5));
        load_words(ip, fp, 4, N, from);
        if (first == ip.slot_or_word::<IMMEDIATE>(2, head(4 + 2 * N), fp)) == EQUAL {
            take_jump!(ip, fp, vm, ip.long(0) <= 0)
        }
        next!(ip.add(head(4 + 2 * N) + IMMEDIATE as usize), fp, vm)
    }

    /// offset, dst; the address of a value, a tag. Jumps unless the value has that tag.
    fn load_value_and_guard(ip, fp, vm) {
        let value = Value::load(ip.word(2) as *const u64);
        fp.set_value(ip.short(2), value);
        if value.tag.0 != ip.word(3) {
            take_jump!(ip, fp, vm, ip.long(0) <= 0)
        }
        next!(ip.add(4), fp, vm)
    }

    /// count, tuple, index, stride, (dst, word)...
    fn load_indexed[const N: usize](ip, fp, vm) {
        let count = count::<N>(ip, 0);
        load_words(ip, fp, 4, count, Object::at(ip.slot(1, fp)).slot((ip.slot(2, fp) as usize - 1) * ip.short(3)));
        next!(ip.add(head(4 + 2 * count)), fp, vm)
    }

    /// count, dst, index, input...
    fn select(ip, fp, vm) {
        let count = ip.short(0);
        fp.set(ip.short(1), ip.input::<true>(2 + ip.slot(2, fp) as usize, fp));
        next!(ip.add(head(3 + count) + count), fp, vm)
    }

    /// count, object, word, input...; references
    fn store[const N: usize, const MIXED: bool, const BARRIER: bool](ip, fp, vm) {
        let (count, to) = (count::<N>(ip, 0), Object::at(ip.slot(1, fp)).slot(ip.short(2)));
        let after = ip.add(head(3 + count) + BARRIER as usize + pool::<MIXED>(count));
        if store_inputs::<MIXED>(ip, fp, vm, 3, count, to) && BARRIER {
            return remember(after, fp, vm, to, ip.word(head(3 + count)));
        }
        next!(after, fp, vm)
    }

    /// object, word, dst; mask
    fn is_set(ip, fp, vm) {
        fp.set(ip.short(2), (Object::at(ip.slot(0, fp)).word(ip.short(1)) & ip.word(2) != 0).into());
        next!(ip.add(3), fp, vm)
    }

    /// object, word; mask
    fn check_set(ip, fp, vm) {
        if Object::at(ip.slot(0, fp)).word(ip.short(1)) & ip.word(2) == 0 {
            return vm.raise_with(ip, fp, Vm::undefined_reference);
        }
        next!(ip.add(3), fp, vm)
    }

    /// object, word; mask
    fn mark_set(ip, fp, vm) {
        let (object, word) = (Object::at(ip.slot(0, fp)), ip.short(1));
        object.set_word(word, object.word(word) | ip.word(2));
        next!(ip.add(3), fp, vm)
    }

    /// count, dst, input...; header
    fn new[const N: usize, const MIXED: bool](ip, fp, vm) {
        let count = count::<N>(ip, 0);
        let Some(object) = vm.heap.bump(1 + count) else { return vm.safepoint(ip, fp) };
        object.set_word(0, ip.word(head(2 + count)));
        for index in 0..count {
            object.slot(1 + index).write_volatile(ip.input::<MIXED>(2 + index, fp));
        }
        fp.set(ip.short(1), object.address());
        next!(ip.add(head(2 + count) + 1 + pool::<MIXED>(count)), fp, vm)
    }
}

#[inline(never)]
fn answer_is_a(vm: &mut Vm, tag: Tag, ty: TypeId) -> bool {
    vm.tag_isa(tag, ty)
}

#[inline(never)]
fn answer_identical(vm: &mut Vm, a: Value, b: Value) -> bool {
    vm.is_identical(a, b)
}

pub(crate) fn store_value_handler(is_mixed: bool) -> Handler {
    by_flags!(MIXED = is_mixed => store_value::<MIXED>)
}

pub(crate) fn load_handler(count: usize) -> Handler {
    by_count!(count, load)
}

pub(crate) fn load_and_branch_handler(count: usize, if_equal: bool, is_immediate: bool) -> Option<Handler> {
    (1..=6).contains(&count).then(
        || by_flags!(EQUAL = if_equal, IMMEDIATE = is_immediate => by_count!(count, load_and_branch, EQUAL, IMMEDIATE)),
    )
}

pub(crate) fn load_indexed_handler(count: usize) -> Handler {
    by_count!(count, load_indexed)
}

pub(crate) fn store_handler(count: usize, is_mixed: bool, has_barrier: bool) -> Handler {
    by_flags!(MIXED = is_mixed, BARRIER = has_barrier => by_count!(count, store, MIXED, BARRIER))
}

pub(crate) fn new_handler(count: usize, is_mixed: bool) -> Handler {
    by_flags!(MIXED = is_mixed => by_count!(count, new, MIXED))
}
