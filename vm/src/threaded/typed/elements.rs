//! Instructions that load an element of an array and go on to use it, which saves the dispatch between the two.

use super::arrays::{WORD, by_element, locate, place_length, raise_bounds, read, write};
use super::numbers::by_operation;
use super::objects::load_words;
use super::{count, head};
use crate::heap::{Element, Object};
use crate::threaded::Handler;
use crate::vm::Vm;
use newt_ir::Binary;

/// As the second operation of `with_element`: there is none.
const NONE: u8 = u8::MAX;
/// What the other operand of `with_element` is.
const SLOT: u8 = 0;
const OF_VECTOR: u8 = 1;
const OF_MATRIX: u8 = 2;

handlers! {
    /// dst, z, place, y or its place. `SECOND(FIRST(element, y), z)`, for elements of one word.
    fn with_element[const FIRST: u8, const SECOND: u8, const MATRIX: bool, const Y: u8](ip, fp, vm) {
        let Some((data, position)) = locate::<MATRIX>(ip, fp, 2) else { return raise_bounds::<MATRIX>(ip, fp, vm, 2) };
        let (x, at) = (read::<WORD>(data, position), 2 + place_length(MATRIX));
        let (y, length) = match Y {
            SLOT => (ip.slot(at, fp), 1),
            OF_VECTOR => match locate::<false>(ip, fp, at) {
                Some((data, position)) => (read::<WORD>(data, position), place_length(false)),
                None => return raise_bounds::<false>(ip, fp, vm, at),
            },
            _ => match locate::<true>(ip, fp, at) {
                Some((data, position)) => (read::<WORD>(data, position), place_length(true)),
                None => return raise_bounds::<true>(ip, fp, vm, at),
            },
        };
        let inner = Binary::apply_numbered::<FIRST>((x, y));
        fp.set(ip.short(0), if SECOND == NONE { inner } else { Binary::apply_numbered::<SECOND>((inner, ip.slot(1, fp))) });
        next!(ip.add(head(at + length)), fp, vm)
    }

    /// dst, y, place. Replaces an element of one word by `OP(element, y)`, which is also the result.
    fn update_element[const OP: u8, const MATRIX: bool](ip, fp, vm) {
        let Some((data, position)) = locate::<MATRIX>(ip, fp, 2) else { return raise_bounds::<MATRIX>(ip, fp, vm, 2) };
        let result = Binary::apply_numbered::<OP>((read::<WORD>(data, position), ip.slot(1, fp)));
        write::<WORD>(data, position, result);
        fp.set(ip.short(0), result);
        next!(ip.add(head(2 + place_length(MATRIX))), fp, vm)
    }

    /// offset, dst, y, place; y. Loads a scalar of a vector, and jumps if its comparison with `y` holds.
    fn branch_on_element[const OP: u8, const ELEMENT: u8, const IMMEDIATE: bool](ip, fp, vm) {
        let Some((data, position)) = locate::<false>(ip, fp, 4) else { return raise_bounds::<false>(ip, fp, vm, 4) };
        let element = read::<ELEMENT>(data, position);
        fp.set(ip.short(2), element);
        if Binary::apply_numbered::<OP>((element, ip.slot_or_word::<IMMEDIATE>(3, 3, fp))) != 0 {
            take_jump!(ip, fp, vm, ip.long(0) <= 0)
        }
        next!(ip.add(3 + IMMEDIATE as usize), fp, vm)
    }

    /// offset, length, place, dst. Unless the index is past the length, loads a scalar, steps the index and goes back.
    /// With `RELOADS` it first reads the vector's length into that slot.
    fn next_scalar[const ELEMENT: u8, const RELOADS: bool](ip, fp, vm) {
        if is_exhausted::<RELOADS>(ip, fp) {
            next!(ip.add(3), fp, vm)
        }
        let Some((data, position)) = locate::<false>(ip, fp, 3) else { return raise_bounds::<false>(ip, fp, vm, 3) };
        fp.set(ip.short(4), ip.slot(4, fp).wrapping_add(1));
        fp.set(ip.short(6), read::<ELEMENT>(data, position));
        take_jump!(ip, fp, vm, true)
    }

    /// offset, length, place, count, stride, witness, (dst, word)...; as `next_scalar`, for any other element
    fn next_words[const N: usize, const WITNESS: bool, const RELOADS: bool](ip, fp, vm) {
        let count = count::<N>(ip, 6);
        if is_exhausted::<RELOADS>(ip, fp) {
            next!(ip.add(head(9 + 2 * count)), fp, vm)
        }
        let Some((data, position)) = locate::<false>(ip, fp, 3) else { return raise_bounds::<false>(ip, fp, vm, 3) };
        let element = data.wrapping_add(position * ip.short(7));
        if WITNESS && read::<WORD>(element, ip.short(8)) == 0 {
            return vm.raise_with(ip, fp, Vm::undefined_reference);
        }
        fp.set(ip.short(4), ip.slot(4, fp).wrapping_add(1));
        load_words(ip, fp, 9, count, element);
        take_jump!(ip, fp, vm, true)
    }
}

#[inline(always)]
unsafe fn is_exhausted<const RELOADS: bool>(ip: crate::threaded::Ip, fp: crate::threaded::Fp) -> bool {
    // SAFETY: the operands are those of `next_scalar`.
    unsafe {
        if RELOADS {
            fp.set(ip.short(2), Object::at(ip.slot(3, fp)).length() as u64);
        }
        (ip.slot(2, fp) as i64) < ip.slot(4, fp) as i64
    }
}

/// `other` is present if `y` is an element too, and says whether of a matrix.
pub(crate) fn with_element_handler(
    first: Binary,
    second: Option<Binary>,
    is_matrix: bool,
    other: Option<bool>,
) -> Option<Handler> {
    macro_rules! handler {
        ($first:ident, $second:ident) => {
            Some(by_flags!(MATRIX = is_matrix => match other {
                None => with_element::<$first, $second, MATRIX, SLOT>,
                Some(false) => with_element::<$first, $second, MATRIX, OF_VECTOR>,
                Some(true) => with_element::<$first, $second, MATRIX, OF_MATRIX>,
            }))
        };
    }
    let Some(second) = second else {
        return by_operation!(FIRST = first, [
            Add Sub SubFrom Mul And Or Xor Min Max FAdd FSub FSubFrom FMul FDiv FDivInto
        ] => handler!(FIRST, NONE));
    };
    by_operation!(FIRST = first, [FAdd FSub FMul] => by_operation!(SECOND = second, [FAdd FSub FSubFrom FMul] => handler!(FIRST, SECOND)))
        .or_else(|| by_operation!(FIRST = first, [Add Mul] => by_operation!(SECOND = second, [Add] => handler!(FIRST, SECOND))))
}

pub(crate) fn update_element_handler(op: Binary, is_matrix: bool) -> Option<Handler> {
    by_operation!(OP = op, [Add Sub Mul And Or Xor Min Max FAdd FSub FMul FDiv] => {
        Some(by_flags!(MATRIX = is_matrix => update_element::<OP, MATRIX>))
    })
}

pub(crate) fn branch_on_element_handler(op: Binary, element: Element, is_immediate: bool) -> Option<Handler> {
    macro_rules! handler {
        ($ops:tt, $element:ident) => {
            by_operation!(OP = op, $ops => {
                Some(by_flags!(IMMEDIATE = is_immediate => branch_on_element::<OP, { Element::$element as u8 }, IMMEDIATE>))
            })
        };
    }
    match element {
        Element::Words => handler!([Eq Ne Lt Ge Le Gt FLt FNotLt FLe FNotLe FGt FNotGt FGe FNotGe], Words),
        Element::U8 => handler!([Eq Ne Below AboveEq BelowEq Above], U8),
        Element::U32 => handler!([Eq Ne], U32),
        _ => None,
    }
}

pub(crate) fn next_scalar_handler(element: Element, reloads: bool) -> Handler {
    by_element!(ELEMENT = element => by_flags!(RELOADS = reloads => next_scalar::<ELEMENT, RELOADS>))
}

pub(crate) fn next_words_handler(count: usize, has_witness: bool, reloads: bool) -> Handler {
    by_flags!(WITNESS = has_witness, RELOADS = reloads => by_count!(count, next_words, WITNESS, RELOADS))
}
