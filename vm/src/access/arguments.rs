//! Takes an intrinsic's arguments as the types that it needs, or raises `TypeError` in its name.

use crate::errors::Outcome;
use crate::vm::Vm;
use crate::world::ages::World;
use newt_heap::{Array, ArrayLayout, Bytes, Value, to_size};
use newt_types::{ModuleId, Symbol, TypeId};
use std::rc::Rc;

impl Vm {
    #[inline(always)]
    fn expect<T>(&mut self, found: Option<T>, expected: TypeId, value: Value) -> Outcome<T> {
        found.ok_or_else(|| self.type_error(self.running_intrinsic, expected, value))
    }

    #[inline]
    pub fn int_arg(&mut self, value: Value) -> Outcome<i64> {
        self.expect(value.as_int(), TypeId::INT64, value)
    }

    /// An `Int` as a size, a count or an index. See [`to_size`].
    #[inline]
    pub fn size_arg(&mut self, value: Value) -> Outcome<usize> {
        self.int_arg(value).map(to_size)
    }

    /// As [`Vm::size_arg`], where a negative number means none.
    #[inline]
    pub fn count_arg(&mut self, value: Value) -> Outcome<usize> {
        Ok(to_size(self.int_arg(value)?.max(0)))
    }

    #[inline]
    pub fn float_arg(&mut self, value: Value) -> Outcome<f64> {
        self.expect(value.as_float(), TypeId::FLOAT64, value)
    }

    pub fn bool_arg(&mut self, value: Value) -> Outcome<bool> {
        self.expect(value.as_bool(), TypeId::BOOL, value)
    }

    pub fn symbol_arg(&mut self, value: Value) -> Outcome<Symbol> {
        self.expect(value.as_symbol(), TypeId::SYMBOL, value)
    }

    pub fn module_arg(&mut self, value: Value) -> Outcome<ModuleId> {
        self.expect(value.as_module(), TypeId::MODULE, value)
    }

    /// A `UInt`. A world that has not begun stands for the newest.
    pub(crate) fn world_arg(&mut self, value: Value) -> Outcome<World> {
        let world = (value.ty() == TypeId::UINT64).then(|| value.bits.min(self.ages.newest));
        self.expect(world, TypeId::UINT64, value)
    }

    /// A type. [`Value::as_type_term`] also takes a `TypeVar` or `Vararg`.
    pub fn type_arg(&mut self, value: Value) -> Outcome<TypeId> {
        self.expect(value.as_type(), TypeId::TYPE, value)
    }

    /// The bytes of a `String` or a `Vector{UInt8}`.
    #[inline]
    pub fn string_arg(&mut self, value: Value) -> Outcome<Bytes> {
        let bytes = value.as_object().and_then(|object| match value.ty() {
            TypeId::STRING => Some(object.bytes()),
            _ => self
                .layouts
                .array(value)
                .filter(|(it, _)| it.element_type == TypeId::UINT8)
                .map(|(it, array)| it.bytes(array)),
        });
        self.expect(bytes, TypeId::STRING, value)
    }

    #[inline]
    pub(crate) fn array_arg(&mut self, value: Value) -> Outcome<(Rc<ArrayLayout>, Array)> {
        let array = self.layouts.array(value).map(|(layout, array)| (layout.clone(), array));
        self.expect(array, TypeId::ARRAY, value)
    }

    /// Unlike a vector's, the bytes of a `String` cannot be the ones that an intrinsic is changing.
    #[inline]
    pub fn string_only_arg(&mut self, value: Value) -> Outcome<Bytes> {
        match value.ty() {
            TypeId::STRING => self.string_arg(value),
            _ => Err(self.type_error(self.running_intrinsic, TypeId::STRING, value)),
        }
    }
}
