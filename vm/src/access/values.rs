//! Makes and takes apart symbols, tuples, structs and vectors.

use crate::errors::Outcome;
use crate::vm::Vm;
use newt_heap::{ArrayLayout, Field, Layout, Root, Value};
use newt_types::{MAX_TUPLE_LENGTH, NameId, Symbol, TypeFault, TypeId};
use smallvec::SmallVec;
use std::rc::Rc;

/// The layout of a longer tuple may be large enough to matter to the memory limit.
const SHORT_TUPLE: usize = 1 << 10;

impl Vm {
    pub fn symbol_value(&mut self, name: &str) -> Value {
        Value::symbol(self.symbols.intern(name))
    }

    pub fn intern(&mut self, name: &str) -> Symbol {
        self.symbols.intern(name)
    }

    pub fn symbol_name(&self, symbol: Symbol) -> &str {
        self.symbols.name(symbol)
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
        if length >= newt_heap::LONGEST_ARRAY {
            return Err(self.error("OutOfMemoryError", &[]));
        }
        let ty = self.types.array(element, 1);
        let layout = self.array_layout(ty).ok_or_else(|| self.failure("invalid element type for an array"))?;
        Ok(layout.new_array(self, &[length])?.value())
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
    /// The bytes can be read and written for as long as the vector is used.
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

    pub(crate) fn mutable_layout(&mut self, owner: Value) -> Outcome<Rc<Layout>> {
        self.layout(owner.ty()).filter(|layout| layout.is_mutable).ok_or_else(|| {
            self.failure(&format!(
                "setfield!: immutable struct of type {} cannot be changed",
                self.type_name(owner.ty())
            ))
        })
    }

    /// Writes field number `index`, from 0. Only a constructor of a class `initializes`, and may write a `const` one.
    pub fn set_field(&mut self, owner: Value, index: usize, value: Value, initializes: bool) -> Outcome<()> {
        let layout = self.mutable_layout(owner)?;
        let (Some(field), Some(object)) = (layout.fields.get(index), owner.as_object()) else {
            return Err(self.error("BoundsError", &[owner, Value::int((index as i64).wrapping_add(1))]));
        };
        let is_settled = if field.is_late { field.is_set(owner) } else { !initializes };
        if field.is_const && is_settled {
            let name = self.types.field_names(owner.ty())[index];
            let (name, ty) = (self.symbols.name(name), self.type_name(owner.ty()));
            return Err(self.failure(&format!("setfield!: const field .{name} of type {ty} cannot be changed")));
        }
        if !self.isa(value, field.declared) {
            return Err(self.type_error("setfield!", field.declared, value));
        }
        self.heap.store_field(object, field, value);
        Ok(())
    }

    pub(crate) fn root(&mut self, value: Value) -> Root {
        if value.tag.is_pointer() {
            return self.roots.add(value);
        }
        *self.linked.immediates.entry(value).or_insert_with(|| self.roots.add(value))
    }
}
