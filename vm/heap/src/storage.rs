//! Making objects, and moving values in and out of their fields.

use crate::layout::{Cell, Field, Layout, Storage};
use crate::object::{BYTE_LENGTH, Object, header, words_for_bytes};
use crate::value::{Tag, Value};
use crate::{Heap, Layouts, check_access};
use std::rc::Rc;

/// The owner of a heap, which decides how large strings and arrays may be.
pub trait Allocator {
    type Refusal;

    fn heap(&mut self) -> &mut Heap;

    /// Agrees to an object of this many bytes, or refuses it.
    fn admit(&mut self, bytes: usize) -> Result<(), Self::Refusal>;

    /// Accounts for work on this many bytes.
    fn account(&mut self, bytes: usize);

    /// The refusal for when the system has no more memory.
    fn out_of_memory(&mut self) -> Self::Refusal;
}

/// Allocates a zeroed object that holds `length` bytes.
#[inline(always)]
pub(crate) fn allocate_bytes<A: Allocator>(owner: &mut A, header: u64, length: usize) -> Result<Object, A::Refusal> {
    owner.admit(length)?;
    owner.account(length);
    let object = owner.heap().try_allocate_zeroed(header, words_for_bytes(header, length));
    let object = object.ok_or_else(|| owner.out_of_memory())?;
    object.set_word(BYTE_LENGTH, length as u64);
    Ok(object)
}

impl Storage {
    fn check_holds(&self, value: Value) {
        let tag = match self {
            Storage::Ghost(only) => only.tag,
            Storage::Bits(ty) => Tag::immediate(*ty),
            Storage::Pointer(ty) => Tag::pointer(*ty),
            Storage::Inline(layout) => layout.tag,
            Storage::Tagged => value.tag,
        };
        assert!(value.tag == tag || tag.as_type().is_some(), "a value is not of the type of its storage");
        assert!(value.as_object().is_none_or(|object| object.ty() == value.ty()), "a value has the wrong tag");
    }

    /// Writes `value` with no barrier.
    ///
    /// # Safety
    /// `slot` has room for this storage, and `value` is of the type that it was chosen for.
    #[inline]
    pub(crate) unsafe fn write(&self, slot: *mut u64, value: Value) {
        if cfg!(debug_assertions) {
            check_access(slot, self.words());
            self.check_holds(value);
        }
        // SAFETY: by the contract above. A boxed inline value has the same words after its header.
        unsafe {
            match self {
                Storage::Ghost(_) => {}
                Storage::Bits(_) | Storage::Pointer(_) => *slot = value.bits,
                Storage::Inline(layout) => slot.copy_from(Object::at(value.bits).slot(1), layout.words - 1),
                Storage::Tagged => *slot.cast::<Value>() = value,
            }
        }
    }
}

impl Heap {
    /// Reads a value, and boxes it if it is stored inline.
    ///
    /// # Safety
    /// `slot` holds a set value in this storage.
    #[inline]
    pub(crate) unsafe fn read(&mut self, storage: &Storage, slot: *const u64) -> Value {
        if cfg!(debug_assertions) {
            check_access(slot, storage.words());
        }
        // SAFETY: by the contract above.
        unsafe {
            match storage {
                Storage::Ghost(value) => *value,
                Storage::Bits(ty) => Value::immediate(*ty, *slot),
                Storage::Pointer(ty) => Value { tag: Tag::pointer(*ty), bits: *slot },
                Storage::Inline(layout) => {
                    let object = self.allocate(header(layout.ty), layout.words);
                    object.slot(1).copy_from_nonoverlapping(slot, layout.words - 1);
                    Value::object(object)
                }
                Storage::Tagged => *slot.cast::<Value>(),
            }
        }
    }

    /// Runs the write barrier over cells that were just written.
    ///
    /// # Safety
    /// `slot` is the start of those cells.
    #[inline]
    pub(crate) unsafe fn barrier_cells(&mut self, cells: &[Cell], mut slot: *mut u64) {
        for &cell in cells {
            // SAFETY: by the contract above.
            unsafe {
                if cell != Cell::Raw {
                    self.barrier(slot, cell == Cell::Tagged, *slot.add(cell.words() - 1));
                }
                slot = slot.add(cell.words());
            }
        }
    }

    /// Makes an instance with its first fields set. The caller has checked their number and types.
    pub fn instantiate(&mut self, layout: &Layout, values: &[Value]) -> Value {
        if !layout.tag.is_pointer() {
            return Value::immediate(layout.ty, 0);
        }
        let object = self.allocate(header(layout.ty), layout.words);
        if values.len() < layout.fields.len() || layout.always_set < values.len() || layout.fields.is_empty() {
            (1..layout.words).for_each(|word| object.set_word(word, 0));
        }
        for (field, &value) in layout.fields.iter().zip(values) {
            // SAFETY: the field lies within the new object, and the caller has checked the value's type.
            unsafe { field.storage.write(object.slot(field.word), value) };
            mark_set(object, field);
        }
        Value::object(object)
    }

    /// Gives zeros to the wide plain data among the fields of a new object from `first` on, as narrower data has.
    pub fn zero_wide_fields(&mut self, layouts: &Layouts, owner: Value, layout: &Layout, first: usize) {
        for field in &layout.fields[first..] {
            if let Some((object, wide)) = owner.as_object().zip(layouts.wide_plain_data(field)) {
                let zeros = self.allocate(header(wide.ty), wide.words);
                zeros.clear(wide.words);
                self.store_field(object, field, Value::object(zeros));
            }
        }
    }

    /// Reads a field of `owner`'s own layout, unless it is unset.
    #[inline]
    pub fn load_field(&mut self, owner: Value, field: &Field) -> Option<Value> {
        debug_assert!(owner.as_object().is_none_or(|object| object.ty() == owner.ty()), "a value has the wrong tag");
        // SAFETY: the field is set and belongs to the owner. An owner that is no pointer has only ghost fields.
        field.is_set(owner).then(|| unsafe { self.read(&field.storage, Object::at(owner.bits).slot(field.word)) })
    }

    /// Reads the field with this name or position, if there is one and it is set.
    #[inline(always)]
    pub fn try_field(&mut self, layouts: &Layouts, owner: Value, key: Value) -> Option<Value> {
        let layout = layouts.of_struct(owner.ty())?;
        let field = match key.as_int() {
            Some(position) => layout.fields.get((position as usize).wrapping_sub(1)),
            None => layout.fields.iter().find(|field| field.name.is_some() && field.name == key.as_symbol()),
        };
        self.load_field(owner, field?)
    }

    /// Writes a field of `object`'s own layout. The caller has checked the value's type.
    pub fn store_field(&mut self, object: Object, field: &Field, value: Value) {
        // SAFETY: the field belongs to the object, and the value fits it.
        unsafe {
            field.storage.write(object.slot(field.word), value);
            self.barrier_cells(field.storage.cells(), object.slot(field.word));
        }
        mark_set(object, field);
    }

    /// Makes a primitive of 65 to 128 bits. Any other layout gives `nothing`.
    pub fn new_wide(&mut self, layout: &Layout, bits: u128) -> Value {
        if !layout.fields.is_empty() || layout.words != 3 {
            return Value::NOTHING;
        }
        let object = self.allocate(header(layout.ty), 3);
        object.set_word(1, bits as u64);
        object.set_word(2, (bits >> 64) as u64);
        Value::object(object)
    }
}

impl Layouts {
    /// The layout of a field's plain data, where that is too wide to be stored inline and so may be left with no object.
    pub fn wide_plain_data(&self, field: &Field) -> Option<Rc<Layout>> {
        let Storage::Pointer(ty) = field.storage else { return None };
        let layout = self.of_struct(ty).filter(|_| !self.strict_init && !field.is_late)?;
        (!layout.is_mutable && layout.fields.iter().all(|field| field.storage.is_plain())).then(|| layout.clone())
    }

    /// The bits of a primitive of 65 to 128 bits.
    #[inline]
    pub fn wide_bits(&self, value: Value) -> Option<u128> {
        let object = value.as_object()?;
        let layout = self.of_struct(value.ty())?;
        (layout.fields.is_empty() && layout.words == 3)
            .then(|| u128::from(object.word(1)) | u128::from(object.word(2)) << 64)
    }
}

impl Field {
    #[inline]
    pub fn is_set(&self, owner: Value) -> bool {
        self.guard.is_none_or(|guard| Object::at(owner.bits).word(guard.word) & guard.mask != 0)
    }
}

#[inline]
fn mark_set(object: Object, field: &Field) {
    if let Some(guard) = field.guard {
        object.set_word(guard.word, object.word(guard.word) | guard.mask);
    }
}
