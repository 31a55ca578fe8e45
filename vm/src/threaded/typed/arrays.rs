//! Elements of arrays, and bytes of strings. Every access checks its bounds.
//!
//! A *place* is three operands: the array, an index, and what to add to that to count from 0. In a `MATRIX` instruction
//! the column's index is a fourth. A *scalar* is an element of one word or less that needs no barrier.

use super::objects::{load_words, remember, store_inputs};
use super::{count, head, pool};
use crate::heap::{BYTE_LENGTH, BYTES, Element, Object, array, check_access};
use crate::threaded::{Fp, Handler, Ip, Step};
use crate::value::Value;
use crate::vm::Vm;
use newt_types::TypeId;

/// As an `ELEMENT`: one word.
pub(super) const WORD: u8 = Element::Words as u8;

pub(crate) const fn place_length(is_matrix: bool) -> usize {
    3 + is_matrix as usize
}

/// The data of the array at a place that starts at operand `first`, and the element's number from 0.
#[inline(always)]
pub(super) unsafe fn locate<const MATRIX: bool>(ip: Ip, fp: Fp, first: usize) -> Option<(*mut u64, usize)> {
    // SAFETY: the operands are a place, so the first holds an array, of rank two if it is a matrix.
    unsafe {
        let object = Object::at(ip.slot(first, fp));
        let mut position = ip.slot(first + 1, fp).wrapping_add(ip.signed(first + 2));
        if MATRIX {
            let (rows, column) = (object.word(array::DIMENSIONS), ip.slot(first + 3, fp).wrapping_sub(1));
            if position >= rows || column >= object.word(array::DIMENSIONS + 1) {
                return None;
            }
            position += column * rows;
        } else if position >= object.word(array::LENGTH) {
            return None;
        }
        Some((object.data(), position as usize))
    }
}

#[inline(always)]
fn check_element<const ELEMENT: u8>(data: *mut u64, position: usize) {
    let width = const { Element::ALL[ELEMENT as usize].bytes() };
    check_access(data.cast::<u8>().wrapping_add(position * width), width);
}

#[inline(always)]
pub(super) unsafe fn read<const ELEMENT: u8>(data: *mut u64, position: usize) -> u64 {
    check_element::<ELEMENT>(data, position);
    // SAFETY: the position is in bounds, and the array has such elements.
    unsafe {
        match const { Element::ALL[ELEMENT as usize] } {
            Element::I8 => *data.cast::<i8>().add(position) as u64,
            Element::U8 => *data.cast::<u8>().add(position) as u64,
            Element::I16 => *data.cast::<i16>().add(position) as u64,
            Element::U16 => *data.cast::<u16>().add(position) as u64,
            Element::I32 => *data.cast::<i32>().add(position) as u64,
            Element::U32 => *data.cast::<u32>().add(position) as u64,
            Element::Words => *data.add(position),
        }
    }
}

#[inline(always)]
pub(super) unsafe fn write<const ELEMENT: u8>(data: *mut u64, position: usize, bits: u64) {
    check_element::<ELEMENT>(data, position);
    // SAFETY: as for `read`.
    unsafe {
        match const { Element::ALL[ELEMENT as usize] } {
            Element::I8 | Element::U8 => *data.cast::<u8>().add(position) = bits as u8,
            Element::I16 | Element::U16 => *data.cast::<u16>().add(position) = bits as u16,
            Element::I32 | Element::U32 => *data.cast::<u32>().add(position) = bits as u32,
            Element::Words => *data.add(position) = bits,
        }
    }
}

impl Ip {
    #[inline(always)]
    unsafe fn signed(self, operand: usize) -> u64 {
        // SAFETY: the instruction has that operand.
        unsafe { self.short(operand) as i16 as u64 }
    }
}

#[cold]
#[inline(never)]
pub(super) unsafe fn raise_bounds<const MATRIX: bool>(ip: Ip, fp: Fp, vm: &mut Vm, first: usize) -> Step {
    // SAFETY: the operands are a place.
    let (owner, indices) = unsafe {
        let index = ip.slot(first + 1, fp).wrapping_add(ip.signed(first + 2)).wrapping_add(1);
        let indices = if MATRIX { vec![index, ip.slot(first + 3, fp)] } else { vec![index] };
        (Value::object(Object::at(ip.slot(first, fp))), indices)
    };
    let indices: Vec<Value> = indices.into_iter().map(|index| Value::int(index as i64)).collect();
    vm.raise_with(ip, fp, |vm| match owner.ty() {
        TypeId::STRING => vm.error("BoundsError", &[owner, indices[0]]),
        _ => vm.bounds_error(owner, &indices),
    })
}

/// Makes room in the vector at this operand, and runs the instruction again.
#[cold]
#[inline(never)]
unsafe fn grow(ip: Ip, fp: Fp, vm: &mut Vm, operand: usize) -> Step {
    if vm.heap.wants_collection() {
        return vm.safepoint(ip, fp);
    }
    // SAFETY: the operand holds a vector.
    let vector = Value::object(unsafe { Object::at(ip.slot(operand, fp)) });
    let run = |vm: &mut Vm, args: &[Value]| {
        vm.array_arg(args[0]).and_then(|(layout, vector)| layout.make_room_for(vm, vector, vector.length() + 1))
    };
    match run(vm, &[vector]).or_else(|unwind| vm.retry((ip, fp), unwind, &[vector], run)) {
        Ok(()) => Step { ip, fp },
        Err(unwind) => vm.raise(ip, fp, unwind),
    }
}

/// Lengthens the vector at this operand by one, if it has room. Gives its data and the new element's number from 0.
#[inline(always)]
unsafe fn append(ip: Ip, fp: Fp, operand: usize) -> Option<(*mut u64, usize)> {
    // SAFETY: the operand holds a vector.
    unsafe {
        let vector = Object::at(ip.slot(operand, fp));
        let length = vector.word(array::LENGTH);
        (length < vector.word(array::CAPACITY)).then(|| {
            vector.set_word(array::LENGTH, length + 1);
            (vector.data(), length as usize)
        })
    }
}

handlers! {
    /// dst, place
    fn get_scalar[const ELEMENT: u8, const MATRIX: bool](ip, fp, vm) {
        let Some((data, position)) = locate::<MATRIX>(ip, fp, 1) else { return raise_bounds::<MATRIX>(ip, fp, vm, 1) };
        fp.set(ip.short(0), read::<ELEMENT>(data, position));
        next!(ip.add(head(1 + place_length(MATRIX))), fp, vm)
    }

    /// src, place; src
    fn set_scalar[const ELEMENT: u8, const MATRIX: bool, const IMMEDIATE: bool](ip, fp, vm) {
        let Some((data, position)) = locate::<MATRIX>(ip, fp, 1) else { return raise_bounds::<MATRIX>(ip, fp, vm, 1) };
        let length = head(1 + place_length(MATRIX));
        write::<ELEMENT>(data, position, ip.slot_or_word::<IMMEDIATE>(0, length, fp));
        next!(ip.add(length + IMMEDIATE as usize), fp, vm)
    }

    /// src, vector; src
    fn push_scalar[const ELEMENT: u8, const IMMEDIATE: bool](ip, fp, vm) {
        let Some((data, position)) = append(ip, fp, 1) else { return grow(ip, fp, vm, 1) };
        write::<ELEMENT>(data, position, ip.slot_or_word::<IMMEDIATE>(0, 2, fp));
        next!(ip.add(2 + IMMEDIATE as usize), fp, vm)
    }

    /// dst, place
    fn get_pointer(ip, fp, vm) {
        let Some((data, position)) = locate::<false>(ip, fp, 1) else { return raise_bounds::<false>(ip, fp, vm, 1) };
        let pointer = read::<WORD>(data, position);
        if pointer == 0 {
            return vm.raise_with(ip, fp, Vm::undefined_reference);
        }
        fp.set(ip.short(0), pointer);
        next!(ip.add(2), fp, vm)
    }

    /// count, place, stride, witness, (dst, word)...
    fn get_words[const N: usize, const WITNESS: bool](ip, fp, vm) {
        let Some((data, position)) = locate::<false>(ip, fp, 1) else { return raise_bounds::<false>(ip, fp, vm, 1) };
        let (count, element) = (count::<N>(ip, 0), data.wrapping_add(position * ip.short(4)));
        if WITNESS && read::<WORD>(element, ip.short(5)) == 0 {
            return vm.raise_with(ip, fp, Vm::undefined_reference);
        }
        load_words(ip, fp, 6, count, element);
        next!(ip.add(head(6 + 2 * count)), fp, vm)
    }

    /// count, place, input...; references. One that `APPENDS` uses only the array of its place.
    fn set_words[const N: usize, const MIXED: bool, const APPENDS: bool](ip, fp, vm) {
        let Some((data, position)) = (if APPENDS { append(ip, fp, 1) } else { locate::<false>(ip, fp, 1) }) else {
            return if APPENDS { grow(ip, fp, vm, 1) } else { raise_bounds::<false>(ip, fp, vm, 1) };
        };
        let count = count::<N>(ip, 0);
        let (element, after) = (data.wrapping_add(position * count), ip.add(head(4 + count) + 1 + pool::<MIXED>(count)));
        if store_inputs::<MIXED>(ip, fp, vm, 4, count, element) {
            return remember(after, fp, vm, element, ip.word(head(4 + count)));
        }
        next!(after, fp, vm)
    }

    /// count, place, stride, (dst, unit)...; for an element of several units that are narrower than words
    fn get_units[const ELEMENT: u8](ip, fp, vm) {
        let Some((data, position)) = locate::<false>(ip, fp, 1) else { return raise_bounds::<false>(ip, fp, vm, 1) };
        let (count, first) = (ip.short(0), position * ip.short(4));
        for pair in (0..count).map(|index| 5 + 2 * index) {
            fp.set(ip.short(pair), read::<ELEMENT>(data, first + ip.short(pair + 1)));
        }
        next!(ip.add(head(5 + 2 * count)), fp, vm)
    }

    /// count, place, input...; as `set_words`, for such an element
    fn set_units[const ELEMENT: u8, const MIXED: bool, const APPENDS: bool](ip, fp, vm) {
        let Some((data, position)) = (if APPENDS { append(ip, fp, 1) } else { locate::<false>(ip, fp, 1) }) else {
            return if APPENDS { grow(ip, fp, vm, 1) } else { raise_bounds::<false>(ip, fp, vm, 1) };
        };
        let count = ip.short(0);
        for unit in 0..count {
            write::<ELEMENT>(data, position * count + unit, ip.input::<MIXED>(4 + unit, fp));
        }
        next!(ip.add(head(4 + count) + pool::<MIXED>(count)), fp, vm)
    }

    /// vector, the words to clear
    fn shrink(ip, fp, vm) {
        let (vector, words) = (Object::at(ip.slot(0, fp)), ip.short(1));
        // A finalizer may have emptied it since its length was tested.
        let Some(length) = vector.length().checked_sub(1) else { next!(ip.add(2), fp, vm) };
        vector.set_word(array::LENGTH, length as u64);
        for word in 0..words {
            let slot = vector.data().add(length * words + word);
            check_access(slot, 1);
            slot.write_volatile(0);
        }
        next!(ip.add(2), fp, vm)
    }

    /// count, dst, array, index...
    fn linear_index[const N: usize](ip, fp, vm) {
        let (count, object, mut position) = (count::<N>(ip, 0), Object::at(ip.slot(2, fp)), 0);
        for dimension in (0..count).rev() {
            let (extent, index) = (object.word(array::DIMENSIONS + dimension), ip.slot(3 + dimension, fp).wrapping_sub(1));
            if index >= extent {
                return raise_outside_dimensions(ip, fp, vm);
            }
            position = position * extent + index;
        }
        fp.set(ip.short(1), position + 1);
        next!(ip.add(head(3 + count)), fp, vm)
    }

    #[cold]
    #[inline(never)]
    fn raise_outside_dimensions(ip, fp, vm) {
        let indices: Vec<Value> = (0..ip.short(0)).map(|dimension| Value::int(ip.slot(3 + dimension, fp) as i64)).collect();
        let owner = Value::object(Object::at(ip.slot(2, fp)));
        vm.raise_with(ip, fp, |vm| vm.bounds_error(owner, &indices))
    }

    /// dst, place
    fn string_byte(ip, fp, vm) {
        let (string, position) = (Object::at(ip.slot(1, fp)), ip.slot(2, fp).wrapping_add(ip.signed(3)));
        if position >= string.word(BYTE_LENGTH) {
            return raise_bounds::<false>(ip, fp, vm, 1);
        }
        fp.set(ip.short(0), (*string.slot(BYTES).cast::<u8>().add(position as usize)).into());
        next!(ip.add(2), fp, vm)
    }
}

/// Evaluates an expression with a kind of element as a constant.
macro_rules! by_element {
    ($name:ident = $element:expr => $value:expr) => { $crate::threaded::typed::arrays::by_element!($name, $element, $value, I8 U8 I16 U16 I32 U32 Words) };
    ($name:ident, $element:expr, $value:expr, $($kind:ident)*) => {
        match $element {
            $(Element::$kind => {
                const $name: u8 = Element::$kind as u8;
                $value
            })*
        }
    };
}
pub(super) use by_element;

pub(crate) fn get_scalar_handler(element: Element, is_matrix: bool) -> Handler {
    by_element!(ELEMENT = element => by_flags!(MATRIX = is_matrix => get_scalar::<ELEMENT, MATRIX>))
}

pub(crate) fn set_scalar_handler(element: Element, is_matrix: bool, is_immediate: bool) -> Handler {
    by_element!(ELEMENT = element => by_flags!(MATRIX = is_matrix, IMMEDIATE = is_immediate => set_scalar::<ELEMENT, MATRIX, IMMEDIATE>))
}

pub(crate) fn push_scalar_handler(element: Element, is_immediate: bool) -> Handler {
    by_element!(ELEMENT = element => by_flags!(IMMEDIATE = is_immediate => push_scalar::<ELEMENT, IMMEDIATE>))
}

pub(crate) fn get_words_handler(count: usize, has_witness: bool) -> Handler {
    by_flags!(WITNESS = has_witness => by_count!(count, get_words, WITNESS))
}

pub(crate) fn set_words_handler(count: usize, is_mixed: bool, appends: bool) -> Handler {
    by_flags!(MIXED = is_mixed, APPENDS = appends => by_count!(count, set_words, MIXED, APPENDS))
}

pub(crate) fn get_units_handler(element: Element) -> Handler {
    by_element!(ELEMENT = element => get_units::<ELEMENT>)
}

pub(crate) fn set_units_handler(element: Element, is_mixed: bool, appends: bool) -> Handler {
    by_element!(ELEMENT = element => by_flags!(MIXED = is_mixed, APPENDS = appends => set_units::<ELEMENT, MIXED, APPENDS>))
}

pub(crate) fn linear_index_handler(count: usize) -> Handler {
    by_count!(count, linear_index)
}
