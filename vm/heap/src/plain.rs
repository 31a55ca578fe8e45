//! Plain data as bytes: what `reinterpret` and pointers see, and the words of wide primitives.

use crate::layout::{Layout, Storage};
use crate::{Heap, Layouts, Tag, Value};
use newt_types::{TypeId, Types};

/// Why bytes cannot be read or written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlainFault {
    OutOfBounds,
    /// They belong to a reference, or the value is not plain data.
    NotPlain,
    Immutable,
}

/// The bytes of a value in this storage. A primitive by itself has no padding.
fn plain_size(storage: &Storage) -> Result<usize, PlainFault> {
    match storage {
        _ if !storage.is_plain() => Err(PlainFault::NotPlain),
        Storage::Bits(_, leaf) => Ok(leaf.bytes()),
        Storage::Inline(layout) | Storage::Flat(layout) if layout.is_wide_primitive() => {
            Ok(layout.masks.iter().map(|mask| mask.count_ones() as usize / 8).sum())
        }
        storage => Ok(storage.size()),
    }
}

impl Layouts {
    /// The address of `count` bytes from `offset` on in a string, an array's elements or an object's fields, if they are
    /// plain data. Also says whether they may change.
    fn plain_range(&self, block: Value, offset: usize, count: usize) -> Result<(*mut u8, bool), PlainFault> {
        let object = block.as_object().ok_or(PlainFault::OutOfBounds)?;
        let end = offset.checked_add(count).ok_or(PlainFault::OutOfBounds)?;
        let (start, length, is_mutable) = if let Some((layout, array)) = self.array(block) {
            plain_size(&layout.storage)?;
            (array.data(), array.length() * layout.stride, true)
        } else if let Some(layout) = self.of_struct(block.ty()) {
            let ends_before = |field: &crate::Field| field.offset + field.storage.size() <= offset;
            let rest = &layout.fields[layout.fields.partition_point(ends_before)..];
            let mut touched = rest.iter().take_while(|field| field.offset < end);
            if touched.any(|field| !field.storage.is_plain() && field.storage.size() > 0) {
                return Err(PlainFault::NotPlain);
            }
            (object.fields(), layout.size, layout.is_mutable)
        } else if block.ty() == TypeId::STRING {
            (object.bytes().start.cast_mut(), object.byte_length(), false)
        } else {
            return Err(PlainFault::NotPlain);
        };
        if end > length { Err(PlainFault::OutOfBounds) } else { Ok((start.wrapping_add(offset), is_mutable)) }
    }

    /// Writes plain data at any offset in an array or a mutable object.
    pub fn store_plain(
        &mut self,
        types: &mut Types,
        block: Value,
        offset: usize,
        value: Value,
    ) -> Result<(), PlainFault> {
        let storage = &self.storage(types, value.ty());
        let count = plain_size(storage)?;
        let (to, true) = self.plain_range(block, offset, count)? else { return Err(PlainFault::Immutable) };
        let bits = value.bits.to_le_bytes();
        let from = match (storage, value.as_object()) {
            (Storage::Inline(_) | Storage::Flat(_), Some(object)) => object.fields(),
            (Storage::Bits(..) | Storage::Ghost(_), None) => bits.as_ptr(),
            _ => return Err(PlainFault::NotPlain),
        };
        // SAFETY: both have `count` bytes, and any bytes will do for those at `to`.
        unsafe { to.copy_from(from, count) };
        // Elements are trusted to be 0 or 1, unlike fields.
        if self.of_array(block.ty()).is_some_and(|layout| layout.element_type == TypeId::BOOL) {
            // SAFETY: as above.
            (0..count).for_each(|byte| unsafe { *to.add(byte) &= 1 });
        }
        Ok(())
    }

    /// The words of a primitive of more than 64 bits, lowest first.
    #[inline]
    pub fn primitive_words(&self, value: Value) -> Option<impl Iterator<Item = u64>> {
        let object = value.as_object()?;
        Some(self.of_struct(value.ty()).filter(|layout| layout.is_wide_primitive())?.significant_words(object))
    }
}

impl Heap {
    /// Reads plain data from any offset in a string, an array or an object.
    pub fn load_plain(
        &mut self,
        layouts: &mut Layouts,
        types: &mut Types,
        ty: TypeId,
        block: Value,
        offset: usize,
    ) -> Result<Value, PlainFault> {
        let storage = &layouts.storage(types, ty);
        let count = plain_size(storage)?;
        let (from, _) = layouts.plain_range(block, offset, count)?;
        // SAFETY: there are `count` bytes at `from`, and each destination has room for them.
        unsafe {
            match storage {
                Storage::Ghost(value) => Ok(*value),
                Storage::Bits(ty, leaf) => {
                    let mut bytes = [0; 8];
                    bytes.as_mut_ptr().copy_from(from, count);
                    Ok(Value { tag: Tag::immediate(*ty), bits: leaf.widen(u64::from_le_bytes(bytes)) })
                }
                Storage::Inline(layout) | Storage::Flat(layout) => {
                    let object = self.zeroed(layout);
                    object.fields().copy_from(from, count);
                    Ok(Value::object(object))
                }
                _ => Err(PlainFault::NotPlain),
            }
        }
    }

    /// Makes a primitive of more than 64 bits from its lowest words. The rest are zero.
    #[inline]
    pub fn new_primitive(&mut self, layout: &Layout, words: impl IntoIterator<Item = u64>) -> Option<Value> {
        let object = layout.is_wide_primitive().then(|| self.zeroed(layout))?;
        for ((word, mask), bits) in (1..).zip(&layout.masks).zip(words) {
            // SAFETY: there is a mask for each word, and any bits will do.
            unsafe { object.set_word(word, bits & mask) };
        }
        Some(Value::object(object))
    }
}
