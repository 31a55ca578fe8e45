//! Putting parameters in the place of variables: `T{A, B}`, and the instances of supertypes and field types.

use super::{MAX_TUPLE_LENGTH, MAX_TYPE_DEPTH, NameId, Type, TypeFault, TypeId, TypeList, Types};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

type Bindings = SmallVec<[(TypeId, TypeId); 4]>;

/// One substitution in progress.
struct Substitution {
    bindings: Bindings,
    /// Whether the instances made on the way are held to their declared bounds.
    checked: bool,
    /// Results for deep parts, which may be shared so often that visiting each occurrence would take for ever.
    done: FxHashMap<TypeId, TypeId>,
}

impl Substitution {
    fn new(bindings: Bindings, checked: bool) -> Self {
        Substitution { bindings, checked, done: FxHashMap::default() }
    }

    fn value_of(&self, var: TypeId) -> Option<TypeId> {
        self.bindings.iter().rev().find(|binding| binding.0 == var).map(|binding| binding.1)
    }
}

const SHALLOW: u32 = 6;

impl Types {
    /// Julia's `t{args...}`.
    pub fn apply(&mut self, t: TypeId, args: &[TypeId]) -> Result<TypeId, TypeFault> {
        if args.iter().any(|&arg| self.depth(arg) >= MAX_TYPE_DEPTH) {
            return Err(TypeFault::TooDeep);
        }
        match (t, self.get(t)) {
            (TypeId::TUPLE, _) => self.checked_tuple(args),
            (TypeId::UNION, _) => self.checked_union(args),
            (_, &Type::Vararg { element, count }) => {
                let all: TypeList = element.iter().chain(&count).chain(args).copied().collect();
                if all.len() > 2 {
                    return Err(TypeFault::TooManyParameters(t));
                }
                self.vararg(all.first().copied(), all.get(1).copied())
            }
            (_, Type::UnionAll { .. }) => self.apply_where(t, args),
            _ if args.is_empty() => Ok(t),
            _ => Err(TypeFault::Mismatch { context: "Type{...} expression", expected: TypeId::UNION_ALL, got: t }),
        }
    }

    fn apply_where(&mut self, t: TypeId, args: &[TypeId]) -> Result<TypeId, TypeFault> {
        let mut substitution = Substitution::new(Bindings::new(), true);
        let mut rest = t;
        for &arg in args {
            let Type::UnionAll { var, body } = *self.get(rest) else { return Err(TypeFault::TooManyParameters(t)) };
            self.check_bounds(t, var, arg, &substitution.bindings)?;
            substitution.bindings.push((var, arg));
            rest = body;
        }
        if let Some(name) = self.data_name(rest).filter(|&name| self.name(name).wrapper == t) {
            self.check_named_tuple(name, args)?;
            let instance = self.instance(name, args);
            return self.check_supertype(instance).map(|()| instance);
        }
        self.replace(rest, &mut substitution)
    }

    fn check_bounds(&mut self, applied: TypeId, var: TypeId, got: TypeId, outer: &Bindings) -> Result<(), TypeFault> {
        if matches!(self.get(got), Type::Vararg { .. }) {
            return Err(TypeFault::Mismatch { context: "Type", expected: TypeId::TYPE, got });
        }
        let (lower, upper) = self.bounds(var);
        if (lower, upper) == (TypeId::BOTTOM, TypeId::ANY) || self.has_free_vars(got) {
            return Ok(());
        }
        let (lower, upper) = (self.substitute(lower, outer), self.substitute(upper, outer));
        let fits = self.is_type(got)
            && (self.has_free_vars(lower) || self.is_subtype(lower, got))
            && (self.has_free_vars(upper) || self.is_subtype(got, upper));
        if fits { Ok(()) } else { Err(TypeFault::OutOfBounds { applied, var: self.copy_var(var, lower, upper), got }) }
    }

    /// A declaration may allow parameters that its supertype does not.
    fn check_supertype(&mut self, instance: TypeId) -> Result<(), TypeFault> {
        let supertype = self.supertype(instance);
        let Some(name) = self.data_name(supertype) else { return Ok(()) };
        let mut bindings = Bindings::new();
        for index in 0..self.params(supertype).len().min(self.name(name).vars.len()) {
            let (var, got) = (self.name(name).vars[index], self.params(supertype)[index]);
            self.check_bounds(self.name(name).wrapper, var, got, &bindings)?;
            bindings.push((var, got));
        }
        Ok(())
    }

    fn checked_tuple(&mut self, elements: &[TypeId]) -> Result<TypeId, TypeFault> {
        if elements.len() > MAX_TUPLE_LENGTH {
            return Err(TypeFault::TooLarge);
        }
        match elements.iter().rev().skip(1).find(|&&element| matches!(self.get(element), Type::Vararg { .. })) {
            Some(&got) => Err(TypeFault::Mismatch { context: "Tuple", expected: TypeId::TYPE, got }),
            None => Ok(self.tuple(elements)),
        }
    }

    fn checked_union(&mut self, members: &[TypeId]) -> Result<TypeId, TypeFault> {
        match members.iter().find(|&&member| !self.is_type_or_var(member)) {
            Some(&got) => Err(TypeFault::Mismatch { context: "Union", expected: TypeId::TYPE, got }),
            None => Ok(self.union(members)),
        }
    }

    fn check_named_tuple(&self, name: NameId, params: &[TypeId]) -> Result<(), TypeFault> {
        if name != NameId::NAMED_TUPLE || self.is_var(params[0]) {
            return Ok(());
        }
        let Some(mut names) = self.symbols_in(params[0]) else {
            return Err(TypeFault::Mismatch { context: "NamedTuple", expected: TypeId::TUPLE, got: params[0] });
        };
        if self.tuple_shape(params[1]).is_some_and(|shape| !shape.admits_length(names.len())) {
            return Err(TypeFault::Invalid("NamedTuple names and field types must have matching lengths"));
        }
        names.sort_unstable();
        if names.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(TypeFault::Invalid("duplicate field name in NamedTuple"));
        }
        Ok(())
    }

    /// `t` with each variable replaced by its partner. Checks no bounds; gives `Any` if the result is no type at all.
    pub fn substitute(&mut self, t: TypeId, bindings: &[(TypeId, TypeId)]) -> TypeId {
        if !self.has_free_vars(t) {
            return t;
        }
        self.replace(t, &mut Substitution::new(Bindings::from_slice(bindings), false)).unwrap_or(TypeId::ANY)
    }

    fn replace(&mut self, t: TypeId, substitution: &mut Substitution) -> Result<TypeId, TypeFault> {
        if !self.free_vars(t).iter().any(|&var| substitution.value_of(var).is_some()) {
            return Ok(t);
        }
        if let Some(&known) = substitution.done.get(&t) {
            return Ok(known);
        }
        let result = self.nested(Err(TypeFault::TooDeep), |types| types.replace_parts(t, substitution))?;
        if self.depth(t) > SHALLOW {
            substitution.done.insert(t, result);
        }
        Ok(result)
    }

    fn replace_parts(&mut self, t: TypeId, substitution: &mut Substitution) -> Result<TypeId, TypeFault> {
        match self.get(t).clone() {
            Type::Var { .. } => Ok(substitution.value_of(t).unwrap_or(t)),
            Type::Data { name, params } => {
                let params = self.replace_all(&params, substitution)?;
                if name == NameId::TUPLE {
                    self.checked_tuple(&params)
                } else if substitution.checked {
                    self.apply(self.name(name).wrapper, &params)
                } else {
                    Ok(self.instance(name, &params))
                }
            }
            Type::Union(members) => {
                let members = self.replace_all(&members, substitution)?;
                self.checked_union(&members)
            }
            Type::Vararg { element, count } => {
                let element = element.map(|element| self.replace(element, substitution)).transpose()?;
                let count = count.map(|count| self.replace(count, substitution)).transpose()?;
                self.vararg(element, count)
            }
            Type::UnionAll { var, body } => self.replace_under(var, body, substitution),
            Type::Bottom | Type::Bits { .. } | Type::Composite { .. } => Ok(t),
        }
    }

    fn replace_all(&mut self, parts: &[TypeId], substitution: &mut Substitution) -> Result<TypeList, TypeFault> {
        parts.iter().map(|&part| self.replace(part, substitution)).collect()
    }

    fn replace_under(&mut self, var: TypeId, body: TypeId, outer: &mut Substitution) -> Result<TypeId, TypeFault> {
        let declared = self.bounds(var);
        let (lower, upper) = (self.replace(declared.0, outer)?, self.replace(declared.1, outer)?);
        if let Some(got) = [lower, upper].into_iter().find(|&bound| !self.is_type_or_var(bound)) {
            return Err(TypeFault::Mismatch { context: "TypeVar", expected: TypeId::TYPE, got });
        }
        let mut new_var = if (lower, upper) == declared { var } else { self.copy_var(var, lower, upper) };
        // The `where` must not capture a variable that is put in, or one that is there already.
        while outer.bindings.iter().any(|binding| self.mentions(binding.1, new_var))
            || (new_var != var && self.mentions(body, new_var))
        {
            new_var = self.copy_var(new_var, lower, upper);
        }
        let mut inner = Substitution::new(outer.bindings.clone(), outer.checked);
        inner.bindings.retain(|binding| binding.0 != var);
        if new_var != var {
            inner.bindings.push((var, new_var));
        }
        let body = self.replace(body, &mut inner)?;
        Ok(self.union_all(new_var, body))
    }

    /// Another variable with the name of `var`: the same one each time.
    pub(super) fn copy_var(&mut self, var: TypeId, lower: TypeId, upper: TypeId) -> TypeId {
        let Type::Var { name, .. } = *self.get(var) else { return var };
        self.var_copies.get(&(var, lower, upper)).copied().unwrap_or_else(|| {
            let copy = self.new_var(name, lower, upper);
            self.var_copies.insert((var, lower, upper), copy);
            copy
        })
    }

    /// The parts of `body where var`, with the variable renamed if it is `taken`.
    pub(super) fn rename(
        &mut self,
        var: TypeId,
        body: TypeId,
        taken: impl Fn(&Types, TypeId) -> bool,
    ) -> (TypeId, TypeId) {
        let (lower, upper) = self.bounds(var);
        let mut new_var = var;
        while taken(self, new_var) || (new_var != var && self.mentions(body, new_var)) {
            new_var = self.copy_var(new_var, lower, upper);
        }
        if new_var == var { (var, body) } else { (new_var, self.substitute(body, &[(var, new_var)])) }
    }
}
