//! `<:`. Most questions are settled by the names of the types, or by the cache; the rest go to the solver.

use super::solver::Solver;
use super::{NameId, Type, TypeId, Types};

/// The caches start afresh at this size, so that they cannot outgrow the table by much.
pub(super) const CACHE_LIMIT: usize = 1 << 20;

impl Types {
    pub fn is_subtype(&mut self, a: TypeId, b: TypeId) -> bool {
        if a == b || b == TypeId::ANY || a == TypeId::BOTTOM {
            return true;
        }
        if let Some(answer) = self.evident_subtype(a, b) {
            return answer;
        }
        if let Some(&known) = self.subtype_cache.get(&(a, b)) {
            return known;
        }
        let doubts = self.doubts;
        let answer = self.nested(false, |types| Solver::new(types).solve(a, b));
        if self.doubts == doubts {
            if self.subtype_cache.len() >= CACHE_LIMIT {
                self.subtype_cache.clear();
            }
            self.subtype_cache.insert((a, b), answer);
        }
        answer
    }

    pub fn is_equal(&mut self, a: TypeId, b: TypeId) -> bool {
        a == b || (self.is_type(a) && self.is_type(b) && self.is_subtype(a, b) && self.is_subtype(b, a))
    }

    /// The answer for two different types, if their declarations give it.
    pub(super) fn evident_subtype(&mut self, a: TypeId, b: TypeId) -> Option<bool> {
        if self.is_concrete(a) && self.is_concrete(b) {
            return Some(false);
        }
        let (mut below, above) = (self.name_of(a)?, self.name_of(b)?);
        if below == NameId::TYPE && self.is_kind(b) {
            let named = self.type_parameter(a).filter(|&named| self.is_type(named))?;
            below = self.name_of(self.kind_of(named))?;
        }
        if !self.inherits(below, above) {
            return Some(false);
        }
        (self.name(above).wrapper == b).then_some(true)
    }

    /// Replaces `Type{X}` by the type of `X`, also among the members of a union.
    pub fn widen_type(&mut self, t: TypeId) -> TypeId {
        match self.get(t) {
            Type::Data { name: NameId::TYPE, params } if self.is_type(params[0]) => self.kind_of(params[0]),
            Type::Union(members) if members.iter().any(|&member| self.type_parameter(member).is_some()) => {
                let mut members = self.members(t);
                for member in &mut members {
                    *member = self.widen_type(*member);
                }
                self.union(&members)
            }
            _ => t,
        }
    }
}
