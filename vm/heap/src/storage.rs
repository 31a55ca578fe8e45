//! Making objects, and moving values in and out of their fields.
//!
//! The public functions panic on a field of another type, or a value that its storage cannot hold.

use crate::layout::{Blank, Cell, Field, Layout, Storage};
use crate::object::{BYTE_LENGTH, Object, header, words_for_bytes};
use crate::value::{Tag, Value};
use crate::{Heap, Layouts, check_access};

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
///
/// # Safety
/// The header is that of a string or a buffer.
#[inline(always)]
pub(crate) unsafe fn allocate_bytes<A: Allocator>(
    owner: &mut A,
    header: u64,
    length: usize,
) -> Result<Object, A::Refusal> {
    owner.admit(length)?;
    owner.account(length);
    // SAFETY: by the contract above, the object is its length and then zeros.
    let object = unsafe {
        let object = owner.heap().try_allocate_zeroed(header, words_for_bytes(header, length));
        object.inspect(|object| object.set_word(BYTE_LENGTH, length as u64))
    };
    object.ok_or_else(|| owner.out_of_memory())
}

impl Storage {
    #[inline(always)]
    fn check_holds(&self, value: Value) {
        let tag = match self {
            Storage::Ghost(only) => only.tag,
            Storage::Bits(ty, _) => Tag::immediate(*ty),
            Storage::Optional(_) if value == Value::NOTHING => value.tag,
            Storage::Pointer(ty) | Storage::Optional(ty) => Tag::pointer(*ty),
            Storage::Inline(layout) | Storage::Flat(layout) => layout.tag,
            Storage::Tagged => value.tag,
        };
        assert!(value.tag == tag || tag.as_type().is_some(), "a value is not of the type of its storage");
        debug_assert!(value.as_object().is_none_or(|object| object.ty() == value.ty()), "a value has the wrong tag");
    }

    /// Writes `value` with no barrier.
    ///
    /// # Safety
    /// `place` is aligned and has room for this storage.
    #[inline]
    pub(crate) unsafe fn write(&self, place: *mut u8, value: Value) {
        if cfg!(debug_assertions) {
            check_access(place, self.size());
        }
        self.check_holds(value);
        // SAFETY: by the contract above, and the value fits. A boxed value has the same bytes after its header.
        unsafe {
            match self {
                Storage::Ghost(_) => {}
                Storage::Bits(_, leaf) => match leaf.bits {
                    33.. => *place.cast() = value.bits,
                    17.. => *place.cast() = value.bits as u32,
                    9.. => *place.cast() = value.bits as u16,
                    _ => *place = value.bits as u8,
                },
                Storage::Pointer(_) | Storage::Optional(_) => *place.cast() = value.bits,
                Storage::Inline(layout) | Storage::Flat(layout) => {
                    place.copy_from(Object::at(value.bits).fields(), layout.size);
                }
                Storage::Tagged => *place.cast() = value,
            }
        }
    }
}

impl Heap {
    /// Reads a value, and boxes it if it is stored in place.
    ///
    /// # Safety
    /// `place` holds a set value in this storage.
    #[inline]
    pub(crate) unsafe fn read(&mut self, storage: &Storage, place: *const u8) -> Value {
        if cfg!(debug_assertions) {
            check_access(place, storage.size());
        }
        // SAFETY: by the contract above.
        unsafe {
            match storage {
                Storage::Ghost(value) => *value,
                Storage::Bits(ty, leaf) => {
                    let bits = match leaf.bits {
                        33.. => *place.cast(),
                        17.. => (*place.cast::<u32>()).into(),
                        9.. => (*place.cast::<u16>()).into(),
                        _ => (*place).into(),
                    };
                    Value { tag: Tag::immediate(*ty), bits: leaf.widen(bits) }
                }
                Storage::Optional(_) if *place.cast::<u64>() == 0 => Value::NOTHING,
                Storage::Pointer(ty) | Storage::Optional(ty) => Value { tag: Tag::pointer(*ty), bits: *place.cast() },
                Storage::Inline(layout) | Storage::Flat(layout) => {
                    let object = self.allocate(header(layout.ty), layout.words);
                    object.set_word(layout.words - 1, 0);
                    object.fields().copy_from_nonoverlapping(place, layout.size);
                    Value::object(object)
                }
                Storage::Tagged => *place.cast(),
            }
        }
    }

    /// Runs the write barrier over a value that was just written.
    ///
    /// # Safety
    /// `place` holds a value in this storage, inside an object.
    #[inline]
    pub(crate) unsafe fn barrier_value(&mut self, storage: &Storage, place: *mut u8) {
        if storage.holds_references() {
            for leaf in storage.leaves().iter().filter(|leaf| leaf.cell != Cell::Raw) {
                // SAFETY: by the contract above.
                unsafe {
                    let slot = place.add(leaf.offset).cast::<u64>();
                    self.barrier(slot, leaf.cell == Cell::Tagged, *slot.add(leaf.cell.words() - 1));
                }
            }
        }
    }

    /// An object with all its bytes zero, which the collector can read. It is a value once its references are set or
    /// guarded.
    #[inline]
    pub(crate) fn zeroed(&mut self, layout: &Layout) -> Object {
        // SAFETY: the object has the layout's size.
        unsafe {
            let object = self.allocate(header(layout.ty), layout.words);
            object.clear(layout.words);
            object
        }
    }

    pub(crate) fn blank_value(&mut self, blank: &Blank) -> Value {
        match blank {
            Blank::Immediate(value) => *value,
            Blank::Zeros(layout) => Value::object(self.zeroed(layout)),
        }
    }

    /// Makes an instance with its first fields set, of which there are at least as many as are always set.
    pub fn instantiate(&mut self, layout: &Layout, values: &[Value]) -> Value {
        assert!(values.len() >= layout.always_set, "too few fields");
        if !layout.tag.is_pointer() {
            return Value { tag: layout.tag, bits: 0 };
        }
        let object = self.zeroed(layout);
        for (index, field) in layout.fields.iter().enumerate() {
            let blank = || field.blank.as_ref().map(|blank| self.blank_value(blank));
            if let Some(value) = values.get(index).copied().or_else(blank) {
                // SAFETY: the field lies within the new object.
                unsafe { field.write(object, value) };
            }
        }
        Value::object(object)
    }

    /// Reads a field of `owner`'s own layout, unless it is unset.
    #[inline]
    pub fn load_field(&mut self, owner: Value, field: &Field) -> Option<Value> {
        debug_assert!(owner.as_object().is_none_or(|object| object.ty() == owner.ty()), "a value has the wrong tag");
        // SAFETY: the field is set and belongs to the owner. An owner that is no pointer has only ghost fields.
        field.is_set(owner).then(|| unsafe { self.read(&field.storage, field.place(Object::at(owner.bits))) })
    }

    /// Reads the field with this name or position, if there is one and it is set.
    #[inline(always)]
    pub fn try_field(&mut self, layouts: &Layouts, owner: Value, key: Value) -> Option<Value> {
        let layout = layouts.of_struct(owner.ty())?;
        let field = match key.as_int() {
            Some(position) => layout.fields.get(crate::to_size(position).wrapping_sub(1)),
            None => layout.fields.iter().find(|field| field.name.is_some() && field.name == key.as_symbol()),
        };
        self.load_field(owner, field?)
    }

    /// Writes a field of `object`'s own layout.
    pub fn store_field(&mut self, object: Object, field: &Field, value: Value) {
        assert!(object.ty() == field.owner, "a field is of another type");
        // SAFETY: the field belongs to the object.
        unsafe {
            field.write(object, value);
            self.barrier_value(&field.storage, field.place(object));
        }
    }
}

impl Field {
    #[inline]
    fn place(&self, object: Object) -> *mut u8 {
        object.fields().wrapping_add(self.offset)
    }

    #[inline]
    pub fn is_set(&self, owner: Value) -> bool {
        assert!(owner.ty() == self.owner, "a field is of another type");
        // SAFETY: a type with a guard has its instances in objects, with that word.
        self.guard.is_none_or(|guard| unsafe { Object::at(owner.bits).word(guard.word) } & guard.mask != 0)
    }

    /// Sets the field, with no barrier.
    ///
    /// # Safety
    /// It is one of the object's.
    #[inline]
    unsafe fn write(&self, object: Object, value: Value) {
        // SAFETY: by the contract above.
        unsafe {
            self.storage.write(self.place(object), value);
            if let Some(guard) = self.guard {
                object.set_word(guard.word, object.word(guard.word) | guard.mask);
            }
        }
    }
}
