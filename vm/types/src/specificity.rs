//! Which of two methods a call prefers when both apply.
//!
//! A strict subtype always wins. Beyond that Julia ranks signatures by rules of thumb, which libraries rely on: a
//! declaration beats those above it whatever the parameters, a fixed length beats a `Vararg`, a union is as specific
//! as its best member, and a repeated variable beats independent ones.

use super::subtype::CACHE_LIMIT;
use super::{NameId, TupleShape, Type, TypeId, Types};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

impl Types {
    pub fn is_more_specific(&mut self, a: TypeId, b: TypeId) -> bool {
        if let Some(&known) = self.specificity_cache.get(&(a, b)) {
            return known;
        }
        let doubts = self.doubts;
        let answer = !self.is_subtype(b, a) && (self.is_subtype(a, b) || Ranking::new(self, a, b).decide(a, b));
        if self.doubts == doubts && self.specificity_cache.len() < CACHE_LIMIT {
            self.specificity_cache.insert((a, b), answer);
        }
        answer
    }
}

struct Ranking<'a> {
    types: &'a mut Types,
    /// The most times that each variable is written in one of the signatures.
    uses: FxHashMap<TypeId, u32>,
    known: FxHashMap<(TypeId, TypeId, bool), bool>,
}

impl<'a> Ranking<'a> {
    fn new(types: &'a mut Types, a: TypeId, b: TypeId) -> Self {
        let mut ranking = Ranking { types, uses: FxHashMap::default(), known: FxHashMap::default() };
        ranking.count_uses(a);
        ranking.count_uses(b);
        ranking
    }

    fn count_uses(&mut self, mut t: TypeId) {
        while let Type::UnionAll { var, body } = *self.types.get(t) {
            let mut pending = vec![body];
            let mut uses = 0;
            while let Some(part) = pending.pop().filter(|_| uses < 2) {
                match self.types.get(part) {
                    _ if !self.types.mentions(part, var) => {}
                    Type::Data { params: parts, .. } | Type::Union(parts) => pending.extend(parts.iter()),
                    Type::Vararg { element, count } => pending.extend(element.iter().chain(count)),
                    Type::UnionAll { var: inner, body } => pending.extend([*body, self.types.bounds(*inner).1]),
                    _ => uses += 1,
                }
            }
            let most = self.uses.entry(var).or_default();
            *most = uses.max(*most);
            t = body;
        }
    }

    fn is_repeated(&self, t: TypeId) -> bool {
        self.uses.get(&t).is_some_and(|&uses| uses > 1)
    }

    fn decide(&mut self, a: TypeId, b: TypeId) -> bool {
        // A method for `Type{Union{}}` exists to settle the clash of all those for `Type{<:Something}`.
        let shapes = [a, b].map(|signature| self.types.tuple_shape(self.types.unwrap(signature)));
        if let [Some(left), Some(right)] = shapes {
            let is_bottom = |t: Option<TypeId>| {
                t.is_some_and(|t| t == TypeId::TYPEOF_BOTTOM || self.types.type_parameter(t) == Some(TypeId::BOTTOM))
            };
            let mut marks = (0..left.fixed.max(right.fixed)).map(|i| [&left, &right].map(|s| is_bottom(s.element(i))));
            if let Some([in_left, _]) = marks.find(|marks| marks[0] != marks[1]) {
                return in_left;
            }
        }
        self.beats(a, b, false)
    }

    /// Subtyping, with each side's variables free to take any value.
    fn within(&mut self, a: TypeId, b: TypeId) -> bool {
        let (a, b) = (self.types.close(a), self.types.close(b));
        self.types.is_subtype(a, b)
    }

    fn alike(&mut self, a: TypeId, b: TypeId) -> bool {
        self.within(a, b) && self.within(b, a)
    }

    fn beats(&mut self, a: TypeId, b: TypeId, invariant: bool) -> bool {
        if a == b || !self.types.may_descend() {
            return false;
        }
        if let Some(&known) = self.known.get(&(a, b, invariant)) {
            return known;
        }
        self.count_uses(a);
        self.count_uses(b);
        self.types.recursion += 1;
        let (own, other) = (self.types.unwrap(a), self.types.unwrap(b));
        let answer = super::with_stack_at(self.types.recursion, || self.beats_by_form(own, other, invariant));
        self.types.recursion -= 1;
        self.known.insert((a, b, invariant), answer);
        answer
    }

    fn beats_by_form(&mut self, a: TypeId, b: TypeId, invariant: bool) -> bool {
        if a == TypeId::BOTTOM || b == TypeId::BOTTOM {
            return b != TypeId::BOTTOM;
        }
        if !invariant && (a == TypeId::ANY || (b == TypeId::ANY && !self.types.is_var(a))) {
            // A union with an unbounded variable in it excludes nothing.
            return !self.within(TypeId::ANY, a);
        }
        match (self.types.get(a).clone(), self.types.get(b).clone()) {
            (Type::Var { .. }, _) | (_, Type::Var { .. }) => self.beats_with_var(a, b, invariant),
            (Type::Union(members), other) => {
                let rivals = if let Type::Union(rivals) = &other { &rivals[..] } else { &[] };
                !self.within(b, a)
                    && (self.within(a, b)
                        || (members.iter().any(|&member| self.beats(member, b, invariant))
                            && !rivals.iter().any(|&rival| self.beats(rival, a, invariant))))
            }
            (_, Type::Union(members)) => {
                (self.within(a, b) && !self.within(b, a))
                    || (members.iter().any(|&member| self.beats(a, member, invariant)) && !self.beats(b, a, invariant))
            }
            (Type::Data { .. }, Type::Data { name, .. }) => self.beats_data(a, b, name, invariant),
            _ => false,
        }
    }

    fn beats_with_var(&mut self, a: TypeId, b: TypeId, invariant: bool) -> bool {
        let ((a_lower, a_upper), (b_lower, b_upper)) = (self.types.bounds(a), self.types.bounds(b));
        match (self.types.is_var(a), self.types.is_var(b)) {
            (true, true) => {
                (self.beats(a_upper, b_upper, false) && !self.beats(a_lower, b_lower, false))
                    || (self.beats(b_lower, a_lower, false) && !self.beats(b_upper, a_upper, false))
            }
            (true, false) if !self.types.is_type(b) || (invariant && !self.types.has_free_vars(b)) => false,
            (true, false) if (invariant || b == TypeId::ANY) && self.alike(a_upper, b) => self.is_repeated(a),
            (true, false) => self.beats(a_upper, b, false),
            _ if !self.types.is_type(a) => true,
            _ if invariant && self.alike(a, b_upper) => !self.types.has_free_vars(a) || !self.is_repeated(b),
            _ => self.beats(a, b_upper, false),
        }
    }

    fn beats_data(&mut self, a: TypeId, b: TypeId, name: NameId, invariant: bool) -> bool {
        if let (Some(left), Some(right)) = (self.types.tuple_shape(a), self.types.tuple_shape(b)) {
            return self.beats_tuple(a, &left, b, &right, invariant);
        }
        // A kind ranks below `Type` itself and above any narrower `Type{...}`.
        let is_any_type = |types: &Types, t| {
            types.type_parameter(t).is_some_and(|p| types.is_var(p) && types.bounds(p).1 == TypeId::ANY)
        };
        if self.types.is_kind(b) && self.types.type_parameter(a).is_some() {
            return b != TypeId::TYPEOF_BOTTOM && !is_any_type(self.types, a);
        }
        if self.types.is_kind(a) && name == NameId::TYPE {
            return a == TypeId::TYPEOF_BOTTOM || is_any_type(self.types, b);
        }
        match self.types.data_name(a) {
            Some(own) if own == name => self.beats_parameters(a, b),
            Some(own) => self.types.inherits(own, name),
            None => false,
        }
    }

    /// For two instances of one declaration: values count most, then narrower and linked parameters.
    fn beats_parameters(&mut self, a: TypeId, b: TypeId) -> bool {
        let (left, right) = (self.types.params(a).to_vec(), self.types.params(b).to_vec());
        let (mut narrower, mut fixes_value) = (0, [false; 2]);
        for (&x, &y) in left.iter().zip(&right) {
            let (x_free, y_free) = (self.types.has_free_vars(x), self.types.has_free_vars(y));
            if !x_free && !y_free && !self.types.is_equal(x, y) {
                return false;
            }
            if (self.types.is_var(x) || !x_free || y_free) && self.beats(x, y, true) {
                narrower += 1;
            } else if (self.types.is_var(y) || !y_free || x_free) && self.beats(y, x, true) {
                narrower -= 1;
            } else if self.alike(x, y) {
                narrower += i32::from(y_free) - i32::from(x_free);
            }
            fixes_value[0] |= self.types.is_var(y) && !self.types.is_type_or_var(x);
            fixes_value[1] |= self.types.is_var(x) && !self.types.is_type_or_var(y);
        }
        let is_linked = |params: &[TypeId]| {
            (0..params.len()).any(|i| params[i + 1..].iter().any(|&later| self.types.mentions(later, params[i])))
        };
        let linked = i32::from(is_linked(&left)) - i32::from(is_linked(&right));
        match fixes_value[0].cmp(&fixes_value[1]) {
            Ordering::Equal => narrower >= 0 && linked >= 0 && narrower + linked > 0,
            order => order == Ordering::Greater,
        }
    }

    /// `t` with the count of its `Vararg` chosen to make it as long as `other`.
    fn with_length_of(&mut self, t: TypeId, shape: &TupleShape, other: &TupleShape) -> Option<TypeId> {
        let var = shape.count.filter(|_| other.rest.is_none() && other.fixed != shape.fixed)?;
        let count = self.types.bits(TypeId::INT64, other.fixed.checked_sub(shape.fixed)? as u64);
        Some(self.types.substitute(t, &[(var, count)]))
    }

    fn beats_tuple(&mut self, a: TypeId, left: &TupleShape, b: TypeId, right: &TupleShape, invariant: bool) -> bool {
        if self.with_length_of(a, left, right).is_some_and(|a| !self.alike(a, b) && self.beats(a, b, false)) {
            return true;
        }
        if self.with_length_of(b, right, left).is_some_and(|b| !self.alike(a, b) && !self.beats(a, b, false)) {
            return false;
        }
        let both_open = left.rest.is_some() && right.rest.is_some();
        let (mut ahead, mut left_diagonal, mut right_diagonal) = (false, false, false);
        for index in 0..left.params.len().max(right.params.len()) {
            let Some(x) = left.element(index) else { return true };
            let Some(y) = right.element(index) else { return ahead };
            if self.beats(y, x, invariant) {
                return false;
            }
            left_diagonal |= self.is_repeated(x);
            right_diagonal |= self.is_repeated(y);
            // Once ahead, the tails need not even overlap: both may be empty.
            if both_open && index >= left.fixed.max(right.fixed) && (ahead || (left_diagonal && !right_diagonal)) {
                return true;
            }
            if self.beats(x, y, invariant) {
                ahead = true;
            } else if !self.within(x, y) {
                return ahead && left.count.is_some_and(|count| self.is_repeated(count));
            }
        }
        let less_diagonal = right_diagonal && !left_diagonal;
        ahead
            || match (left.rest.is_some(), right.rest.is_some()) {
                (true, false) => false,
                (false, true) => !less_diagonal,
                (true, true) if left.fixed > right.fixed => !less_diagonal,
                _ => left_diagonal && !right_diagonal,
            }
    }
}
