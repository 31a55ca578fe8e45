//! Meets and joins: `typeintersect` and `typejoin`. Both may answer with more than the exact set, never with less.

use super::subtype::CACHE_LIMIT;
use super::{NameId, TupleShape, Type, TypeId, TypeList, Types};

impl Types {
    pub fn intersect(&mut self, a: TypeId, b: TypeId) -> TypeId {
        if self.is_subtype(a, b) {
            return a;
        }
        if self.is_subtype(b, a) {
            return b;
        }
        if let Some(&known) = self.intersection_cache.get(&(a, b)) {
            return known;
        }
        let doubts = self.doubts;
        let meet = self.nested(a, |types| {
            let (a, b) = (types.close(a), types.close(b));
            types.intersect_unrelated(a, b)
        });
        if self.doubts == doubts && self.intersection_cache.len() < CACHE_LIMIT {
            self.intersection_cache.insert((a, b), meet);
        }
        meet
    }

    /// The intersection of two parts of `UnionAll`s, each free of what ties it to the other parts.
    fn intersect_parts(&mut self, a: TypeId, b: TypeId) -> TypeId {
        let (a, b) = (self.close(a), self.close(b));
        self.intersect(a, b)
    }

    /// Whether any type that has a value in common with `t` covers all of it.
    fn is_indivisible(&self, t: TypeId) -> bool {
        let is_simple = |t| match self.type_parameter(t) {
            Some(_) => true,
            None => self.is_concrete(t) && !self.is_kind(t) && self.data_name(t) != Some(NameId::TUPLE),
        };
        is_simple(t) || (self.data_name(t) == Some(NameId::TUPLE) && self.params(t).iter().all(|&part| is_simple(part)))
    }

    fn intersect_unrelated(&mut self, a: TypeId, b: TypeId) -> TypeId {
        for (one, other) in [(a, b), (b, a)] {
            if self.is_indivisible(one) || !self.is_type(one) {
                return if self.is_subtype(one, other) { one } else { TypeId::BOTTOM };
            }
        }
        for (one, other) in [(a, b), (b, a)] {
            if let Type::Union(members) = self.get(self.unwrap(one)).clone() {
                let meets: TypeList = members.iter().map(|&member| self.intersect_parts(member, other)).collect();
                return self.union(&meets);
            }
        }
        let (Some(a_name), Some(b_name)) = (self.name_of(a), self.name_of(b)) else { return a };
        if let (Some(left), Some(right)) = (self.tuple_shape(self.unwrap(a)), self.tuple_shape(self.unwrap(b))) {
            return self.intersect_tuples(&left, &right);
        }
        if self.inherits(a_name, b_name) {
            self.intersect_instances(a, b, b_name)
        } else if self.inherits(b_name, a_name) {
            self.intersect_instances(b, a, a_name)
        } else {
            TypeId::BOTTOM
        }
    }

    fn intersect_tuples(&mut self, a: &TupleShape, b: &TupleShape) -> TypeId {
        let mut elements = TypeList::new();
        for index in 0..a.fixed.max(b.fixed) {
            let (Some(left), Some(right)) = (a.element(index), b.element(index)) else { return TypeId::BOTTOM };
            elements.push(self.intersect_parts(left, right));
        }
        if !self.apply_links(a, &mut elements) || !self.apply_links(b, &mut elements) {
            return TypeId::BOTTOM;
        }
        match (a.rest, b.rest) {
            (Some(left), Some(right)) => {
                let rest = self.intersect_parts(left, right);
                self.open_tuple(&elements, rest)
            }
            _ => self.tuple(&elements),
        }
    }

    /// Narrows `elements` by the variables that the elements of `shape` share. False if no value is left.
    fn apply_links(&mut self, shape: &TupleShape, elements: &mut [TypeId]) -> bool {
        let parts: TypeList = (0..elements.len()).filter_map(|index| shape.element(index)).collect();
        let mut bindings = Vec::new();
        for (&part, &element) in parts.iter().zip(elements.iter()) {
            let name = self.data_name(part).filter(|&name| name != NameId::TUPLE && self.has_free_vars(part));
            if let Some(instance) = name.and_then(|name| self.ancestor(self.unwrap(element), name))
                && !self.unify(part, instance, &mut bindings)
            {
                return false;
            }
        }
        bindings.retain(|binding| !self.has_free_vars(binding.1));
        for index in 0..elements.len() {
            let part = parts[index];
            let mut narrowed = self.substitute(part, &bindings);
            if narrowed == part && self.is_diagonal(part, shape) {
                narrowed = TypeId::ANY;
                for other in (0..elements.len()).filter(|&other| parts[other] == part) {
                    // `Type{Int}` and `Type{Char}` have no value in common, yet their values have one type.
                    let has_types = self.intersect(elements[other], TypeId::TYPE) != TypeId::BOTTOM;
                    let shared = if has_types { self.union(&[elements[other], TypeId::TYPE]) } else { elements[other] };
                    narrowed = self.intersect(narrowed, shared);
                }
            }
            if narrowed != part {
                elements[index] = self.intersect_parts(elements[index], narrowed);
            }
        }
        true
    }

    /// Whether `var` is a variable that stands in `shape` only for whole elements, so that they all have one type.
    fn is_diagonal(&self, var: TypeId, shape: &TupleShape) -> bool {
        let is_whole = |part| part == var || !self.mentions(part, var);
        let bounds_nothing = |&other: &TypeId| {
            let (lower, upper) = self.bounds(other);
            other == var || (!self.has_free_vars(lower) && !self.has_free_vars(upper))
        };
        self.is_var(var)
            && self.bounds(var).0 == TypeId::BOTTOM
            && (0..=shape.fixed).filter_map(|index| shape.element(index)).all(is_whole)
            && shape.params.iter().flat_map(|&part| self.free_vars(part)).all(bounds_nothing)
    }

    /// Narrows `below` by what `above`, an instance of its ancestor `name`, says about the parameters.
    fn intersect_instances(&mut self, below: TypeId, above: TypeId, name: NameId) -> TypeId {
        if self.is_kind(below) {
            return above;
        }
        let body = self.unwrap(below);
        let Some(ancestor) = self.ancestor(body, name) else { return below };
        let mut bindings = Vec::new();
        if !self.unify(ancestor, self.unwrap(above), &mut bindings) {
            return TypeId::BOTTOM;
        }
        // The other variables' bounds may depend on those now known, so each `where` is rebuilt from the outside in.
        let mut vars = TypeList::new();
        for var in self.where_vars(below) {
            let (lower, upper) = self.bounds(var);
            let (lower, upper) = (self.substitute(lower, &bindings), self.substitute(upper, &bindings));
            match bindings.iter().find(|binding| binding.0 == var) {
                Some(&(_, value)) if self.is_var(value) => vars.push(value),
                Some(_) => {}
                None if (lower, upper) == self.bounds(var) => vars.push(var),
                None => {
                    let copy = self.copy_var(var, lower, upper);
                    bindings.push((var, copy));
                    vars.push(copy);
                }
            }
        }
        let narrowed = self.substitute(body, &bindings);
        let narrowed = vars.iter().rev().fold(narrowed, |body, &var| self.union_all(var, body));
        if self.is_indivisible(narrowed) && !(self.is_subtype(narrowed, above) && self.is_subtype(narrowed, below)) {
            return TypeId::BOTTOM;
        }
        self.close(narrowed)
    }

    /// Whether two parameters could be equal, noting what that makes of the variables in `own`.
    fn unify(&mut self, own: TypeId, other: TypeId, bindings: &mut Vec<(TypeId, TypeId)>) -> bool {
        let own = bindings.iter().find(|&&(var, value)| var == own && !self.is_var(value)).map_or(own, |found| found.1);
        match (self.has_free_vars(own), self.has_free_vars(other)) {
            (false, false) => return self.is_equal(own, other),
            (false, true) => return self.could_equal(other, own),
            (true, false) if !self.could_equal(own, other) => return false,
            _ => {}
        }
        match (self.get(own).clone(), self.get(other).clone()) {
            (Type::Var { .. }, _) if !self.has_free_vars(other) => {
                bindings.retain(|binding| binding.0 != own);
                bindings.push((own, other));
                true
            }
            (Type::Var { lower, upper, .. }, Type::Var { lower: floor, upper: limit, .. }) => {
                let narrowed = self.intersect_parts(upper, limit);
                if [lower, floor].iter().any(|&t| !self.has_free_vars(t) && !self.is_subtype(t, narrowed)) {
                    return false;
                }
                let is_bound = bindings.iter().any(|binding| binding.0 == own);
                if !is_bound && narrowed == TypeId::BOTTOM {
                    bindings.push((own, narrowed));
                } else if !is_bound && narrowed != upper && !self.has_free_vars(upper) && !self.has_free_vars(lower) {
                    bindings.push((own, self.copy_var(own, lower, narrowed)));
                }
                true
            }
            (Type::Data { .. }, Type::Var { upper, .. }) => self.could_be_below(own, upper),
            (Type::Var { upper, .. }, Type::Data { .. }) => self.could_be_below(other, upper),
            _ if [own, other].iter().any(|&t| self.tuple_shape(t).is_some_and(|shape| shape.rest.is_some())) => true,
            (Type::Data { name, params }, Type::Data { name: other_name, params: others }) => {
                (name, params.len()) == (other_name, others.len())
                    && (params.iter().zip(others.iter()))
                        .all(|(&own, &other)| self.nested(true, |types| types.unify(own, other, bindings)))
            }
            _ => true,
        }
    }

    /// False only if no instance of the `DataType` `pattern` is a subtype of `bound`.
    fn could_be_below(&mut self, pattern: TypeId, bound: TypeId) -> bool {
        self.data_name(pattern) == Some(NameId::TUPLE) || self.intersect_parts(pattern, bound) != TypeId::BOTTOM
    }

    /// False only if no values of the variables in `pattern` make it `value`.
    fn could_equal(&mut self, pattern: TypeId, value: TypeId) -> bool {
        let widest = self.close(pattern);
        // A repeated variable in a tuple is diagonal once closed, which it was not as a parameter.
        self.data_name(pattern) == Some(NameId::TUPLE) || self.is_subtype(value, widest)
    }

    /// The nearest common supertype that is not a union.
    pub fn join(&mut self, a: TypeId, b: TypeId) -> TypeId {
        let (a, b) = (self.close(a), self.close(b));
        if self.is_subtype(a, b) {
            return b;
        }
        if self.is_subtype(b, a) {
            return a;
        }
        if let Some(&known) = self.join_cache.get(&(a, b)) {
            return known;
        }
        let doubts = self.doubts;
        let join = self.nested(TypeId::ANY, |types| types.join_unrelated(a, b));
        if self.doubts == doubts && self.join_cache.len() < CACHE_LIMIT {
            self.join_cache.insert((a, b), join);
        }
        join
    }

    fn join_unrelated(&mut self, a: TypeId, b: TypeId) -> TypeId {
        let (a, b) = (self.unwrap(a), self.unwrap(b));
        for (one, other) in [(a, b), (b, a)] {
            if let Type::Union(members) = self.get(one).clone() {
                let merged = members.iter().fold(TypeId::BOTTOM, |merged, &member| self.join(merged, member));
                return self.join(merged, other);
            }
        }
        if let (Some(left), Some(right)) = (self.tuple_shape(a), self.tuple_shape(b)) {
            return self.join_tuples(&left, &right);
        }
        let (Some(mut name), Some(other)) = (self.data_name(a), self.data_name(b)) else { return TypeId::ANY };
        if !self.inherits(name, NameId::ANY) {
            return TypeId::ANY;
        }
        while !self.inherits(other, name) {
            name = self.name_of(self.name(name).supertype).unwrap_or(NameId::ANY);
        }
        let wrapper = self.name(name).wrapper;
        let (Some(a), Some(b)) = (self.ancestor(a, name), self.ancestor(b, name)) else { return wrapper };
        // Parameters that agree are kept, and the others range as declared.
        let mut joined = wrapper;
        let mut open = TypeList::new();
        for index in 0..self.params(a).len() {
            let Type::UnionAll { var, body } = *self.get(joined) else { return wrapper };
            let (left, right) = (self.params(a)[index], self.params(b)[index]);
            if !self.has_free_vars(left) && self.is_equal(left, right) {
                joined = self.substitute(body, &[(var, left)]);
            } else {
                open.push(var);
                joined = body;
            }
        }
        open.iter().rev().fold(joined, |body, &var| self.union_all(var, body))
    }

    fn join_tuples(&mut self, a: &TupleShape, b: &TupleShape) -> TypeId {
        let shared = a.fixed.min(b.fixed);
        let elements: TypeList = (0..shared).map(|index| self.join(a.params[index], b.params[index])).collect();
        let tail = [a, b].into_iter().flat_map(|shape| shape.params[shared..shape.fixed].iter().chain(&shape.rest));
        let rest = tail.fold(TypeId::BOTTOM, |rest, &element| self.join(rest, element));
        self.open_tuple(&elements, rest)
    }
}
