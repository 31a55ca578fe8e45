//! Takes leaves out of the units that memory is read in, and puts them back: words of objects, or units of elements.

use super::Builder;
use newt_heap::{Cell, Leaf};
use newt_ir::{Binary, Simple, Unary, V, Values};
use smallvec::SmallVec;
use std::ops::Range;

/// Where a stored value lies.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    /// The bytes before it.
    pub start: usize,
    /// The bytes of a unit.
    pub unit: usize,
}

impl Placement {
    /// At this offset among the fields of an object.
    pub fn in_object(offset: usize) -> Placement {
        Placement { start: 8 + offset, unit: 8 }
    }

    /// The units that these bytes of the value overlap.
    pub fn units(self, bytes: Range<usize>) -> Range<usize> {
        (self.start + bytes.start) / self.unit..(self.start + bytes.end).div_ceil(self.unit)
    }

    /// A reference starts in one word, and is loaded whole.
    fn units_of(self, leaf: Leaf) -> Range<usize> {
        self.units(leaf.offset..leaf.offset + leaf.bytes().min(8))
    }

    /// The units to load for some leaves, each with what it holds.
    pub fn needed(self, leaves: &[Leaf]) -> SmallVec<[(u16, Cell); 4]> {
        let units = leaves.iter().flat_map(|&leaf| self.units_of(leaf).map(move |unit| (unit as u16, leaf.cell)));
        let mut units: SmallVec<_> = units.collect();
        units.dedup();
        units
    }

    /// By how many bytes a leaf starts after a unit does.
    fn lag(self, leaf: Leaf, unit: usize) -> isize {
        (self.start + leaf.offset) as isize - (unit * self.unit) as isize
    }
}

impl Builder<'_, '_> {
    pub(super) fn with_constant(&mut self, op: Binary, word: V, constant: u64) -> V {
        let constant = self.function.constant(constant);
        self.compute(Simple::Binary(op), &[word, constant], Cell::Raw)
    }

    /// Shifts a word up by some bytes, or down if their number is negative, and adds its bits to `others`.
    fn shift_into(&mut self, others: V, word: V, bytes: isize) -> V {
        let op = if bytes < 0 { Binary::Shr } else { Binary::Shl };
        let moved = if bytes == 0 { word } else { self.with_constant(op, word, 8 * bytes.unsigned_abs() as u64) };
        if self.function.bits(others) == Some(0) {
            return moved;
        }
        self.compute(Simple::Binary(Binary::Or), &[others, moved], Cell::Raw)
    }

    /// Makes a leaf of a word that has its bits at the bottom, and anything above them.
    pub(super) fn widen(&mut self, leaf: Leaf, word: V) -> V {
        let op = match (leaf.bits, leaf.is_signed) {
            (64.., _) => return word,
            (8, true) => Unary::ToI8,
            (16, true) => Unary::ToI16,
            (32, true) => Unary::ToI32,
            _ => return self.with_constant(Binary::And, word, leaf.mask()),
        };
        self.compute(Simple::Unary(op), &[word], Cell::Raw)
    }

    /// The leaves in some units, which are what [`Placement::needed`] asks for, extended with zeros.
    pub(super) fn unpack(&mut self, leaves: &[Leaf], placement: Placement, loaded: &[V]) -> Values {
        let needed = placement.needed(leaves);
        let mut unpack = |&leaf: &Leaf| {
            let units = placement.units_of(leaf);
            let first = needed.partition_point(|&(unit, _)| usize::from(unit) < units.start);
            let ends_its_unit = placement.start + leaf.offset + leaf.bits as usize / 8 == units.end * placement.unit;
            let mut word = self.function.constant(0);
            for (unit, &bits) in units.zip(&loaded[first..]) {
                word = self.shift_into(word, bits, -placement.lag(leaf, unit));
            }
            if ends_its_unit && !leaf.is_signed { word } else { self.widen(leaf, word) }
        };
        leaves.iter().map(&mut unpack).collect()
    }

    /// Adds the values of some leaves to `units`, where their bits are zero so far. A unit that is narrower than a word
    /// may get further bits, which a store drops.
    pub(super) fn pack(&mut self, leaves: &[Leaf], values: &[V], placement: Placement, units: &mut [V]) {
        for (&leaf, &value) in leaves.iter().zip(values) {
            if leaf.cell != Cell::Raw {
                let words = self.words(&[value]);
                units[placement.units_of(leaf).start..][..words.len()].copy_from_slice(&words);
                continue;
            }
            let bits = if leaf.is_signed { self.with_constant(Binary::And, value, leaf.mask()) } else { value };
            for unit in placement.units_of(leaf) {
                units[unit] = self.shift_into(units[unit], bits, placement.lag(leaf, unit));
            }
        }
    }
}
