//! Getting an object to the old generation, where its address lasts, without a collection. That takes knowing all that
//! points to it.

use crate::object::{BYTE_LENGTH, SHARED, array, words_for_bytes};
use crate::{Array, Heap, Layouts, Object};

impl Heap {
    /// Copies an instance of a struct that nothing has seen yet. Any other object is given back.
    #[inline(never)]
    pub fn tenure(&mut self, layouts: &Layouts, object: Object) -> Object {
        let Some(layout) = layouts.of_struct(object.ty()) else { return object };
        // SAFETY: the object has its layout's size, and the layout says whether it holds references.
        unsafe { self.old_copy(object, layout.words, layout.holds_references) }
    }

    /// Moves the young elements of an array, unless another array shares them.
    pub fn tenure_elements(&mut self, layouts: &Layouts, array: Array) {
        let address = array.head(array::BUFFER);
        let Some(layout) = layouts.of_array(array.0.ty()).filter(|_| self.is_young(address)) else { return };
        // SAFETY: the address is not null, so it is that of the buffer, to which only this head points.
        unsafe {
            let buffer = Object::at(address);
            if buffer.header() & SHARED == 0 {
                let words = words_for_bytes(buffer.header(), buffer.word(BYTE_LENGTH) as usize);
                let copy = self.old_copy(buffer, words, layout.holds_references());
                array.0.set_word(array::DATA, copy.address() + (array.head(array::DATA) - address));
                array.0.set_word(array::BUFFER, copy.address());
            }
        }
    }

    /// # Safety
    /// The object has this many words, and no references unless that is said.
    #[inline(always)]
    unsafe fn old_copy(&mut self, object: Object, words: usize, holds_references: bool) -> Object {
        // With no references the next collection need not scan it.
        let plain = (!holds_references && !self.is_major_due()).then(|| self.blocks.allocate(words)).flatten();
        let copy = plain.unwrap_or_else(|| {
            let copy = self.allocate_old(object.header(), words);
            // The original has been counted.
            self.retired_bytes = self.retired_bytes.wrapping_sub(8 * words as u64);
            self.counted_objects -= 1;
            copy
        });
        // SAFETY: both have that size. Volatile keeps short copies out of `memcpy`.
        (0..words).for_each(|word| unsafe { copy.slot(word).write_volatile(object.word(word)) });
        copy
    }
}
