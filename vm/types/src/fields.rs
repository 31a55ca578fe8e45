//! What an instance takes from its declaration: its supertype and its fields.
//!
//! Both are worked out on demand, because a declaration may mention ever larger instances of itself.

use super::{NameId, NameKind, Type, TypeId, TypeList, Types};
use crate::symbol::Symbol;
use smallvec::SmallVec;
use std::rc::Rc;

impl Types {
    /// The declared supertype of a `DataType`, or of a `UnionAll` around one. For the kinds it is `Type`.
    pub fn supertype(&mut self, t: TypeId) -> TypeId {
        if let Some(known) = self.entry(t).supertype {
            return known;
        }
        let Some(name) = self.name_of(t) else { return TypeId::ANY };
        let body = self.unwrap(t);
        let supertype = self.instantiate(self.name(name).supertype, name, body);
        let supertype = self.rewrap(supertype, t);
        if self.name(name).finished {
            self.entries[t.0 as usize].supertype = Some(supertype);
        } else {
            self.doubts += 1;
        }
        supertype
    }

    /// What kind of declaration `t` is an instance of.
    pub fn name_kind(&self, t: TypeId) -> Option<NameKind> {
        // A primitive type's size may change until its definition ends.
        let name = self.name(self.data_name(t)?);
        (name.finished || !matches!(name.kind, NameKind::Primitive(_))).then_some(name.kind)
    }

    /// Whether `ancestor` is `name`, or is above it.
    pub fn inherits(&mut self, mut name: NameId, ancestor: NameId) -> bool {
        // The bound only matters if declarations have been tied in a circle.
        for _ in 0..self.names.len() {
            if name == ancestor || name == NameId::ANY {
                break;
            }
            self.doubts += u64::from(!self.name(name).finished);
            name = self.name_of(self.name(name).supertype).unwrap_or(NameId::ANY);
        }
        name == ancestor
    }

    /// The instance of `ancestor` among the `DataType` `t` and its supertypes.
    pub fn ancestor(&mut self, mut t: TypeId, ancestor: NameId) -> Option<TypeId> {
        if !self.inherits(self.data_name(t)?, ancestor) {
            return None;
        }
        while self.data_name(t)? != ancestor {
            if t == TypeId::ANY {
                return None;
            }
            t = self.supertype(t);
        }
        Some(t)
    }

    /// Rewrites `part` of the declaration `name` for one of its instances.
    fn instantiate(&mut self, part: TypeId, name: NameId, instance: TypeId) -> TypeId {
        let bindings: SmallVec<[_; 4]> =
            self.name(name).vars.iter().copied().zip(self.params(instance).iter().copied()).collect();
        self.substitute(part, &bindings)
    }

    /// The types of the fields of a struct, tuple or named tuple. A tuple's trailing `Vararg` is left out.
    pub fn field_types(&mut self, t: TypeId) -> Rc<[TypeId]> {
        if let Some(known) = &self.entry(t).field_types {
            return known.clone();
        }
        let Some(name) = self.name_of(t) else { return Rc::new([]) };
        let body = self.unwrap(t);
        let types: TypeList = if let Some(shape) = self.tuple_shape(body) {
            TypeList::from_slice(&shape.params[..shape.fixed])
        } else if name == NameId::NAMED_TUPLE {
            let values = self.params(body)[1];
            (0..self.field_names(body).len()).map(|i| self.field_type(values, i).unwrap_or(TypeId::BOTTOM)).collect()
        } else {
            let declared = self.name(name).field_types.clone();
            declared.into_iter().map(|field| self.instantiate(field, name, body)).collect()
        };
        let types: Rc<[TypeId]> = (types.into_iter())
            .map(|field| if self.is_type_or_var(field) { self.rewrap(field, t) } else { TypeId::BOTTOM })
            .collect();
        if self.name(name).finished {
            self.entries[t.0 as usize].field_types = Some(types.clone());
        }
        types
    }

    /// The names of the fields of a struct or named tuple.
    pub fn field_names(&self, t: TypeId) -> Rc<[Symbol]> {
        match self.name_of(t) {
            Some(NameId::NAMED_TUPLE) => self.symbols_in(self.params(self.unwrap(t))[0]).unwrap_or_default().into(),
            Some(name) => self.name(name).field_names[..].into(),
            None => Rc::new([]),
        }
    }

    /// A type that covers the field at `index`, from 0, of every instance of `t` that has such a field.
    pub fn field_type(&mut self, t: TypeId, index: usize) -> Option<TypeId> {
        let body = self.unwrap(t);
        let field = match self.get(body).clone() {
            Type::Var { upper, .. } => self.nested(Some(TypeId::ANY), |types| types.field_type(upper, index))?,
            Type::Union(members) => {
                let fields: TypeList = members
                    .iter()
                    .filter_map(|&member| self.nested(Some(TypeId::ANY), |types| types.field_type(member, index)))
                    .collect();
                (!fields.is_empty()).then(|| self.union(&fields))?
            }
            Type::Data { name: NameId::TUPLE, .. } => {
                let element = self.tuple_shape(body)?.element(index)?;
                if self.is_type_or_var(element) { element } else { TypeId::BOTTOM }
            }
            Type::Data { name: NameId::NAMED_TUPLE, params } if self.is_var(params[0]) => {
                self.nested(Some(TypeId::ANY), |types| types.field_type(params[1], index))?
            }
            _ => return self.field_types(t).get(index).copied(),
        };
        Some(self.rewrap(field, t))
    }

    /// The symbols of a parameter that is a tuple of them.
    pub(super) fn symbols_in(&self, parameter: TypeId) -> Option<Vec<Symbol>> {
        match self.get(parameter) {
            Type::Bits { ty: TypeId::EMPTY_TUPLE, .. } => Some(Vec::new()),
            Type::Composite { ty, fields } if self.data_name(*ty) == Some(NameId::TUPLE) => (fields.iter())
                .map(|&field| match *self.get(field) {
                    Type::Bits { ty: TypeId::SYMBOL, bits } => Some(Symbol(bits as u32)),
                    _ => None,
                })
                .collect(),
            _ => None,
        }
    }
}
