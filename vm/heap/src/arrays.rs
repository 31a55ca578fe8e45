//! Arrays in the heap. An array is a head that points into a buffer, which reshaped arrays share.
//!
//! An unset element is all zeros. Shrinking a vector zeroes what it gives up, so the rest of a buffer holds no stale
//! pointer, and an array that shares it sees an unset element at worst.
//!
//! The public functions panic on an array of another layout, an index out of bounds, or a value that does not fit.

use crate::layout::{ArrayLayout, Storage};
use crate::object::{BYTE_LENGTH, Bytes, Object, array};
use crate::{Heap, Layouts, Value, check_access};
use newt_types::TypeId;
use std::mem::discriminant;
use std::rc::Rc;

/// A write of many elements has their whole buffer scanned, unless that is this many times as long.
const WIDEST_SCAN_FACTOR: usize = 4;
const MANY_ELEMENTS: usize = 1024;

/// An object that is the head of an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Array(pub(crate) Object);

impl Array {
    /// One of the words that every head has.
    #[inline(always)]
    pub(crate) fn head(self, word: usize) -> u64 {
        assert!(word <= array::CAPACITY);
        // SAFETY: no head is shorter than a vector's.
        unsafe { self.0.word(word) }
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        self.head(array::LENGTH) as usize
    }

    /// Whether it has elements outside the heap.
    pub fn is_foreign(self) -> bool {
        self.head(array::BUFFER) == 0 && self.head(array::DATA) != 0
    }

    /// The address of the first element.
    #[inline(always)]
    pub fn data(self) -> *mut u8 {
        // SAFETY: this is an array.
        unsafe { self.0.data().cast() }
    }

    #[inline(always)]
    pub fn value(self) -> Value {
        Value::object(self.0)
    }
}

impl Layouts {
    /// The value as an array, with its layout.
    #[inline]
    pub fn array(&self, value: Value) -> Option<(&Rc<ArrayLayout>, Array)> {
        Some((self.of_array(value.ty())?, Array(value.as_object()?)))
    }
}

impl ArrayLayout {
    #[inline(always)]
    pub(crate) fn check(&self, array: Array) {
        assert!(array.0.ty() == self.ty, "an array is not of this layout");
    }

    #[inline]
    pub fn dimension(&self, array: Array, index: usize) -> usize {
        self.check(array);
        match self.rank {
            rank if index >= rank => 1,
            1 => array.length(),
            // SAFETY: an array of this layout has that many dimensions.
            _ => unsafe { array.0.word(array::DIMENSIONS + index) as usize },
        }
    }

    /// The address of `count` elements from `first` on, which the array must have.
    #[inline]
    pub(crate) fn place(&self, array: Array, first: usize, count: usize) -> *mut u8 {
        self.check(array);
        assert!(first <= array.length() && count <= array.length() - first, "an element is out of bounds");
        let data = array.data();
        check_access(data, array.length() * self.stride);
        data.wrapping_add(first * self.stride)
    }

    /// Whether two arrays can share or copy elements. One that was laid out before its element type was finished stores
    /// them in another way.
    pub fn has_elements_like(&self, other: &ArrayLayout) -> bool {
        self.element_type == other.element_type && discriminant(&self.storage) == discriminant(&other.storage)
    }

    pub fn holds_references(&self) -> bool {
        self.storage.holds_references()
    }

    /// False for an index out of bounds.
    #[inline]
    pub fn is_set(&self, array: Array, index: usize) -> bool {
        // SAFETY: the witness is one of the element's words.
        let is_witnessed = |word| unsafe { *self.place(array, index, 1).cast::<u64>().add(word) } != 0;
        index < array.length() && self.witness.is_none_or(is_witnessed)
    }

    /// Zeroes the elements in `range`, as far as the array reaches.
    pub fn clear(&self, array: Array, range: std::ops::Range<usize>) {
        let count = range.end.min(array.length()).saturating_sub(range.start);
        if count * self.stride > 0 {
            // SAFETY: the elements are in bounds, and zeros are plain data or an unset element.
            unsafe { self.place(array, range.start, count).write_bytes(0, count * self.stride) };
        }
    }

    #[inline]
    pub fn bytes(&self, array: Array) -> Bytes {
        Bytes { start: self.place(array, 0, 0), length: array.length() * self.stride }
    }

    /// Lets `change` write the bytes of the elements, if they are plain data. No [`Bytes`] of that array may be read
    /// meanwhile.
    pub fn with_bytes_mut<R>(&self, array: Array, change: impl FnOnce(&mut [u8]) -> R) -> Option<R> {
        let bytes = self.bytes(array);
        if bytes.length == 0 {
            return Some(change(&mut []));
        }
        if self.witness.is_some() {
            return None;
        }
        // SAFETY: the range is the array's elements, which hold no pointer, and nothing collects during the call.
        let bytes = unsafe { std::slice::from_raw_parts_mut(bytes.start.cast_mut(), bytes.length) };
        let result = change(bytes);
        if matches!(self.storage, Storage::Bits(TypeId::BOOL, _)) {
            bytes.iter_mut().for_each(|byte| *byte &= 1);
        }
        Some(result)
    }
}

impl Heap {
    /// Reads an element, unless it is unset or out of bounds.
    #[inline]
    pub fn load_element(&mut self, layout: &ArrayLayout, array: Array, index: usize) -> Option<Value> {
        // SAFETY: the element is set, and the layout says how it is stored.
        layout.is_set(array, index).then(|| unsafe { self.read(&layout.storage, layout.place(array, index, 1)) })
    }

    #[inline]
    pub fn store_element(&mut self, layout: &ArrayLayout, array: Array, index: usize, value: Value) {
        let place = layout.place(array, index, 1);
        // SAFETY: that is the place of an element.
        unsafe {
            layout.storage.write(place, value);
            self.barrier_value(&layout.storage, place);
        }
    }

    pub fn fill_elements(&mut self, layout: &ArrayLayout, array: Array, value: Value) {
        let (length, data) = (array.length(), layout.place(array, 0, 0));
        // SAFETY: the array has `length` elements of the width that each arm writes.
        unsafe {
            match (layout.stride, &layout.storage) {
                _ if length * layout.stride == 0 => {}
                (1, Storage::Bits(_, leaf)) => data.write_bytes((value.bits & leaf.mask()) as u8, length),
                (8, Storage::Bits(..)) => std::slice::from_raw_parts_mut(data.cast(), length).fill(value.bits),
                (_, storage) => {
                    (0..length).for_each(|index| storage.write(layout.place(array, index, 1), value));
                    self.barrier_elements(layout, array, 0, length);
                }
            }
        }
    }

    /// Copies between ranges of arrays of one element type, which may overlap. Each is given by its start.
    pub fn copy_elements(
        &mut self,
        to: (&ArrayLayout, Array, usize),
        from: (&ArrayLayout, Array, usize),
        count: usize,
    ) {
        assert!(to.0.has_elements_like(from.0), "arrays have different element types");
        // SAFETY: `place` has checked the range.
        unsafe { self.move_elements(to, from.0.place(from.1, from.2, count), count) };
    }

    /// # Safety
    /// There are `count` elements of the array's type at `from`.
    pub(crate) unsafe fn move_elements(&mut self, to: (&ArrayLayout, Array, usize), from: *const u8, count: usize) {
        let (layout, array, first) = to;
        if count * layout.stride > 0 {
            // SAFETY: by the contract above, and `place` checks the other range.
            unsafe { layout.place(array, first, count).copy_from(from, count * layout.stride) };
            self.barrier_elements(layout, array, first, count);
        }
    }

    /// Runs the write barrier over elements that were just written.
    fn barrier_elements(&mut self, layout: &ArrayLayout, array: Array, first: usize, count: usize) {
        if count == 0 || !layout.holds_references() || self.is_young(array.head(array::BUFFER)) {
            return;
        }
        let start = layout.place(array, first, count);
        // SAFETY: the array has those elements, and so a buffer.
        unsafe {
            let buffer = Object::at(array.head(array::BUFFER));
            if count >= MANY_ELEMENTS && WIDEST_SCAN_FACTOR * count * layout.stride >= buffer.word(BYTE_LENGTH) as usize
            {
                return self.remember_whole(buffer);
            }
            for index in 0..count {
                self.barrier_value(&layout.storage, start.add(index * layout.stride));
            }
        }
    }
}
