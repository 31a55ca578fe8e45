//! Parts paths by the type of a value, and joins them again.

use super::values::Val;
use super::{Builder, Paths};
use crate::heap::Cell;
use crate::specialize::lattice::Ty;
use newt_ir::{Binary, BlockId, End, Op, Simple, Unary, V, Values};
use newt_types::TypeId;
use smallvec::SmallVec;

impl Builder<'_, '_> {
    /// Branches to one block for each key, and one for all other values. `None` stands for one that is not reached.
    pub(super) fn switch(&mut self, value: V, keys: &[u64]) -> SmallVec<[Option<BlockId>; 4]> {
        let mut blocks = SmallVec::new();
        if keys.len() <= 2 || self.function.bits(value).is_some() || self.block.is_none() {
            for &key in keys {
                let key = self.function.constant(key);
                let [equal, other] = self.branch(Binary::Eq, value, key);
                blocks.push(equal);
                self.block = other;
            }
            blocks.push(self.block.take());
            return blocks;
        }
        let successors: Vec<BlockId> = (0..=keys.len()).map(|_| self.function.new_block()).collect();
        self.end(End::Switch(keys.to_vec()), &[value], &successors);
        successors.into_iter().map(Some).collect()
    }

    /// Branches on which alternative a value is, the first that fits. It is known to be one of them.
    pub(super) fn branch_over(&mut self, value: Val, alternatives: &[Ty]) -> Paths<(usize, Val)> {
        let mut paths = Paths::new();
        if let Val::Split(_, selector, members) = &value {
            let present: Vec<(u64, &Val)> =
                (0..).zip(members.iter()).filter_map(|(key, member)| Some((key, member.as_ref()?))).collect();
            let keys: Vec<u64> = present.iter().rev().skip(1).rev().map(|&(key, _)| key).collect();
            for (block, (_, member)) in
                self.switch(*selector, &keys).into_iter().zip(present).filter(|(block, _)| block.is_some())
            {
                self.block = block;
                let member = self.pinned(member.clone());
                paths.extend(self.branch_over(member, alternatives));
            }
            return paths;
        }
        let is_covered = alternatives.iter().any(|&alternative| self.analyst.is_within(value.ty(), alternative));
        if let (Val::Fields(_, elements), Some((types, index)), false) =
            (&value, self.analyst.union_in_tuple(value.ty()), is_covered)
        {
            let parts = self.analyst.alternatives(types[index], alternatives.len());
            if parts.len() > 1 {
                for (block, (_, part)) in self.branch_over(elements[index].clone(), &parts) {
                    self.block = Some(block);
                    let tuple = self.tuple(&[&elements[..index], &[part], &elements[index + 1..]].concat());
                    paths.extend(self.branch_over(tuple, alternatives));
                }
                return paths;
            }
        }
        let mut candidates: SmallVec<[usize; 4]> = SmallVec::new();
        for (index, &alternative) in alternatives.iter().enumerate() {
            if !self.analyst.is_apart(value.ty(), alternative) {
                candidates.push(index);
                if self.analyst.is_within(value.ty(), alternative) {
                    break;
                }
            }
        }
        let tested = &candidates[..candidates.len().saturating_sub(1)];
        let keys: Vec<u64> = tested.iter().map_while(|&index| Some(self.analyst.tag(alternatives[index])?.0)).collect();
        let mut blocks = smallvec::smallvec![self.block.take()];
        if !tested.is_empty() {
            self.block = blocks.pop().flatten();
            let tagged = self.tagged(value.clone());
            let tag = self.compute(Simple::Word(0), &[tagged], Cell::Raw);
            blocks = self.switch(tag, &keys);
            for &index in &tested[keys.len()..] {
                self.block = blocks.pop().flatten();
                let bound = self.analyst.bound(alternatives[index]);
                let (is_one, zero) =
                    (self.compute(Simple::IsA(bound), &[tagged], Cell::Raw), self.function.constant(0));
                blocks.extend(self.branch(Binary::Ne, is_one, zero));
            }
        }
        for (block, index) in blocks.into_iter().zip(candidates).filter(|(block, _)| block.is_some()) {
            self.block = block;
            let member = self.cast(value.clone(), alternatives[index]);
            paths.extend(self.block.take().map(|block| (block, (index, member))));
        }
        paths
    }

    /// Computes leaves for each alternative that a value may be, and joins the paths again.
    pub(super) fn by_alternative(
        &mut self,
        value: Val,
        alternatives: &[Ty],
        cells: &[Cell],
        mut compute: impl FnMut(&mut Self, usize, Val) -> Values,
    ) -> Values {
        let mut paths = self.branch_over(value, alternatives);
        if let (1, Some((block, (index, value)))) = (paths.len(), paths.first_mut()) {
            self.block = Some(*block);
            return compute(self, *index, value.clone());
        }
        let join = self.function.new_block();
        for (block, (index, value)) in paths.iter().cloned() {
            self.block = Some(block);
            let leaves = compute(self, index, value);
            self.jump(join, &leaves);
        }
        self.block = Some(join).filter(|_| !paths.is_empty());
        cells.iter().map(|&cell| self.function.add_param(join, cell)).collect()
    }

    /// Whether a value is of a type, as a bit.
    pub(super) fn is_a(&mut self, value: &Val, bound: TypeId) -> V {
        let possible = self.analyst.meet(value.ty(), bound);
        if possible == value.ty() || possible == Ty::NEVER {
            return self.function.constant((possible != Ty::NEVER).into());
        }
        if let Val::Split(ty, selector, parts) = value {
            if let [Some(first), Some(second)] = &parts[..]
                && let Some(index) = [first, second].iter().position(|part| part.ty() == possible)
            {
                return self.with_constant(if index == 0 { Binary::Eq } else { Binary::Ne }, *selector, 0);
            }
            let members = self.analyst.members(*ty);
            return self.by_alternative(value.clone(), &members, &[Cell::Raw], |builder, _, member| {
                [builder.is_a(&member, bound)][..].into()
            })[0];
        }
        let tagged = self.tagged(value.clone());
        match self.analyst.tag(possible).filter(|tag| tag.as_type().is_none_or(|ty| self.analyst.types.is_concrete(ty)))
        {
            Some(tag) => {
                let (own, wanted) =
                    (self.compute(Simple::Word(0), &[tagged], Cell::Raw), self.function.constant(tag.0));
                self.compute(Simple::Binary(Binary::Eq), &[own, wanted], Cell::Raw)
            }
            None => self.compute(Simple::IsA(bound), &[tagged], Cell::Raw),
        }
    }

    pub(super) fn is_assigned(&mut self, value: &Val) -> V {
        let is_unassigned = self.is_a(value, TypeId::UNASSIGNED);
        self.compute(Simple::Unary(Unary::NotBit), &[is_unassigned], Cell::Raw)
    }

    /// Goes on where a value is a `ty`, which its tag can tell. `otherwise` ends the other paths.
    pub(super) fn guard(&mut self, value: Val, ty: Ty, mut otherwise: impl FnMut(&mut Self, Val)) -> Val {
        if self.analyst.is_within(value.ty(), ty) {
            return value;
        }
        let mut alternatives = self.analyst.members(ty);
        let accepted = alternatives.len();
        alternatives.push(Ty::ANY);
        let mut passed = Paths::new();
        for (block, (index, member)) in self.branch_over(value.clone(), &alternatives) {
            self.block = Some(block);
            if index < accepted {
                passed.push((block, member));
            } else {
                otherwise(self, member);
                self.end(End::Unreachable, &[], &[]);
            }
        }
        if passed.len() <= 1 || !matches!(value, Val::Tagged(..)) {
            return self.merge_values(passed, ty);
        }
        let join = self.function.new_block();
        for (block, _) in passed {
            self.block = Some(block);
            self.jump(join, &[]);
        }
        self.block = Some(join);
        self.cast(value, ty)
    }

    /// Takes what Rust or generic code returned for a `ty`, after checking that it is one.
    pub(super) fn expect(&mut self, tagged: V, ty: Ty) -> Val {
        let value = Val::Tagged(Ty::ANY, tagged);
        match self.analyst.tag(ty) {
            _ if ty == Ty::NEVER => self.unreachable(ty),
            Some(tag) if tag.as_type().is_none() => {
                self.emit(Op::Simple(Simple::Expect(tag)), &[tagged], &[]);
                self.cast(value, ty)
            }
            // Types as values differ in their tags, though all are of one type.
            _ if self.analyst.members(ty).into_iter().all(|member| self.analyst.tag(member).is_some()) => {
                self.guard(value, ty, |_, _| {})
            }
            _ => {
                let bound = self.analyst.bound(ty);
                let (fits, zero) = (self.is_a(&value, bound), self.function.constant(0));
                let blocks = self.branch(Binary::Ne, fits, zero);
                self.unless(blocks, |_| {});
                self.cast(value, ty)
            }
        }
    }

    /// Joins paths. What differs between them takes the form of its type.
    pub(super) fn merge(&mut self, mut paths: Paths<Vec<Val>>, types: &[Ty]) -> Vec<Val> {
        if paths.len() <= 1 {
            let only = paths.pop();
            self.block = only.as_ref().map(|&(block, _)| block);
            return only.map_or_else(|| types.iter().map(|&ty| self.unreachable(ty)).collect(), |(_, values)| values);
        }
        let first = paths[0].1.clone();
        let mut merged_type = |(index, &ty): (usize, &Ty)| {
            let values = paths.iter().map(|(_, values)| &values[index]);
            if values.clone().all(|value| *value == first[index]) {
                return None;
            }
            // Values that are all in objects already stay there, rather than be unpacked and perhaps boxed again.
            let are_boxed = values.clone().any(|value| matches!(value, Val::Tagged(..)))
                && values.clone().all(|value| matches!(value, Val::Tagged(..) | Val::Known(_) | Val::Pointer(..)));
            let joined = values.fold(Ty::NEVER, |joined, value| self.analyst.join(joined, value.ty()));
            Some((if self.analyst.is_within(joined, ty) { joined } else { ty }, are_boxed))
        };
        let merged: Vec<Option<(Ty, bool)>> = types.iter().enumerate().map(&mut merged_type).collect();
        let forms: Vec<Ty> = merged
            .iter()
            .map(|merged| merged.map_or(Ty::NEVER, |(ty, are_boxed)| if are_boxed { Ty::ANY } else { ty }))
            .collect();
        let join = self.function.new_block();
        for (block, values) in paths {
            self.block = Some(block);
            self.jump_with(join, values, &forms);
        }
        self.block = Some(join);
        let mut parameter = |((value, merged), form): ((Val, Option<(Ty, bool)>), Ty)| match merged {
            None => value,
            Some((ty, _)) => {
                let value = self.block_parameter(join, form);
                self.cast(value, ty)
            }
        };
        first.into_iter().zip(merged).zip(forms).map(&mut parameter).collect()
    }

    pub(super) fn merge_values(&mut self, paths: Paths<Val>, ty: Ty) -> Val {
        self.merge(paths.into_iter().map(|(block, value)| (block, vec![value])).collect(), &[ty]).swap_remove(0)
    }

    /// Joins the paths whose values are alike, and leaves apart those that a test may tell apart.
    pub(super) fn merge_alike(&mut self, paths: Paths<Val>) -> Paths<Val> {
        if paths.len() <= 1 {
            return paths;
        }
        let mut groups: Vec<(Ty, Paths<Val>)> = Vec::new();
        for (block, value) in paths {
            let ty = self.analyst.widen(value.ty(), |_, value| value.ty() == TypeId::BOOL);
            match groups.iter_mut().find(|(kind, _)| *kind == ty) {
                Some((_, group)) => group.push((block, value)),
                None => groups.push((ty, smallvec::smallvec![(block, value)])),
            }
        }
        let mut merge = |(ty, group)| {
            let value = self.merge_values(group, ty);
            Some((self.block.take()?, value))
        };
        groups.into_iter().filter_map(&mut merge).collect()
    }
}
