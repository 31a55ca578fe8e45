//! Which calls of intrinsics have argument types that let a handler of [`routines`] stand for them.
//!
//! [`routines`]: crate::threaded::typed::routines

use super::Lowering;
use crate::heap::ArrayLayout;
use crate::specialize::Analyst;
use crate::specialize::lattice::Ty;
use crate::threaded::typed::routines::{Query, Routine, Strides};
use newt_types::TypeId;
use std::rc::Rc;

impl Analyst<'_> {
    pub(crate) fn routine(&mut self, name: &str, args: &[Ty]) -> Option<Lowering> {
        use TypeId as T;
        let types: smallvec::SmallVec<[TypeId; 6]> =
            args.iter().map(|&arg| Some(self.tag(arg)?.ty())).collect::<Option<_>>()?;
        let query = match (name, &types[..]) {
            ("string_hash", [T::STRING]) => Query::HashString,
            ("symbol_hash", [T::SYMBOL]) => Query::HashSymbol,
            ("string_compare", [T::STRING, T::STRING]) => Query::CompareStrings,
            ("table_find_slot", &[slots, T::UINT8, T::INT64]) => {
                self.array_of(slots, T::UINT8).and(Some(Query::FindSlot))?
            }
            ("table_next_filled", &[slots, T::INT64]) => self.array_of(slots, T::UINT8).and(Some(Query::NextFilled))?,
            ("table_vacancy", &[slots, T::UINT64]) => self.array_of(slots, T::UINT8).and(Some(Query::Vacancy))?,
            ("table_vacancy_for_integer", &[slots, T::INT64]) => {
                self.array_of(slots, T::UINT8).and(Some(Query::VacancyForInteger))?
            }
            ("table_find_integer", &[_, keys, _, T::INT64]) => {
                self.array_of(keys, T::INT64)?;
                Query::FindInteger(self.strides(&types, ArrayLayout::plain_key_words)?)
            }
            ("table_find_words", &[_, keys, _, T::UINT64, key]) => {
                self.array_of(keys, key)?;
                Query::FindWords(self.strides(&types, ArrayLayout::plain_key_words)?)
            }
            ("table_find_string", [_, _, _, T::STRING]) => {
                Query::FindString(self.strides(&types, ArrayLayout::text_key_words)?)
            }
            ("table_find_span", [_, _, _, T::STRING, T::INT64, T::INT64]) => {
                Query::FindSpan(self.strides(&types, ArrayLayout::text_key_words)?)
            }
            ("array_new", [_, T::INT64]) => {
                let layout = self.known_type(args[0]).and_then(|ty| self.array_layout(ty))?;
                let routine = Routine::NewVector { ty: layout.ty, stride: layout.stride as u32 };
                return (layout.rank == 1 && layout.initial.is_none()).then_some(Lowering::Routine(routine, 1));
            }
            ("array_copy", &[to, T::INT64, from, T::INT64, T::INT64]) => {
                let layout = self.array_layout(to).filter(|layout| layout.stride > 0 && !layout.holds_references())?;
                self.array_of(from, layout.element_type)?;
                return Some(Lowering::Routine(Routine::CopyElements { stride: layout.stride as u32 }, 0));
            }
            ("xoshiro_next", &[state]) => {
                return self.array_of(state, T::UINT64).and(Some(Lowering::Routine(Routine::NextRandom, 0)));
            }
            _ => return None,
        };
        Some(Lowering::Query(query))
    }

    fn array_of(&mut self, ty: TypeId, element: TypeId) -> Option<Rc<ArrayLayout>> {
        self.array_layout(ty).filter(|layout| layout.element_type == element)
    }

    /// For a table whose slots, keys and values are of the first three `types`.
    fn strides(&mut self, types: &[TypeId], key_words: fn(&ArrayLayout) -> Option<usize>) -> Option<Strides> {
        self.array_of(types[0], TypeId::UINT8)?;
        let (keys, values) = (self.array_layout(types[1])?, self.array_layout(types[2])?);
        Some(Strides { key_words: key_words(&keys)? as u32, value_bytes: values.stride as u32 })
    }
}
