//! Values: a type tag and a 64-bit payload.
//!
//! The low half of the tag is the type's id, shifted left over a bit that tells the collector whether the payload is a
//! pointer. A value that is itself a type repeats its payload in the high half. The whole tag is then all that dispatch
//! needs to know about an argument, `Type{Int}` included.

use crate::{Object, POISON};
use newt_types::{ModuleId, Symbol, TypeId, Types};

/// A Julia value. One that points into the heap is good until the next collection, unless it is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Value {
    pub(crate) tag: Tag,
    pub(crate) bits: u64,
}

/// What other crates see of a [`Value`]. They can read its parts, but cannot make one of any tag and address.
#[repr(C)]
pub struct Parts {
    pub tag: Tag,
    pub bits: u64,
}

impl std::ops::Deref for Value {
    type Target = Parts;

    #[inline(always)]
    fn deref(&self) -> &Parts {
        // SAFETY: the two have the same fields.
        unsafe { &*std::ptr::from_ref(self).cast() }
    }
}

/// Whether a type is built in, and its values are just their bits.
#[inline(always)]
pub(crate) const fn is_builtin_immediate(ty: TypeId) -> bool {
    matches!(
        ty,
        TypeId::INT8
            | TypeId::INT16
            | TypeId::INT32
            | TypeId::INT64
            | TypeId::UINT8
            | TypeId::UINT16
            | TypeId::UINT32
            | TypeId::UINT64
            | TypeId::FLOAT16
            | TypeId::FLOAT32
            | TypeId::FLOAT64
            | TypeId::BOOL
            | TypeId::CHAR
            | TypeId::NOTHING
            | TypeId::UNASSIGNED
            | TypeId::SYMBOL
            | TypeId::MODULE
            | TypeId::CODE
            | TypeId::TYPE_VAR
            | TypeId::TYPEOF_VARARG
            | TypeId::TYPE_NAME
    )
}

/// An `Int` as a size, a count or an index. A negative one is larger than any that is valid.
///
/// On a 64-bit machine this is `as usize`. On a smaller one that would drop the high bits, and could turn a number
/// that is out of bounds into one that is not.
#[inline(always)]
pub const fn to_size(number: i64) -> usize {
    match number {
        _ if number as isize as i64 == number => number as usize,
        ..0 => isize::MIN as usize,
        _ => isize::MAX as usize,
    }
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

    /// # Safety
    /// These are the parts of some value. In particular the tag says rightly whether the bits point to a live object.
    #[inline(always)]
    pub const unsafe fn from_parts(tag: Tag, bits: u64) -> Value {
        Value { tag, bits }
    }

    /// A number of at most 64 bits, or another built-in value that is no pointer. Signed integers are sign-extended, all
    /// else zero-extended. Panics for any other type, which takes [`Layouts::immediate`](crate::Layouts::immediate).
    #[inline(always)]
    pub const fn immediate(ty: TypeId, bits: u64) -> Value {
        assert!(is_builtin_immediate(ty), "the values of this type are not just bits");
        Value { tag: Tag::immediate(ty), bits }
    }

    /// The one instance of a function's type. Panics for a type that could have others.
    pub fn function(types: &Types, ty: TypeId) -> Value {
        let name = types.name_of(ty).map(|name| types.name(name));
        assert!(name.is_some_and(|name| name.function_name.is_some() && name.field_types.is_empty()), "not a function");
        Value { tag: Tag::immediate(ty), bits: 0 }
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

    /// A type as a value. `None` for what else can be a parameter.
    #[inline]
    pub fn of_type(types: &Types, ty: TypeId) -> Option<Value> {
        types.is_type(ty).then(|| Value { tag: Tag::of_type(types.kind_of(ty), ty), bits: ty.0.into() })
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
        // SAFETY: the tag says that the bits point to an object.
        self.tag.is_pointer().then(|| unsafe { Object::at(self.bits) })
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
