//! Which calls of intrinsics have argument types that let a handler of [`routines`] stand for them.
//!
//! [`routines`]: crate::threaded::typed::routines

use super::Lowering;
use crate::heap::ArrayLayout;
use crate::specialize::Analyst;
use crate::specialize::lattice::Ty;
use newt_ir::{Primitive, Query, Routine};
use newt_types::TypeId;
use std::rc::Rc;

impl Analyst<'_> {
    pub(crate) fn routine(&mut self, primitive: Primitive, args: &[Ty]) -> Option<Lowering> {
        use TypeId as T;
        let types: smallvec::SmallVec<[TypeId; 6]> =
            args.iter().map(|&arg| Some(self.tag(arg)?.ty())).collect::<Option<_>>()?;
        let query = match (primitive, &types[..]) {
            (Primitive::StringHash, [T::STRING]) => Query::HashString,
            (Primitive::SymbolHash, [T::SYMBOL]) => Query::HashSymbol,
            (Primitive::StringCompare, [T::STRING, T::STRING]) => Query::CompareStrings,
            (Primitive::ArrayNew, [_, T::INT64]) => {
                let layout = self.known_type(args[0]).and_then(|ty| self.array_layout(ty))?;
                let routine = Routine::NewVector { ty: layout.ty, stride: layout.stride as u32 };
                return (layout.rank == 1 && layout.blank.is_none()).then_some(Lowering::Routine(routine, 1));
            }
            (Primitive::ArrayCopy, &[to, T::INT64, from, T::INT64, T::INT64]) => {
                let layout = self.array_layout(to).filter(|layout| layout.stride > 0 && !layout.holds_references())?;
                self.array_layout(from).filter(|source| source.has_elements_like(&layout))?;
                return Some(Lowering::Routine(Routine::CopyElements { stride: layout.stride as u32 }, 0));
            }
            (Primitive::XoshiroNext, &[state]) => {
                return self.array_of(state, T::UINT64).and(Some(Lowering::Routine(Routine::NextRandom, 0)));
            }
            _ => return None,
        };
        Some(Lowering::Query(query))
    }

    fn array_of(&mut self, ty: TypeId, element: TypeId) -> Option<Rc<ArrayLayout>> {
        self.array_layout(ty).filter(|layout| layout.element_type == element)
    }
}
