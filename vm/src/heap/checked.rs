//! What a checked build (one with debug assertions) knows about objects. In any other build all of this is empty.
//!
//! Each object follows a *prefix*: a word with a mark and the object's size. Freed memory is poisoned, so a pointer
//! that is stale, or was never one, finds no mark.

use super::object::{BYTES, Object, array};
use std::cell::Cell;

pub(super) const IS_CHECKED: bool = cfg!(debug_assertions);
pub(super) const PREFIX_WORDS: usize = IS_CHECKED as usize;
/// Written over memory that nothing should read.
pub(crate) const POISON: u64 = 0xdbdb_dbdb_dbdb_dbdb;
const MARK: u64 = 0x0b_1ec7;
const SIZE_BITS: u32 = 40;

thread_local! {
    /// The addresses of the object or buffer that a raw pointer was last taken into.
    static EXTENT: Cell<(u64, u64)> = const { Cell::new((0, 0)) };
}

impl Object {
    /// The object in memory that was just allocated for its prefix and `words` words.
    #[inline(always)]
    pub(super) fn in_new_memory(memory: u64, words: usize) -> Object {
        if IS_CHECKED {
            // SAFETY: the prefix is the first word of that memory.
            unsafe { *(memory as *mut u64) = MARK << SIZE_BITS | words as u64 };
        }
        Object::at(memory + 8 * PREFIX_WORDS as u64)
    }

    /// The size that the object was allocated with. Only a checked build knows it.
    pub(super) fn allocated_words(self) -> usize {
        assert!(self.address() >= 4096 && self.address().is_multiple_of(8), "{self:?} is not a pointer");
        // SAFETY: a prefix lies before every object.
        let prefix = unsafe { *(self.address() as *const u64).sub(1) };
        assert!(prefix >> SIZE_BITS == MARK, "{self:?} is not a live object");
        (prefix % (1 << SIZE_BITS)) as usize
    }

    #[inline(always)]
    pub(super) fn check_word(self, word: usize) {
        debug_assert!(word < self.allocated_words(), "word {word} is outside its object");
    }

    /// Makes [`check_access`] accept this object's words from `first` on, and no others.
    #[inline(always)]
    pub(super) fn allow_access(self, first: usize) {
        if IS_CHECKED {
            let words = if self.address() == 0 { first } else { self.allocated_words() };
            assert!(first <= words, "word {first} is outside its object");
            EXTENT.set((self.address() + 8 * first as u64, self.address() + 8 * words as u64));
        }
    }

    /// The address of an array's first element.
    #[inline(always)]
    pub fn data(self) -> *mut u64 {
        if IS_CHECKED {
            Object::at(self.word(array::BUFFER)).allow_access(BYTES);
        }
        self.word(array::DATA) as *mut u64
    }
}

/// Checks that `count` values at `start` lie in what [`Object::slot`] or [`Object::data`] last gave a pointer into.
#[inline(always)]
pub(crate) fn check_access<T>(start: *const T, count: usize) {
    if IS_CHECKED && count > 0 {
        let (first, end) = EXTENT.get();
        let is_inside = first <= start as u64 && start.wrapping_add(count) as u64 <= end;
        assert!(is_inside, "an access is outside its object or buffer");
    }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::super::{Heap, Layouts, header};
    use super::*;
    use crate::types::TypeId;

    fn empty_string(heap: &mut Heap) -> Object {
        heap.try_allocate_zeroed(header(TypeId::STRING), BYTES + 1).unwrap()
    }

    #[test]
    #[should_panic = "outside its object"]
    fn a_word_past_the_end_is_caught() {
        empty_string(&mut Heap::new(false, None)).word(BYTES + 1);
    }

    #[test]
    #[should_panic = "outside its object or buffer"]
    fn a_raw_access_past_the_end_is_caught() {
        check_access(empty_string(&mut Heap::new(false, None)).slot(1), BYTES + 1);
    }

    #[test]
    #[should_panic = "not a live object"]
    fn a_pointer_that_the_collector_was_not_told_of_is_caught() {
        let mut heap = Heap::new(false, None);
        let object = empty_string(&mut heap);
        heap.collect(&Layouts::new(), false, |_| {});
        object.word(0);
    }
}
