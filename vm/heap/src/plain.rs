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

fn has_only_plain_fields(layout: &Layout) -> bool {
    !layout.fields.is_empty() && layout.fields.iter().all(|field| field.storage.is_plain())
}

/// The bytes of a value in this storage. A primitive by itself has no padding.
fn plain_size(storage: &Storage) -> Result<usize, PlainFault> {
    match storage {
        Storage::Flat(layout) if has_only_plain_fields(layout) => Ok(layout.size),
        _ if !storage.is_plain() => Err(PlainFault::NotPlain),
        Storage::Bits(_, leaf) => Ok(leaf.bytes()),
        Storage::Inline(layout) | Storage::Flat(layout) if layout.is_wide_primitive() => {
            Ok(layout.masks.iter().map(|mask| mask.count_ones() as usize / 8).sum())
        }
        storage => Ok(storage.size()),
    }
}

impl Storage {
    /// Writes the bytes of plain data, at any alignment.
    ///
    /// # Safety
    /// The value is of this storage, and there is room for it.
    pub unsafe fn write_plain(&self, to: *mut u8, value: Value) -> Result<(), PlainFault> {
        let (count, bits) = (plain_size(self)?, value.bits.to_le_bytes());
        let from = match (self, value.as_object()) {
            (Storage::Inline(_) | Storage::Flat(_), Some(object)) => object.fields(),
            (Storage::Bits(..) | Storage::Ghost(_), None) => bits.as_ptr(),
            _ => return Err(PlainFault::NotPlain),
        };
        // SAFETY: by the contract above.
        unsafe { to.copy_from(from, count) };
        Ok(())
    }
}

impl Layouts {
    /// How C would hold a value of a type, if it can. A struct of plain fields is its bytes there, mutable or not.
    pub fn c_storage(&mut self, types: &mut Types, ty: TypeId) -> Option<Storage> {
        let storage = self.storage(types, ty);
        if storage.is_plain() {
            return Some(storage);
        }
        self.layout(types, ty).filter(|layout| has_only_plain_fields(layout)).map(Storage::Flat)
    }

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
        // SAFETY: there are `count` bytes at `to`, and any bytes will do for them.
        unsafe { storage.write_plain(to, value) }?;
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
        let (from, _) = layouts.plain_range(block, offset, plain_size(storage)?)?;
        // SAFETY: that many bytes are there.
        unsafe { self.read_plain(storage, from) }
    }

    /// Reads plain data, at any alignment.
    ///
    /// # Safety
    /// The bytes of a value in this storage can be read there.
    pub unsafe fn read_plain(&mut self, storage: &Storage, from: *const u8) -> Result<Value, PlainFault> {
        let count = plain_size(storage)?;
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
                    for guard in layout.fields.iter().filter_map(|field| field.guard) {
                        object.set_word(guard.word, object.word(guard.word) | guard.mask);
                    }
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
