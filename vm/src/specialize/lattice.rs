//! What inference can know about a value, and how two such facts combine.

use super::Analyst;
use crate::heap::{Root, Storage};
use crate::value::{Tag, Value};
use crate::vm::Vm;
use newt_types::{NameId, NameKind, Type, TypeId};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

const MOST_MEMBERS: usize = 5;
/// Longer tuples are known by their type alone.
pub(crate) const LONGEST_TUPLE: usize = 32;
const DEEPEST_TUPLE: u8 = 6;
/// Counting those of the tuples and unions in it, as often as they occur.
const MOST_TUPLE_PARTS: usize = 600;

/// An interned [`Fact`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Ty(u32);

pub(crate) type Tys = SmallVec<[Ty; 6]>;

impl Ty {
    pub const NEVER: Ty = Ty(0);
    pub const ANY: Ty = Ty(1);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fact {
    /// There is no value: the code is not reached, or the register is dead.
    Never,
    /// This value. Singletons and types are always known this way.
    Const(Root),
    /// Any value of exactly this type.
    Exact(TypeId),
    /// A tuple of which more is known than its type, or less.
    Tuple(Rc<[Ty]>),
    /// One of these. No two have the same tag. At most one is open, and it comes last.
    Union(Rc<[Ty]>),
    /// Any value of this type or a subtype.
    Open(TypeId),
    /// As `Open`, and these are the types that were seen there.
    Likely(TypeId, Rc<[Ty]>),
}

struct Entry {
    fact: Fact,
    tag: Option<Tag>,
    depth: u8,
    parts: usize,
    bound: Option<TypeId>,
}

pub(crate) struct Lattice {
    entries: Vec<Entry>,
    by_fact: FxHashMap<Fact, Ty>,
    declared: FxHashMap<TypeId, Ty>,
    joins: FxHashMap<(Ty, Ty), Ty>,
    /// So that folding the same thing twice gives the same constant.
    parts: FxHashMap<(Root, usize), Ty>,
    tuples: FxHashMap<Ty, Root>,
}

impl Default for Lattice {
    fn default() -> Lattice {
        let facts = [Fact::Never, Fact::Open(TypeId::ANY)];
        let entry = |fact: &Fact| Entry { fact: fact.clone(), tag: None, depth: 0, parts: 1, bound: None };
        Lattice {
            entries: facts.iter().map(entry).collect(),
            by_fact: facts.into_iter().zip([Ty::NEVER, Ty::ANY]).collect(),
            declared: Default::default(),
            joins: Default::default(),
            parts: Default::default(),
            tuples: Default::default(),
        }
    }
}

impl Analyst<'_> {
    fn entry(&self, ty: Ty) -> &Entry {
        &self.specializer.lattice.entries[ty.0 as usize]
    }

    pub fn fact(&self, ty: Ty) -> Fact {
        self.entry(ty).fact.clone()
    }

    /// The tag that all such values have, if they have one.
    pub fn tag(&self, ty: Ty) -> Option<Tag> {
        self.entry(ty).tag
    }

    pub fn value(&self, ty: Ty) -> Option<Value> {
        if let Fact::Const(root) = self.entry(ty).fact { Some(root.get()) } else { None }
    }

    pub fn is_open(&self, ty: Ty) -> bool {
        matches!(self.entry(ty).fact, Fact::Open(_) | Fact::Likely(..))
    }

    fn intern_fact(&mut self, fact: Fact) -> Ty {
        if let Some(&ty) = self.specializer.lattice.by_fact.get(&fact) {
            return ty;
        }
        let (tag, depth) = match &fact {
            Fact::Const(root) => (Some(root.get().tag), 0),
            Fact::Exact(ty) => match self.exact_storage(*ty) {
                Storage::Pointer(_) | Storage::Inline(_) => (Some(Tag::pointer(*ty)), 0),
                _ => (Some(Tag::immediate(*ty)), 0),
            },
            Fact::Tuple(parts) | Fact::Union(parts) => {
                let depth = parts.iter().map(|&part| self.entry(part).depth).max().unwrap_or(0);
                if let Fact::Tuple(_) = fact { (self.tuple_tag(parts), depth + 1) } else { (None, depth) }
            }
            _ => (None, 0),
        };
        let parts = if let Fact::Tuple(parts) | Fact::Union(parts) = &fact { self.count_parts(parts) } else { 1 };
        let lattice = &mut self.specializer.lattice;
        let ty = Ty(lattice.entries.len() as u32);
        lattice.entries.push(Entry { fact: fact.clone(), tag, depth, parts, bound: None });
        lattice.by_fact.insert(fact, ty);
        ty
    }

    fn count_parts(&self, parts: &[Ty]) -> usize {
        1 + parts.iter().map(|&part| self.entry(part).parts).sum::<usize>()
    }

    fn tuple_tag(&mut self, elements: &[Ty]) -> Option<Tag> {
        let types: SmallVec<[TypeId; 8]> =
            elements.iter().map(|&ty| Some(self.tag(ty)?.ty())).collect::<Option<_>>()?;
        let ty = self.types.tuple(&types);
        Some(self.layout(ty)?.tag)
    }

    pub fn of_root(&mut self, root: Root) -> Ty {
        self.intern_fact(Fact::Const(root))
    }

    pub fn of_value(&mut self, value: Value) -> Ty {
        let root = self.root(value);
        self.of_root(root)
    }

    pub fn of_type_value(&mut self, ty: TypeId) -> Ty {
        let value = self.type_value(ty);
        self.of_value(value)
    }

    pub fn of_tag(&mut self, tag: Tag) -> Ty {
        match tag.as_type() {
            Some(ty) => self.of_type_value(ty),
            None => self.exact(tag.ty()),
        }
    }

    /// The values whose type is exactly `ty`.
    pub fn exact(&mut self, ty: TypeId) -> Ty {
        if let Some(&known) = self.specializer.lattice.by_fact.get(&Fact::Exact(ty)) {
            return known;
        }
        match self.exact_storage(ty) {
            Storage::Ghost(value) => self.of_value(value),
            Storage::Tagged if self.types.is_kind(ty) || self.name_kind(ty) != Some(NameKind::Opaque) => self.open(ty),
            _ => self.intern_fact(Fact::Exact(ty)),
        }
    }

    pub fn open(&mut self, bound: TypeId) -> Ty {
        self.intern_fact(Fact::Open(bound))
    }

    pub fn likely(&mut self, open: Ty, seen: &[Ty]) -> Ty {
        let bound = self.bound(open);
        self.intern_fact(Fact::Likely(bound, seen.into()))
    }

    /// The values that something declared as `ty` may hold.
    pub fn declared(&mut self, ty: TypeId) -> Ty {
        if let Some(&known) = self.specializer.lattice.declared.get(&ty) {
            return known;
        }
        let known = match (self.types.get(ty).clone(), self.types.type_parameter(ty)) {
            _ if self.types.has_free_vars(ty) || !self.types.is_type(ty) => Ty::ANY,
            (Type::Bottom, _) => Ty::NEVER,
            (_, Some(only)) if self.types.is_type(only) => self.of_type_value(only),
            (Type::Union(members), _) if members.len() <= MOST_MEMBERS => {
                let mut members: Tys = members.iter().map(|&member| self.declared(member)).collect();
                // Joining could lose part of what the declaration says, and stores are checked against it.
                let has_shared_tag = members.iter().filter(|&&member| self.tag(member).is_none()).count() > 1;
                if has_shared_tag { self.open(ty) } else { self.union(&mut members) }
            }
            _ if self.types.is_concrete(ty) => self.exact(ty),
            _ => self.open(ty),
        };
        self.specializer.lattice.declared.insert(ty, known);
        known
    }

    fn union(&mut self, members: &mut Tys) -> Ty {
        members.sort_by_key(|&member| (self.tag(member).is_none(), self.is_open(member), member));
        match members[..] {
            [] => Ty::NEVER,
            [only] => only,
            _ => self.intern_fact(Fact::Union(members[..].into())),
        }
    }

    pub fn tuple(&mut self, elements: &[Ty]) -> Ty {
        if elements.contains(&Ty::NEVER) {
            return Ty::NEVER;
        }
        let is_plain =
            elements.iter().all(|&element| self.tag(element).is_some_and(|tag| self.declared(tag.ty()) == element));
        let is_too_large = elements.len() > LONGEST_TUPLE
            || self.count_parts(elements) > MOST_TUPLE_PARTS
            || elements.iter().any(|&ty| self.entry(ty).depth >= DEEPEST_TUPLE);
        if !is_plain && !is_too_large {
            let elements: Tys = elements.iter().map(|&element| self.without_hints(element)).collect();
            return self.intern_fact(Fact::Tuple(elements[..].into()));
        }
        match self.tuple_tag(elements) {
            Some(tag) => self.exact(tag.ty()),
            None => self.open(TypeId::TUPLE),
        }
    }

    /// A field of a constant that is immutable. `None` if it is unset.
    pub fn constant_field(&mut self, owner: Root, index: usize) -> Option<Ty> {
        if let Some(&known) = self.specializer.lattice.parts.get(&(owner, index)) {
            return Some(known);
        }
        let layout = self.layout(owner.get().ty())?;
        let value = self.load_field(owner.get(), layout.fields.get(index)?)?;
        let known = self.of_value(value);
        self.specializer.lattice.parts.insert((owner, index), known);
        Some(known)
    }

    /// The elements of a tuple whose length is known and not too great.
    pub fn tuple_elements(&mut self, ty: Ty) -> Option<Tys> {
        if let Fact::Tuple(elements) = &self.entry(ty).fact {
            return Some(elements[..].into());
        }
        let tuple = self.tag(ty)?.ty();
        let Type::Data { name: NameId::TUPLE, params } = self.types.get(tuple).clone() else { return None };
        match self.fact(ty) {
            _ if params.len() > LONGEST_TUPLE => None,
            Fact::Const(root) => (0..params.len()).map(|index| self.constant_field(root, index)).collect(),
            _ => Some(params.iter().map(|&element| self.declared(element)).collect()),
        }
    }

    /// The one value that `ty` allows, which for a tuple of constants is made here.
    pub fn constant(&mut self, ty: Ty) -> Option<Root> {
        match self.fact(ty) {
            Fact::Const(root) => Some(root),
            Fact::Tuple(elements) => self.specializer.lattice.tuples.get(&ty).copied().or_else(|| {
                let values: Vec<Value> =
                    elements.iter().map(|&element| Some(self.constant(element)?.get())).collect::<Option<_>>()?;
                let tuple = self.quietly(|vm| vm.new_tuple(&values))?;
                let root = self.root(tuple);
                self.specializer.lattice.tuples.insert(ty, root);
                Some(root)
            }),
            _ => None,
        }
    }

    /// The members of a union, with each tuple that has a union in it taken apart into tuples that have none.
    pub fn alternatives(&mut self, ty: Ty, most: usize) -> Tys {
        let mut alternatives = self.members(ty);
        let mut at = 0;
        while let Some(&member) = alternatives.get(at) {
            let Some((mut elements, index)) = self.union_in_tuple(member) else {
                at += 1;
                continue;
            };
            let parts = self.alternatives(elements[index], most);
            if parts.len() == 1 || alternatives.len() + parts.len() > most + 1 {
                return self.members(ty);
            }
            alternatives.remove(at);
            for part in parts.into_iter().rev() {
                elements[index] = part;
                alternatives.insert(at, self.tuple(&elements));
            }
        }
        // Tuples that hold different types can have the same tag.
        let has_own_tag = |(index, &it): (usize, &Ty)| {
            self.tag(it).is_some() && alternatives[..index].iter().all(|&other| self.tag(other) != self.tag(it))
        };
        if alternatives.iter().enumerate().all(has_own_tag) { alternatives } else { self.members(ty) }
    }

    /// The elements of a tuple that has no one tag, and the first of them that has none.
    pub fn union_in_tuple(&self, ty: Ty) -> Option<(Tys, usize)> {
        let Fact::Tuple(elements) = &self.entry(ty).fact else { return None };
        Some((elements[..].into(), elements.iter().position(|&element| self.tag(element).is_none())?))
    }

    pub fn members(&self, ty: Ty) -> Tys {
        match &self.entry(ty).fact {
            Fact::Never => Tys::new(),
            Fact::Union(members) => members[..].into(),
            _ => [ty][..].into(),
        }
    }

    /// A type that all such values have.
    pub fn bound(&mut self, ty: Ty) -> TypeId {
        if let Some(bound) = self.entry(ty).bound.or(self.tag(ty).map(Tag::ty)) {
            return bound;
        }
        let bound = match self.fact(ty) {
            Fact::Open(bound) | Fact::Likely(bound, _) => bound,
            Fact::Tuple(elements) => {
                let elements: Vec<TypeId> = elements.iter().map(|&element| self.bound(element)).collect();
                self.types.tuple(&elements)
            }
            _ => {
                let members: Vec<TypeId> = self.members(ty).into_iter().map(|member| self.bound(member)).collect();
                self.types.union(&members)
            }
        };
        self.specializer.lattice.entries[ty.0 as usize].bound = Some(bound);
        bound
    }

    pub fn without_hints(&mut self, ty: Ty) -> Ty {
        if let Fact::Likely(bound, _) = self.entry(ty).fact { self.open(bound) } else { ty }
    }

    /// Whether all such values are of the type `bound`.
    pub fn fits(&mut self, ty: Ty, bound: TypeId) -> bool {
        bound == TypeId::ANY
            || self.members(ty).into_iter().all(|member| match self.tag(member) {
                Some(tag) => self.tag_isa(tag, bound),
                None => {
                    let own = self.bound(member);
                    self.types.is_subtype(own, bound)
                }
            })
    }

    /// Whether all values that `a` allows, `b` allows too.
    pub fn is_within(&mut self, a: Ty, b: Ty) -> bool {
        if a == b || a == Ty::NEVER || b == Ty::ANY {
            return true;
        }
        match (self.fact(a), self.fact(b)) {
            (Fact::Union(members), _) => members.iter().all(|&member| self.is_within(member, b)),
            (_, Fact::Union(members)) => members.iter().any(|&member| self.is_within(a, member)),
            (_, Fact::Open(bound) | Fact::Likely(bound, _)) => self.fits(a, bound),
            (_, Fact::Exact(_)) => self.tag(a) == self.tag(b),
            (_, Fact::Tuple(theirs)) => self.tuple_elements(a).is_some_and(|ours| {
                ours.len() == theirs.len() && ours.iter().zip(theirs.iter()).all(|(&x, &y)| self.is_within(x, y))
            }),
            _ => false,
        }
    }

    /// Whether no value is allowed by both.
    pub fn is_apart(&mut self, a: Ty, b: Ty) -> bool {
        let (ours, theirs) = (self.members(a), self.members(b));
        ours.iter().all(|&x| {
            theirs.iter().all(|&y| match (self.tag(x), self.tag(y)) {
                (Some(x), Some(y)) => match x.as_type().zip(y.as_type()) {
                    Some((x, y)) => self.types.canonical(x) != self.types.canonical(y),
                    None => x != y,
                },
                (Some(tag), None) | (None, Some(tag)) => {
                    let bound = self.bound(if self.tag(x).is_some() { y } else { x });
                    !self.tag_isa(tag, bound)
                }
                (None, None) => {
                    let (x, y) = (self.bound(x), self.bound(y));
                    self.types.intersect(x, y) == TypeId::BOTTOM
                }
            })
        })
    }

    pub fn join(&mut self, a: Ty, b: Ty) -> Ty {
        if a == b || b == Ty::NEVER {
            return a;
        }
        if a == Ty::NEVER {
            return b;
        }
        if let Some(&known) = self.specializer.lattice.joins.get(&(a, b)) {
            return known;
        }
        let (plain_a, plain_b) = (self.without_hints(a), self.without_hints(b));
        let mut members = self.members(plain_a);
        for mut member in self.members(plain_b) {
            while let Some((index, merged)) =
                members.iter().enumerate().find_map(|(at, &old)| Some((at, self.merge(old, member)?)))
            {
                members.remove(index);
                member = merged;
            }
            members.push(member);
        }
        let joined = if members.len() > MOST_MEMBERS { self.common_bound(&members) } else { self.union(&mut members) };
        self.specializer.lattice.joins.insert((a, b), joined);
        joined
    }

    fn common_bound(&mut self, members: &[Ty]) -> Ty {
        let bound = members.iter().fold(TypeId::BOTTOM, |joined, &member| {
            let bound = self.bound(member);
            self.types.join(joined, bound)
        });
        self.open(bound)
    }

    /// One member that covers two, where they may not stand side by side in a union.
    fn merge(&mut self, a: Ty, b: Ty) -> Option<Ty> {
        if self.is_within(b, a) {
            return Some(a);
        }
        if self.is_within(a, b) {
            return Some(b);
        }
        if let Some((ours, theirs)) =
            self.tuple_elements(a).zip(self.tuple_elements(b)).filter(|(x, y)| x.len() == y.len())
        {
            let elements: Tys = ours.iter().zip(&theirs).map(|(&x, &y)| self.join(x, y)).collect();
            return Some(self.tuple(&elements));
        }
        match (self.tag(a), self.tag(b)) {
            (Some(x), Some(y)) => (x == y).then(|| self.exact(x.ty())),
            (None, None) if self.is_open(a) || self.is_open(b) => Some(self.common_bound(&[a, b])),
            _ => None,
        }
    }

    /// What is left of `ty` once a value is known to be a `bound`.
    pub fn meet(&mut self, ty: Ty, bound: TypeId) -> Ty {
        if self.fits(ty, bound) {
            return ty;
        }
        self.members(ty).into_iter().fold(Ty::NEVER, |result, member| {
            let part = match self.fact(member) {
                _ if self.fits(member, bound) => member,
                _ if self.tag(member).is_some() => Ty::NEVER,
                _ => {
                    let own = self.bound(member);
                    let common = self.types.intersect(own, bound);
                    let is_tight = self.types.is_subtype(common, bound) && !self.types.has_free_vars(common);
                    self.declared(if is_tight { common } else { bound })
                }
            };
            self.join(result, part)
        })
    }

    /// The members of `ty` that pass `keep`.
    pub fn filter(&mut self, ty: Ty, mut keep: impl FnMut(&mut Self, Ty) -> bool) -> Ty {
        let mut members = self.members(ty);
        members.retain(|&mut member| keep(self, member));
        self.union(&mut members)
    }

    /// Forgets constants other than types and singletons, and those that pass `keep`.
    pub fn widen(&mut self, ty: Ty, keep: fn(&Vm, Value) -> bool) -> Ty {
        match self.fact(ty) {
            Fact::Const(root) if keep(self, root.get()) => ty,
            Fact::Const(root) => match self.tuple_elements(ty).filter(|elements| !elements.is_empty()) {
                Some(elements) => self.widen_tuple(&elements, keep),
                None => self.of_tag(root.get().tag),
            },
            Fact::Tuple(elements) => self.widen_tuple(&elements, keep),
            Fact::Union(members) => members.iter().fold(Ty::NEVER, |result, &member| {
                let member = self.widen(member, keep);
                self.join(result, member)
            }),
            _ => self.without_hints(ty),
        }
    }

    fn widen_tuple(&mut self, elements: &[Ty], keep: fn(&Vm, Value) -> bool) -> Ty {
        let elements: Tys = elements.iter().map(|&element| self.widen(element, keep)).collect();
        self.tuple(&elements)
    }

    /// Keeps only what a test of a value's tag, or `isa`, can confirm.
    pub fn checkable(&mut self, ty: Ty) -> Ty {
        let mut members = self.members(ty);
        if members.iter().any(|&member| self.tag(member).is_none()) {
            let bound = self.bound(ty);
            return self.open(bound);
        }
        members.iter_mut().for_each(|member| *member = self.tag(*member).map_or(*member, |tag| self.of_tag(tag)));
        self.union(&mut members)
    }
}
