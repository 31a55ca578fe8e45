//! Between types and values: a type as a value, a value as a type parameter, and `isa`.

use crate::errors::Outcome;
use crate::vm::Vm;
use newt_heap::{Storage, Tag, Value};
use newt_types::{MAX_TUPLE_LENGTH, NameId, Type, TypeId};

/// How deep a tuple or struct may nest when it is a type parameter.
const DEEPEST_PARAMETER_VALUE: usize = 64;
const MOST_CACHED_ANSWERS: usize = 1 << 18;

impl Vm {
    /// A type, `TypeVar` or `Vararg` as a value. [`Vm::parameter_value`] also takes parameters such as `3`.
    pub fn type_value(&mut self, ty: TypeId) -> Value {
        self.spend_on_types();
        Value::of_type(&self.types, ty).unwrap_or_else(|| match self.types.get(ty) {
            Type::Var { .. } => Value::immediate(TypeId::TYPE_VAR, ty.0.into()),
            Type::Vararg { .. } => Value::immediate(TypeId::TYPEOF_VARARG, ty.0.into()),
            _ => self.parameter_value(ty).unwrap_or(Value::NOTHING),
        })
    }

    /// The value that a type parameter stands for.
    pub fn parameter_value(&mut self, parameter: TypeId) -> Outcome<Value> {
        match self.types.get(parameter).clone() {
            Type::Bits { ty, bits } => Ok(self.immediate(ty, bits)),
            Type::Composite { ty, fields } => {
                let fields: Vec<Value> =
                    fields.iter().map(|&field| self.parameter_value(field)).collect::<Outcome<_>>()?;
                match self.new_primitive(ty, fields.iter().map(|word| word.bits)) {
                    Some(primitive) => Ok(primitive),
                    None => self.new_struct(ty, &fields),
                }
            }
            _ => Ok(self.type_value(parameter)),
        }
    }

    /// The element type and the count of a `Vararg`, as far as it has them. Any other value has no parts.
    pub fn vararg_parts(&mut self, value: Value) -> Outcome<Vec<Value>> {
        match value.as_type_term().map(|term| self.types.get(term).clone()) {
            Some(Type::Vararg { element, count }) => {
                element.into_iter().chain(count).map(|part| self.parameter_value(part)).collect()
            }
            _ => Ok(Vec::new()),
        }
    }

    /// The type parameter that stands for a type, a symbol, plain data, or a tuple of those.
    pub fn parameter_of(&mut self, value: Value) -> Outcome<TypeId> {
        match value.as_type_term() {
            Some(term) => Ok(term),
            None => self
                .plain_parameter(value, 0)
                .ok_or_else(|| self.type_error_in("Type", "parameter", TypeId::TYPE, value)),
        }
    }

    pub(crate) fn plain_parameter(&mut self, value: Value, depth: usize) -> Option<TypeId> {
        let mut parts_left = MAX_TUPLE_LENGTH;
        self.plain_part(value, depth, &mut parts_left)
    }

    /// Parts that are shared count each time, because making the value again visits them each time.
    fn plain_part(&mut self, value: Value, depth: usize, parts_left: &mut usize) -> Option<TypeId> {
        let ty = value.ty();
        *parts_left = parts_left.checked_sub(1)?;
        self.types.work += 1;
        if value.as_type_term().is_some() || depth > DEEPEST_PARAMETER_VALUE {
            return None;
        }
        let layout = self.layout(ty);
        if !value.tag.is_pointer() && self.types.name_of(ty) != Some(NameId::TUPLE) {
            return Some(self.types.bits(ty, value.bits));
        }
        let words: Option<Vec<u64>> = self.layouts.primitive_words(value).map(Iterator::collect);
        let fields: Vec<TypeId> = match words {
            Some(words) => words.into_iter().map(|word| self.types.bits(TypeId::UINT64, word)).collect(),
            None => (layout.filter(|layout| !layout.is_mutable)?.fields.iter())
                .map(|field| {
                    self.load_field(value, field).and_then(|field| self.plain_part(field, depth + 1, parts_left))
                })
                .collect::<Option<_>>()?,
        };
        Some(self.types.composite(ty, &fields))
    }

    /// The type that dispatch sees in a value with this tag: `Type{T}` for a type `T`.
    pub(crate) fn dispatch_type(&mut self, tag: Tag) -> TypeId {
        match tag.as_type() {
            Some(ty) if !self.types.has_free_vars(ty) => self.types.type_of_type(ty),
            _ => tag.ty(),
        }
    }

    #[inline]
    pub fn isa(&mut self, value: Value, ty: TypeId) -> bool {
        self.tag_isa(value.tag, ty)
    }

    #[inline]
    pub(crate) fn tag_isa(&mut self, tag: Tag, ty: TypeId) -> bool {
        tag.ty() == ty || ty == TypeId::ANY || self.tag_isa_supertype(tag, ty)
    }

    fn tag_isa_supertype(&mut self, tag: Tag, ty: TypeId) -> bool {
        if let Some(&answer) = self.isa_cache.get(&(tag, ty)) {
            return answer;
        }
        let own = self.dispatch_type(tag);
        let answer = self.types.is_subtype(own, ty) || (own != tag.ty() && self.types.is_subtype(tag.ty(), ty));
        self.spend_on_types();
        if self.isa_cache.len() >= MOST_CACHED_ANSWERS {
            self.isa_cache.clear();
        }
        self.isa_cache.insert((tag, ty), answer);
        answer
    }

    /// The only value of a type that has just one.
    pub fn singleton(&mut self, ty: TypeId) -> Option<Value> {
        if let Storage::Ghost(value) = self.storage(ty) { Some(value) } else { None }
    }

    pub(crate) fn apply_type(&mut self, head: TypeId, parameters: &[TypeId]) -> Outcome<TypeId> {
        self.types.apply(head, parameters).map_err(|fault| self.type_fault(fault))
    }

    pub(crate) fn type_name(&self, ty: TypeId) -> &str {
        self.types.name_of(ty).map_or("Union", |name| self.symbols.name(self.types.name(name).name))
    }
}
