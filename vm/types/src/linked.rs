//! The exact intersection of two tuple types whose variables tie their elements together.
//!
//! [`Types::intersect`] meets the elements one by one, which is quick and loses those ties. This unifies the two types
//! instead, and gives up on whatever it cannot express: bounds that depend on variables, and unions or `Vararg`s that
//! mention them.

use super::{NameId, Type, TypeId, TypeList, Types};

impl Types {
    /// Like [`Types::intersect`], with more effort to cover nothing but what both cover.
    pub fn intersect_closely(&mut self, a: TypeId, b: TypeId) -> TypeId {
        let rough = self.intersect(a, b);
        let is_within = |types: &mut Types, t| types.is_subtype(t, a) && types.is_subtype(t, b);
        if self.has_free_vars(a) || self.has_free_vars(b) || is_within(self, rough) {
            return rough;
        }
        let mut unifier = Unifier { types: self, vars: Vec::new(), diagonal: Vec::new(), values: Vec::new() };
        unifier.solve(a, b).filter(|&meet| is_within(self, meet)).unwrap_or(rough)
    }
}

/// Each step gives `None` if it cannot be exact, and also if there is nothing in common.
struct Unifier<'a> {
    types: &'a mut Types,
    vars: Vec<TypeId>,
    /// Those of `vars` that stand for the one concrete type of several elements.
    diagonal: Vec<TypeId>,
    /// No value mentions a variable that has one.
    values: Vec<(TypeId, TypeId)>,
}

impl Unifier<'_> {
    fn solve(&mut self, a: TypeId, b: TypeId) -> Option<TypeId> {
        let (a, b) = (self.open(a)?, self.open(b)?);
        // Invariant parameters settle their variables first, since the other elements can only be held to them.
        self.link(a, b)?;
        let meet = self.meet(a, b)?;
        let meet = self.resolved(meet);
        Some(self.types.close(meet))
    }

    fn resolved(&mut self, t: TypeId) -> TypeId {
        self.types.substitute(t, &self.values)
    }

    fn elements(&self, t: TypeId) -> Option<TypeList> {
        self.types.tuple_shape(t).filter(|shape| shape.rest.is_none()).map(|shape| TypeList::from_slice(&shape.params))
    }

    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.types.may_descend().then_some(())?;
        self.types.recursion += 1;
        let result = super::with_stack_at(self.types.recursion, || work(self));
        self.types.recursion -= 1;
        result
    }

    /// How often the variable is a whole element, or `None` if it stands anywhere else.
    fn whole_uses(&mut self, var: TypeId, t: TypeId) -> Option<usize> {
        if t == var || !self.types.mentions(t, var) {
            return Some(usize::from(t == var));
        }
        self.elements(t)?.into_iter().map(|element| self.deeper(|this| this.whole_uses(var, element))).sum()
    }

    /// `t` without the `where`s around it and its elements, whose variables become unknowns.
    fn open(&mut self, mut t: TypeId) -> Option<TypeId> {
        while let Type::UnionAll { var, body } = *self.types.get(t) {
            let (lower, upper) = self.types.bounds(var);
            if lower != TypeId::BOTTOM || self.types.has_free_vars(upper) {
                return None;
            }
            let (var, body) = self.types.rename(var, body, |_, var| self.vars.contains(&var));
            let uses = self.whole_uses(var, self.types.unwrap(body));
            t = if uses == Some(1) { self.types.substitute(body, &[(var, upper)]) } else { body };
            self.vars.push(var);
            self.diagonal.extend(uses.map(|_| var));
        }
        let Some(elements) = self.elements(t) else {
            let is_plain = !self.types.has_free_vars(t) || self.types.is_var(t) || self.is_nominal(t);
            return is_plain.then_some(t);
        };
        let opened = elements.into_iter().map(|element| self.deeper(|this| this.open(element)));
        let opened: TypeList = opened.collect::<Option<_>>()?;
        Some(self.types.tuple(&opened))
    }

    fn is_nominal(&self, t: TypeId) -> bool {
        self.types.data_name(t).is_some_and(|name| name != NameId::TUPLE)
    }

    fn link(&mut self, a: TypeId, b: TypeId) -> Option<()> {
        if let (Some(left), Some(right)) = (self.elements(a), self.elements(b)) {
            return left.into_iter().zip(right).try_for_each(|(a, b)| self.deeper(|this| this.link(a, b)));
        }
        if self.is_nominal(a) && self.is_nominal(b) {
            self.meet(a, b)?;
        }
        Some(())
    }

    fn meet(&mut self, a: TypeId, b: TypeId) -> Option<TypeId> {
        let (a, b) = (self.resolved(a), self.resolved(b));
        if !self.types.has_free_vars(a) && !self.types.has_free_vars(b) {
            return Some(self.types.intersect(a, b)).filter(|&meet| meet != TypeId::BOTTOM);
        }
        for (one, other) in [(a, b), (b, a)] {
            if one == other || self.covers(other, one) {
                return Some(one);
            }
        }
        for (var, other) in [(a, b), (b, a)] {
            if self.diagonal.contains(&var) {
                return self.settle_diagonal(var, other);
            }
        }
        if let (Some(left), Some(right)) = (self.elements(a), self.elements(b)) {
            (left.len() == right.len()).then_some(())?;
            let meets = left.into_iter().zip(right).map(|(a, b)| self.deeper(|this| this.meet(a, b)));
            let meets: TypeList = meets.collect::<Option<_>>()?;
            return Some(self.types.tuple(&meets));
        }
        let (a_name, b_name) = (self.types.data_name(a)?, self.types.data_name(b)?);
        let (below, above, name) = if self.types.inherits(a_name, b_name) { (a, b, b_name) } else { (b, a, a_name) };
        (self.is_nominal(below) && !self.types.is_kind(below)).then_some(())?;
        let ancestor = self.types.ancestor(below, name)?;
        self.equate(ancestor, above).map(|()| below)
    }

    /// Whether `wide` covers `t` whatever its variables are.
    fn covers(&mut self, wide: TypeId, t: TypeId) -> bool {
        wide == TypeId::ANY
            || (!self.types.has_free_vars(wide) && self.types.data_name(t) != Some(NameId::TUPLE) && {
                let widest = self.types.close(t);
                self.types.is_subtype(widest, wide)
            })
    }

    fn settle_diagonal(&mut self, var: TypeId, other: TypeId) -> Option<TypeId> {
        if self.diagonal.contains(&other) {
            return self.merge(var, other);
        }
        if self.is_one_type(other) {
            return self.assign(var, other);
        }
        // Two types, such as `Int` and `Char`, are of one type without being in one `Type{...}`.
        let is_plain = !self.types.has_free_vars(other) && self.types.intersect(other, TypeId::TYPE) == TypeId::BOTTOM;
        is_plain.then(|| self.narrow(var, other))?
    }

    /// Whether all values of `t` have the same type, once its variables are chosen.
    fn is_one_type(&mut self, t: TypeId) -> bool {
        if let Some(elements) = self.elements(t) {
            return elements
                .into_iter()
                .all(|element| self.deeper(|this| Some(this.is_one_type(element))) == Some(true));
        }
        let is_final = |name| !matches!(self.types.name(name).kind, super::NameKind::Abstract | super::NameKind::Open);
        self.diagonal.contains(&t) || (self.is_nominal(t) && self.types.data_name(t).is_some_and(is_final))
    }

    fn equate(&mut self, a: TypeId, b: TypeId) -> Option<()> {
        let (a, b) = (self.resolved(a), self.resolved(b));
        match (self.types.get(a).clone(), self.types.get(b).clone()) {
            _ if a == b => Some(()),
            _ if !self.types.has_free_vars(a) && !self.types.has_free_vars(b) => {
                self.types.is_equal(a, b).then_some(())
            }
            (Type::Var { .. }, Type::Var { .. }) => self.merge(a, b).map(drop),
            (Type::Var { .. }, _) => self.assign(a, b).map(drop),
            (_, Type::Var { .. }) => self.assign(b, a).map(drop),
            (Type::Data { name, params }, Type::Data { name: other, params: others })
                if name == other && params.len() == others.len() =>
            {
                params.iter().zip(others.iter()).try_for_each(|(&a, &b)| self.deeper(|this| this.equate(a, b)))
            }
            _ => None,
        }
    }

    fn merge(&mut self, var: TypeId, other: TypeId) -> Option<TypeId> {
        let both = self.narrow(other, self.types.bounds(var).1)?;
        self.assign(var, both)
    }

    /// Replaces the variable by one that is also below `bound`.
    fn narrow(&mut self, var: TypeId, bound: TypeId) -> Option<TypeId> {
        let upper = self.types.bounds(var).1;
        let narrowed = Some(self.types.intersect(upper, bound)).filter(|&narrowed| narrowed != TypeId::BOTTOM)?;
        if narrowed == upper {
            return Some(var);
        }
        let copy = self.types.copy_var(var, TypeId::BOTTOM, narrowed);
        (!self.vars.contains(&copy)).then_some(())?;
        self.vars.push(copy);
        if self.diagonal.contains(&var) {
            self.diagonal.push(copy);
        }
        self.assign(var, copy)
    }

    fn assign(&mut self, var: TypeId, value: TypeId) -> Option<TypeId> {
        let is_vararg = matches!(self.types.get(value), Type::Vararg { .. });
        if is_vararg || self.types.mentions(value, var) || !self.covers(self.types.bounds(var).1, value) {
            return None;
        }
        for (_, earlier) in &mut self.values {
            *earlier = self.types.substitute(*earlier, &[(var, value)]);
        }
        self.values.push((var, value));
        Some(value)
    }
}
