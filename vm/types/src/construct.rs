//! Making types. Each constructor normalizes what it is given, so that equal concrete types come out as one id.

use super::{Entry, MAX_TUPLE_LENGTH, NameId, NameKind, Type, TypeFault, TypeId, TypeList, TypeName, Types};
use crate::symbol::Symbol;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A union that would take more keeps the members that others cover. It means the same.
const MOST_MEMBER_COMPARISONS: usize = 1 << 20;

fn mix(hash: u32, word: u32) -> u32 {
    (hash.rotate_left(13) ^ word).wrapping_mul(0x9E37_79B1)
}

impl Types {
    /// Starts a declaration, whose supertype is `Any` until it is set through `name_mut`.
    pub fn declare(&mut self, name: Symbol, module: u32, vars: &[TypeId], kind: NameKind) -> NameId {
        let id = self.add_name(name, module, vars, kind);
        let body = self.instance(id, vars);
        let wrapper = vars.iter().rev().fold(body, |body, &var| self.intern(Type::UnionAll { var, body }));
        self.name_mut(id).wrapper = wrapper;
        if !vars.is_empty() {
            // The wrapper comes first, so that it is the spelling kept for all the types equal to it.
            self.representatives.entry(self.entry(wrapper).shape).or_default().push(wrapper);
        }
        id
    }

    pub(super) fn add_name(&mut self, name: Symbol, module: u32, vars: &[TypeId], kind: NameKind) -> NameId {
        self.names.push(TypeName {
            name,
            module,
            kind,
            wrapper: TypeId::ANY,
            vars: vars.to_vec(),
            supertype: TypeId::ANY,
            field_names: Vec::new(),
            field_types: Vec::new(),
            field_flags: Vec::new(),
            always_set: 0,
            finished: false,
            function_name: None,
        });
        self.instances.push(FxHashMap::default());
        self.bytes += 2 * size_of::<TypeName>();
        NameId(self.names.len() as u32 - 1)
    }

    /// A variable distinct from every other. Its bounds are types or variables.
    pub fn new_var(&mut self, name: Symbol, lower: TypeId, upper: TypeId) -> TypeId {
        self.push(Type::Var { name, lower, upper })
    }

    /// `body where var`.
    pub fn union_all(&mut self, var: TypeId, body: TypeId) -> TypeId {
        if body == var {
            return self.bounds(var).1;
        }
        if !self.mentions(body, var) {
            return body;
        }
        if let Type::Vararg { element, count } = *self.get(body) {
            let element = element.map(|element| self.union_all(var, element));
            return self.intern(Type::Vararg { element, count: count.filter(|&count| count != var) });
        }
        self.intern(Type::UnionAll { var, body })
    }

    /// Puts the `where`s of `wrapped` around `body`.
    pub fn rewrap(&mut self, body: TypeId, wrapped: TypeId) -> TypeId {
        self.where_vars(wrapped).iter().rev().fold(body, |body, &var| self.union_all(var, body))
    }

    /// Binds every free variable of `t` with a `where`.
    pub fn close(&mut self, mut t: TypeId) -> TypeId {
        // A variable's bounds mention only older variables, so the newest goes innermost.
        while let Some(&var) = self.free_vars(t).iter().max() {
            t = self.union_all(var, t);
        }
        t
    }

    /// The union of types and variables. `apply` checks that they are such.
    pub fn union(&mut self, types: &[TypeId]) -> TypeId {
        let mut members: TypeList = types.iter().flat_map(|&t| self.members(t)).collect();
        if members.contains(&TypeId::ANY) {
            return TypeId::ANY;
        }
        for member in &mut members {
            *member = self.canonical_of_same_kind(*member);
        }
        members.sort_unstable();
        members.dedup();
        let mut wide: TypeList = members.iter().copied().filter(|&member| self.may_cover_others(member)).collect();
        if wide.len().saturating_mul(members.len()) > MOST_MEMBER_COMPARISONS {
            wide.clear();
        }
        members.retain(|&mut member| {
            let covered = !self.has_free_vars(member)
                && wide.iter().any(|&other| other != member && self.is_subtype(member, other));
            if covered {
                wide.retain(|other| *other != member);
            }
            !covered
        });
        match members[..] {
            [] => TypeId::BOTTOM,
            [only] => only,
            _ => self.intern(Type::Union(members[..].into())),
        }
    }

    fn may_cover_others(&self, t: TypeId) -> bool {
        !self.has_free_vars(t) && (!self.is_concrete(t) || self.is_kind(t) || self.data_name(t) == Some(NameId::TUPLE))
    }

    /// `Tuple{elements...}`. Only the last may be a `Vararg`. With `Union{}` for an element it is `Union{}`.
    pub fn tuple(&mut self, elements: &[TypeId]) -> TypeId {
        if let Some(&known) = self.instances[NameId::TUPLE.0 as usize].get(elements) {
            return known;
        }
        let mut params = TypeList::from_slice(elements);
        if let Some(&Type::Vararg { element, count }) = elements.last().map(|&last| self.get(last)) {
            let element = element.unwrap_or(TypeId::ANY);
            params.pop();
            match count.and_then(|count| self.int_parameter(count)) {
                Some(count) => params.extend(std::iter::repeat_n(element, count as usize)),
                None if element == TypeId::BOTTOM && count.is_none() => {}
                None => params.push(self.intern(Type::Vararg { element: Some(element), count })),
            }
        }
        if params.contains(&TypeId::BOTTOM) {
            return TypeId::BOTTOM;
        }
        self.instance_spelled(NameId::TUPLE, elements, &params)
    }

    /// `Vararg{element, count}`.
    pub fn vararg(&mut self, element: Option<TypeId>, count: Option<TypeId>) -> Result<TypeId, TypeFault> {
        if let Some(count) = count.filter(|&count| !self.is_var(count)) {
            match self.int_parameter(count) {
                None => return Err(TypeFault::Mismatch { context: "Vararg", expected: TypeId::INT64, got: count }),
                Some(..0) => return Err(TypeFault::Invalid("Vararg length is negative")),
                Some(count) if count as u64 > MAX_TUPLE_LENGTH as u64 => return Err(TypeFault::TooLarge),
                Some(_) => {}
            }
        }
        if let Some(got) = element.filter(|&element| matches!(self.get(element), Type::Vararg { .. })) {
            return Err(TypeFault::Mismatch { context: "Vararg", expected: TypeId::TYPE, got });
        }
        Ok(self.intern(Type::Vararg { element, count }))
    }

    /// `Tuple{fixed..., Vararg{rest}}`.
    pub fn open_tuple(&mut self, fixed: &[TypeId], rest: TypeId) -> TypeId {
        let mut params = TypeList::from_slice(fixed);
        params.push(self.intern(Type::Vararg { element: Some(rest), count: None }));
        self.tuple(&params)
    }

    pub fn bits(&mut self, ty: TypeId, bits: u64) -> TypeId {
        self.intern(Type::Bits { ty, bits })
    }

    pub fn composite(&mut self, ty: TypeId, fields: &[TypeId]) -> TypeId {
        self.intern(Type::Composite { ty, fields: fields.into() })
    }

    /// `Type{t}`.
    pub fn type_of_type(&mut self, t: TypeId) -> TypeId {
        self.instance(NameId::TYPE, &[t])
    }

    pub fn array(&mut self, element: TypeId, rank: usize) -> TypeId {
        let rank = self.bits(TypeId::INT64, rank as u64);
        self.instance(NameId::ARRAY, &[element, rank])
    }

    /// The instance of a declaration other than `Tuple`, with one parameter for each variable. Checks no bounds.
    pub(super) fn instance(&mut self, name: NameId, params: &[TypeId]) -> TypeId {
        if let Some(&known) = self.instances[name.0 as usize].get(params) {
            return known;
        }
        // `Type{X}` is dispatched on as the type of `X`, which another spelling could change.
        let canonical = if name == NameId::TYPE { Self::canonical_of_same_kind } else { Self::canonical };
        let normal: TypeList = params.iter().map(|&param| canonical(self, param)).collect();
        self.instance_spelled(name, params, &normal)
    }

    fn instance_spelled(&mut self, name: NameId, written: &[TypeId], normal: &[TypeId]) -> TypeId {
        let table = name.0 as usize;
        let id = self.instances[table].get(normal).copied().unwrap_or_else(|| {
            let params: Rc<[TypeId]> = normal.into();
            let id = self.push(Type::Data { name, params: params.clone() });
            self.instances[table].insert(params, id);
            id
        });
        if written != normal {
            self.instances[table].insert(written.into(), id);
        }
        id
    }

    /// The one id for all the types that differ from `t` only in the names and order of their bound variables.
    pub fn canonical(&mut self, t: TypeId) -> TypeId {
        let entry = self.entry(t);
        if !entry.quantified || entry.free_vars.is_some() || !self.is_type(t) {
            return t;
        }
        let t = self.without_needless_wheres(t);
        let shape = self.entry(t).shape;
        let known = self.representatives.get(&shape).cloned().unwrap_or_default();
        if known.contains(&t) {
            return t;
        }
        known.into_iter().find(|&other| self.is_equal(t, other)).unwrap_or_else(|| {
            self.representatives.entry(shape).or_default().push(t);
            t
        })
    }

    /// `Tuple{A, T} where T<:B` is `Tuple{A, B}`. So it is with several `T`, if `B` is all that `T` can be.
    fn without_needless_wheres(&mut self, t: TypeId) -> TypeId {
        let mut result = self.unwrap(t);
        if self.data_name(result) != Some(NameId::TUPLE) {
            return t;
        }
        for &var in self.where_vars(t).iter().rev() {
            let (lower, upper) = self.bounds(var);
            let uses: TypeList = self.params(result).iter().copied().filter(|&part| self.mentions(part, var)).collect();
            let is_forced = lower == upper || (self.is_concrete(upper) && !self.is_kind(upper));
            let is_needless =
                !uses.is_empty() && uses.iter().all(|&part| part == var) && (uses.len() == 1 || is_forced);
            result = if is_needless { self.substitute(result, &[(var, upper)]) } else { self.union_all(var, result) };
        }
        result
    }

    fn canonical_of_same_kind(&mut self, t: TypeId) -> TypeId {
        Some(self.canonical(t)).filter(|&canonical| self.kind_of(canonical) == self.kind_of(t)).unwrap_or(t)
    }

    pub(super) fn intern(&mut self, ty: Type) -> TypeId {
        if let Some(&known) = self.others.get(&ty) {
            return known;
        }
        let id = self.push(ty.clone());
        self.others.insert(ty, id);
        id
    }

    pub(super) fn push(&mut self, ty: Type) -> TypeId {
        let id = TypeId(self.entries.len() as u32);
        let parts: TypeList = match &ty {
            Type::Bottom | Type::Bits { .. } => TypeList::new(),
            Type::Data { params: parts, .. } | Type::Union(parts) | Type::Composite { fields: parts, .. } => {
                TypeList::from_slice(parts)
            }
            Type::UnionAll { var, body } => TypeList::from_slice(&[*body, self.bounds(*var).0, self.bounds(*var).1]),
            Type::Var { lower, upper, .. } => TypeList::from_slice(&[*lower, *upper]),
            Type::Vararg { element, count } => element.iter().chain(count).copied().collect(),
        };
        let mut free: TypeList = parts.iter().flat_map(|&part| self.free_vars(part)).copied().collect();
        match ty {
            Type::Var { .. } => free = TypeList::from_slice(&[id]),
            Type::UnionAll { var, .. } => free.retain(|other| *other != var),
            _ => {}
        }
        free.sort_unstable();
        free.dedup();
        let (concrete, leaf) = match ty {
            Type::Data { name: NameId::TUPLE, .. } => {
                (parts.iter().all(|&part| self.is_concrete(part)), parts.iter().all(|&part| self.is_leaf(part)))
            }
            Type::Data { name, .. } if free.is_empty() => {
                let kind = self.name(name).kind;
                (!matches!(kind, NameKind::Abstract | NameKind::Open), kind != NameKind::Abstract)
            }
            _ => (false, false),
        };
        let quantified = match ty {
            Type::UnionAll { .. } | Type::Vararg { .. } => true,
            Type::Data { name, .. } if name != NameId::TUPLE => false,
            _ => parts.iter().any(|&part| self.entry(part).quantified),
        };
        self.work += parts.len() as u64;
        self.bytes += 3 * size_of::<Entry>() + size_of_val(&*parts) + size_of_val(&*free);
        self.entries.push(Entry {
            shape: self.shape(&ty, &parts),
            depth: parts.iter().map(|&part| self.depth(part).saturating_add(1)).max().unwrap_or(0),
            free_vars: (!free.is_empty()).then(|| free[..].into()),
            ty,
            concrete,
            leaf,
            quantified,
            supertype: None,
            field_types: None,
        });
        id
    }

    fn shape(&self, ty: &Type, parts: &[TypeId]) -> u32 {
        let shapes = parts.iter().map(|&part| self.entry(part).shape);
        match *ty {
            Type::Bottom => 1,
            Type::Var { .. } => shapes.fold(2, mix),
            Type::Vararg { .. } => shapes.take(1).fold(3, mix),
            Type::Union(_) => shapes.fold(4, |sum: u32, shape| sum.wrapping_add(mix(5, shape))),
            Type::UnionAll { body, .. } => self.entry(body).shape,
            Type::Data { name, .. } => shapes.fold(mix(6, name.0), mix),
            Type::Bits { ty, bits } => mix(mix(ty.0, bits as u32), (bits >> 32) as u32),
            Type::Composite { ty, .. } => shapes.fold(mix(7, ty.0), mix),
        }
    }
}
