//! What each builtin gives for given facts about its arguments, and the cheapest way to get it.
//!
//! A rule applies only where the call cannot go wrong, or where its lowering has the same check. Everything else calls
//! the intrinsic, which raises the error that the generic tier would.

use super::Read;
use super::numbers::Arithmetic;
use crate::heap::{ArrayLayout, Blank, Guard, Layout, MOST_LEAVES, Storage};
use crate::intrinsics::{Body, Intrinsic, Returns, instructions, objects};
use crate::specialize::Analyst;
use crate::specialize::lattice::{Fact, Ty, Tys};
use crate::value::{Tag, Value};
use newt_ir::{Primitive, Query, Routine};
use newt_types::{NameId, TypeId};
use smallvec::SmallVec;
use std::ops::Range;
use std::rc::Rc;

/// Larger objects are made by the intrinsic.
const MOST_WORDS_IN_NEW: usize = 64;
/// Instructions name the words of an object by short operands.
const MOST_WORDS_ADDRESSED: usize = 1 << 14;
const MOST_BRANCHES_FOR_INDEX: usize = 8;

#[derive(Clone)]
pub(crate) enum Lowering {
    /// The result is a constant.
    Fold,
    Call,
    /// The result is this argument.
    Pass(usize),
    Identical,
    IsA(TypeId),
    IsSet,
    Assert(TypeId),
    Tuple,
    /// An instance, with the arguments from this one on as its fields.
    New(Rc<Layout>, usize),
    NewFromTuple(Rc<Layout>),
    /// A field of this argument.
    Field(usize, usize),
    /// The field of the first argument, and the argument to put there.
    SetField(Rc<Layout>, usize, usize),
    IsFieldSet(Guard),
    /// An element of a tuple whose elements are all stored alike, by a variable index.
    UniformElement(Rc<Layout>),
    /// The same for a short tuple of this length, by branching.
    MixedElement(usize),
    Global(Read),
    ArrayGet(Rc<ArrayLayout>),
    ArraySet(Rc<ArrayLayout>),
    ArrayPush(Rc<ArrayLayout>),
    ArrayPop(Rc<ArrayLayout>),
    /// A word of the head of an array or string, and whether it can change.
    HeadWord(usize, bool),
    StringByte,
    Arithmetic(Arithmetic),
    /// Arithmetic with an integer of 128 bits among its operands or as its result, and the type of the operand.
    Wide(TypeId),
    /// The `objectid` of a value that is just its words.
    ObjectId(Rc<Layout>),
    Query(Query),
    /// The arguments from this one on are its operands.
    Routine(Routine, usize),
    Foreign(super::ForeignLowering),
}

impl Lowering {
    pub fn cost(&self) -> u32 {
        match self {
            Lowering::Fold | Lowering::Pass(_) | Lowering::Tuple => 0,
            Lowering::New(layout, _) | Lowering::NewFromTuple(layout) => u32::from(!layout.is_inline),
            Lowering::Call | Lowering::Wide(_) => 3,
            Lowering::MixedElement(length) => *length as u32,
            _ => 1,
        }
    }

    /// The arguments whose type decides what an intrinsic does, and whether it is worth trying their subtypes.
    pub(crate) fn examined_arguments(intrinsic: &Intrinsic) -> (Range<usize>, bool) {
        match intrinsic.primitive {
            Primitive::Tuple | Primitive::Throw | Primitive::Rethrow | Primitive::SetBox | Primitive::KeepAlive => {
                (0..0, false)
            }
            Primitive::GetField
            | Primitive::SetField
            | Primitive::InitializeField
            | Primitive::IsDefined
            | Primitive::TypeOf => (0..1, true),
            Primitive::New | Primitive::ArrayPush | Primitive::ArrayFill | Primitive::ArraySet => (0..1, false),
            _ => (0..usize::MAX, false),
        }
    }
}

type Rule = Option<(Lowering, Ty)>;

impl Analyst<'_> {
    pub(crate) fn lower(&mut self, intrinsic: &'static Intrinsic, args: &[Ty]) -> (Lowering, Ty) {
        let rule =
            self.structural_rule(intrinsic.primitive, args).or_else(|| self.fold(intrinsic, args)).or_else(|| {
                let (arithmetic, result) = self.arithmetic(intrinsic, args)?;
                Some((Lowering::Arithmetic(arithmetic), self.exact(result)))
            });
        rule.unwrap_or_else(|| {
            let primitive = intrinsic.primitive;
            let bare = self.wide_operand(primitive, args).map(Lowering::Wide);
            let bare = bare.or_else(|| self.routine(primitive, args)).or_else(|| self.foreign(primitive, args));
            (bare.unwrap_or(Lowering::Call), self.declared_result(intrinsic, args))
        })
    }

    fn declared_result(&mut self, intrinsic: &Intrinsic, args: &[Ty]) -> Ty {
        match intrinsic.returns {
            Returns::Exactly(ty) => self.declared(ty),
            Returns::Argument(index) => args.get(index).map_or(Ty::ANY, |&arg| self.checkable(arg)),
            Returns::Named(index) => {
                args.get(index).and_then(|&arg| self.known_type(arg)).map_or(Ty::ANY, |ty| self.declared(ty))
            }
            Returns::Vector(element) => {
                let ty = self.types.array(element, 1);
                self.declared(ty)
            }
            Returns::Any => Ty::ANY,
            Returns::Never => Ty::NEVER,
        }
    }

    fn fold(&mut self, intrinsic: &'static Intrinsic, args: &[Ty]) -> Rule {
        if !matches!(intrinsic.body, Body::Pure(_) | Body::FloatKernel(_) | Body::FloatKernel2(_)) {
            return None;
        }
        let values: SmallVec<[Value; 4]> =
            args.iter().map(|&arg| Some(self.constant(arg)?.get())).collect::<Option<_>>()?;
        let key = (intrinsic.name, Tys::from(args));
        if let Some(&known) = self.specializer.folds.get(&key) {
            return Some((Lowering::Fold, known));
        }
        let Some(value) = self.quietly(|vm| intrinsic.run(vm, &values)) else {
            return Some((Lowering::Call, Ty::NEVER));
        };
        let known = self.of_value(value);
        if value.tag.is_pointer() {
            self.specializer.folds.insert(key, known);
        }
        Some((Lowering::Fold, known))
    }

    pub(crate) fn known_type(&self, arg: Ty) -> Option<TypeId> {
        self.tag(arg)?.as_type()
    }

    fn known_index(&self, arg: Ty) -> Option<usize> {
        self.value(arg)?.as_int()?.try_into().ok()
    }

    pub(crate) fn is_int(&self, arg: Ty) -> bool {
        self.tag(arg) == Some(Tag::immediate(TypeId::INT64))
    }

    fn folded(&mut self, value: Value) -> Rule {
        Some((Lowering::Fold, self.of_value(value)))
    }

    fn typed(&mut self, lowering: Lowering, ty: TypeId) -> Rule {
        Some((lowering, self.declared(ty)))
    }

    fn structural_rule(&mut self, primitive: Primitive, args: &[Ty]) -> Rule {
        match (primitive, args) {
            (Primitive::Identical, &[a, b]) => match self.constant(a).zip(self.constant(b)) {
                Some(_) => None,
                None if self.is_apart(a, b) => self.folded(Value::bool(false)),
                None => self.typed(Lowering::Identical, TypeId::BOOL),
            },
            (Primitive::TypeOf, &[value]) => match self.tag(value) {
                Some(tag) => Some((Lowering::Fold, self.of_type_value(tag.ty()))),
                None => self.typed(Lowering::Call, TypeId::DATA_TYPE),
            },
            (Primitive::DispatchType, &[value]) => {
                let ty = self.tag(value).map(|tag| self.dispatch_type(tag))?;
                Some((Lowering::Fold, self.of_type_value(ty)))
            }
            (Primitive::IsA, &[value, ty]) => {
                let bound = self.known_type(ty)?;
                match (self.fits(value, bound), self.meet(value, bound)) {
                    (true, _) => self.folded(Value::bool(true)),
                    (_, Ty::NEVER) => self.folded(Value::bool(false)),
                    _ => self.typed(Lowering::IsA(bound), TypeId::BOOL),
                }
            }
            (Primitive::TypeAssert, &[value, ty]) => match self.known_type(ty) {
                Some(bound) if self.fits(value, bound) => Some((Lowering::Pass(0), value)),
                Some(bound) => Some((Lowering::Assert(bound), self.meet(value, bound))),
                None => Some((Lowering::Call, self.checkable(value))),
            },
            (Primitive::IsSet, &[value]) => {
                let unassigned = self.of_value(Value::UNASSIGNED);
                if value != unassigned && self.is_within(unassigned, value) {
                    return self.typed(Lowering::IsSet, TypeId::BOOL);
                }
                self.folded(Value::bool(value != unassigned))
            }
            (Primitive::Tuple, _) => Some((Lowering::Tuple, self.tuple(args))),
            (Primitive::ObjectId, &[value]) => {
                let layout = self.layout_of(value).filter(|layout| layout.is_plain_words())?;
                self.typed(Lowering::ObjectId(layout), TypeId::UINT64)
            }
            (Primitive::FieldCount, &[value]) => {
                let count = match self.fact(value) {
                    Fact::Tuple(elements) => elements.len(),
                    _ => self.layout_of(value)?.fields.len(),
                };
                self.folded(Value::int(count as i64))
            }
            (Primitive::New, &[ty, ref fields @ ..]) => {
                let ty = self.known_type(ty)?;
                let (layout, result) = self.new_rule(ty, fields)?;
                self.keywords_rule(ty, fields).or(Some((Lowering::New(layout, 1), result)))
            }
            (Primitive::NewFromTuple, &[ty, fields]) => {
                let (ty, fields) = (self.known_type(ty)?, self.tuple_elements(fields)?);
                let (layout, result) = self.new_rule(ty, &fields)?;
                self.keywords_rule(ty, &fields).or(Some((Lowering::NewFromTuple(layout), result)))
            }
            (Primitive::GeneratedFunction, _) => self.generated_rule(args),
            (Primitive::Closure, _) => self.closure_rule(args),
            (Primitive::GetCapture, &[index, closure]) => self.field_rule(closure, 1, self.known_index(index)?),
            (Primitive::GetBox, &[cell]) if self.tag(cell)?.ty() == TypeId::BOX => self.field_rule(cell, 0, 0),
            (Primitive::SetBox, &[cell, _]) if self.tag(cell)?.ty() == TypeId::BOX => {
                Some((Lowering::SetField(self.layout_of(cell)?, 0, 1), args[1]))
            }
            (Primitive::GetField | Primitive::GetGlobal, &[module, name, ..])
                if self.tag(module).is_some_and(|tag| tag.ty() == TypeId::MODULE) =>
            {
                let binding = self.value(module)?.as_module().zip(self.value(name)?.as_symbol())?;
                let binding = self.modules.binding(binding.0, binding.1);
                match self.read_of(&binding, false) {
                    Read::Known(known) => Some((Lowering::Fold, known)),
                    Read::Load(owner, declared) => Some((Lowering::Global(Read::Load(owner, declared)), declared)),
                    _ => None,
                }
            }
            (Primitive::GetField, &[owner, key, ..]) => match self.field_number(owner, key) {
                Some(index) => self.field_rule(owner, 0, index),
                None => self.unknown_field_rule(owner, key),
            },
            (Primitive::SetField | Primitive::InitializeField, &[owner, key, value, ..]) => {
                let (layout, index) =
                    (self.layout_of(owner).filter(|layout| layout.is_mutable)?, self.field_number(owner, key)?);
                let field = layout.fields.get(index)?;
                let is_writable = !field.is_const || (primitive == Primitive::InitializeField && !field.is_late);
                (is_writable && field.storage.has_leaves() && self.fits(value, field.declared))
                    .then_some((Lowering::SetField(layout, index, 2), value))
            }
            (Primitive::IsDefined, &[owner, key, ..]) => {
                let layout = self.layout_of(owner)?;
                self.value(key).filter(|key| matches!(key.ty(), TypeId::INT64 | TypeId::SYMBOL))?;
                match self.field_number(owner, key).and_then(|index| layout.fields.get(index)).map(|field| field.guard)
                {
                    Some(Some(guard)) => self.typed(Lowering::IsFieldSet(guard), TypeId::BOOL),
                    found => self.folded(Value::bool(found.is_some())),
                }
            }
            (Primitive::ReturnType, &[callee, arguments]) => {
                let callee = self.tag(callee).map(|tag| self.of_tag(tag))?;
                let inferred = self.inferred_type(callee, self.known_type(arguments)?)?;
                Some((Lowering::Fold, self.of_type_value(inferred)))
            }
            (Primitive::StringLength, &[string]) if self.tag(string)?.ty() == TypeId::STRING => {
                self.typed(Lowering::HeadWord(crate::heap::BYTE_LENGTH, false), TypeId::INT64)
            }
            (Primitive::StringByte, &[string, index])
                if self.tag(string)?.ty() == TypeId::STRING && self.is_int(index) =>
            {
                self.typed(Lowering::StringByte, TypeId::UINT8)
            }
            (_, &[array, ref rest @ ..]) => {
                let layout = self.tag(array).and_then(|tag| self.array_layout(tag.ty()))?;
                self.array_rule(primitive, layout, rest)
            }
            _ => None,
        }
    }

    fn layout_of(&mut self, ty: Ty) -> Option<Rc<Layout>> {
        self.tag(ty).and_then(|tag| self.layout(tag.ty())).filter(|layout| layout.words <= MOST_WORDS_ADDRESSED)
    }

    fn field_number(&mut self, owner: Ty, key: Ty) -> Option<usize> {
        let (bound, key) = (self.bound(owner), self.value(key)?);
        objects::find_field(self, bound, key)
    }

    fn new_rule(&mut self, ty: TypeId, fields: &[Ty]) -> Option<(Rc<Layout>, Ty)> {
        let layout =
            self.layout(ty).filter(|layout| (layout.always_set..=layout.fields.len()).contains(&fields.len()))?;
        let is_simple = layout.words <= MOST_WORDS_IN_NEW
            && self.types.name_of(ty) != Some(NameId::TUPLE)
            && (layout.words == 1 || !layout.fields.is_empty())
            && layout.fields.iter().all(|field| field.guard.is_none_or(|guard| guard.word == 0))
            && layout.fields[fields.len()..].iter().all(|field| !matches!(field.blank, Some(Blank::Zeros(_))))
            && layout.fields.iter().zip(fields).all(|(field, &value)| self.fits(value, field.declared));
        is_simple.then(|| (layout, self.exact(ty)))
    }

    fn closure_rule(&mut self, args: &[Ty]) -> Rule {
        let (site, first_capture) = (self.known_index(args[0])?, 2 + self.known_index(args[1])?);
        let statics: Vec<Value> =
            args[2..first_capture].iter().map(|&arg| Some(self.constant(arg)?.get())).collect::<Option<_>>()?;
        let mut type_of = |&capture: &Ty| self.tag(capture).map(|tag| self.dispatch_type(tag));
        let types: Vec<TypeId> = args[first_capture..].iter().map(&mut type_of).collect::<Option<_>>()?;
        let ty = self.quietly(|vm| instructions::closure_type(vm, site, &statics, &types))?;
        match self.new_rule(ty, &args[first_capture..]) {
            Some((layout, result)) => Some((Lowering::New(layout, first_capture), result)),
            None => self.typed(Lowering::Call, ty),
        }
    }

    /// Field `index` of `owner`, which is argument number `position`.
    fn field_rule(&mut self, owner: Ty, position: usize, index: usize) -> Rule {
        let result = match self.fact(owner) {
            Fact::Tuple(elements) => *elements.get(index)?,
            Fact::Open(bound) | Fact::Likely(bound, _) => {
                // The fields of a subclass start with those of its base, but an abstract type has none.
                let declared = self.types.field_type(bound, index)?;
                return self.typed(Lowering::Call, declared);
            }
            fact => {
                let layout = self.layout_of(owner)?;
                let field = layout.fields.get(index)?;
                match fact {
                    Fact::Const(root) if !layout.is_mutable => self.constant_field(root, index)?,
                    _ => self.declared(field.declared),
                }
            }
        };
        let is_constant =
            self.value(result).is_some() && self.layout_of(owner).is_none_or(|it| it.fields[index].guard.is_none());
        Some((if is_constant { Lowering::Fold } else { Lowering::Field(position, index) }, result))
    }

    fn unknown_field_rule(&mut self, owner: Ty, key: Ty) -> Rule {
        let elements = self.tuple_elements(owner).or_else(|| {
            let layout = self.layout_of(owner)?;
            Some(layout.fields.iter().map(|field| self.declared(field.declared)).collect())
        })?;
        let any = elements.iter().fold(Ty::NEVER, |joined, &element| self.join(joined, element));
        let is_indexed = self.is_int(key) && !elements.is_empty();
        let is_uniform = |layout: &Rc<Layout>| {
            let first = &layout.fields[0];
            !layout.is_mutable
                && match &first.storage {
                    Storage::Tagged => false,
                    Storage::Flat(element) => element.size.is_multiple_of(8) && first.storage.has_leaves(),
                    _ => true,
                }
                && layout.fields.iter().all(|field| field.declared == first.declared && field.guard.is_none())
        };
        match self.layout_of(owner).filter(|layout| is_indexed && is_uniform(layout)) {
            Some(layout) => {
                let declared = layout.fields[0].declared;
                self.typed(Lowering::UniformElement(layout), declared)
            }
            None if is_indexed && elements.len() <= MOST_BRANCHES_FOR_INDEX => {
                Some((Lowering::MixedElement(elements.len()), any))
            }
            None => Some((Lowering::Call, self.checkable(any))),
        }
    }

    fn array_rule(&mut self, primitive: Primitive, layout: Rc<ArrayLayout>, args: &[Ty]) -> Rule {
        use crate::heap::array::{DIMENSIONS, LENGTH};
        let (element, rank) = (layout.element_type, layout.rank);
        let is_small = layout.units() <= MOST_LEAVES && layout.storage.has_leaves();
        let is_index = |analyst: &Self, indices: &[Ty]| {
            is_small
                && (indices.len() == 1 || (indices.len() == rank && (2..=8).contains(&rank)))
                && indices.iter().all(|&it| analyst.is_int(it))
        };
        match (primitive, args) {
            (Primitive::ArrayGet, _) if is_index(self, args) => self.typed(Lowering::ArrayGet(layout), element),
            (Primitive::ArrayPop, []) if is_small && rank == 1 => self.typed(Lowering::ArrayPop(layout), element),
            (Primitive::ArrayGet | Primitive::ArrayPop, _) => self.typed(Lowering::Call, element),
            (Primitive::ArraySet, &[value, ref indices @ ..])
                if is_index(self, indices) && self.fits(value, element) =>
            {
                self.typed(Lowering::ArraySet(layout), TypeId::NOTHING)
            }
            (Primitive::ArrayPush, &[value]) if is_small && rank == 1 && self.fits(value, element) => {
                self.typed(Lowering::ArrayPush(layout), TypeId::NOTHING)
            }
            (Primitive::ArrayLength, []) => self.typed(Lowering::HeadWord(LENGTH, rank == 1), TypeId::INT64),
            (Primitive::ArraySize, &[dimension]) => match self.known_index(dimension)?.checked_sub(1)? {
                index if index >= rank => self.folded(Value::int(1)),
                _ if rank == 1 => self.typed(Lowering::HeadWord(LENGTH, true), TypeId::INT64),
                index => self.typed(Lowering::HeadWord(DIMENSIONS + index, false), TypeId::INT64),
            },
            (Primitive::ArrayReshape, _) => {
                let reshaped = self.types.array(element, args.len());
                self.typed(Lowering::Call, reshaped)
            }
            _ => None,
        }
    }
}
