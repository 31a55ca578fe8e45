//! Julia's type system: a table of hash-consed types, and the relations between them.
//!
//! Types are never freed. Equal concrete types have one [`TypeId`], so the rest of the VM compares them as integers.
//! Nothing here knows about values or the heap: a value used as a type parameter is copied into the table.

#![forbid(unsafe_code)]

mod builtin;
mod construct;
mod describe;
mod fields;
pub mod hashing;
mod hierarchy;
mod lattice;
mod linked;
mod signature;
mod solver;
mod specificity;
mod substitute;
mod subtype;
mod symbol;
#[cfg(test)]
mod tests;

pub use symbol::{Symbol, Symbols};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

/// How deeply `apply` lets types nest.
pub const MAX_TYPE_DEPTH: u32 = 512;
/// The most elements that a fixed `Vararg` expands to.
pub const MAX_TUPLE_LENGTH: usize = 1 << 20;
/// How deeply the relations recurse before they settle for their cautious answer.
const MAX_RECURSION: u32 = 1600;
/// How many steps one question may take, with all the questions that it leads to, before they do the same.
const MOST_STEPS: u32 = 4_000_000;
const LEVELS_BETWEEN_STACK_CHECKS: u32 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(pub u32);

/// What all the instances of one type declaration share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NameId(pub u32);

/// A module, which declarations belong to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModuleId(pub u32);

impl ModuleId {
    pub const BASE: ModuleId = ModuleId(0);
    pub const CORE: ModuleId = ModuleId(1);
    pub const MAIN: ModuleId = ModuleId(2);
}

type TypeList = SmallVec<[TypeId; 8]>;

/// A type, or something else that can stand between a type's braces.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Bottom,
    Data {
        name: NameId,
        params: Rc<[TypeId]>,
    },
    /// Two or more members, sorted by id, none of them a union.
    Union(Rc<[TypeId]>),
    UnionAll {
        var: TypeId,
        body: TypeId,
    },
    /// Variables are told apart by id, never by name.
    Var {
        name: Symbol,
        lower: TypeId,
        upper: TypeId,
    },
    /// As the last parameter of a tuple it has an element, and its count is a variable or absent.
    Vararg {
        element: Option<TypeId>,
        count: Option<TypeId>,
    },
    /// A value parameter that fits in a word: a number, a symbol, a singleton.
    Bits {
        ty: TypeId,
        bits: u64,
    },
    /// A tuple or struct value as a parameter.
    Composite {
        ty: TypeId,
        fields: Rc<[TypeId]>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    Abstract,
    Struct,
    Mutable,
    /// A class with both instances and subtypes.
    Open,
    /// Holds the size in bits.
    Primitive(u32),
    /// Laid out by the VM, with no fields that a program can see.
    Opaque,
}

/// A type declaration. Its supertype and field types are written in terms of `vars`.
#[derive(Clone, Debug)]
pub struct TypeName {
    pub name: Symbol,
    pub module: u32,
    pub kind: NameKind,
    /// The type that the bare name stands for: one `where` for each of `vars`.
    pub wrapper: TypeId,
    pub vars: Vec<TypeId>,
    pub supertype: TypeId,
    pub field_names: Vec<Symbol>,
    pub field_types: Vec<TypeId>,
    pub field_flags: Vec<u8>,
    /// How many leading fields every constructor sets.
    pub always_set: u32,
    /// Until this is set the supertype and fields may change, and nothing derived from them is cached.
    pub finished: bool,
    /// Set for the types of functions and closures.
    pub function_name: Option<Symbol>,
}

/// Why a type could not be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeFault {
    /// A `TypeError`: "in `context`, expected `expected`, got `got`", where `got` is a parameter.
    Mismatch { context: &'static str, expected: TypeId, got: TypeId },
    /// A `TypeError`: the parameter `got`, given to `applied`, is outside the bounds of `var`.
    OutOfBounds { applied: TypeId, var: TypeId, got: TypeId },
    /// An `ErrorException`: "too many parameters for type".
    TooManyParameters(TypeId),
    /// An `ErrorException` with this message.
    Invalid(&'static str),
    /// Nested beyond [`MAX_TYPE_DEPTH`].
    TooDeep,
    /// Longer than [`MAX_TUPLE_LENGTH`].
    TooLarge,
}

/// A type, with the facts that are worked out once, when it is made.
struct Entry {
    ty: Type,
    free_vars: Option<Rc<[TypeId]>>,
    /// A hash that ignores which variables are used, so that types differing only in those collide.
    shape: u32,
    depth: u32,
    concrete: bool,
    /// Can be the type of a value: concrete, but for open classes.
    leaf: bool,
    /// Has a `where` or `Vararg` in it that has not been through `canonical`.
    quantified: bool,
    supertype: Option<TypeId>,
    field_types: Option<Rc<[TypeId]>>,
}

/// Every type of one VM.
#[derive(Default)]
pub struct Types {
    entries: Vec<Entry>,
    names: Vec<TypeName>,
    /// For each name, its instances by their parameters as they were written.
    instances: Vec<FxHashMap<Rc<[TypeId]>, TypeId>>,
    /// All the types that are neither instances nor variables.
    others: FxHashMap<Type, TypeId>,
    /// By shape, the one spelling of each quantified type that is used as a parameter.
    representatives: FxHashMap<u32, SmallVec<[TypeId; 2]>>,
    /// Copies of variables, by original and bounds, so that repeating a question does not grow the table.
    var_copies: FxHashMap<(TypeId, TypeId, TypeId), TypeId>,
    hierarchy: hierarchy::Hierarchy,
    subtype_cache: FxHashMap<(TypeId, TypeId), bool>,
    specificity_cache: FxHashMap<(TypeId, TypeId), bool>,
    intersection_cache: FxHashMap<(TypeId, TypeId), TypeId>,
    join_cache: FxHashMap<(TypeId, TypeId), TypeId>,
    /// Counts the times an answer leant on an unfinished declaration or ran into a limit. Those are not cached.
    doubts: u64,
    recursion: u32,
    /// The steps of the outermost question so far.
    steps: u32,
    /// The steps that the VM has not yet set against its limits.
    pub work: u64,
    /// About how much memory the table takes.
    pub bytes: usize,
}

impl Types {
    pub fn get(&self, id: TypeId) -> &Type {
        &self.entry(id).ty
    }

    #[allow(clippy::len_without_is_empty, reason = "the built-in types are always there")]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn name(&self, name: NameId) -> &TypeName {
        &self.names[name.0 as usize]
    }

    pub fn name_mut(&mut self, name: NameId) -> &mut TypeName {
        &mut self.names[name.0 as usize]
    }

    /// Every declaration so far, in order.
    pub fn names(&self) -> impl Iterator<Item = (NameId, &TypeName)> {
        self.names.iter().enumerate().map(|(index, name)| (NameId(index as u32), name))
    }

    /// The declaration that `t` is an instance of, under any `where`s.
    pub fn name_of(&self, t: TypeId) -> Option<NameId> {
        self.data_name(self.unwrap(t))
    }

    pub fn params(&self, t: TypeId) -> &[TypeId] {
        match self.get(t) {
            Type::Data { params, .. } => params,
            _ => &[],
        }
    }

    /// The body of `t` under all its `where`s.
    pub fn unwrap(&self, mut t: TypeId) -> TypeId {
        while let Type::UnionAll { body, .. } = self.get(t) {
            t = *body;
        }
        t
    }

    /// Looks through `where` and type variables.
    pub fn upper_bound(&self, mut t: TypeId) -> TypeId {
        while let Type::UnionAll { body: inner, .. } | Type::Var { upper: inner, .. } = self.get(t) {
            t = *inner;
        }
        t
    }

    /// The names of a type and of its supertypes.
    pub fn lineage(&self, t: TypeId) -> impl Iterator<Item = NameId> + '_ {
        let parent = |&name: &NameId| {
            (name != NameId::ANY).then(|| self.name_of(self.name(name).supertype).unwrap_or(NameId::ANY))
        };
        std::iter::successors(Some(self.name_of(t).unwrap_or(NameId::ANY)), parent)
    }

    /// Declares the type of a function called `name`.
    pub fn declare_function(&mut self, name: Symbol, module: ModuleId, symbols: &mut Symbols) -> TypeId {
        let type_name = symbols.intern(&format!("#{}", symbols.name(name)));
        let declared = self.declare(type_name, module.0, &[], NameKind::Struct);
        let declared = self.name_mut(declared);
        (declared.supertype, declared.function_name, declared.finished) = (TypeId::FUNCTION, Some(name), true);
        declared.wrapper
    }

    /// The variables of the `where`s around `t`, outermost first.
    pub fn where_vars(&self, mut t: TypeId) -> SmallVec<[TypeId; 8]> {
        let mut vars = SmallVec::new();
        while let Type::UnionAll { var, body } = *self.get(t) {
            vars.push(var);
            t = body;
        }
        vars
    }

    pub fn is_concrete(&self, t: TypeId) -> bool {
        self.entry(t).concrete
    }

    /// Whether `t` can be the type of a value. Unlike `is_concrete`, this holds for open classes.
    pub fn is_leaf(&self, t: TypeId) -> bool {
        self.entry(t).leaf
    }

    pub fn has_free_vars(&self, t: TypeId) -> bool {
        self.entry(t).free_vars.is_some()
    }

    /// Whether `var` occurs in `t` outside any `where` that binds it.
    pub fn mentions(&self, t: TypeId, var: TypeId) -> bool {
        self.free_vars(t).contains(&var)
    }

    pub fn depth(&self, t: TypeId) -> u32 {
        self.entry(t).depth
    }

    /// Whether `t` is an instance of `Type`, and not a variable, a `Vararg` or a value.
    pub fn is_type(&self, t: TypeId) -> bool {
        matches!(self.get(t), Type::Bottom | Type::Data { .. } | Type::Union(_) | Type::UnionAll { .. })
    }

    pub fn is_var(&self, t: TypeId) -> bool {
        matches!(self.get(t), Type::Var { .. })
    }

    /// Whether the instances of `t` are types.
    pub fn is_kind(&self, t: TypeId) -> bool {
        matches!(t, TypeId::DATA_TYPE | TypeId::UNION | TypeId::UNION_ALL | TypeId::TYPEOF_BOTTOM)
    }

    /// Julia's `typeof(t)`.
    pub fn kind_of(&self, t: TypeId) -> TypeId {
        match self.get(t) {
            Type::Bottom => TypeId::TYPEOF_BOTTOM,
            Type::Data { .. } => TypeId::DATA_TYPE,
            Type::Union(_) => TypeId::UNION,
            Type::UnionAll { .. } => TypeId::UNION_ALL,
            Type::Var { .. } => TypeId::TYPE_VAR,
            Type::Vararg { .. } => TypeId::TYPEOF_VARARG,
            Type::Bits { ty, .. } | Type::Composite { ty, .. } => *ty,
        }
    }

    /// The `X` of `Type{X}`.
    pub fn type_parameter(&self, t: TypeId) -> Option<TypeId> {
        match self.get(t) {
            Type::Data { name: NameId::TYPE, params } => Some(params[0]),
            _ => None,
        }
    }

    /// The value of an `Int` parameter.
    pub fn int_parameter(&self, t: TypeId) -> Option<i64> {
        match *self.get(t) {
            Type::Bits { ty: TypeId::INT64, bits } => Some(bits as i64),
            _ => None,
        }
    }

    /// The members of a union. Any other type is its own only member, and `Union{}` has none.
    pub fn members(&self, t: TypeId) -> SmallVec<[TypeId; 8]> {
        match self.get(t) {
            Type::Bottom => SmallVec::new(),
            Type::Union(members) => SmallVec::from_slice(members),
            _ => SmallVec::from_slice(&[t]),
        }
    }

    fn entry(&self, t: TypeId) -> &Entry {
        &self.entries[t.0 as usize]
    }

    fn free_vars(&self, t: TypeId) -> &[TypeId] {
        self.entry(t).free_vars.as_deref().unwrap_or(&[])
    }

    fn data_name(&self, t: TypeId) -> Option<NameId> {
        match self.get(t) {
            Type::Data { name, .. } => Some(*name),
            _ => None,
        }
    }

    fn is_type_or_var(&self, t: TypeId) -> bool {
        self.is_type(t) || self.is_var(t)
    }

    /// The declared bounds of a variable. Anything else is bounded by itself.
    fn bounds(&self, t: TypeId) -> (TypeId, TypeId) {
        match *self.get(t) {
            Type::Var { lower, upper, .. } => (lower, upper),
            _ => (t, t),
        }
    }

    fn tuple_shape(&self, t: TypeId) -> Option<TupleShape> {
        let Type::Data { name: NameId::TUPLE, params } = self.get(t) else { return None };
        let (fixed, rest, count) = match params.last().map(|&last| self.get(last)) {
            Some(&Type::Vararg { element, count }) => (params.len() - 1, element.or(Some(TypeId::ANY)), count),
            _ => (params.len(), None, None),
        };
        Some(TupleShape { params: params.clone(), fixed, rest, count })
    }

    /// Counts a step, and says whether the question may go a level deeper.
    fn may_descend(&mut self) -> bool {
        self.steps = if self.recursion == 0 { 0 } else { self.steps.saturating_add(1) };
        self.work += 1;
        let may = self.recursion < MAX_RECURSION && self.steps < MOST_STEPS;
        self.doubts += u64::from(!may);
        may
    }

    /// Runs `work` one level deeper, or gives `fallback` if the question has gone on for long enough.
    fn nested<T>(&mut self, fallback: T, work: impl FnOnce(&mut Self) -> T) -> T {
        if !self.may_descend() {
            return fallback;
        }
        self.recursion += 1;
        let result = with_stack_at(self.recursion, || work(self));
        self.recursion -= 1;
        result
    }
}

/// Runs work that may go deep, on a new piece of Rust stack if the current one is nearly used up.
pub fn with_stack<R>(work: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(768 << 10, 4 << 20, work)
}

#[inline(always)]
fn with_stack_at<R>(level: u32, work: impl FnOnce() -> R) -> R {
    if level.is_multiple_of(LEVELS_BETWEEN_STACK_CHECKS) { with_stack(work) } else { work() }
}

/// A tuple type taken apart: `fixed` elements, and then `count` (or any number) of type `rest`.
struct TupleShape {
    params: Rc<[TypeId]>,
    fixed: usize,
    rest: Option<TypeId>,
    count: Option<TypeId>,
}

impl TupleShape {
    fn element(&self, index: usize) -> Option<TypeId> {
        if index < self.fixed { Some(self.params[index]) } else { self.rest }
    }

    fn admits_length(&self, length: usize) -> bool {
        length == self.fixed || (length > self.fixed && self.rest.is_some())
    }
}
