//! Arrays in the heap. An array points into a buffer, which reshaped arrays share.
//!
//! An unset element is all zeros. Shrinking a vector zeroes what it gives up, so the rest of a buffer holds no stale
//! pointer, and an array that shares it sees an unset element at worst.

use crate::layout::{ArrayLayout, Storage};
use crate::object::{BUFFER, BYTE_LENGTH, BYTES, Bytes, Object, array, header};
use crate::storage::{Allocator, allocate_bytes};
use crate::value::Value;
use crate::{Heap, check_access};
use newt_types::TypeId;

const SMALLEST_CAPACITY: usize = 4;
const MOST_SHORT_VECTOR_BYTES: usize = 1024;
/// A write of many elements has their whole buffer scanned, unless that is this many times as long.
const WIDEST_SCAN_FACTOR: usize = 4;
const MANY_ELEMENTS: usize = 1024;

impl ArrayLayout {
    #[inline]
    pub fn dimension(&self, array: Object, index: usize) -> usize {
        match self.rank {
            rank if index >= rank => 1,
            1 => array.length(),
            _ => array.word(array::DIMENSIONS + index) as usize,
        }
    }

    #[inline]
    fn place(&self, array: Object, index: usize) -> *mut u8 {
        let data = array.data().cast::<u8>();
        check_access(data, index.max(array.length()) * self.stride);
        data.wrapping_add(index * self.stride)
    }

    pub fn holds_references(&self) -> bool {
        self.storage.holds_references()
    }

    #[inline]
    pub fn is_set(&self, array: Object, index: usize) -> bool {
        // SAFETY: the element is in bounds, and the witness is one of its words.
        index < array.length()
            && self.witness.is_none_or(|word| unsafe { *self.place(array, index).cast::<u64>().add(word) } != 0)
    }

    /// Zeroes the elements in `range`, as far as the array reaches.
    pub fn clear(&self, array: Object, range: std::ops::Range<usize>) {
        let count = range.end.min(array.length()).saturating_sub(range.start);
        if count * self.stride > 0 {
            // SAFETY: the elements are in bounds.
            unsafe { self.place(array, range.start).write_bytes(0, count * self.stride) };
        }
    }

    #[inline]
    pub fn bytes(&self, array: Object) -> Bytes {
        Bytes { start: self.place(array, 0), length: array.length() * self.stride }
    }

    /// Lets `change` write the bytes of the elements, if any bytes make a value. No [`Bytes`] of that array may be read
    /// meanwhile.
    pub fn with_bytes_mut<R>(&self, array: Object, change: impl FnOnce(&mut [u8]) -> R) -> Option<R> {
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

impl Object {
    /// The length of an array.
    #[inline(always)]
    pub fn length(self) -> usize {
        self.word(array::LENGTH) as usize
    }
}

impl Heap {
    /// Makes a vector whose elements are `stride` bytes of zeros each, if it is short and no collection is due.
    #[inline(always)]
    pub fn try_short_vector(&mut self, ty: TypeId, stride: usize, length: usize) -> Option<Object> {
        let bytes = length.checked_mul(stride).filter(|&bytes| length.max(bytes) < MOST_SHORT_VECTOR_BYTES)?;
        let vector = self.bump(array::CAPACITY + 1)?;
        let (mut address, mut data) = (0, 0);
        if bytes > 0 {
            let words = BYTES + bytes.div_ceil(8);
            let buffer = self.allocate(header(ty) | BUFFER, words);
            buffer.clear(words);
            buffer.set_word(BYTE_LENGTH, bytes as u64);
            (address, data) = (buffer.address(), buffer.slot(BYTES) as u64);
        }
        let words = [
            (array::BUFFER, address),
            (array::DATA, data),
            (array::LENGTH, length as u64),
            (array::CAPACITY, length as u64),
        ];
        vector.set_word(0, header(ty));
        words.into_iter().for_each(|(word, bits)| vector.set_word(word, bits));
        Some(vector)
    }
}

impl Heap {
    /// Makes the head of an array. It has no elements yet, and its caller sets the length once it has.
    fn new_array_head(&mut self, layout: &ArrayLayout, dimensions: &[usize]) -> Object {
        let array = self.allocate(header(layout.ty), layout.words());
        (1..=array::DIMENSIONS).for_each(|word| array.set_word(word, 0));
        if layout.rank > 1 {
            for (index, &dimension) in dimensions.iter().enumerate() {
                array.set_word(array::DIMENSIONS + index, dimension as u64);
            }
        }
        array
    }

    /// Makes an array that shares the elements of `source`, which has the same element type and length.
    pub fn share_array(&mut self, layout: &ArrayLayout, dimensions: &[usize], source: Object) -> Object {
        let array = self.new_array_head(layout, dimensions);
        for word in [array::BUFFER, array::DATA, array::LENGTH] {
            array.set_word(word, source.word(word));
        }
        if layout.rank == 1 {
            array.set_word(array::CAPACITY, source.word(array::LENGTH));
        }
        array
    }

    fn initialize_elements(&mut self, layout: &ArrayLayout, array: Object, range: std::ops::Range<usize>) {
        if let Some(blank) = &layout.blank {
            let blank = self.blank_value(blank);
            range.for_each(|index| self.store_element(layout, array, index, blank));
        }
    }

    /// Reads an element, unless it is unset or out of bounds.
    #[inline]
    pub fn load_element(&mut self, layout: &ArrayLayout, array: Object, index: usize) -> Option<Value> {
        // SAFETY: the element is in bounds and set, and the layout says how it is stored.
        layout.is_set(array, index).then(|| unsafe { self.read(&layout.storage, layout.place(array, index)) })
    }

    /// Writes an element. The caller has checked the index and the value's type.
    #[inline]
    pub fn store_element(&mut self, layout: &ArrayLayout, array: Object, index: usize, value: Value) {
        debug_assert!(index < array.length());
        let place = layout.place(array, index);
        // SAFETY: the element is in bounds, and the value fits it.
        unsafe {
            layout.storage.write(place, value);
            self.barrier_value(&layout.storage, place);
        }
    }

    /// Writes all elements. The caller has checked the value's type.
    pub fn fill_elements(&mut self, layout: &ArrayLayout, array: Object, value: Value) {
        let (length, data) = (array.length(), layout.place(array, 0));
        // SAFETY: the array has `length` elements of the width that each arm writes.
        unsafe {
            match (layout.stride, &layout.storage) {
                (0, _) => {}
                _ if length == 0 => {}
                (1, Storage::Bits(..)) => data.write_bytes(value.bits as u8, length),
                (8, Storage::Bits(..)) => std::slice::from_raw_parts_mut(data.cast(), length).fill(value.bits),
                (_, storage) => {
                    (0..length).for_each(|index| storage.write(layout.place(array, index), value));
                    if storage.holds_references() {
                        self.barrier_elements(layout, array, 0, length);
                    }
                }
            }
        }
    }

    /// Copies between arrays of one element type. The caller has checked both ranges, which may overlap.
    pub fn copy_elements(&mut self, layout: &ArrayLayout, to: (Object, usize), from: (Object, usize), count: usize) {
        debug_assert!(to.1 + count <= to.0.length() && from.1 + count <= from.0.length());
        // SAFETY: both ranges are in bounds.
        unsafe { self.move_elements(layout, to, layout.place(from.0, from.1), count) };
    }

    /// # Safety
    /// There are `count` elements at `from`, and as many in the array from that index on.
    unsafe fn move_elements(&mut self, layout: &ArrayLayout, to: (Object, usize), from: *mut u8, count: usize) {
        if count * layout.stride == 0 {
            return;
        }
        // SAFETY: by the contract above.
        unsafe {
            layout.place(to.0, to.1).copy_from(from, count * layout.stride);
            if layout.holds_references() {
                self.barrier_elements(layout, to.0, to.1, count);
            }
        }
    }

    /// Runs the write barrier over elements that were just written.
    ///
    /// # Safety
    /// The array has them, and there is at least one.
    unsafe fn barrier_elements(&mut self, layout: &ArrayLayout, array: Object, first: usize, count: usize) {
        let buffer = Object::at(array.word(array::BUFFER));
        if self.is_young(buffer.address()) {
            return;
        }
        if count >= MANY_ELEMENTS && count * layout.stride >= buffer.byte_length() / WIDEST_SCAN_FACTOR {
            return self.remember_whole(buffer);
        }
        for index in first..first + count {
            // SAFETY: by the contract above.
            unsafe { self.barrier_value(&layout.storage, layout.place(array, index)) };
        }
    }
}

// What may need a new buffer.
impl ArrayLayout {
    /// Gives `array` a new zeroed buffer, with room for `front` elements before its data and `capacity` from there on.
    fn attach_buffer<A: Allocator>(
        &self,
        owner: &mut A,
        array: Object,
        front: usize,
        capacity: usize,
    ) -> Result<(), A::Refusal> {
        let bytes = front.saturating_add(capacity).saturating_mul(self.stride);
        if bytes > 0 {
            let buffer = allocate_bytes(owner, header(self.ty) | BUFFER, bytes)?;
            array.set_word(array::BUFFER, buffer.address());
            array.set_word(array::DATA, buffer.slot(BYTES) as u64 + (front * self.stride) as u64);
            if owner.heap().crosses_generations(array.slot(0), buffer.address()) {
                owner.heap().remember_whole(array);
            }
        }
        if self.rank == 1 {
            array.set_word(array::CAPACITY, capacity as u64);
        }
        Ok(())
    }

    /// Makes an array of `length` elements, which is the product of its `self.rank` dimensions.
    pub fn new_array<A: Allocator>(
        &self,
        owner: &mut A,
        dimensions: &[usize],
        length: usize,
    ) -> Result<Object, A::Refusal> {
        let array = owner.heap().new_array_head(self, dimensions);
        self.attach_buffer(owner, array, 0, length)?;
        array.set_word(array::LENGTH, length as u64);
        owner.heap().initialize_elements(self, array, 0..length);
        Ok(array)
    }

    fn reallocate<A: Allocator>(
        &self,
        owner: &mut A,
        vector: Object,
        front: usize,
        capacity: usize,
    ) -> Result<(), A::Refusal> {
        let old = self.place(vector, 0);
        self.attach_buffer(owner, vector, front, capacity)?;
        // SAFETY: the old buffer stays in place until the next collection, and the new one is at least as long.
        unsafe { owner.heap().move_elements(self, (vector, 0), old, vector.length()) };
        Ok(())
    }

    /// Makes room for `capacity` elements in a vector.
    pub fn reserve_elements<A: Allocator>(
        &self,
        owner: &mut A,
        vector: Object,
        capacity: usize,
    ) -> Result<(), A::Refusal> {
        if capacity > vector.word(array::CAPACITY) as usize {
            self.reallocate(owner, vector, 0, capacity)
        } else {
            Ok(())
        }
    }

    /// Makes room for a vector to get this long, and for more, so that growing takes constant time on average.
    pub fn make_room_for<A: Allocator>(&self, owner: &mut A, vector: Object, length: usize) -> Result<(), A::Refusal> {
        if length <= vector.word(array::CAPACITY) as usize {
            return Ok(());
        }
        let now = vector.length();
        let grown = if now * self.stride < 1 << 24 { 2 * now } else { now + now / 2 };
        self.reallocate(owner, vector, 0, length.max(grown).max(SMALLEST_CAPACITY))
    }

    pub fn resize_vector<A: Allocator>(&self, owner: &mut A, vector: Object, length: usize) -> Result<(), A::Refusal> {
        let old_length = vector.length();
        self.make_room_for(owner, vector, length)?;
        owner.account(length.abs_diff(old_length) * self.stride);
        if self.witness.is_some() {
            self.clear(vector, length..old_length);
        }
        vector.set_word(array::LENGTH, length as u64);
        if self.witness.is_none() {
            self.clear(vector, old_length..length);
        }
        owner.heap().initialize_elements(self, vector, old_length..length);
        Ok(())
    }

    /// Moves the start of a vector forward by `count` elements, or back if it is negative.
    fn shift_start(&self, vector: Object, count: i64) {
        vector.set_word(array::DATA, vector.word(array::DATA).wrapping_add_signed(count * self.stride as i64));
        for word in [array::LENGTH, array::CAPACITY] {
            vector.set_word(word, vector.word(word).wrapping_add_signed(-count));
        }
    }

    pub fn grow_vector_front<A: Allocator>(
        &self,
        owner: &mut A,
        vector: Object,
        count: usize,
    ) -> Result<(), A::Refusal> {
        let buffer = vector.word(array::BUFFER);
        let room = if buffer == 0 { 0 } else { vector.word(array::DATA) - Object::at(buffer).slot(BYTES) as u64 };
        debug_assert!(buffer == 0 || room <= Object::at(buffer).word(BYTE_LENGTH));
        if (room as usize) < count.saturating_mul(self.stride) {
            let spare = vector.length() / 2 + SMALLEST_CAPACITY;
            self.reallocate(owner, vector, count + spare, vector.length() + spare)?;
        }
        owner.account(count * self.stride);
        self.shift_start(vector, -(count as i64));
        owner.heap().initialize_elements(self, vector, 0..count);
        Ok(())
    }

    /// The caller has checked that the vector has `count` elements.
    pub fn delete_vector_front(&self, vector: Object, count: usize) {
        // Foreign elements may be a file's.
        if vector.word(array::BUFFER) != 0 {
            self.clear(vector, 0..count);
        }
        self.shift_start(vector, count as i64);
    }

    /// Gives a new, empty vector *foreign* elements, which lie outside the heap, with no buffer. Says whether it could.
    ///
    /// # Safety
    /// The bytes can be read and written for as long as the heap lives.
    pub unsafe fn adopt_elements(&self, vector: Object, bytes: *mut [u8], length: usize) -> bool {
        let alignment = 1 << self.stride.trailing_zeros().min(3);
        let fits = length.checked_mul(self.stride) == Some(bytes.len()) && bytes.addr().is_multiple_of(alignment);
        let can_adopt = fits && self.witness.is_none() && self.rank == 1 && vector.word(array::BUFFER) == 0;
        if can_adopt {
            vector.set_word(array::DATA, bytes.cast::<u8>() as u64);
            vector.set_word(array::LENGTH, length as u64);
            vector.set_word(array::CAPACITY, length as u64);
        }
        can_adopt
    }
}
