//! Values: a type tag and a 64-bit payload.
//!
//! The low half of the tag is the type's id, shifted left over a bit that tells the collector whether the payload is a
//! pointer. A value that is itself a type repeats its payload in the high half. The whole tag is then all that dispatch
//! needs to know about an argument, `Type{Int}` included.

use crate::{Object, POISON};
use newt_types::{ModuleId, Symbol, TypeId};

/// A Julia value. One that points into the heap is good until the next collection, unless it is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Value {
    pub tag: Tag,
    pub bits: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(transparent)]
pub struct Tag(pub u64);

const IS_TYPE: u64 = 1 << 63;

impl Tag {
    pub const UNASSIGNED: Tag = Tag::immediate(TypeId::UNASSIGNED);

    #[inline]
    pub const fn immediate(ty: TypeId) -> Tag {
        Tag((ty.0 as u64) << 1)
    }

    #[inline]
    pub const fn pointer(ty: TypeId) -> Tag {
        Tag((ty.0 as u64) << 1 | 1)
    }

    #[inline]
    pub const fn of_type(kind: TypeId, ty: TypeId) -> Tag {
        Tag(Tag::immediate(kind).0 | (ty.0 as u64) << 32 | IS_TYPE)
    }

    #[inline]
    pub const fn ty(self) -> TypeId {
        TypeId(self.0 as u32 >> 1)
    }

    #[inline]
    pub const fn is_pointer(self) -> bool {
        self.0 & 1 != 0
    }

    /// The type that a value with this tag is, if it is one.
    #[inline]
    pub const fn as_type(self) -> Option<TypeId> {
        if self.0 & IS_TYPE != 0 { Some(TypeId(((self.0 & !IS_TYPE) >> 32) as u32)) } else { None }
    }
}

impl Value {
    pub const NOTHING: Value = Value::immediate(TypeId::NOTHING, 0);
    /// What a variable holds before its first assignment. All its bits are zero.
    pub const UNASSIGNED: Value = Value::immediate(TypeId::UNASSIGNED, 0);

    /// A primitive of at most 64 bits, or a singleton. Signed integers are sign-extended, all else zero-extended.
    #[inline]
    pub const fn immediate(ty: TypeId, bits: u64) -> Value {
        Value { tag: Tag::immediate(ty), bits }
    }

    #[inline]
    pub const fn int(value: i64) -> Value {
        Value::immediate(TypeId::INT64, value as u64)
    }

    #[inline]
    pub const fn float(value: f64) -> Value {
        Value::immediate(TypeId::FLOAT64, value.to_bits())
    }

    #[inline]
    pub const fn bool(value: bool) -> Value {
        Value::immediate(TypeId::BOOL, value as u64)
    }

    #[inline]
    pub const fn symbol(symbol: Symbol) -> Value {
        Value::immediate(TypeId::SYMBOL, symbol.0 as u64)
    }

    #[inline]
    pub const fn module(module: ModuleId) -> Value {
        Value::immediate(TypeId::MODULE, module.0 as u64)
    }

    /// The type `ty`, which is an instance of `kind`.
    #[inline]
    pub const fn of_type(kind: TypeId, ty: TypeId) -> Value {
        Value { tag: Tag::of_type(kind, ty), bits: ty.0 as u64 }
    }

    #[inline]
    pub fn object(object: Object) -> Value {
        Value { tag: Tag::pointer(object.ty()), bits: object.address() }
    }

    #[inline]
    pub const fn ty(self) -> TypeId {
        self.tag.ty()
    }

    #[inline]
    pub const fn bits(self) -> u64 {
        self.bits
    }

    #[inline]
    pub fn is_unassigned(self) -> bool {
        self.tag == Tag::UNASSIGNED
    }

    #[inline]
    fn bits_of(self, ty: TypeId) -> Option<u64> {
        (self.tag == Tag::immediate(ty)).then_some(self.bits)
    }

    #[inline]
    pub fn as_int(self) -> Option<i64> {
        self.bits_of(TypeId::INT64).map(|bits| bits as i64)
    }

    #[inline]
    pub fn as_float(self) -> Option<f64> {
        self.bits_of(TypeId::FLOAT64).map(f64::from_bits)
    }

    #[inline]
    pub fn as_bool(self) -> Option<bool> {
        self.bits_of(TypeId::BOOL).map(|bits| bits != 0)
    }

    #[inline]
    pub fn as_symbol(self) -> Option<Symbol> {
        self.bits_of(TypeId::SYMBOL).map(|bits| Symbol(bits as u32))
    }

    #[inline]
    pub fn as_module(self) -> Option<ModuleId> {
        self.bits_of(TypeId::MODULE).map(|bits| ModuleId(bits as u32))
    }

    #[inline]
    pub fn as_type(self) -> Option<TypeId> {
        self.tag.as_type()
    }

    /// A type, a `TypeVar` or a `Vararg`.
    #[inline]
    pub fn as_type_term(self) -> Option<TypeId> {
        let other = || self.bits_of(TypeId::TYPE_VAR).or(self.bits_of(TypeId::TYPEOF_VARARG));
        self.as_type().or_else(|| other().map(|bits| TypeId(bits as u32)))
    }

    #[inline]
    pub fn as_object(self) -> Option<Object> {
        self.tag.is_pointer().then(|| Object::at(self.bits))
    }
}

// Two words at a time: a wide load of what two narrow stores just wrote would stall.
impl Value {
    /// # Safety
    /// `address` is that of a tagged value, in a frame, a constant or a global.
    #[inline(always)]
    pub unsafe fn load(address: *const u64) -> Value {
        // SAFETY: by the contract above.
        let value = unsafe { Value { tag: Tag(address.read_volatile()), bits: *address.add(1) } };
        debug_assert!(value.tag.0 != POISON, "a slot is read before it is written");
        value
    }

    /// # Safety
    /// As for [`Value::load`].
    #[inline(always)]
    pub unsafe fn store(self, address: *mut u64) {
        // SAFETY: by the contract above.
        unsafe {
            address.write_volatile(self.tag.0);
            *address.add(1) = self.bits;
        }
    }
}
