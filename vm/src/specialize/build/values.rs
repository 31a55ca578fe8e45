//! Julia values as SSA values, and the conversions between their forms.
//!
//! A value keeps the form that it was made or loaded in for as long as it can. Where paths meet, and across calls, it
//! takes the one form that its type has: a flat list of leaves.

use super::Builder;
use crate::heap::{Cell, Storage};
use crate::specialize::lattice::{Fact, Ty, Tys};
use crate::value::Value;
use newt_ir::{BlockId, Def, End, Forms, Primitive, Simple, V, Values};
use newt_types::TypeId;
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
            Fact::Union(members) if let Some(ty) = self.optional_member(&members) => {
                Form::Stored(Storage::Optional(ty))
            }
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

    /// The type of the other member, in a union of `nothing` with what is held by pointer.
    fn optional_member(&mut self, members: &[Ty]) -> Option<TypeId> {
        let &[first, second] = members else { return None };
        let is_nothing = |ty| self.analyst.value(ty) == Some(Value::NOTHING);
        let other = if is_nothing(first) { second } else { Some(first).filter(|_| is_nothing(second))? };
        if let Form::Stored(Storage::Pointer(ty)) = self.form(other) { Some(ty) } else { None }
    }

    pub(super) fn cells(&mut self, ty: Ty) -> Cells {
        match self.form(ty) {
            Form::Empty => Cells::new(),
            Form::Stored(storage) => storage.cells().collect(),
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
    pub(super) fn blank(&mut self, cell: Cell) -> V {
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
        let value = if matches!(form, Form::Empty) { value } else { self.cast(value, ty) };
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
                if let Some(leaves) = self.leaves_as_they_are(&value, &members) {
                    return leaves;
                }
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

    /// The leaves of a value that is split over just these members already.
    fn leaves_as_they_are(&mut self, value: &Val, members: &[Ty]) -> Option<Values> {
        let Val::Split(_, selector, held) = value else { return None };
        let held: Vec<&Val> = held.iter().map(Option::as_ref).collect::<Option<_>>()?;
        if !held.iter().map(|it| it.ty()).eq(members.iter().copied()) || !held.iter().all(|it| self.is_in_leaves(it)) {
            return None;
        }
        let mut leaves = Values::from_slice(&[*selector]);
        for (member, &ty) in held.into_iter().zip(members) {
            leaves.extend(self.flatten(member.clone(), ty));
        }
        Some(leaves)
    }

    /// Whether flattening a value reads no memory, which a member of a split union may not have.
    fn is_in_leaves(&mut self, value: &Val) -> bool {
        match (value, self.form(value.ty())) {
            (Val::Fields(_, fields), Form::Tuple(_) | Form::Stored(Storage::Inline(_))) => {
                fields.iter().all(|field| self.is_in_leaves(field))
            }
            (Val::Known(_) | Val::Bits(..), _) | (Val::Pointer(..), Form::Stored(Storage::Pointer(_))) => true,
            _ => false,
        }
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
            Form::Stored(Storage::Bits(..)) => {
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
    pub(super) fn pinned(&mut self, member: Val) -> Val {
        match member {
            Val::Pointer(ty, pointer) => Val::Pointer(ty, self.compute(Simple::Pin, &[pointer], Cell::Pointer)),
            Val::Fields(ty, fields) => Val::Fields(ty, fields.iter().map(|field| self.pinned(field.clone())).collect()),
            other => other,
        }
    }

    pub(super) fn bits(&mut self, ty: Ty, word: V) -> Val {
        match (self.function.bits(word), self.analyst.tag(ty)) {
            (Some(bits), Some(tag)) => {
                let value = self.analyst.immediate(tag.ty(), bits);
                Val::Known(self.analyst.of_value(value))
            }
            _ => Val::Bits(ty, word),
        }
    }

    pub(super) fn tuple(&mut self, elements: &[Val]) -> Val {
        let types: Tys = elements.iter().map(Val::ty).collect();
        let ty = self.analyst.tuple(&types);
        match self.analyst.fact(ty) {
            Fact::Never | Fact::Const(_) => Val::Known(ty),
            Fact::Open(_) => self.call_primitive(Primitive::Tuple, elements, ty),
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
                let tuple = self.call_primitive(Primitive::Tuple, &elements, Ty::ANY);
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
}
