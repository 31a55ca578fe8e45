//! Which uses of machine addresses, and which calls of C, have types that let them work on bare words.

use super::Lowering;
use crate::heap::{ArrayLayout, Leaf, Storage};
use crate::specialize::Analyst;
use crate::specialize::lattice::Ty;
use newt_heap::Value;
use newt_ir::{Foreign, Number, Primitive, Prototype};
use newt_types::TypeId;
use std::rc::Rc;

/// A larger value is copied by the intrinsic.
const MOST_UNITS: usize = 32;

#[derive(Clone)]
pub(crate) enum ForeignLowering {
    /// The value is read in the units of an array's element.
    Load(Rc<ArrayLayout>),
    Store(Rc<ArrayLayout>),
    Address(Foreign),
    KeepAlive,
    /// With the bits of the result that count, unless it is `nothing`.
    Call(Prototype, Option<Leaf>),
}

impl Analyst<'_> {
    pub(super) fn foreign(&mut self, primitive: Primitive, args: &[Ty]) -> Option<Lowering> {
        let is_address = |analyst: &Self, arg| analyst.tag(arg).is_some_and(|tag| tag.ty() == TypeId::UINT64);
        let lowering = match (primitive, args) {
            (Primitive::KeepAlive, _) => ForeignLowering::KeepAlive,
            _ if !self.foreign.has_addresses => return None,
            (Primitive::LoadAt, &[ty, address, offset]) if is_address(self, address) && self.is_int(offset) => {
                ForeignLowering::Load(self.known_type(ty).and_then(|ty| self.plain_element(ty))?)
            }
            (Primitive::StoreAt, &[value, address, offset]) if is_address(self, address) && self.is_int(offset) => {
                ForeignLowering::Store(self.tag(value).and_then(|tag| self.plain_element(tag.ty()))?)
            }
            (Primitive::FieldsAddress, &[object]) => {
                let tag = self.tag(object).filter(|tag| tag.is_pointer())?;
                matches!(self.exact_storage(tag.ty()), Storage::Pointer(_))
                    .then_some(ForeignLowering::Address(Foreign::FieldsAddress))?
            }
            (Primitive::ElementsAddress, &[array]) => {
                self.tag(array).and_then(|tag| self.array_layout(tag.ty()))?;
                ForeignLowering::Address(Foreign::ElementsAddress)
            }
            (Primitive::CallC, &[function, result, fixed, ref arguments @ ..])
                if crate::foreign::can_call_c(self)
                    && is_address(self, function)
                    && self.value(fixed) == Some(Value::int(-1)) =>
            {
                let mut number = |&argument: &Ty| Some(self.in_register(self.tag(argument)?.ty())?.0);
                let numbers: Vec<Number> = arguments.iter().map(&mut number).collect::<Option<_>>()?;
                let (result, leaf) = match self.known_type(result)? {
                    TypeId::NOTHING => (Number::Integer, None),
                    ty => self.in_register(ty).map(|(number, leaf)| (number, Some(leaf)))?,
                };
                ForeignLowering::Call(Prototype::new(result, &numbers)?, leaf)
            }
            _ => return None,
        };
        Some(Lowering::Foreign(lowering))
    }

    /// The layout of a vector of small plain data, which has no padding but what C would give it.
    fn plain_element(&mut self, ty: TypeId) -> Option<Rc<ArrayLayout>> {
        let fills_its_place = match self.storage(ty) {
            storage if !storage.is_plain() || !storage.has_leaves() => false,
            ref storage @ Storage::Bits(_, leaf) => leaf.bytes() == storage.size(),
            Storage::Inline(layout) | Storage::Flat(layout) => {
                !layout.is_wide_primitive() || layout.masks.iter().all(|&mask| mask == u64::MAX)
            }
            _ => false,
        };
        let vector = fills_its_place.then(|| self.types.array(ty, 1))?;
        self.array_layout(vector).filter(|layout| layout.units() <= MOST_UNITS && layout.storage.is_plain())
    }

    fn in_register(&mut self, ty: TypeId) -> Option<(Number, Leaf)> {
        let Storage::Bits(_, leaf) = self.storage(ty) else { return None };
        match ty {
            TypeId::FLOAT16 | TypeId::SYMBOL => None,
            TypeId::FLOAT32 => Some((Number::Single, leaf)),
            TypeId::FLOAT64 => Some((Number::Double, leaf)),
            _ => Some((Number::Integer, leaf)),
        }
    }
}
