//! Checked ways to read and make values, for intrinsics and for the host.

use crate::errors::Outcome;
use crate::heap::{ArrayLayout, Bytes, Field, Layout, Object, Storage};
use crate::value::{Tag, Value};
use crate::vm::Vm;
use crate::world::ages::World;
use newt_types::{MAX_TUPLE_LENGTH, ModuleId, NameId, Symbol, Type, TypeFault, TypeId};
use smallvec::SmallVec;
use std::rc::Rc;

/// How deep a tuple or struct may nest when it is a type parameter.
const DEEPEST_PARAMETER_VALUE: usize = 64;
/// The layout of a longer tuple may be large enough to matter to the memory limit.
const SHORT_TUPLE: usize = 1 << 10;
const MOST_CACHED_ANSWERS: usize = 1 << 18;

impl Vm {
    #[inline(always)]
    fn expect<T>(&mut self, found: Option<T>, expected: TypeId, value: Value) -> Outcome<T> {
        found.ok_or_else(|| self.type_error(self.running_intrinsic, expected, value))
    }

    #[inline]
    pub fn int_arg(&mut self, value: Value) -> Outcome<i64> {
        self.expect(value.as_int(), TypeId::INT64, value)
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
            ty => self.layouts.of_array(ty).filter(|it| it.element_type == TypeId::UINT8).map(|it| it.bytes(object)),
        });
        self.expect(bytes, TypeId::STRING, value)
    }

    #[inline]
    pub(crate) fn array_arg(&mut self, value: Value) -> Outcome<(Rc<ArrayLayout>, Object)> {
        let array = self.layouts.of_array(value.ty()).cloned().zip(value.as_object());
        self.expect(array, TypeId::ARRAY, value)
    }

    pub fn symbol_value(&mut self, name: &str) -> Value {
        Value::symbol(self.symbols.intern(name))
    }

    pub fn intern(&mut self, name: &str) -> Symbol {
        self.symbols.intern(name)
    }

    pub fn symbol_name(&self, symbol: Symbol) -> &str {
        self.symbols.name(symbol)
    }

    /// A type, `TypeVar` or `Vararg` as a value. [`Vm::parameter_value`] also takes parameters such as `3`.
    pub fn type_value(&mut self, ty: TypeId) -> Value {
        self.spend_on_types();
        let kind = match self.types.get(ty) {
            Type::Data { .. } => TypeId::DATA_TYPE,
            Type::Union(_) => TypeId::UNION,
            Type::UnionAll { .. } => TypeId::UNION_ALL,
            Type::Bottom => TypeId::TYPEOF_BOTTOM,
            Type::Var { .. } => return Value::immediate(TypeId::TYPE_VAR, ty.0.into()),
            Type::Vararg { .. } => return Value::immediate(TypeId::TYPEOF_VARARG, ty.0.into()),
            Type::Bits { .. } | Type::Composite { .. } => return self.parameter_value(ty).unwrap_or(Value::NOTHING),
        };
        Value::of_type(kind, ty)
    }

    /// The value that a type parameter stands for.
    pub fn parameter_value(&mut self, parameter: TypeId) -> Outcome<Value> {
        match self.types.get(parameter).clone() {
            Type::Bits { ty, bits } => Ok(Value::immediate(ty, bits)),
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

    pub fn new_tuple(&mut self, elements: &[Value]) -> Outcome<Value> {
        if elements.len() > MAX_TUPLE_LENGTH {
            return Err(self.type_fault(TypeFault::TooLarge));
        }
        if elements.len() > SHORT_TUPLE {
            self.reserve(elements.len() * size_of::<Field>())?;
        }
        let types: SmallVec<[TypeId; 8]> = elements.iter().map(|element| element.ty()).collect();
        let ty = self.types.tuple(&types);
        let layout = self.instance_layout(ty)?;
        Ok(self.heap.instantiate(&layout, elements))
    }

    pub(crate) fn instance_layout(&mut self, ty: TypeId) -> Outcome<Rc<Layout>> {
        self.layout(ty).ok_or_else(|| {
            let ty = self.type_value(ty);
            self.type_error("new", TypeId::DATA_TYPE, ty)
        })
    }

    /// Makes an instance with its first fields set, as `new` does after converting its arguments.
    pub fn new_struct(&mut self, ty: TypeId, fields: &[Value]) -> Outcome<Value> {
        let layout = self.instance_layout(ty)?;
        if fields.len() > layout.fields.len() {
            let message = format!("new: too many arguments (expected {})", layout.fields.len());
            return Err(self.message_error("ArgumentError", &message));
        }
        if fields.len() < layout.always_set {
            let message = format!("new: too few arguments (expected {})", layout.always_set);
            return Err(self.message_error("ArgumentError", &message));
        }
        for (field, &value) in layout.fields.iter().zip(fields) {
            if !self.isa(value, field.declared) {
                return Err(self.type_error("new", field.declared, value));
            }
        }
        if self.types.name_of(ty) == Some(NameId::TUPLE) {
            return self.new_tuple(fields);
        }
        Ok(self.heap.instantiate(&layout, fields))
    }

    /// Reads field number `index`, from 0.
    pub fn field(&mut self, owner: Value, index: usize) -> Outcome<Value> {
        let layout = self.layout(owner.ty());
        match layout.as_ref().and_then(|layout| layout.fields.get(index)) {
            Some(field) => self.load_field(owner, field).ok_or_else(|| self.undefined_reference()),
            None => Err(self.error("BoundsError", &[owner, Value::int((index as i64).wrapping_add(1))])),
        }
    }

    #[inline]
    pub fn array_length(&mut self, array: Value) -> Outcome<usize> {
        Ok(self.array_arg(array)?.1.length())
    }

    pub fn element_type(&mut self, array: Value) -> Outcome<TypeId> {
        Ok(self.array_arg(array)?.0.element_type)
    }

    /// Reads element number `index` of an array, from 0.
    #[inline]
    pub fn element(&mut self, array: Value, index: usize) -> Outcome<Value> {
        let (layout, object) = self.array_arg(array)?;
        if index >= object.length() {
            return Err(self.bounds_error(array, &[Value::int((index as i64).wrapping_add(1))]));
        }
        self.load_element(&layout, object, index).ok_or_else(|| self.undefined_reference())
    }

    /// The elements of a tuple, named tuple or array.
    pub fn elements(&mut self, collection: Value) -> Outcome<Vec<Value>> {
        let mut elements = Vec::new();
        self.append_elements(collection, &mut elements)?;
        Ok(elements)
    }

    pub(crate) fn append_elements(&mut self, collection: Value, elements: &mut impl Extend<Value>) -> Outcome<()> {
        if matches!(self.types.name_of(collection.ty()), Some(NameId::TUPLE | NameId::NAMED_TUPLE)) {
            let layout = self.instance_layout(collection.ty())?;
            elements.extend(layout.fields.iter().filter_map(|field| self.load_field(collection, field)));
            return Ok(());
        }
        let (layout, array) = self.array_arg(collection)?;
        self.reserve(array.length().saturating_mul(size_of::<Value>()))?;
        self.charge(array.length() as u64 / 8)?;
        for index in 0..array.length() {
            elements.extend([self.load_element(&layout, array, index).ok_or_else(|| self.undefined_reference())?]);
        }
        Ok(())
    }

    /// Makes a vector of `length` zero or unset elements.
    pub fn new_blank_vector(&mut self, element: TypeId, length: usize) -> Outcome<Value> {
        let ty = self.types.array(element, 1);
        let layout = self.array_layout(ty).ok_or_else(|| self.failure("invalid element type for an array"))?;
        Ok(Value::object(layout.new_array(self, &[length], length)?))
    }

    pub fn new_vector(&mut self, element: TypeId, values: &[Value]) -> Outcome<Value> {
        let vector = self.new_blank_vector(element, values.len())?;
        let (layout, array) = self.array_arg(vector)?;
        for (index, &value) in values.iter().enumerate() {
            self.check_element(&layout, value)?;
            self.heap.store_element(&layout, array, index, value);
        }
        Ok(vector)
    }

    #[inline]
    pub(crate) fn check_element(&mut self, layout: &ArrayLayout, value: Value) -> Outcome<()> {
        if self.isa(value, layout.element_type) {
            Ok(())
        } else {
            Err(self.type_error("arrayset", layout.element_type, value))
        }
    }

    /// Makes a vector whose elements are these bytes, if they are aligned and are as many as the elements take.
    ///
    /// # Safety
    /// The bytes can be read and written for as long as the VM runs.
    pub unsafe fn new_foreign_vector(
        &mut self,
        element: TypeId,
        bytes: *mut [u8],
        length: usize,
    ) -> Outcome<Option<Value>> {
        let vector = self.new_blank_vector(element, 0)?;
        let (layout, object) = self.array_arg(vector)?;
        // SAFETY: by the contract above.
        Ok(unsafe { layout.adopt_elements(object, bytes, length) }.then_some(vector))
    }

    pub fn new_byte_vector(&mut self, bytes: &[u8]) -> Outcome<Value> {
        let vector = self.new_blank_vector(TypeId::UINT8, bytes.len())?;
        self.with_bytes_mut(vector, |vector| vector.copy_from_slice(bytes))?;
        Ok(vector)
    }

    /// Shows a value without running Julia, for when the library cannot.
    pub fn describe(&mut self, value: Value) -> String {
        self.describe_to_depth(value, 3)
    }

    fn describe_to_depth(&mut self, value: Value, depth: usize) -> String {
        let ty = self.types.describe(value.ty(), &self.symbols);
        match (value.ty(), value.as_type_term(), value.as_object()) {
            (_, Some(term), _) => self.types.describe(term, &self.symbols),
            (TypeId::STRING, _, Some(string)) => format!("{:?}", String::from_utf8_lossy(&string.bytes())),
            (TypeId::SYMBOL, ..) => format!(":{}", self.symbols.name(Symbol(value.bits as u32))),
            (TypeId::INT64, ..) => (value.bits as i64).to_string(),
            (TypeId::FLOAT64, ..) => format!("{:?}", f64::from_bits(value.bits)),
            (TypeId::BOOL, ..) => (value.bits != 0).to_string(),
            _ => match self.layout(value.ty()).filter(|_| depth > 0) {
                Some(layout) => {
                    let fields = layout.fields.iter().map(|field| match self.load_field(value, field) {
                        Some(field) => self.describe_to_depth(field, depth - 1),
                        None => "#undef".into(),
                    });
                    format!("{ty}({})", fields.collect::<Vec<_>>().join(", "))
                }
                None if value.tag.is_pointer() => format!("{ty}(…)"),
                None => format!("{ty}({:#x})", value.bits),
            },
        }
    }

    /// The only value of a type that has just one.
    pub fn singleton(&mut self, ty: TypeId) -> Option<Value> {
        if let Storage::Ghost(value) = self.storage(ty) { Some(value) } else { None }
    }
}
