//! What a checked build (one with debug assertions) knows about objects. In any other build all of this is empty.
//!
//! Each object follows a *prefix*: a word with a mark and the object's size. Freed memory is poisoned, so a pointer
//! that is stale, or was never one, finds no mark.

use std::cell::Cell;

pub(crate) const IS_CHECKED: bool = cfg!(debug_assertions);
pub(crate) const PREFIX_WORDS: usize = IS_CHECKED as usize;
/// Written over memory that nothing should read.
pub const POISON: u64 = 0xdbdb_dbdb_dbdb_dbdb;
const MARK: u64 = 0x0b_1ec7;
const SIZE_BITS: u32 = 40;

thread_local! {
    /// The addresses of the object or buffer that a raw pointer was last taken into.
    static EXTENT: Cell<(u64, u64)> = const { Cell::new((0, 0)) };
}

/// The word before an object of this size.
pub(crate) const fn prefix(words: usize) -> u64 {
    MARK << SIZE_BITS | words as u64
}

/// The size of an object, if this is a prefix.
pub(crate) fn size_in(prefix: u64) -> Option<usize> {
    (prefix >> SIZE_BITS == MARK).then_some((prefix % (1 << SIZE_BITS)) as usize)
}

/// Makes [`check_access`] accept the addresses from `first` up to `end`, and no others.
pub(crate) fn allow(first: u64, end: u64) {
    EXTENT.set((first, end));
}

/// Checks that `count` values at `start` lie in what `Object::slot` or `Object::data` last gave a pointer into.
#[inline(always)]
pub fn check_access<T>(start: *const T, count: usize) {
    if IS_CHECKED && count > 0 {
        let (first, end) = EXTENT.get();
        let is_inside = first <= start as u64 && start.wrapping_add(count) as u64 <= end;
        assert!(is_inside, "an access is outside its object or buffer");
    }
}
