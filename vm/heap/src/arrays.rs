//! Arrays in the heap. An array points into a buffer, which reshaped arrays share.
//!
//! An unset element is all zeros. Shrinking a vector zeroes what it gives up, so the rest of a buffer holds no stale
//! pointer, and an array that shares it sees an unset element at worst.

use crate::layout::{ArrayLayout, Cell, Element, Layout, Shape, ShapeKind, Storage, references};
use crate::object::{BUFFER, BYTE_LENGTH, BYTES, Bytes, Object, array, header};
use crate::storage::{Allocator, allocate_bytes};
use crate::value::Value;
use crate::{Heap, Layouts, check_access};
use newt_types::{NameId, NameKind, Type, TypeId, Types};
use std::rc::Rc;

const SMALLEST_CAPACITY: usize = 4;
const MOST_SHORT_VECTOR_BYTES: usize = 1024;
/// A write of many elements has their whole buffer scanned, unless that is this many times as long.
const WIDEST_SCAN_FACTOR: usize = 4;
const MANY_ELEMENTS: usize = 1024;
const HIGHEST_RANK: u64 = 64;

impl ArrayLayout {
    pub fn words(&self) -> usize {
        array::DIMENSIONS + self.rank.max(1)
    }

    #[inline]
    pub fn dimension(&self, array: Object, index: usize) -> usize {
        match self.rank {
            rank if index >= rank => 1,
            1 => array.length(),
            _ => array.word(array::DIMENSIONS + index) as usize,
        }
    }

    #[inline]
    fn slot(&self, array: Object, index: usize) -> *mut u64 {
        let data = array.data();
        check_access(data.cast::<u8>(), index.max(array.length()) * self.stride);
        data.wrapping_byte_add(index * self.stride)
    }

    pub fn holds_references(&self) -> bool {
        self.storage.cells().iter().any(|&cell| cell != Cell::Raw)
    }

    #[inline]
    pub fn is_set(&self, array: Object, index: usize) -> bool {
        // SAFETY: the element is in bounds, and the witness is one of its words.
        index < array.length() && self.witness.is_none_or(|word| unsafe { *self.slot(array, index).add(word) } != 0)
    }

    /// Zeroes the elements in `range`, as far as the array reaches.
    pub fn clear(&self, array: Object, range: std::ops::Range<usize>) {
        let count = range.end.min(array.length()).saturating_sub(range.start);
        if count * self.stride > 0 {
            // SAFETY: the elements are in bounds.
            unsafe { self.slot(array, range.start).cast::<u8>().write_bytes(0, count * self.stride) };
        }
    }

    #[inline]
    pub fn bytes(&self, array: Object) -> Bytes {
        Bytes { start: self.slot(array, 0).cast(), length: array.length() * self.stride }
    }

    /// Lets `change` write the bytes of the elements, if any bytes make a value. No [`Bytes`] of that array may be read
    /// meanwhile.
    pub fn with_bytes_mut<R>(&self, array: Object, change: impl FnOnce(&mut [u8]) -> R) -> Option<R> {
        let bytes = self.bytes(array);
        if bytes.length == 0 {
            return Some(change(&mut []));
        }
        if self.witness.is_some() || matches!(&self.storage, Storage::Inline(layout) if !has_whole_words(layout)) {
            return None;
        }
        // SAFETY: the range is the array's elements, which hold no pointer, and nothing collects during the call.
        let bytes = unsafe { std::slice::from_raw_parts_mut(bytes.start.cast_mut(), bytes.length) };
        let result = change(bytes);
        if matches!(self.storage, Storage::Bits(TypeId::BOOL)) {
            bytes.iter_mut().for_each(|byte| *byte &= 1);
        }
        Some(result)
    }
}

impl ArrayLayout {
    /// The words of an element, if they are few and hold no reference.
    pub fn plain_key_words(&self) -> Option<usize> {
        let words = self.stride / 8;
        ((1..=4).contains(&words) && !self.holds_references()).then_some(words)
    }

    /// The words of an element, if it is a `String`, or one with an offset and a length.
    pub fn text_key_words(&self) -> Option<usize> {
        let is_string = |storage: &Storage| matches!(storage, Storage::Pointer(TypeId::STRING));
        match &self.storage {
            Storage::Inline(span) if *span.cells == [Cell::Pointer, Cell::Raw, Cell::Raw] => {
                is_string(&span.fields[0].storage).then_some(3)
            }
            storage => is_string(storage).then_some(1),
        }
    }
}

impl Object {
    /// The length of an array.
    #[inline(always)]
    pub fn length(self) -> usize {
        self.word(array::LENGTH) as usize
    }
}

impl Heap {
    /// Makes a vector whose elements are `stride` bytes of zeros each, if it is short and no collection is due.
    #[inline(always)]
    pub fn try_short_vector(&mut self, ty: TypeId, stride: usize, length: usize) -> Option<Object> {
        let bytes = length.checked_mul(stride).filter(|&bytes| length.max(bytes) < MOST_SHORT_VECTOR_BYTES)?;
        let vector = self.bump(array::CAPACITY + 1)?;
        let (mut address, mut data) = (0, 0);
        if bytes > 0 {
            let words = BYTES + bytes.div_ceil(8);
            let buffer = self.allocate(header(ty) | BUFFER, words);
            buffer.clear(words);
            buffer.set_word(BYTE_LENGTH, bytes as u64);
            (address, data) = (buffer.address(), buffer.slot(BYTES) as u64);
        }
        let words = [
            (array::BUFFER, address),
            (array::DATA, data),
            (array::LENGTH, length as u64),
            (array::CAPACITY, length as u64),
        ];
        vector.set_word(0, header(ty));
        words.into_iter().for_each(|(word, bits)| vector.set_word(word, bits));
        Some(vector)
    }
}

fn witness(storage: &Storage) -> Option<usize> {
    match storage {
        Storage::Ghost(_) => None,
        Storage::Bits(ty) => (*ty == TypeId::SYMBOL).then_some(0),
        Storage::Pointer(_) | Storage::Tagged => Some(0),
        Storage::Inline(layout) => {
            layout.fields.iter().find_map(|field| Some(witness(&field.storage)? + field.word - 1))
        }
    }
}

/// Whether any bits make a value. A narrow field takes a word, and all code trusts that its spare bits are right.
fn has_whole_words(layout: &Layout) -> bool {
    layout.fields.iter().all(|field| match &field.storage {
        Storage::Bits(ty) => matches!(*ty, TypeId::INT64 | TypeId::UINT64 | TypeId::FLOAT64),
        Storage::Inline(inner) => has_whole_words(inner),
        _ => true,
    })
}

impl Layouts {
    /// The layout of a concrete `Array` type.
    #[inline]
    pub fn array_layout(&mut self, types: &mut Types, ty: TypeId) -> Option<Rc<ArrayLayout>> {
        self.of_array(ty).cloned().or_else(|| self.lay_out_array(types, ty))
    }

    fn lay_out_array(&mut self, types: &mut Types, ty: TypeId) -> Option<Rc<ArrayLayout>> {
        let Type::Data { name: NameId::ARRAY, params } = types.get(ty).clone() else { return None };
        let &Type::Bits { ty: TypeId::INT64, bits: rank @ ..=HIGHEST_RANK } = types.get(params[1]) else {
            return None;
        };
        let element_type = params[0];
        let is_type = matches!(
            types.get(element_type),
            Type::Data { .. } | Type::Union(_) | Type::UnionAll { .. } | Type::Bottom
        );
        if !is_type || types.has_free_vars(ty) {
            return None;
        }
        let storage = self.storage(types, element_type);
        let (element, stride) = match (element_type, types.name_kind(element_type)) {
            (TypeId::INT8, _) => (Element::I8, 1),
            (TypeId::INT16, _) => (Element::I16, 2),
            (TypeId::INT32, _) => (Element::I32, 4),
            _ if !matches!(storage, Storage::Bits(_)) => (Element::Words, 8 * storage.words()),
            (_, Some(NameKind::Primitive(..=8))) => (Element::U8, 1),
            (_, Some(NameKind::Primitive(..=16))) => (Element::U16, 2),
            (_, Some(NameKind::Primitive(..=32))) => (Element::U32, 4),
            _ => (Element::Words, 8),
        };
        let (witness, initial) = (witness(&storage), self.first_of_plain_union(types, element_type));
        let layout = ArrayLayout { ty, element_type, rank: rank as usize, storage, element, stride, witness, initial };
        let shape = Shape {
            kind: ShapeKind::Array,
            words: layout.words() as u32,
            element_words: layout.storage.words() as u32,
            references: references(layout.storage.cells(), 0),
        };
        let layout = Rc::new(layout);
        self.record_array(layout.clone(), shape);
        Some(layout)
    }

    fn first_of_plain_union(&mut self, types: &mut Types, ty: TypeId) -> Option<Value> {
        let Type::Union(members) = types.get(ty).clone() else { return None };
        let storages: Vec<Storage> = members.iter().map(|&member| self.storage(types, member)).collect();
        if !storages.iter().all(Storage::is_plain) {
            return None;
        }
        let singleton =
            storages.iter().find_map(|storage| if let Storage::Ghost(value) = storage { Some(*value) } else { None });
        singleton.or(if let Storage::Bits(ty) = storages[0] { Some(Value::immediate(ty, 0)) } else { None })
    }
}

impl Heap {
    /// Makes the head of an array. It has no elements yet, and its caller sets the length once it has.
    fn new_array_head(&mut self, layout: &ArrayLayout, dimensions: &[usize]) -> Object {
        let array = self.allocate(header(layout.ty), layout.words());
        (1..=array::DIMENSIONS).for_each(|word| array.set_word(word, 0));
        if layout.rank > 1 {
            for (index, &dimension) in dimensions.iter().enumerate() {
                array.set_word(array::DIMENSIONS + index, dimension as u64);
            }
        }
        array
    }

    /// Makes an array that shares the elements of `source`, which has the same element type and length.
    pub fn share_array(&mut self, layout: &ArrayLayout, dimensions: &[usize], source: Object) -> Object {
        let array = self.new_array_head(layout, dimensions);
        for word in [array::BUFFER, array::DATA, array::LENGTH] {
            array.set_word(word, source.word(word));
        }
        if layout.rank == 1 {
            array.set_word(array::CAPACITY, source.word(array::LENGTH));
        }
        array
    }

    fn initialize_elements(&mut self, layout: &ArrayLayout, array: Object, range: std::ops::Range<usize>) {
        if let Some(initial) = layout.initial {
            range.for_each(|index| self.store_element(layout, array, index, initial));
        }
    }

    /// Reads an element, unless it is unset or out of bounds.
    #[inline]
    pub fn load_element(&mut self, layout: &ArrayLayout, array: Object, index: usize) -> Option<Value> {
        if !layout.is_set(array, index) {
            return None;
        }
        let slot = layout.slot(array, index);
        // SAFETY: the element is in bounds and set, and the layout says how it is stored.
        let bits = unsafe {
            match layout.element {
                Element::I8 => *slot.cast::<i8>() as u64,
                Element::U8 => *slot.cast::<u8>() as u64,
                Element::I16 => *slot.cast::<i16>() as u64,
                Element::U16 => *slot.cast::<u16>() as u64,
                Element::I32 => *slot.cast::<i32>() as u64,
                Element::U32 => *slot.cast::<u32>() as u64,
                Element::Words => return Some(self.read(&layout.storage, slot)),
            }
        };
        Some(Value::immediate(layout.element_type, bits))
    }

    /// Writes an element. The caller has checked the index and the value's type.
    #[inline]
    pub fn store_element(&mut self, layout: &ArrayLayout, array: Object, index: usize, value: Value) {
        debug_assert!(index < array.length());
        let slot = layout.slot(array, index);
        // SAFETY: the element is in bounds, and the value fits it.
        unsafe {
            match layout.element {
                Element::I8 | Element::U8 => *slot.cast::<u8>() = value.bits as u8,
                Element::I16 | Element::U16 => *slot.cast::<u16>() = value.bits as u16,
                Element::I32 | Element::U32 => *slot.cast::<u32>() = value.bits as u32,
                Element::Words => {
                    layout.storage.write(slot, value);
                    self.barrier_cells(layout.storage.cells(), slot);
                }
            }
        }
    }

    /// Writes all elements. The caller has checked the value's type.
    pub fn fill_elements(&mut self, layout: &ArrayLayout, array: Object, value: Value) {
        let (length, data) = (array.length(), layout.slot(array, 0));
        // SAFETY: the array has `length` elements of the width that each arm writes.
        unsafe {
            match (layout.stride, &layout.storage) {
                (0, _) => {}
                _ if length == 0 => {}
                (1, _) => data.cast::<u8>().write_bytes(value.bits as u8, length),
                (8, Storage::Bits(_)) => std::slice::from_raw_parts_mut(data, length).fill(value.bits),
                _ if layout.holds_references() => {
                    (0..length).for_each(|index| layout.storage.write(layout.slot(array, index), value));
                    self.barrier_elements(layout, array, 0, length);
                }
                _ => (0..length).for_each(|index| self.store_element(layout, array, index, value)),
            }
        }
    }

    /// Copies between arrays of one element type. The caller has checked both ranges, which may overlap.
    pub fn copy_elements(&mut self, layout: &ArrayLayout, to: (Object, usize), from: (Object, usize), count: usize) {
        debug_assert!(to.1 + count <= to.0.length() && from.1 + count <= from.0.length());
        // SAFETY: both ranges are in bounds.
        unsafe { self.move_elements(layout, to, layout.slot(from.0, from.1), count) };
    }

    /// # Safety
    /// There are `count` elements at `from`, and as many in the array from that index on.
    unsafe fn move_elements(&mut self, layout: &ArrayLayout, to: (Object, usize), from: *mut u64, count: usize) {
        if count * layout.stride == 0 {
            return;
        }
        // SAFETY: by the contract above.
        unsafe {
            layout.slot(to.0, to.1).cast::<u8>().copy_from(from.cast(), count * layout.stride);
            if layout.holds_references() {
                self.barrier_elements(layout, to.0, to.1, count);
            }
        }
    }

    /// Runs the write barrier over elements that were just written.
    ///
    /// # Safety
    /// The array has them, and there is at least one.
    unsafe fn barrier_elements(&mut self, layout: &ArrayLayout, array: Object, first: usize, count: usize) {
        let buffer = Object::at(array.word(array::BUFFER));
        if self.is_young(buffer.address()) {
            return;
        }
        if count >= MANY_ELEMENTS && count * layout.stride >= buffer.byte_length() / WIDEST_SCAN_FACTOR {
            return self.remember_whole(buffer);
        }
        for index in first..first + count {
            // SAFETY: by the contract above.
            unsafe { self.barrier_cells(layout.storage.cells(), layout.slot(array, index)) };
        }
    }
}

// What may need a new buffer.
impl ArrayLayout {
    /// Gives `array` a new zeroed buffer, with room for `front` elements before its data and `capacity` from there on.
    fn attach_buffer<A: Allocator>(
        &self,
        owner: &mut A,
        array: Object,
        front: usize,
        capacity: usize,
    ) -> Result<(), A::Refusal> {
        let bytes = front.saturating_add(capacity).saturating_mul(self.stride);
        if bytes > 0 {
            let buffer = allocate_bytes(owner, header(self.ty) | BUFFER, bytes)?;
            array.set_word(array::BUFFER, buffer.address());
            array.set_word(array::DATA, buffer.slot(BYTES) as u64 + (front * self.stride) as u64);
            if owner.heap().crosses_generations(array.slot(0), buffer.address()) {
                owner.heap().remember_whole(array);
            }
        }
        if self.rank == 1 {
            array.set_word(array::CAPACITY, capacity as u64);
        }
        Ok(())
    }

    /// Makes an array of `length` elements, which is the product of its `self.rank` dimensions.
    pub fn new_array<A: Allocator>(
        &self,
        owner: &mut A,
        dimensions: &[usize],
        length: usize,
    ) -> Result<Object, A::Refusal> {
        let array = owner.heap().new_array_head(self, dimensions);
        self.attach_buffer(owner, array, 0, length)?;
        array.set_word(array::LENGTH, length as u64);
        owner.heap().initialize_elements(self, array, 0..length);
        Ok(array)
    }

    fn reallocate<A: Allocator>(
        &self,
        owner: &mut A,
        vector: Object,
        front: usize,
        capacity: usize,
    ) -> Result<(), A::Refusal> {
        let old = self.slot(vector, 0);
        self.attach_buffer(owner, vector, front, capacity)?;
        // SAFETY: the old buffer stays in place until the next collection, and the new one is at least as long.
        unsafe { owner.heap().move_elements(self, (vector, 0), old, vector.length()) };
        Ok(())
    }

    /// Makes room for `capacity` elements in a vector.
    pub fn reserve_elements<A: Allocator>(
        &self,
        owner: &mut A,
        vector: Object,
        capacity: usize,
    ) -> Result<(), A::Refusal> {
        if capacity > vector.word(array::CAPACITY) as usize {
            self.reallocate(owner, vector, 0, capacity)
        } else {
            Ok(())
        }
    }

    /// Makes room for a vector to get this long, and for more, so that growing takes constant time on average.
    pub fn make_room_for<A: Allocator>(&self, owner: &mut A, vector: Object, length: usize) -> Result<(), A::Refusal> {
        if length <= vector.word(array::CAPACITY) as usize {
            return Ok(());
        }
        let now = vector.length();
        let grown = if now * self.stride < 1 << 24 { 2 * now } else { now + now / 2 };
        self.reallocate(owner, vector, 0, length.max(grown).max(SMALLEST_CAPACITY))
    }

    pub fn resize_vector<A: Allocator>(&self, owner: &mut A, vector: Object, length: usize) -> Result<(), A::Refusal> {
        let old_length = vector.length();
        self.make_room_for(owner, vector, length)?;
        owner.account(length.abs_diff(old_length) * self.stride);
        if self.witness.is_some() {
            self.clear(vector, length..old_length);
        }
        vector.set_word(array::LENGTH, length as u64);
        if self.witness.is_none() {
            self.clear(vector, old_length..length);
        }
        owner.heap().initialize_elements(self, vector, old_length..length);
        Ok(())
    }

    /// Moves the start of a vector forward by `count` elements, or back if it is negative.
    fn shift_start(&self, vector: Object, count: i64) {
        vector.set_word(array::DATA, vector.word(array::DATA).wrapping_add_signed(count * self.stride as i64));
        for word in [array::LENGTH, array::CAPACITY] {
            vector.set_word(word, vector.word(word).wrapping_add_signed(-count));
        }
    }

    pub fn grow_vector_front<A: Allocator>(
        &self,
        owner: &mut A,
        vector: Object,
        count: usize,
    ) -> Result<(), A::Refusal> {
        let buffer = vector.word(array::BUFFER);
        let room = if buffer == 0 { 0 } else { vector.word(array::DATA) - Object::at(buffer).slot(BYTES) as u64 };
        debug_assert!(buffer == 0 || room <= Object::at(buffer).word(BYTE_LENGTH));
        if (room as usize) < count.saturating_mul(self.stride) {
            let spare = vector.length() / 2 + SMALLEST_CAPACITY;
            self.reallocate(owner, vector, count + spare, vector.length() + spare)?;
        }
        owner.account(count * self.stride);
        self.shift_start(vector, -(count as i64));
        owner.heap().initialize_elements(self, vector, 0..count);
        Ok(())
    }

    /// The caller has checked that the vector has `count` elements.
    pub fn delete_vector_front(&self, vector: Object, count: usize) {
        self.clear(vector, 0..count);
        self.shift_start(vector, count as i64);
    }
}
