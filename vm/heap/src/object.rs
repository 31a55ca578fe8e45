//! The format of objects in the heap.
//!
//! Every object starts with a header word:
//!
//! | bits | hold |
//! | --- | --- |
//! | 0..8 | the collector's flags |
//! | 8..32 | the first 24 bits of the initialized bitmap; further ones follow the fields |
//! | 32..64 | the type |
//!
//! A struct's fields follow as its [`Layout`](super::Layout) says. The buffer of an array has its length and then its bytes,
//! padded with zeros to whole words. So has a string, with at least one zero, as in C, and then a word for its hash. An
//! array has the words named in [`array`].

use crate::checked::{self, IS_CHECKED, PREFIX_WORDS};
use newt_types::TypeId;

/// The object has moved, and the rest of the header is its new address.
pub(crate) const FORWARDED: u64 = 1;
/// The object holds the elements of arrays of the header's type.
pub(crate) const BUFFER: u64 = 2;
/// The object has an allocation of its own.
pub(crate) const HUGE: u64 = 4;
/// Marking has reached the object, which is young or huge. The marks of the others are in their blocks.
pub(crate) const MARKED: u64 = 8;
/// More than one array has pointed into this buffer.
pub(crate) const SHARED: u64 = 16;
pub(crate) const FIRST_BITMAP_BIT: u32 = 8;
pub(crate) const HEADER_BITMAP_BITS: u32 = 24;
pub const BITMAP: u64 = 0xffff_ff00;

/// The word of a string or buffer that holds its length in bytes, and the one where the bytes start.
pub const BYTE_LENGTH: usize = 1;
pub const BYTES: usize = 2;

pub mod array {
    /// The buffer, or zero while there is none.
    pub const BUFFER: usize = 1;
    /// The address of the first element, inside the buffer.
    pub const DATA: usize = 2;
    pub const LENGTH: usize = 3;
    /// In a vector: how many elements fit from `DATA` on.
    pub const CAPACITY: usize = 4;
    /// In any other array: the first dimension, which the others follow.
    pub const DIMENSIONS: usize = 4;
}

pub const fn header(ty: TypeId) -> u64 {
    (ty.0 as u64) << 32
}

/// The size of a string or buffer with this header, for this many bytes.
#[inline(always)]
pub(crate) const fn words_for_bytes(header: u64, length: usize) -> usize {
    BYTES + if header & BUFFER == 0 { length / 8 + 2 } else { length.div_ceil(8) }
}

/// A pointer to a live object. It is good until the next collection.
///
/// Its unsafe accessors trust the caller to take word numbers from the object's layout. A checked build tests that, and
/// that the object is live.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Object(*mut u64);

impl Object {
    /// # Safety
    /// A live object is there. Null will do for one of which nothing is read.
    #[inline(always)]
    pub unsafe fn at(address: u64) -> Object {
        Object(address as *mut u64)
    }

    #[inline(always)]
    pub fn address(self) -> u64 {
        self.0 as u64
    }

    #[inline(always)]
    pub fn slot(self, word: usize) -> *mut u64 {
        self.allow_access(word);
        self.0.wrapping_add(word)
    }

    /// The first byte after the header.
    #[inline(always)]
    pub(crate) fn fields(self) -> *mut u8 {
        self.slot(1).cast()
    }

    /// # Safety
    /// The object has that word.
    #[inline(always)]
    pub unsafe fn word(self, word: usize) -> u64 {
        self.check_word(word);
        // SAFETY: by the contract above.
        unsafe { *self.0.wrapping_add(word) }
    }

    /// Writes without a barrier: for plain data, and for objects that were just allocated.
    ///
    /// # Safety
    /// The object has that word, and its layout allows these bits there.
    #[inline(always)]
    pub unsafe fn set_word(self, word: usize, bits: u64) {
        self.check_word(word);
        // SAFETY: by the contract above.
        unsafe { *self.0.wrapping_add(word) = bits }
    }

    /// Zeroes all but the header of a new object, which has this many words.
    ///
    /// # Safety
    /// The object has that size.
    #[inline(always)]
    pub(crate) unsafe fn clear(self, words: usize) {
        self.check_word(words - 1);
        // SAFETY: by the contract above. Volatile keeps short runs out of `memset`.
        unsafe {
            if words <= 8 {
                (1..words).for_each(|word| self.0.add(word).write_volatile(0));
            } else {
                self.0.add(1).write_bytes(0, words - 1);
            }
        }
    }

    #[inline(always)]
    pub(crate) fn header(self) -> u64 {
        // SAFETY: every object has a header.
        unsafe { self.word(0) }
    }

    /// Sets or clears the mark in the header.
    #[inline(always)]
    pub(crate) fn set_marked(self, is_marked: bool) {
        // SAFETY: only the collector reads that bit.
        unsafe { self.set_word(0, self.header() & !MARKED | if is_marked { MARKED } else { 0 }) }
    }

    #[inline(always)]
    pub fn ty(self) -> TypeId {
        debug_assert!(self.header() & FORWARDED == 0, "use of an object that the collector has moved or freed");
        TypeId((self.header() >> 32) as u32)
    }

    /// The length of an array.
    ///
    /// # Safety
    /// The object is one.
    #[inline(always)]
    pub unsafe fn length(self) -> usize {
        // SAFETY: by the contract above.
        unsafe { self.word(array::LENGTH) as usize }
    }

    /// The address of an array's first element.
    ///
    /// # Safety
    /// The object is an array.
    #[inline(always)]
    pub unsafe fn data(self) -> *mut u64 {
        // SAFETY: by the contract above.
        unsafe {
            if IS_CHECKED && self.word(array::BUFFER) == 0 && self.word(array::DATA) != 0 {
                // The end of foreign elements is not recorded.
                checked::allow(self.word(array::DATA), u64::MAX);
            } else if IS_CHECKED {
                Object::at(self.word(array::BUFFER)).allow_access(BYTES);
            }
            self.word(array::DATA) as *mut u64
        }
    }
}

// What a checked build tests.
impl Object {
    /// The object in memory that was just allocated for its prefix and `words` words.
    ///
    /// # Safety
    /// The memory has that size, and the caller fills it in.
    #[inline(always)]
    pub(crate) unsafe fn in_new_memory(memory: u64, words: usize) -> Object {
        if IS_CHECKED {
            // SAFETY: the prefix is the first word of that memory.
            unsafe { *(memory as *mut u64) = checked::prefix(words) };
        }
        Object((memory + 8 * PREFIX_WORDS as u64) as *mut u64)
    }

    /// The size that the object was allocated with. Only a checked build knows it.
    pub(crate) fn allocated_words(self) -> usize {
        assert!(self.address() >= 4096 && self.address().is_multiple_of(8), "{self:?} is not a pointer");
        // SAFETY: a prefix lies before every object.
        let prefix = unsafe { *(self.address() as *const u64).sub(1) };
        checked::size_in(prefix).unwrap_or_else(|| panic!("{self:?} is not a live object"))
    }

    #[inline(always)]
    pub(crate) fn check_word(self, word: usize) {
        debug_assert!(word < self.allocated_words(), "word {word} is outside its object");
    }

    /// Makes [`check_access`] accept this object's words from `first` on, and no others.
    #[inline(always)]
    pub(crate) fn allow_access(self, first: usize) {
        if IS_CHECKED {
            let words = if self.address() == 0 { first } else { self.allocated_words() };
            assert!(first <= words, "word {first} is outside its object");
            checked::allow(self.address() + 8 * first as u64, self.address() + 8 * words as u64);
        }
    }
}

/// Bytes in the heap. They do not borrow the VM, so that an intrinsic can allocate while it reads them. They are good
/// until the next collection, which no intrinsic causes.
#[derive(Clone, Copy)]
pub struct Bytes {
    pub(crate) start: *const u8,
    pub(crate) length: usize,
}

impl std::ops::Deref for Bytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        if self.length == 0 {
            return &[];
        }
        // SAFETY: the range lies in a string or buffer that has not moved since `Bytes` was made.
        unsafe { std::slice::from_raw_parts(self.start, self.length) }
    }
}
