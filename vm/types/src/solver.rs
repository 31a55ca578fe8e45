//! The full subtyping procedure, after Zappa Nardelli et al., "Julia Subtyping: A Rational Reconstruction" (2018).
//!
//! `a <: b` must hold for *all* values of the variables and *all* members of the unions on the left, given *some*
//! values and *some* members on the right. A variable on the right carries bounds that tighten as the comparison
//! goes. Unions may sit deep inside tuples, so the choices of members are recorded in the order they are met, and the
//! comparison runs again from the top for each combination that matters.

use super::{NameId, NameKind, TupleShape, Type, TypeId, TypeList, Types, with_stack_at};
use smallvec::SmallVec;

/// The search is exponential at worst. Past this many steps the answer is "no".
const STEP_LIMIT: u32 = 2_000_000;

#[derive(Clone, Copy, PartialEq)]
enum Position {
    /// In a bound, or at the top: occurrences here do not count toward the diagonal rule.
    Uncounted,
    Covariant,
    Invariant,
}

#[derive(Clone, Copy)]
struct Binding {
    var: TypeId,
    lower: TypeId,
    upper: TypeId,
    /// Bound on the right, so the solver may pick its value.
    flexible: bool,
    covariant_uses: u8,
    invariant_use: bool,
    /// A diagonal variable took this one as its value.
    must_be_leaf: bool,
    /// It covers two different leaf types, even if one is an open class above the other.
    is_mixed: bool,
    /// How many invariant positions enclose its `where`.
    level: u32,
}

/// The members picked from the unions on one side, as an odometer.
#[derive(Default)]
struct Choices {
    /// The pick and the number of members, for each union met.
    picks: SmallVec<[(u32, u32); 4]>,
    next: usize,
}

impl Choices {
    fn pick(&mut self, members: &[TypeId]) -> TypeId {
        if self.next == self.picks.len() {
            self.picks.push((0, 0));
        }
        let (pick, count) = &mut self.picks[self.next];
        *count = (*count).max(members.len() as u32);
        self.next += 1;
        members[(*pick as usize).min(members.len() - 1)]
    }

    /// Moves to the next combination, if there is one.
    fn advance(&mut self) -> bool {
        self.picks.truncate(self.next);
        self.next = 0;
        while let Some((pick, count)) = self.picks.pop() {
            if pick + 1 < count {
                self.picks.push((pick + 1, count));
                return true;
            }
        }
        false
    }
}

pub(super) struct Solver<'a> {
    types: &'a mut Types,
    bindings: Vec<Binding>,
    left: Choices,
    right: Choices,
    level: u32,
    steps: u32,
    /// The values found for the outermost variables on the right, for as many as there is room.
    pub values: Vec<Option<TypeId>>,
}

impl<'a> Solver<'a> {
    pub fn new(types: &'a mut Types) -> Self {
        let (left, right) = Default::default();
        Solver { types, bindings: Vec::new(), left, right, level: 0, steps: 0, values: Vec::new() }
    }

    pub fn solve(&mut self, a: TypeId, b: TypeId) -> bool {
        loop {
            self.right = Choices::default();
            loop {
                self.left.next = 0;
                if self.compare(a, b, Position::Uncounted) {
                    break;
                }
                if self.steps > STEP_LIMIT || !self.right.advance() {
                    return false;
                }
            }
            if !self.left.advance() {
                return true;
            }
        }
    }

    fn is_closed(&self, t: TypeId) -> bool {
        !self.types.has_free_vars(t)
    }

    fn find(&self, var: TypeId) -> Option<usize> {
        self.bindings.iter().rposition(|binding| binding.var == var)
    }

    fn find_flexible(&self, var: TypeId) -> Option<usize> {
        self.find(var).filter(|&index| self.bindings[index].flexible)
    }

    fn bounds(&self, var: TypeId) -> (TypeId, TypeId) {
        self.find(var).map_or_else(|| self.types.bounds(var), |i| (self.bindings[i].lower, self.bindings[i].upper))
    }

    fn compare(&mut self, a: TypeId, b: TypeId, position: Position) -> bool {
        self.steps += 1;
        if self.steps > STEP_LIMIT || !self.types.may_descend() {
            self.types.doubts += 1;
            return false;
        }
        self.types.recursion += 1;
        let answer = with_stack_at(self.types.recursion, || self.compare_forms(a, b, position));
        self.types.recursion -= 1;
        answer
    }

    fn compare_forms(&mut self, a: TypeId, b: TypeId, position: Position) -> bool {
        if a == b && (self.is_closed(a) || self.types.is_var(a)) {
            return true;
        }
        match (self.types.get(a).clone(), self.types.get(b).clone()) {
            (Type::Var { .. }, Type::Var { .. }) => self.compare_vars(a, b, position),
            // A variable must cover a whole union at once, or the diagonal rule would see only one member.
            (Type::Union(members), _) if position == Position::Covariant || self.find_flexible(b).is_none() => {
                // Members that are plainly covered need no choice, which keeps long tuples of unions from exploding.
                // Under a choice on the right the list must stay whole, so that a pick means one member throughout.
                let mut open = TypeList::from_slice(&members);
                if self.right.next == 0 {
                    open.retain(|member| !self.is_plainly_covered(*member, b));
                }
                open.is_empty() || {
                    let member = self.left.pick(&open);
                    self.compare(member, b, position)
                }
            }
            (Type::UnionAll { var, body }, Type::Union(members)) => {
                (self.is_closed(a) && members.contains(&a)) || self.enter(var, body, b, false, position)
            }
            (Type::Var { .. }, Type::Union(members)) if self.find_flexible(a).is_none() => {
                // Either its bound fits the union, or the variable itself fits a member that mentions variables.
                let mut options = TypeList::from_slice(&[b]);
                options.extend(members.iter().copied().filter(|&member| !self.is_closed(member)));
                match if options.len() == 1 { b } else { self.right.pick(&options) } {
                    whole if whole == b => self.var_below(a, b, position),
                    member => self.compare(a, member, position),
                }
            }
            (Type::Var { .. }, Type::UnionAll { var, body })
                if self.types.name_of(b).is_none() && self.find_flexible(a).is_none() =>
            {
                self.enter(var, body, a, true, position)
            }
            (Type::Var { .. }, _) => self.var_below(a, b, position),
            (_, Type::Var { .. }) => self.var_above(b, a, position),
            (_, Type::Union(members)) => self.compare_with_members(a, &members, position),
            (Type::Bottom, _) => self.types.is_type(b),
            (_, _) if b == TypeId::ANY => true,
            (Type::UnionAll { var, body }, _) => self.enter(var, body, b, false, position),
            (_, Type::UnionAll { var, body }) => self.enter(var, body, a, true, position),
            (Type::Data { .. }, Type::Data { name, .. }) => self.compare_data(a, b, name, position),
            _ => false,
        }
    }

    fn is_plainly_covered(&mut self, a: TypeId, b: TypeId) -> bool {
        self.is_closed(a)
            && self
                .types
                .members(b)
                .into_iter()
                .any(|member| self.is_closed(member) && self.types.is_subtype(a, member))
    }

    fn compare_with_members(&mut self, a: TypeId, members: &[TypeId], position: Position) -> bool {
        let mut options = TypeList::new();
        for &member in members {
            if self.is_closed(a) && self.is_closed(member) {
                if self.types.is_subtype(a, member) {
                    return true;
                }
                // Only a tuple can be spread over several members.
                if self.types.name_of(a) != Some(NameId::TUPLE) || self.types.is_leaf(a) {
                    continue;
                }
            }
            if a == member || self.types.evident_subtype(a, member) != Some(false) {
                options.push(member);
            }
        }
        // A bare variable matches anything, so it is the last resort.
        options.sort_by_key(|&member| self.types.is_var(member));
        !options.is_empty() && {
            let member = self.right.pick(&options);
            self.compare(a, member, position)
        }
    }

    /// Compares for all the choices on the left here and now, since no enclosing tuple can distribute over them.
    fn compare_whole(&mut self, a: TypeId, b: TypeId, position: Position) -> bool {
        if self.is_closed(a) && self.is_closed(b) {
            return self.types.is_subtype(a, b);
        }
        let outer = std::mem::take(&mut self.left);
        let mut holds = self.compare(a, b, position);
        while holds && self.left.advance() {
            holds = self.compare(a, b, position);
        }
        self.left = outer;
        holds
    }

    fn equate(&mut self, a: TypeId, b: TypeId) -> bool {
        if self.is_closed(a) && self.is_closed(b) {
            return self.types.is_equal(a, b);
        }
        // Lower bounds go first: they are checked against the declared upper bound before that is replaced.
        let (a, b) = if self.find_flexible(a).is_some() && self.find_flexible(b).is_none() { (b, a) } else { (a, b) };
        let names = (self.types.data_name(a), self.types.data_name(b));
        let symmetric = names.0.is_some() && names.0 == names.1 && names.0 != Some(NameId::TUPLE);
        self.level += 1;
        let equal = self.compare_whole(a, b, Position::Invariant)
            && (symmetric || self.compare_whole(b, a, Position::Uncounted));
        self.level -= 1;
        equal
    }

    fn compare_data(&mut self, a: TypeId, b: TypeId, name: NameId, position: Position) -> bool {
        if let (Some(left), Some(right)) = (self.types.tuple_shape(a), self.types.tuple_shape(b)) {
            return self.compare_tuples(&left, &right);
        }
        if let Some(named) = self.types.type_parameter(a).filter(|_| name != NameId::TYPE) {
            let (lower, upper) = self.bounds(named);
            return lower == upper && self.types.is_type(lower) && self.types.kind_of(lower) == b;
        }
        if name == NameId::TYPE && self.types.is_kind(a) {
            let named = self.types.params(b)[0];
            return match a {
                TypeId::TYPEOF_BOTTOM => self.equate(TypeId::BOTTOM, named),
                _ => self.types.is_var(named) && self.compare(TypeId::TYPE, b, position),
            };
        }
        let Some(a) = self.types.ancestor(a, name) else { return false };
        (0..self.types.params(b).len()).all(|i| self.equate(self.types.params(a)[i], self.types.params(b)[i]))
    }

    /// Compares two parts of larger types, through the cache where nothing around them matters.
    fn compare_part(&mut self, a: TypeId, b: TypeId, position: Position) -> bool {
        if self.is_closed(a) && self.is_closed(b) {
            if self.types.is_subtype(a, b) {
                return true;
            }
            // Inside a union on the right, the other members may yet cover the rest of `a`.
            if self.right.next == 0 || self.types.is_leaf(a) {
                return false;
            }
        }
        self.compare(a, b, position)
    }

    /// The length of a tuple, if it has no `Vararg` or its count has been settled.
    fn known_length(&self, shape: &TupleShape) -> Option<usize> {
        if shape.rest.is_none() {
            return Some(shape.fixed);
        }
        let count = self.types.int_parameter(self.bounds(shape.count?).0)?;
        usize::try_from(count).ok()?.checked_add(shape.fixed)
    }

    fn equate_count(&mut self, shape: &TupleShape, length: usize) -> bool {
        shape.admits_length(length)
            && shape.count.is_none_or(|var| {
                let count = self.types.bits(TypeId::INT64, (length - shape.fixed) as u64);
                self.equate(count, var)
            })
    }

    fn compare_tuples(&mut self, a: &TupleShape, b: &TupleShape) -> bool {
        let may_choose = a.count.is_some_and(|count| self.find_flexible(count).is_some());
        let length = self.known_length(a).or_else(|| self.known_length(b).filter(|_| may_choose));
        let lengths_fit = match length {
            Some(length) => self.equate_count(a, length) && self.equate_count(b, length),
            None => b.rest.is_some() && a.fixed >= b.fixed && self.compare_unknown_counts(a, b),
        };
        // Two repeats of a `Vararg` stand for any number: enough to make a variable diagonal.
        let compared = length.unwrap_or(usize::MAX).min(a.fixed.max(b.fixed) + 2);
        lengths_fit
            && (0..compared).all(|index| match (a.element(index), b.element(index)) {
                // Each repeat may be another member of a union, so the choice cannot be made once for all.
                (Some(left), Some(right)) if index >= a.fixed => self.compare_whole(left, right, Position::Covariant),
                (Some(left), Some(right)) => self.compare_part(left, right, Position::Covariant),
                _ => false,
            })
    }

    fn compare_unknown_counts(&mut self, a: &TupleShape, b: &TupleShape) -> bool {
        let Some(count) = b.count else { return true };
        if let Some(other) = a.count.filter(|_| a.fixed == b.fixed) {
            return self.equate(other, count);
        }
        let Some(index) = self.find_flexible(count) else { return false };
        let binding = &mut self.bindings[index];
        let unconstrained = binding.lower == TypeId::BOTTOM && binding.level == self.level;
        // No count equals `Any`, so nothing else can claim to have this unknown length.
        binding.lower = TypeId::ANY;
        unconstrained
    }

    fn note_use(&mut self, var: TypeId, position: Position) {
        let Some(index) = self.find(var) else { return };
        let binding = &mut self.bindings[index];
        if position != Position::Uncounted && self.level > binding.level {
            binding.invariant_use = true;
        } else if position != Position::Uncounted {
            binding.covariant_uses = binding.covariant_uses.saturating_add(1);
        }
    }

    fn compare_vars(&mut self, a: TypeId, b: TypeId, position: Position) -> bool {
        match (self.find_flexible(a), self.find_flexible(b)) {
            // The inner one is chosen later, so it is the one that can depend on the other.
            (Some(first), second) if second.is_none_or(|second| second < first) => {
                self.note_use(b, position);
                self.var_below(a, b, position)
            }
            (_, Some(_)) => {
                self.note_use(a, position);
                self.var_above(b, a, position)
            }
            _ => {
                let (upper, lower) = (self.bounds(a).1, self.bounds(b).0);
                self.compare(upper, b, position) || (lower != TypeId::BOTTOM && self.compare(a, lower, position))
            }
        }
    }

    /// `var <: bound`.
    fn var_below(&mut self, var: TypeId, bound: TypeId, position: Position) -> bool {
        self.note_use(var, position);
        let (lower, upper) = self.bounds(var);
        let Some(index) = self.find_flexible(var) else { return self.compare_part(upper, bound, position) };
        if upper == bound {
            return true;
        }
        if lower != TypeId::BOTTOM && !self.compare_whole(lower, bound, Position::Uncounted) {
            return false;
        }
        let both_types = [upper, bound].iter().all(|&t| self.is_closed(t) && self.types.is_type(t));
        self.bindings[index].upper = match bound {
            TypeId::ANY => upper,
            _ if both_types && lower != bound => self.types.intersect(upper, bound),
            _ if self.types.mentions(bound, var) => upper,
            _ => bound,
        };
        true
    }

    /// `bound <: var`.
    fn var_above(&mut self, var: TypeId, bound: TypeId, position: Position) -> bool {
        self.note_use(var, position);
        let (lower, upper) = self.bounds(var);
        let Some(index) = self.find_flexible(var) else { return self.compare(bound, lower, position) };
        if lower == bound {
            return true;
        }
        if upper != TypeId::ANY && !self.compare_whole(bound, upper, Position::Uncounted) {
            return false;
        }
        self.bindings[index].is_mixed |= self.types.is_leaf(lower) && self.types.is_leaf(bound);
        self.bindings[index].lower = match lower {
            TypeId::BOTTOM => bound,
            // A variable that covers the old bound stays whole, so that the diagonal rule can pass on to it.
            _ if self.types.is_var(bound) && self.find_flexible(bound).is_none() && self.bounds(bound).0 == lower => {
                bound
            }
            _ if !self.types.is_type_or_var(lower) || !self.types.is_type_or_var(bound) => return false,
            _ if self.types.mentions(bound, var) => lower,
            _ => self.types.union(&[lower, bound]),
        };
        true
    }

    /// Compares `body where var` with `other`: on the right of it if `flexible`, else on the left.
    fn enter(&mut self, var: TypeId, body: TypeId, other: TypeId, flexible: bool, position: Position) -> bool {
        let bindings = &self.bindings;
        let (var, body) = self.types.rename(var, body, |types, var| {
            types.mentions(other, var)
                || bindings.iter().any(|b| b.var == var || types.mentions(b.lower, var) || types.mentions(b.upper, var))
        });
        let (lower, upper) = self.types.bounds(var);
        self.bindings.push(Binding {
            var,
            lower,
            upper,
            flexible,
            covariant_uses: 0,
            invariant_use: false,
            must_be_leaf: false,
            is_mixed: false,
            level: self.level,
        });
        let holds = if flexible { self.compare(other, body, position) } else { self.compare(body, other, position) };
        let Some(mut binding) = self.bindings.pop().filter(|_| holds) else { return false };

        if flexible && !binding.invariant_use {
            let widened = self.types.widen_type(binding.lower);
            if widened != binding.lower && self.is_closed(upper) && self.types.is_subtype(widened, binding.upper) {
                binding.lower = widened;
            }
        }
        if !self.obeys_diagonal_rule(&binding, body) || !self.release(&binding) {
            return false;
        }
        if let Some(value) = self.values.get_mut(self.bindings.len()) {
            let known = binding.lower != TypeId::BOTTOM || binding.upper == TypeId::BOTTOM;
            *value = known.then_some(binding.lower);
        }
        true
    }

    /// A variable that is used twice, and only covariantly, ranges over concrete types alone.
    fn obeys_diagonal_rule(&mut self, binding: &Binding, body: TypeId) -> bool {
        let diagonal = binding.covariant_uses > 1
            && self.could_be_leaf(self.types.bounds(binding.var).0)
            && !self.occurs_invariantly(binding.var, body);
        if !binding.flexible {
            return !binding.must_be_leaf || diagonal || self.could_be_leaf(binding.upper);
        }
        if !diagonal && !binding.must_be_leaf {
            return true;
        }
        match self.find(binding.lower) {
            Some(index) => {
                self.bindings[index].must_be_leaf = true;
                true
            }
            None => !binding.is_mixed && self.could_be_leaf(binding.lower),
        }
    }

    fn could_be_leaf(&self, t: TypeId) -> bool {
        match self.types.get(t) {
            Type::Data { name: NameId::TUPLE, .. } => self.types.is_leaf(t),
            Type::Data { name, .. } => *name == NameId::TYPE || self.types.name(*name).kind != NameKind::Abstract,
            Type::Bottom | Type::Bits { .. } | Type::Composite { .. } => true,
            _ => false,
        }
    }

    fn occurs_invariantly(&self, var: TypeId, t: TypeId) -> bool {
        let mut pending = vec![t];
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(t) = pending.pop() {
            if !self.types.mentions(t, var) || !seen.insert(t) {
                continue;
            }
            match self.types.get(t) {
                Type::Data { name: NameId::TUPLE, params: parts } | Type::Union(parts) => pending.extend(parts.iter()),
                Type::Data { .. } => return true,
                Type::Vararg { count, .. } if *count == Some(var) => return true,
                Type::Vararg { element, .. } => pending.extend(element),
                Type::UnionAll { var: inner, body } => pending.extend([*body, self.types.bounds(*inner).1]),
                _ => {}
            }
        }
        false
    }

    /// Rids the outer variables' bounds of a variable that is going out of scope, as far as they may not keep it.
    fn release(&mut self, inner: &Binding) -> bool {
        for index in 0..self.bindings.len() {
            let Binding { lower, upper, level, .. } = self.bindings[index];
            let in_upper = self.types.mentions(upper, inner.var);
            if !in_upper && !self.types.mentions(lower, inner.var) {
                continue;
            }
            if inner.flexible || inner.lower == inner.upper {
                self.bindings[index].lower = self.types.substitute(lower, &[(inner.var, inner.lower)]);
                self.bindings[index].upper = self.types.substitute(upper, &[(inner.var, inner.upper)]);
            } else if level < inner.level {
                // One value must serve for every value of the inner variable.
                if in_upper {
                    return false;
                }
                self.bindings[index].lower = self.types.union_all(inner.var, lower);
            }
        }
        true
    }
}
