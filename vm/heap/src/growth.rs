//! Making arrays, and changing the lengths of vectors.
//!
//! Every head keeps its elements, and a vector's its capacity too, within its buffer. The public functions panic where
//! their arguments would break that.

use crate::layout::ArrayLayout;
use crate::object::{BUFFER, BYTE_LENGTH, BYTES, Object, SHARED, array, header};
use crate::storage::{Allocator, allocate_bytes};
use crate::{Array, Heap, to_size};
use newt_types::TypeId;

const SMALLEST_CAPACITY: usize = 4;
const MOST_SHORT_VECTOR_BYTES: usize = 1024;
/// An array has fewer elements than this, so that no sum of two lengths overflows.
pub const LONGEST_ARRAY: usize = to_size(1 << 56);

impl Heap {
    /// Makes a vector whose elements are `stride` bytes of zeros each, if it is short and no collection is due.
    ///
    /// # Safety
    /// `ty` is a vector type that has been laid out, with that stride.
    #[inline(always)]
    pub unsafe fn try_short_vector(&mut self, ty: TypeId, stride: usize, length: usize) -> Option<Object> {
        let bytes = length.checked_mul(stride).filter(|&bytes| length.max(bytes) < MOST_SHORT_VECTOR_BYTES)?;
        // SAFETY: each object is filled in whole.
        unsafe {
            let vector = self.bump(array::CAPACITY + 1)?;
            let (mut address, mut data) = (0, 0);
            if bytes > 0 {
                let words = BYTES + bytes.div_ceil(8);
                let buffer = self.allocate(header(ty) | BUFFER, words);
                buffer.clear(words);
                buffer.set_word(BYTE_LENGTH, bytes as u64);
                (address, data) = (buffer.address(), buffer.slot(BYTES) as u64);
            }
            vector.set_word(0, header(ty));
            vector.set_word(array::BUFFER, address);
            vector.set_word(array::DATA, data);
            vector.set_word(array::LENGTH, length as u64);
            vector.set_word(array::CAPACITY, length as u64);
            Some(vector)
        }
    }

    /// Makes an array with these dimensions that shares the elements of `source`, of which there must be as many.
    pub fn share_array(&mut self, layout: &ArrayLayout, dimensions: &[usize], source: (&ArrayLayout, Array)) -> Array {
        let ((source_layout, source), length) = (source, layout.length_of(dimensions));
        source_layout.check(source);
        assert!(layout.has_elements_like(source_layout) && length == source.length(), "arrays do not match");
        let array = self.empty_head(layout);
        // SAFETY: the source has that many such elements there.
        unsafe {
            array.0.set_word(array::BUFFER, source.head(array::BUFFER));
            array.0.set_word(array::DATA, source.head(array::DATA));
            array.set_dimensions(dimensions, length);
            if source.head(array::BUFFER) != 0 {
                let buffer = Object::at(source.head(array::BUFFER));
                buffer.set_word(0, buffer.header() | SHARED);
            }
        }
        array
    }

    fn empty_head(&mut self, layout: &ArrayLayout) -> Array {
        // SAFETY: a head of zeros has no buffer and no elements.
        unsafe {
            let head = self.allocate(header(layout.ty), layout.words());
            head.clear(layout.words());
            Array(head)
        }
    }

    fn initialize_elements(&mut self, layout: &ArrayLayout, array: Array, range: std::ops::Range<usize>) {
        if let Some(blank) = &layout.blank {
            let blank = self.blank_value(blank);
            range.for_each(|index| self.store_element(layout, array, index, blank));
        }
    }
}

impl Array {
    /// A vector's one dimension is its capacity.
    ///
    /// # Safety
    /// The array has this rank, and its buffer has `length` elements, which is the product of the dimensions.
    unsafe fn set_dimensions(self, dimensions: &[usize], length: usize) {
        // SAFETY: by the contract above.
        unsafe {
            self.0.set_word(array::LENGTH, length as u64);
            for (word, &dimension) in (array::DIMENSIONS..).zip(dimensions) {
                self.0.set_word(word, dimension as u64);
            }
        }
    }
}

impl ArrayLayout {
    #[inline]
    fn length_of(&self, dimensions: &[usize]) -> usize {
        let length = dimensions.iter().fold(1, |length: usize, &dimension| length.saturating_mul(dimension));
        assert!(dimensions.len() == self.rank && length < LONGEST_ARRAY, "invalid dimensions");
        length
    }

    #[inline]
    fn capacity(&self, vector: Array) -> usize {
        self.check(vector);
        assert!(self.rank == 1, "only a vector can change its length");
        vector.head(array::CAPACITY) as usize
    }

    /// Gives an array a new zeroed buffer, with room for `front` elements before its data and `capacity` from there on.
    ///
    /// # Safety
    /// The array is of this layout, and no longer than `capacity`. The caller sets a vector's capacity.
    unsafe fn attach_buffer<A: Allocator>(
        &self,
        owner: &mut A,
        array: Array,
        front: usize,
        capacity: usize,
    ) -> Result<(), A::Refusal> {
        let bytes = front.saturating_add(capacity).saturating_mul(self.stride);
        if bytes > 0 {
            // SAFETY: by the contract above.
            unsafe {
                let buffer = allocate_bytes(owner, header(self.ty) | BUFFER, bytes)?;
                array.0.set_word(array::BUFFER, buffer.address());
                array.0.set_word(array::DATA, buffer.slot(BYTES) as u64 + (front * self.stride) as u64);
                if owner.heap().crosses_generations(array.0.slot(0), buffer.address()) {
                    owner.heap().remember_whole(array.0);
                }
            }
        }
        Ok(())
    }

    pub fn new_array<A: Allocator>(&self, owner: &mut A, dimensions: &[usize]) -> Result<Array, A::Refusal> {
        let (length, array) = (self.length_of(dimensions), owner.heap().empty_head(self));
        // SAFETY: the array is empty until it has its buffer.
        unsafe {
            self.attach_buffer(owner, array, 0, length)?;
            array.set_dimensions(dimensions, length);
        }
        owner.heap().initialize_elements(self, array, 0..length);
        Ok(array)
    }

    fn reallocate<A: Allocator>(
        &self,
        owner: &mut A,
        vector: Array,
        front: usize,
        capacity: usize,
    ) -> Result<(), A::Refusal> {
        let old = self.place(vector, 0, 0);
        assert!(self.rank == 1 && capacity >= vector.length());
        // SAFETY: the old buffer stays in place until the next collection, and the new one is at least as long.
        unsafe {
            self.attach_buffer(owner, vector, front, capacity)?;
            vector.0.set_word(array::CAPACITY, capacity as u64);
            owner.heap().move_elements((self, vector, 0), old, vector.length());
        }
        Ok(())
    }

    /// Makes room for `capacity` elements in a vector.
    pub fn reserve_elements<A: Allocator>(
        &self,
        owner: &mut A,
        vector: Array,
        capacity: usize,
    ) -> Result<(), A::Refusal> {
        if capacity > self.capacity(vector) { self.reallocate(owner, vector, 0, capacity) } else { Ok(()) }
    }

    /// Makes room for a vector to get this long, and for more, so that growing takes constant time on average.
    pub fn make_room_for<A: Allocator>(&self, owner: &mut A, vector: Array, length: usize) -> Result<(), A::Refusal> {
        if length <= self.capacity(vector) {
            return Ok(());
        }
        let now = vector.length();
        let grown = if now * self.stride < 1 << 24 { 2 * now } else { now + now / 2 };
        self.reallocate(owner, vector, 0, length.max(grown).max(SMALLEST_CAPACITY))
    }

    pub fn resize_vector<A: Allocator>(&self, owner: &mut A, vector: Array, length: usize) -> Result<(), A::Refusal> {
        let old_length = vector.length();
        self.make_room_for(owner, vector, length)?;
        owner.account(length.abs_diff(old_length) * self.stride);
        if self.witness.is_some() {
            self.clear(vector, length..old_length);
        }
        // SAFETY: that is within its capacity.
        unsafe { vector.0.set_word(array::LENGTH, length as u64) };
        if self.witness.is_none() {
            self.clear(vector, old_length..length);
        }
        owner.heap().initialize_elements(self, vector, old_length..length);
        Ok(())
    }

    /// Moves the start of a vector forward by `count` elements, or back if it is negative.
    ///
    /// # Safety
    /// The new start is within the buffer, and not past the last element.
    unsafe fn shift_start(&self, vector: Array, count: i64) {
        for (word, change) in
            [(array::DATA, count * self.stride as i64), (array::LENGTH, -count), (array::CAPACITY, -count)]
        {
            // SAFETY: by the contract above.
            unsafe { vector.0.set_word(word, vector.head(word).wrapping_add_signed(change)) };
        }
    }

    pub fn grow_vector_front<A: Allocator>(
        &self,
        owner: &mut A,
        vector: Array,
        count: usize,
    ) -> Result<(), A::Refusal> {
        assert!(self.capacity(vector) >= vector.length() && count < LONGEST_ARRAY);
        let buffer = vector.head(array::BUFFER);
        let room = if buffer == 0 { 0 } else { vector.head(array::DATA) - buffer - 8 * BYTES as u64 };
        if (room as usize) < count.saturating_mul(self.stride) {
            let spare = vector.length() / 2 + SMALLEST_CAPACITY;
            self.reallocate(owner, vector, count + spare, vector.length() + spare)?;
        }
        owner.account(count * self.stride);
        // SAFETY: there is room for that many before the data.
        unsafe { self.shift_start(vector, -(count as i64)) };
        owner.heap().initialize_elements(self, vector, 0..count);
        Ok(())
    }

    pub fn delete_vector_front(&self, vector: Array, count: usize) {
        assert!(count <= vector.length().min(self.capacity(vector)), "an element is out of bounds");
        // Foreign elements may be a file's.
        if vector.head(array::BUFFER) != 0 {
            self.clear(vector, 0..count);
        }
        // SAFETY: the vector has that many elements.
        unsafe { self.shift_start(vector, count as i64) };
    }

    /// Gives a new, empty vector *foreign* elements, which lie outside the heap, with no buffer. Says whether it could.
    ///
    /// # Safety
    /// The bytes can be read and written for as long as the vector, or an array that shares them, is used.
    pub unsafe fn adopt_elements(&self, vector: Array, bytes: *mut [u8], length: usize) -> bool {
        self.check(vector);
        let alignment = 1 << self.stride.trailing_zeros().min(3);
        let fits = length.checked_mul(self.stride) == Some(bytes.len()) && bytes.addr().is_multiple_of(alignment);
        let can_adopt = fits && self.witness.is_none() && self.rank == 1 && vector.head(array::BUFFER) == 0;
        if can_adopt {
            // SAFETY: by the contract above, and any bytes are plain data.
            unsafe {
                vector.0.set_word(array::DATA, bytes.cast::<u8>() as u64);
                vector.set_dimensions(&[length], length);
            }
        }
        can_adopt
    }
}
