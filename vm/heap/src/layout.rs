//! How the values of each concrete type are laid out.
//!
//! Fields lie as in C: each at the next multiple of its alignment. A reference takes one word, and a tagged value two.
//! Specialized code holds a small struct as its *leaves*: the numbers and references in it, each widened to a word.

use crate::object::{array, header};
use crate::value::{Tag, Value};
use newt_types::{Symbol, TypeId};
use std::rc::Rc;

/// Specialized code moves plain data of up to this many words by itself.
pub const MOST_LEAVES: usize = 256;

/// How a field or array element of some declared type is stored.
#[derive(Clone, Debug)]
pub enum Storage {
    /// The type has this one value, which takes no room.
    Ghost(Value),
    Bits(TypeId, Leaf),
    Pointer(TypeId),
    /// A pointer, or null for `nothing`.
    Optional(TypeId),
    /// An immutable struct in place, which specialized code takes apart.
    Inline(Rc<Layout>),
    /// Plain data in place, which has too many leaves for that. Anywhere else it is behind a pointer.
    Flat(Rc<Layout>),
    Tagged,
}

/// What the collector and the specializer see in a word. `Tagged` takes two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    Raw,
    Pointer,
    Tagged,
}

impl Cell {
    #[inline]
    pub fn words(self) -> usize {
        if self == Cell::Tagged { 2 } else { 1 }
    }
}

/// A number or reference inside a stored value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Leaf {
    pub cell: Cell,
    /// In bytes, from the start of the value.
    pub offset: usize,
    /// How many bits count, from the lowest. What lies above them may be anything.
    pub bits: u32,
    pub is_signed: bool,
}

impl Leaf {
    pub(crate) const fn whole(cell: Cell) -> Leaf {
        Leaf { cell, offset: 0, bits: if matches!(cell, Cell::Tagged) { 128 } else { 64 }, is_signed: false }
    }

    #[inline]
    pub fn bytes(self) -> usize {
        self.bits.div_ceil(8) as usize
    }

    /// The bits that count, in its first word.
    #[inline]
    pub fn mask(self) -> u64 {
        u64::MAX >> 64u32.saturating_sub(self.bits)
    }

    /// Makes a whole word of a number's bits.
    #[inline]
    pub fn widen(self, bits: u64) -> u64 {
        let unused = 64u32.saturating_sub(self.bits);
        if self.is_signed { ((bits << unused) as i64 >> unused) as u64 } else { bits & self.mask() }
    }
}

impl Storage {
    /// In the order of their offsets. Those of flat data are its words, unless it has more than [`MOST_LEAVES`].
    #[inline]
    pub fn leaves(&self) -> &[Leaf] {
        match self {
            Storage::Ghost(_) => &[],
            Storage::Bits(_, leaf) => std::slice::from_ref(leaf),
            Storage::Pointer(_) | Storage::Optional(_) => const { &[Leaf::whole(Cell::Pointer)] },
            Storage::Inline(layout) | Storage::Flat(layout) => &layout.leaves,
            Storage::Tagged => const { &[Leaf::whole(Cell::Tagged)] },
        }
    }

    /// Whether the leaves make up the whole value.
    pub fn has_leaves(&self) -> bool {
        !matches!(self, Storage::Flat(layout) if layout.leaves.is_empty())
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.leaves().iter().map(|leaf| leaf.cell)
    }

    /// In bytes, and a multiple of the alignment.
    #[inline]
    pub fn size(&self) -> usize {
        match self {
            Storage::Ghost(_) => 0,
            Storage::Bits(_, leaf) => leaf.bytes().next_power_of_two(),
            Storage::Pointer(_) | Storage::Optional(_) => 8,
            Storage::Inline(layout) | Storage::Flat(layout) => layout.size,
            Storage::Tagged => 16,
        }
    }

    pub fn alignment(&self) -> usize {
        match self {
            Storage::Inline(layout) | Storage::Flat(layout) => layout.alignment,
            storage => storage.size().clamp(1, 8),
        }
    }

    /// Whether this is plain data, for which any bytes make a value.
    pub fn is_plain(&self) -> bool {
        match self {
            Storage::Ghost(value) => value.as_type().is_none(),
            Storage::Bits(ty, _) => *ty != TypeId::SYMBOL,
            Storage::Inline(layout) | Storage::Flat(layout) => layout.is_plain,
            Storage::Pointer(_) | Storage::Optional(_) | Storage::Tagged => false,
        }
    }

    #[inline]
    pub fn holds_references(&self) -> bool {
        match self {
            Storage::Ghost(_) | Storage::Bits(..) | Storage::Flat(_) => false,
            Storage::Inline(layout) => layout.holds_references,
            Storage::Pointer(_) | Storage::Optional(_) | Storage::Tagged => true,
        }
    }
}

/// What plain data holds until it is set, where zero bytes are not a value in its storage.
#[derive(Clone, Debug)]
pub enum Blank {
    Immediate(Value),
    /// An object that is all zeros.
    Zeros(Rc<Layout>),
}

/// A bit of the initialized bitmap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Guard {
    pub word: usize,
    pub mask: u64,
}

#[derive(Debug)]
pub struct Field {
    pub(crate) owner: TypeId,
    /// A tuple's fields have none.
    pub name: Option<Symbol>,
    pub declared: TypeId,
    pub storage: Storage,
    /// In bytes, from the end of the header.
    pub offset: usize,
    /// Present where the field can be seen to be unset.
    pub guard: Option<Guard>,
    pub blank: Option<Blank>,
    pub is_const: bool,
    pub is_late: bool,
}

#[derive(Debug)]
pub struct Layout {
    pub ty: TypeId,
    pub tag: Tag,
    /// A primitive of more than 64 bits has none.
    pub fields: Box<[Field]>,
    /// Empty for what is never stored in place.
    pub(crate) leaves: Box<[Leaf]>,
    /// The words that follow the header, the rest of the bitmap included.
    pub(crate) contents: Box<[Cell]>,
    /// For each of those words, the bits that are not padding.
    pub masks: Box<[u64]>,
    /// The bytes that the fields take, with their padding.
    pub size: usize,
    pub alignment: usize,
    /// The size of an object, with its header.
    pub words: usize,
    pub always_set: usize,
    pub is_mutable: bool,
    pub is_inline: bool,
    /// Immutable, and nothing but numbers.
    pub is_plain: bool,
    pub holds_references: bool,
    pub(crate) inline_levels: usize,
}

impl Layout {
    /// The header of an object whose first `set` fields are set.
    pub fn header(&self, set: usize) -> u64 {
        let guards = self.fields[..set].iter().filter_map(|field| field.guard).filter(|guard| guard.word == 0);
        guards.fold(header(self.ty), |header, guard| header | guard.mask)
    }

    /// Whether this is a primitive type.
    #[inline]
    pub fn is_wide_primitive(&self) -> bool {
        self.fields.is_empty() && self.size > 0
    }
}

/// The *unit* in which the elements of an array are read and written. An element is a whole number of units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    Words,
}

impl Element {
    pub const ALL: [Element; 7] =
        [Element::I8, Element::U8, Element::I16, Element::U16, Element::I32, Element::U32, Element::Words];

    #[inline]
    pub const fn bytes(self) -> usize {
        match self {
            Element::I8 | Element::U8 => 1,
            Element::I16 | Element::U16 => 2,
            Element::I32 | Element::U32 => 4,
            Element::Words => 8,
        }
    }

    pub(crate) fn of(storage: &Storage) -> Element {
        let (bytes, is_signed) = match storage {
            Storage::Bits(_, leaf) => (storage.size(), leaf.is_signed),
            Storage::Flat(layout) => (1 << layout.size.trailing_zeros().min(3), false),
            Storage::Inline(layout) if layout.size > 0 => (layout.alignment, false),
            _ => (8, false),
        };
        match (bytes, is_signed) {
            (1, true) => Element::I8,
            (1, false) => Element::U8,
            (2, true) => Element::I16,
            (2, false) => Element::U16,
            (4, true) => Element::I32,
            (4, false) => Element::U32,
            _ => Element::Words,
        }
    }
}

#[derive(Debug)]
#[non_exhaustive]
pub struct ArrayLayout {
    pub ty: TypeId,
    pub element_type: TypeId,
    pub rank: usize,
    pub storage: Storage,
    pub element: Element,
    /// The bytes from one element to the next.
    pub stride: usize,
    /// The word of an element that is zero only if it is unset. Plain data has none.
    pub witness: Option<usize>,
    pub blank: Option<Blank>,
}

impl ArrayLayout {
    /// The size of an array's head.
    #[inline]
    pub fn words(&self) -> usize {
        array::DIMENSIONS + self.rank.max(1)
    }

    /// How many units an element has.
    pub fn units(&self) -> usize {
        self.stride / self.element.bytes()
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum ShapeKind {
    #[default]
    Fields,
    Bytes,
    Array,
}

/// What the collector needs to know of a type.
#[derive(Clone, Default)]
pub(crate) struct Shape {
    pub kind: ShapeKind,
    pub words: u32,
    pub element_words: u32,
    /// Each is a word number shifted left over a bit that says "tagged". For an array they describe one element.
    pub references: Box<[u32]>,
}

/// The references in a value that starts at this word, as a [`Shape`] lists them.
pub(crate) fn references(storage: &Storage, first_word: usize) -> impl Iterator<Item = u32> {
    let references = storage.leaves().iter().filter(|leaf| leaf.cell != Cell::Raw);
    references.map(move |leaf| ((first_word + leaf.offset / 8) as u32) << 1 | u32::from(leaf.cell == Cell::Tagged))
}
