//! Strings in the heap. Each remembers its hash, and the zeros that pad it let short ones be handled by whole words.
//!
//! These functions panic on an object that is no string.

use crate::object::{BYTE_LENGTH, BYTES, Bytes, Object, header};
use crate::storage::{Allocator, allocate_bytes};
use crate::value::{Tag, Value};
use crate::{BYTES_PER_STEP, check_access};
use newt_types::TypeId;
use newt_types::hashing::hash_text;

impl Object {
    /// The length of a string.
    #[inline(always)]
    pub fn byte_length(self) -> usize {
        assert!(self.ty() == TypeId::STRING, "an object is no string");
        // SAFETY: a string has that word.
        unsafe { self.word(BYTE_LENGTH) as usize }
    }

    /// The bytes of a string.
    #[inline]
    pub fn bytes(self) -> Bytes {
        let bytes = Bytes { length: self.byte_length(), start: self.slot(BYTES).cast() };
        check_access(bytes.start, bytes.length);
        bytes
    }

    /// The word that follows the bytes of a string and its zeros.
    #[inline(always)]
    fn hash_word(self) -> usize {
        BYTES + self.byte_length() / 8 + 1
    }

    #[inline(always)]
    pub fn string_hash(self, fuel: &mut i64) -> u64 {
        // SAFETY: a string has that word.
        match unsafe { self.word(self.hash_word()) } {
            0 => self.find_string_hash(fuel),
            known => known,
        }
    }

    #[inline(never)]
    fn find_string_hash(self, fuel: &mut i64) -> u64 {
        *fuel -= (self.byte_length() / BYTES_PER_STEP) as i64;
        let hash = hash_text(&self.bytes(), 0);
        // SAFETY: as in `string_hash`.
        unsafe { self.set_word(self.hash_word(), hash) };
        hash
    }

    /// Whether two strings have the same bytes.
    #[inline(always)]
    pub fn is_same_string(self, other: Object, fuel: &mut i64) -> bool {
        match self.byte_length() {
            _ if self == other => true,
            length if length != other.byte_length() => false,
            0 => true,
            length @ 1..=16 => {
                let last = BYTES + (length - 1) / 8;
                // SAFETY: both strings have bytes in those words.
                unsafe { (self.word(BYTES) ^ other.word(BYTES)) | (self.word(last) ^ other.word(last)) == 0 }
            }
            length => {
                *fuel -= (length / BYTES_PER_STEP) as i64;
                *self.bytes() == *other.bytes()
            }
        }
    }
}

/// Fills a new string from its start. It may write zeros past what it has been given.
pub struct StringWriter<'a> {
    /// Up to the end of the word for the hash.
    room: &'a mut [u8],
}

impl StringWriter<'_> {
    /// The next `length` bytes, for the caller to write.
    #[inline(always)]
    pub fn take(&mut self, length: usize) -> &mut [u8] {
        let (taken, rest) = std::mem::take(&mut self.room).split_at_mut(length);
        self.room = rest;
        taken
    }

    /// Appends the first `length` of these bytes. The others are zero.
    #[inline(always)]
    pub fn put_word(&mut self, bytes: [u8; 8], length: usize) {
        self.room[..8].copy_from_slice(&bytes);
        self.take(length);
    }

    #[inline(always)]
    pub fn put_string(&mut self, string: Object) {
        match string.byte_length() {
            // SAFETY: the string has bytes in that word.
            length @ 1..=8 => self.put_word(unsafe { string.word(BYTES) }.to_ne_bytes(), length),
            length => self.take(length).copy_from_slice(&string.bytes()),
        }
    }
}

/// Makes a string of `length` bytes, all of which `write` writes.
#[inline(always)]
pub fn write_string<A: Allocator>(
    owner: &mut A,
    length: usize,
    write: impl FnOnce(&mut StringWriter),
) -> Result<Value, A::Refusal> {
    // SAFETY: the header is that of a string.
    let object = unsafe { allocate_bytes(owner, header(TypeId::STRING), length) }?;
    let (start, size) = (object.slot(BYTES).cast::<u8>(), length / 8 * 8 + 16);
    check_access(start, size);
    // SAFETY: the new object has that many zeroed bytes, and nothing else points to it.
    write(&mut StringWriter { room: unsafe { std::slice::from_raw_parts_mut(start, size) } });
    Ok(Value { tag: Tag::pointer(TypeId::STRING), bits: object.address() })
}
