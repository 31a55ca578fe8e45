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

    /// Makes the mapping of an object that has died that of a new one, whose words are all zero.
    fn renewed(mut self, words: usize) -> Huge {
        self.bytes = 8 * (PREFIX_WORDS + words);
        // SAFETY: the caller has seen that the mapping is that large.
        unsafe {
            self.start.write_bytes(0, self.bytes);
            self.object = Object::in_new_memory(self.start as u64, words);
        }
        self
    }

    pub fn addresses(&self) -> Range<u64> {
        self.start as u64..self.start as u64 + self.bytes as u64
    }
}

/// The mappings that the last collection freed. A loop that makes a large array in each turn gets the same pages again,
/// which is several times quicker than having the system find and clear others.
#[derive(Default)]
pub(crate) struct Spares(Vec<Huge>);

impl Spares {
    pub const MOST_BYTES: usize = 64 << 20;

    /// Keeps up to `room` bytes of these, in place of those that it has.
    pub fn replace(&mut self, dead: impl Iterator<Item = Huge>, mut room: usize) {
        self.0 = dead.filter(|huge| room.checked_sub(huge.bytes).map(|rest| room = rest).is_some()).collect();
    }

    /// If none has the right size, all are given back.
    pub fn take(&mut self, words: usize) -> Option<Huge> {
        let pages = words.saturating_add(PREFIX_WORDS).div_ceil(memory::HUGE_PAGE / 8);
        let Some(index) = self.0.iter().position(|huge| huge.bytes.div_ceil(memory::HUGE_PAGE) == pages) else {
            self.0.clear();
            return None;
        };
        Some(self.0.swap_remove(index).renewed(words))
    }
}

impl Drop for Huge {
    fn drop(&mut self) {
        // SAFETY: `new` mapped it, and the heap drops only what nothing points to.
        unsafe { memory::unmap(self.start, self.bytes) }
    }
}
