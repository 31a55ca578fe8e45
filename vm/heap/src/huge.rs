//! Objects too large for a block. Each has a mapping of its own.
//!
//! Such an array is often read all over, as a hash table is, and with small pages most reads would miss the TLB.

use crate::checked::PREFIX_WORDS;
use crate::{Object, memory};
use std::ops::Range;

/// The memory of one object, which is freed when this is dropped.
pub(crate) struct Huge {
    start: *mut u8,
    pub bytes: usize,
    pub object: Object,
}

impl Huge {
    /// An object whose words are all zero.
    pub fn new(words: usize) -> Option<Huge> {
        let bytes = words.checked_add(PREFIX_WORDS)?.checked_mul(8)?;
        let start = memory::map(bytes, bytes)?;
        // SAFETY: the mapping has that size.
        Some(Huge { start, bytes, object: unsafe { Object::in_new_memory(start as u64, words) } })
    }

    pub fn addresses(&self) -> Range<u64> {
        self.start as u64..self.start as u64 + self.bytes as u64
    }
}

impl Drop for Huge {
    fn drop(&mut self) {
        // SAFETY: `new` mapped it, and the heap drops only what nothing points to.
        unsafe { memory::unmap(self.start, self.bytes) }
    }
}
