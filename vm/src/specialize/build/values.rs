//! Julia values as SSA values, and the conversions between their forms.
//!
//! A value keeps the form that it was made or loaded in for as long as it can. Where paths meet, and across calls, it
//! takes the one form that its type has: a flat list of leaves.

use super::{Builder, Paths};
use crate::heap::{Cell, Storage};
use crate::interpreter::arithmetic::Binary;
use crate::specialize::ir::{BlockId, Def, End, Forms, Op, Simple, V, Values};
use crate::specialize::lattice::{Fact, Ty, Tys};
use crate::types::TypeId;
use crate::value::Value;
use smallvec::SmallVec;
use std::rc::Rc;

const MOST_PARTS_APART: usize = 128;

pub(super) type Cells = SmallVec<[Cell; 4]>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Val {
    /// A constant, or no value at all.
    Known(Ty),
    Bits(Ty, V),
    Pointer(Ty, V),
    /// A tuple or immutable struct that is in no object.
    Fields(Ty, Rc<[Val]>),
    Tagged(Ty, V),
    /// One of the members of a union, by its number. Those that have been ruled out are `None`.
    Split(Ty, V, Rc<[Option<Val>]>),
}

impl Val {
    pub fn ty(&self) -> Ty {
        match *self {
            Val::Known(ty)
            | Val::Bits(ty, _)
            | Val::Pointer(ty, _)
            | Val::Fields(ty, _)
            | Val::Tagged(ty, _)
            | Val::Split(ty, ..) => ty,
        }
    }

    fn parts(&self) -> usize {
        if let Val::Fields(_, fields) = self { 1 + fields.iter().map(Val::parts).sum::<usize>() } else { 1 }
    }
}

/// The form that the values of a type take as leaves.
enum Form {
    Empty,
    Stored(Storage),
    Tuple(Rc<[Ty]>),
    /// A number, and then the leaves of every member.
    Split(Rc<[Ty]>),
}

impl Builder<'_, '_> {
    fn form(&mut self, ty: Ty) -> Form {
        match self.analyst.fact(ty) {
            Fact::Never | Fact::Const(_) => Form::Empty,
            Fact::Exact(exact) => Form::Stored(self.analyst.exact_storage(exact)),
            Fact::Tuple(elements) => Form::Tuple(elements),
            Fact::Union(members)
                if !members.iter().any(|&member| self.analyst.is_open(member))
                    && members.iter().any(|&member| {
                        matches!(self.form(member), Form::Tuple(_) | Form::Stored(Storage::Inline(_)))
                    }) =>
            {
                Form::Split(members)
            }
            _ => Form::Stored(Storage::Tagged),
        }
    }

    pub(super) fn cells(&mut self, ty: Ty) -> Cells {
        match self.form(ty) {
            Form::Empty => Cells::new(),
            Form::Stored(storage) => storage.cells().into(),
            Form::Tuple(elements) => elements.iter().flat_map(|&element| self.cells(element)).collect(),
            Form::Split(members) => {
                std::iter::once(Cell::Raw).chain(members.iter().flat_map(|&member| self.cells(member))).collect()
            }
        }
    }

    /// Makes a value of its leaves.
    pub(super) fn assemble(&mut self, ty: Ty, leaves: &mut dyn Iterator<Item = V>) -> Val {
        match self.form(ty) {
            Form::Empty => Val::Known(ty),
            Form::Stored(storage) => self.assemble_stored(ty, &storage, leaves),
            Form::Tuple(elements) => {
                Val::Fields(ty, elements.iter().map(|&element| self.assemble(element, leaves)).collect())
            }
            Form::Split(members) => {
                let selector = self.next_leaf(leaves, Cell::Raw);
                Val::Split(ty, selector, members.iter().map(|&member| Some(self.assemble(member, leaves))).collect())
            }
        }
    }

    pub(super) fn next_leaf(&mut self, leaves: &mut dyn Iterator<Item = V>, cell: Cell) -> V {
        leaves.next().unwrap_or_else(|| self.blank(cell))
    }

    /// A leaf that nothing reads, but that the collector may see.
    fn blank(&mut self, cell: Cell) -> V {
        let def = if cell == Cell::Tagged { Def::Root(self.analyst.root(Value::UNASSIGNED)) } else { Def::Const(0) };
        self.function.floating(def, cell)
    }

    pub(super) fn block_parameter(&mut self, block: BlockId, ty: Ty) -> Val {
        let leaves: Values = self.cells(ty).into_iter().map(|cell| self.function.add_param(block, cell)).collect();
        self.assemble(ty, &mut leaves.into_iter())
    }

    /// Ends a path that inference has ruled out, and gives a value for the code that goes on building it.
    pub(super) fn unreachable(&mut self, ty: Ty) -> Val {
        self.end(End::Unreachable, &[], &[]);
        self.assemble(ty, &mut std::iter::empty())
    }

    /// The leaves of a value that is known to be a `ty`.
    pub(super) fn flatten(&mut self, value: Val, ty: Ty) -> Values {
        let form = self.form(ty);
        if matches!(form, Form::Empty) {
            return Values::new();
        }
        let value = self.cast(value, ty);
        match form {
            Form::Empty => Values::new(),
            Form::Stored(storage) => self.flatten_stored(value, &storage),
            Form::Tuple(elements) => {
                let mut flatten = |(index, &element)| {
                    let part = self.field(&value, index);
                    self.flatten(part, element)
                };
                elements.iter().enumerate().flat_map(&mut flatten).collect()
            }
            Form::Split(members) => {
                let cells = self.cells(ty);
                self.by_alternative(value, &members, &cells, |builder, chosen, value| {
                    let mut leaves = Values::from_slice(&[builder.function.constant(chosen as u64)]);
                    for (index, &member) in members.iter().enumerate() {
                        match index == chosen {
                            true => leaves.extend(builder.flatten(value.clone(), member)),
                            false => leaves.extend(builder.cells(member).into_iter().map(|cell| builder.blank(cell))),
                        }
                    }
                    leaves
                })
            }
        }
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

    /// Takes a value to be a `ty`, with no check.
    pub(super) fn cast(&mut self, value: Val, ty: Ty) -> Val {
        if value.ty() == Ty::NEVER {
            return self.unreachable(ty);
        }
        if self.analyst.is_within(value.ty(), ty) {
            return value;
        }
        let possible = self.analyst.filter(ty, |analyst, member| !analyst.is_apart(member, value.ty()));
        let possible = self.analyst.without_hints(possible);
        match (value, self.analyst.fact(possible)) {
            (_, Fact::Never) => self.unreachable(ty),
            (_, Fact::Const(_)) => Val::Known(possible),
            (Val::Split(_, selector, members), _) => {
                let keep =
                    |member: &Option<Val>| member.clone().filter(|member| !self.analyst.is_apart(member.ty(), ty));
                let members: Rc<[Option<Val>]> = members.iter().map(keep).collect();
                match members.iter().flatten().next().filter(|_| members.iter().flatten().count() == 1) {
                    Some(only) => {
                        let only = self.pinned(only.clone());
                        self.cast(only, ty)
                    }
                    _ => Val::Split(possible, selector, members),
                }
            }
            (Val::Tagged(own, tagged), fact) => {
                let narrowed = self.analyst.filter(own, |analyst, member| !analyst.is_apart(member, ty));
                let ty = if self.analyst.is_within(narrowed, ty) { narrowed } else { possible };
                match (self.analyst.tag(ty), fact) {
                    (Some(tag), _) => {
                        let exact = self.analyst.of_tag(tag);
                        let value = self.untag(tagged, exact);
                        self.cast(value, ty)
                    }
                    (None, Fact::Tuple(elements)) => self.cast_elements(&Val::Tagged(own, tagged), &elements),
                    _ => Val::Tagged(ty, tagged),
                }
            }
            (value, _) => {
                let wanted = self.analyst.tuple_elements(possible);
                let is_as_long =
                    |wanted: &Tys| self.analyst.tuple_elements(value.ty()).is_some_and(|own| own.len() == wanted.len());
                match wanted.filter(is_as_long) {
                    Some(elements) => self.cast_elements(&value, &elements),
                    None if self.analyst.tag(value.ty()).is_some() => value,
                    None => {
                        let tagged = self.tagged(value);
                        self.cast(Val::Tagged(Ty::ANY, tagged), ty)
                    }
                }
            }
        }
    }

    fn cast_elements(&mut self, tuple: &Val, types: &[Ty]) -> Val {
        let mut cast = |(index, &ty)| {
            let element = self.field(tuple, index);
            self.cast(element, ty)
        };
        let elements: Vec<Val> = types.iter().enumerate().map(&mut cast).collect();
        self.tuple(&elements)
    }

    /// A tagged value, of which the exact type is known.
    fn untag(&mut self, tagged: V, ty: Ty) -> Val {
        match self.form(ty) {
            Form::Empty => Val::Known(ty),
            Form::Stored(Storage::Bits(_)) => {
                let bits = self.payload(tagged, ty);
                self.bits(ty, bits)
            }
            Form::Stored(Storage::Pointer(_) | Storage::Inline(_)) => Val::Pointer(ty, self.payload(tagged, ty)),
            _ => Val::Tagged(ty, tagged),
        }
    }

    pub(super) fn payload(&mut self, tagged: V, ty: Ty) -> V {
        let cell = if self.analyst.tag(ty).is_some_and(|tag| tag.is_pointer()) { Cell::Pointer } else { Cell::Raw };
        let bound = self.analyst.bound(ty);
        self.compute(Simple::Payload(cell, bound), &[tagged], cell)
    }

    /// A member of a split union, from where it is known to be the one. Until then its pointers may be null.
    fn pinned(&mut self, member: Val) -> Val {
        match member {
            Val::Pointer(ty, pointer) => Val::Pointer(ty, self.compute(Simple::Pin, &[pointer], Cell::Pointer)),
            Val::Fields(ty, fields) => Val::Fields(ty, fields.iter().map(|field| self.pinned(field.clone())).collect()),
            other => other,
        }
    }

    pub(super) fn bits(&mut self, ty: Ty, word: V) -> Val {
        match (self.function.bits(word), self.analyst.tag(ty)) {
            (Some(bits), Some(tag)) => Val::Known(self.analyst.of_value(Value { tag, bits })),
            _ => Val::Bits(ty, word),
        }
    }

    pub(super) fn tuple(&mut self, elements: &[Val]) -> Val {
        let types: Tys = elements.iter().map(Val::ty).collect();
        let ty = self.analyst.tuple(&types);
        match self.analyst.fact(ty) {
            Fact::Never | Fact::Const(_) => Val::Known(ty),
            Fact::Open(_) => self.call_named("tuple", elements, ty),
            _ => self.aggregate(ty, elements.into()),
        }
    }

    /// A tuple or immutable struct. A large one goes in an object at once: its parts may be shared, and would be boxed
    /// once for each way to reach them.
    pub(super) fn aggregate(&mut self, ty: Ty, fields: Rc<[Val]>) -> Val {
        let value = Val::Fields(ty, fields);
        match self.analyst.tag(ty) {
            Some(tag) if value.parts() > MOST_PARTS_APART && self.analyst.constant(ty).is_none() => {
                Val::Pointer(self.analyst.of_tag(tag), self.word(&value))
            }
            _ => value,
        }
    }

    /// The payload of a value whose exact type is known. A struct that is in no object yet is put in one.
    pub(super) fn word(&mut self, value: &Val) -> V {
        if let Some(root) = self.analyst.constant(value.ty()) {
            return match root.get() {
                value if value.tag.is_pointer() => self.function.floating(Def::Root(root), Cell::Pointer),
                value => self.function.constant(value.bits),
            };
        }
        match value {
            Val::Bits(_, word) | Val::Pointer(_, word) => *word,
            Val::Fields(ty, fields) => self.box_fields(*ty, fields),
            _ => {
                let tagged = self.tagged(value.clone());
                self.payload(tagged, value.ty())
            }
        }
    }

    pub(super) fn tagged(&mut self, value: Val) -> V {
        if let Some(root) = self.analyst.constant(value.ty()) {
            return self.function.floating(Def::Root(root), Cell::Tagged);
        }
        match (self.analyst.tag(value.ty()), value) {
            (_, Val::Tagged(_, tagged)) => tagged,
            (_, Val::Known(_)) => self.blank(Cell::Tagged),
            (_, value @ Val::Split(..)) => {
                let members = self.analyst.members(value.ty());
                self.by_alternative(value, &members, &[Cell::Tagged], |builder, _, member| {
                    [builder.tagged(member)][..].into()
                })[0]
            }
            (Some(tag), value) => {
                let payload = self.word(&value);
                self.compute(Simple::MakeTagged(tag), &[payload], Cell::Tagged)
            }
            (None, Val::Fields(_, elements)) => {
                let tuple = self.call_named("tuple", &elements, Ty::ANY);
                self.tagged(tuple)
            }
            (None, _) => self.blank(Cell::Tagged),
        }
    }

    /// The operands of a call that takes them tagged.
    pub(super) fn operands(&mut self, args: &[Val]) -> (Values, Forms) {
        let mut operand = |arg: &Val| {
            let tagged = self.tagged(arg.clone());
            match self.function.simple_source(tagged) {
                Some((&Simple::MakeTagged(tag), &[payload])) => (payload, Some(tag)),
                _ => (tagged, None),
            }
        };
        args.iter().map(&mut operand).unzip()
    }

    /// Leaves as words, for memory.
    pub(super) fn words(&mut self, leaves: &[V]) -> Values {
        let mut words = Values::new();
        for &leaf in leaves {
            match self.function.cell(leaf) {
                Cell::Tagged => words.extend([0, 1].map(|word| self.compute(Simple::Word(word), &[leaf], Cell::Raw))),
                _ => words.push(leaf),
            }
        }
        words
    }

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
        if let (Val::Fields(_, elements), Some((types, index)), false) = (&value, self.analyst.union_in_tuple(value.ty()), is_covered) {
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

    /// Whether a value is of a type, as a bit.
    pub(super) fn is_a(&mut self, value: &Val, bound: TypeId) -> V {
        let possible = self.analyst.meet(value.ty(), bound);
        if possible == value.ty() || possible == Ty::NEVER {
            return self.function.constant((possible != Ty::NEVER).into());
        }
        if let Val::Split(ty, ..) = value {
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
        self.compute(Simple::Unary(crate::interpreter::arithmetic::Unary::NotBit), &[is_unassigned], Cell::Raw)
    }

    /// Goes on where a value is a `ty`, which its tag can tell. `otherwise` ends the other paths.
    pub(super) fn guard(&mut self, value: Val, ty: Ty, mut otherwise: impl FnMut(&mut Self, Val)) -> Val {
        if self.analyst.is_within(value.ty(), ty) {
            return value;
        }
        let mut alternatives = self.analyst.members(ty);
        let accepted = alternatives.len();
        alternatives.push(Ty::ANY);
        let join = self.function.new_block();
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
