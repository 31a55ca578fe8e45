//! Builds each [`ForeignLowering`].

use super::Builder;
use super::packing::Placement;
use super::values::Val;
use crate::specialize::infer::ForeignLowering;
use crate::specialize::lattice::Ty;
use newt_heap::Cell;
use newt_ir::{Binary, Foreign, Number, Op, V, Values};

/// The references that a value is held by.
fn add_references(value: &Val, references: &mut Values) {
    match value {
        Val::Known(_) | Val::Bits(..) => {}
        Val::Pointer(_, word) | Val::Tagged(_, word) => references.push(*word),
        Val::Fields(_, fields) => fields.iter().for_each(|field| add_references(field, references)),
        Val::Split(_, _, members) => members.iter().flatten().for_each(|member| add_references(member, references)),
    }
}

impl Builder<'_, '_> {
    pub(super) fn foreign(&mut self, lowering: ForeignLowering, args: &[Val], result: Ty) -> Val {
        match lowering {
            ForeignLowering::Load(layout) => {
                let placement = Placement { start: 0, unit: layout.element.bytes() };
                let mut peek = |(unit, _): (u16, Cell)| {
                    let place = self.unit_place(&args[1..], usize::from(unit) * placement.unit);
                    self.emit(Op::Foreign(Foreign::Peek(layout.element)), &place, &[Cell::Raw])[0]
                };
                let units: Values = placement.needed(layout.storage.leaves()).into_iter().map(&mut peek).collect();
                self.element_of_units(&layout, units)
            }
            ForeignLowering::Store(layout) => {
                for (unit, bits) in self.units_of_element(&layout, args[0].clone()).0.into_iter().enumerate() {
                    let [address, offset] = self.unit_place(&args[1..], unit * layout.element.bytes());
                    self.emit(Op::Foreign(Foreign::Poke(layout.element)), &[address, offset, bits], &[]);
                }
                Val::Known(result)
            }
            ForeignLowering::Address(op) => {
                let object = self.word(&args[0]);
                let address = self.emit(Op::Foreign(op), &[object], &[Cell::Raw])[0];
                self.bits(result, address)
            }
            ForeignLowering::KeepAlive => {
                let mut references = Values::new();
                args.iter().for_each(|arg| add_references(arg, &mut references));
                if !references.is_empty() {
                    self.emit(Op::Foreign(Foreign::KeepAlive), &references, &[]);
                }
                Val::Known(result)
            }
            ForeignLowering::Call(prototype, leaf) => {
                let words: Values = args[..1].iter().chain(&args[3..]).map(|arg| self.word(arg)).collect();
                let word = self.emit(Op::Foreign(Foreign::CallC(prototype)), &words, &[Cell::Raw])[0];
                let Some(leaf) = leaf else { return Val::Known(result) };
                // C leaves anything above the bits of a small integer.
                let word = if prototype.result() == Number::Integer { self.widen(leaf, word) } else { word };
                self.bits(result, word)
            }
        }
    }

    /// An address and an offset, with more bytes added to the offset.
    fn unit_place(&mut self, place: &[Val], bytes: usize) -> [V; 2] {
        let (address, offset) = (self.word(&place[0]), self.word(&place[1]));
        [address, if bytes == 0 { offset } else { self.with_constant(Binary::Add, offset, bytes as u64) }]
    }
}
