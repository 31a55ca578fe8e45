//! How the values of each concrete type are laid out.
//!
//! A field takes whole words: none for a singleton, one for a number or pointer, two for a tagged value. A small
//! immutable struct is stored inline as its own words. Specialized code keeps the same words in registers, so moving a
//! struct between an object, an array and a frame never converts anything.

use crate::object::{FIRST_BITMAP_BIT, HEADER_BITMAP_BITS, header};
use crate::value::{Tag, Value};
use newt_types::{NameId, NameKind, Symbol, Type, TypeId, Types};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::rc::Rc;

const MOST_INLINE_WORDS: usize = 16;
/// Deeper inline fields are tagged instead, which also ends types that expand without end.
const DEEPEST_INLINE_FIELD: usize = 24;
/// The same for a type that also branches as it expands: past this many layouts, only shallow fields get one.
const MOST_LAYOUTS_AT_ONCE: usize = 1000;
const SHALLOW_FIELD: usize = 4;
/// A struct with more levels of inline structs in it stays behind a pointer. That bounds all recursion over layouts.
const MOST_INLINE_LEVELS: usize = 32;
/// In the units of [`Types::work`].
const WORK_PER_FIELD: u64 = 4;
const CONST_FIELD: u8 = 1;
const LATE_FIELD: u8 = 2;

/// How a field or array element of some declared type is stored.
#[derive(Clone, Debug)]
pub enum Storage {
    /// The type has this one value, which takes no room.
    Ghost(Value),
    Bits(TypeId),
    Pointer(TypeId),
    Inline(Rc<Layout>),
    Tagged,
}

/// What the collector and the specializer see in a field. `Tagged` takes two words.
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

impl Storage {
    #[inline]
    pub fn cells(&self) -> &[Cell] {
        match self {
            Storage::Ghost(_) => &[],
            Storage::Bits(_) => &[Cell::Raw],
            Storage::Pointer(_) => &[Cell::Pointer],
            Storage::Inline(layout) => &layout.cells,
            Storage::Tagged => &[Cell::Tagged],
        }
    }

    #[inline]
    pub fn words(&self) -> usize {
        self.cells().iter().map(|cell| cell.words()).sum()
    }

    /// Whether this is plain data, for which zero is a value.
    pub fn is_plain(&self) -> bool {
        match self {
            Storage::Ghost(value) => value.as_type().is_none(),
            Storage::Bits(ty) => *ty != TypeId::SYMBOL,
            Storage::Inline(layout) => layout.fields.iter().all(|field| field.storage.is_plain()),
            Storage::Pointer(_) | Storage::Tagged => false,
        }
    }
}

/// A bit of the initialized bitmap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Guard {
    pub word: usize,
    pub mask: u64,
}

#[derive(Debug)]
pub struct Field {
    /// A tuple's fields have none.
    pub name: Option<Symbol>,
    pub declared: TypeId,
    pub storage: Storage,
    /// The field's first word, where the header is word 0.
    pub word: usize,
    /// Present where the field can be seen to be unset.
    pub guard: Option<Guard>,
    pub is_const: bool,
    pub is_late: bool,
}

#[derive(Debug)]
pub struct Layout {
    pub ty: TypeId,
    pub tag: Tag,
    pub fields: Box<[Field]>,
    /// All that follows the header, the rest of the bitmap included.
    pub cells: Box<[Cell]>,
    /// The size of an object, with its header.
    pub words: usize,
    pub always_set: usize,
    pub is_mutable: bool,
    pub is_inline: bool,
    inline_levels: usize,
}

impl Layout {
    /// The header of an object whose first `set` fields are set.
    pub fn header(&self, set: usize) -> u64 {
        let guards = self.fields[..set].iter().filter_map(|field| field.guard).filter(|guard| guard.word == 0);
        guards.fold(header(self.ty), |header, guard| header | guard.mask)
    }
}

/// Primitives narrower than a word are packed in arrays.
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
}

#[derive(Debug)]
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
    /// What new elements hold, where the element type is a union of plain data.
    pub initial: Option<Value>,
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

pub(crate) fn references(cells: &[Cell], first_word: usize) -> Box<[u32]> {
    let mut word = first_word;
    let mut references = Vec::new();
    for &cell in cells {
        if cell != Cell::Raw {
            references.push((word as u32) << 1 | u32::from(cell == Cell::Tagged));
        }
        word += cell.words();
    }
    references.into()
}

#[derive(Clone, Default)]
enum Known {
    #[default]
    Nothing,
    Struct(Rc<Layout>),
    Array(Rc<ArrayLayout>),
}

/// The layouts worked out so far. Every type that has an instance in the heap is here.
pub struct Layouts {
    known: Vec<Known>,
    pub(crate) shapes: Vec<Shape>,
    /// The types being laid out, and whether each has turned out to contain itself.
    unfinished: Vec<(TypeId, bool)>,
    /// How many types were laid out for the sake of the outermost of those.
    made_at_once: usize,
    /// Whether unset plain data is an error to read, like any other unset field.
    pub(crate) strict_init: bool,
    /// About how much memory the layouts take.
    pub bytes: usize,
}

impl Layouts {
    pub fn new(strict_init: bool) -> Layouts {
        let (known, shapes, unfinished) = Default::default();
        let mut layouts = Layouts { known, shapes, unfinished, made_at_once: 0, strict_init, bytes: 0 };
        layouts.record(TypeId::STRING, Known::Nothing, Shape { kind: ShapeKind::Bytes, ..Shape::default() });
        layouts
    }

    fn record(&mut self, ty: TypeId, known: Known, shape: Shape) {
        let index = ty.0 as usize;
        if index >= self.known.len() {
            self.known.resize(index + 1, Known::Nothing);
            self.shapes.resize(index + 1, Shape::default());
        }
        self.known[index] = known;
        self.shapes[index] = shape;
    }

    pub(crate) fn record_array(&mut self, layout: Rc<ArrayLayout>, shape: Shape) {
        self.record(layout.ty, Known::Array(layout), shape);
    }

    #[inline]
    pub fn of_struct(&self, ty: TypeId) -> Option<&Rc<Layout>> {
        match self.known.get(ty.0 as usize) {
            Some(Known::Struct(layout)) => Some(layout),
            _ => None,
        }
    }

    #[inline]
    pub fn of_array(&self, ty: TypeId) -> Option<&Rc<ArrayLayout>> {
        match self.known.get(ty.0 as usize) {
            Some(Known::Array(layout)) => Some(layout),
            _ => None,
        }
    }
}

impl Layouts {
    /// Whether some value could have exactly this type.
    fn is_instantiable(&self, types: &Types, ty: TypeId) -> bool {
        // Tuple types nest to any depth, and share their parts.
        let (mut pending, mut seen) = (SmallVec::<[TypeId; 8]>::from_slice(&[ty]), FxHashSet::default());
        while let Some(ty) = pending.pop() {
            let Type::Data { name, params } = types.get(ty) else { return false };
            let declared = types.name(*name);
            if *name != NameId::TUPLE {
                if !declared.finished || declared.kind == NameKind::Abstract || types.has_free_vars(ty) {
                    return false;
                }
            } else if self.of_struct(ty).is_none() && seen.insert(ty) {
                pending.extend_from_slice(params);
            }
        }
        true
    }

    /// The layout of a struct, tuple or wide primitive that can have instances.
    #[inline]
    pub fn layout(&mut self, types: &mut Types, ty: TypeId) -> Option<Rc<Layout>> {
        match self.of_struct(ty) {
            Some(layout) => Some(layout.clone()),
            None => self.lay_out(types, ty),
        }
    }

    fn lay_out(&mut self, types: &mut Types, ty: TypeId) -> Option<Rc<Layout>> {
        if !self.is_instantiable(types, ty) {
            return None;
        }
        let name = types.name_of(ty)?;
        let layout = match types.name(name).kind {
            NameKind::Primitive(bits) if bits > 64 => {
                let cells: Box<[Cell]> = vec![Cell::Raw; bits.div_ceil(64) as usize].into();
                let (tag, words) = (Tag::pointer(ty), 1 + cells.len());
                let (fields, always_set, inline_levels) = Default::default();
                Layout { ty, tag, fields, cells, words, always_set, is_mutable: false, is_inline: true, inline_levels }
            }
            NameKind::Mutable | NameKind::Open => self.lay_out_fields(types, ty, name, true),
            NameKind::Struct => self.lay_out_fields(types, ty, name, false),
            _ if name == NameId::TUPLE || name == NameId::NAMED_TUPLE => self.lay_out_fields(types, ty, name, false),
            _ => return None,
        };
        let shape = Shape { words: layout.words as u32, references: references(&layout.cells, 1), ..Shape::default() };
        self.bytes += size_of::<Layout>() + size_of_val(&*layout.fields) + 4 * layout.words;
        types.work += WORK_PER_FIELD * layout.fields.len() as u64;
        let layout = Rc::new(layout);
        self.record(ty, Known::Struct(layout.clone()), shape);
        Some(layout)
    }

    fn lay_out_fields(&mut self, types: &mut Types, ty: TypeId, name: NameId, is_mutable: bool) -> Layout {
        let declared_types = types.field_types(ty);
        let is_tuple = name == NameId::TUPLE || name == NameId::NAMED_TUPLE;
        let always_set = if is_tuple { declared_types.len() } else { types.name(name).always_set as usize };
        self.made_at_once = if self.unfinished.is_empty() { 0 } else { self.made_at_once + 1 };
        self.unfinished.push((ty, false));
        let (mut fields, mut cells, mut word) = (Vec::new(), Vec::new(), 1);
        let mut is_node = false;
        let names = if name == NameId::TUPLE { Vec::new() } else { types.field_names(ty).to_vec() };
        for (index, &declared) in declared_types.iter().enumerate() {
            let storage = self.storage(types, declared);
            // A node of a tree is passed around behind its pointer, which an inline copy would have to make anew.
            is_node |= matches!(storage, Storage::Tagged) && declared != TypeId::ANY && types.is_subtype(ty, declared);
            let flags = types.name(name).field_flags.get(index).copied().unwrap_or(0);
            let (is_const, is_late) = (flags & CONST_FIELD != 0, flags & LATE_FIELD != 0);
            let words = storage.words();
            cells.extend_from_slice(storage.cells());
            fields.push(Field {
                name: names.get(index).copied(),
                declared,
                storage,
                word,
                guard: None,
                is_const,
                is_late,
            });
            word += words;
        }
        let contains_itself = self.unfinished.pop().is_some_and(|(_, found)| found);
        let strict = self.strict_init;
        let guarded =
            fields.iter_mut().skip(always_set).filter(|field| strict || field.is_late || !field.storage.is_plain());
        let mut guards = 0;
        for field in guarded {
            field.guard = Some(match u32::checked_sub(guards, HEADER_BITMAP_BITS) {
                None => Guard { word: 0, mask: 1 << (FIRST_BITMAP_BIT + guards) },
                Some(spilled) => Guard { word: word + spilled as usize / 64, mask: 1 << (spilled % 64) },
            });
            guards += 1;
        }
        let spilled_words = guards.saturating_sub(HEADER_BITMAP_BITS).div_ceil(64) as usize;
        cells.extend(std::iter::repeat_n(Cell::Raw, spilled_words));
        let words = word + spilled_words;
        let is_value = !is_mutable && guards == 0 && !contains_itself;
        let tag = if is_value && words == 1 { Tag::immediate(ty) } else { Tag::pointer(ty) };
        let levels =
            |field: &Field| if let Storage::Inline(inner) = &field.storage { inner.inline_levels + 1 } else { 0 };
        let inline_levels = fields.iter().map(levels).max().unwrap_or(0);
        let is_inline = is_value && !is_node && words <= MOST_INLINE_WORDS + 1 && inline_levels <= MOST_INLINE_LEVELS;
        let always_set = always_set.min(fields.len());
        Layout {
            ty,
            tag,
            fields: fields.into(),
            cells: cells.into(),
            words,
            always_set,
            is_mutable,
            is_inline,
            inline_levels,
        }
    }

    /// How a field or element that is declared as `ty` is stored.
    pub fn storage(&mut self, types: &mut Types, ty: TypeId) -> Storage {
        if let Type::Data { name: NameId::TYPE, params } = types.get(ty) {
            let only = params[0];
            return if types.is_concrete(only) {
                Storage::Ghost(Value::of_type(types.kind_of(only), only))
            } else {
                Storage::Tagged
            };
        }
        if types.is_concrete(ty) { self.exact_storage(types, ty) } else { Storage::Tagged }
    }

    /// How a value whose type is exactly `ty` is stored.
    pub fn exact_storage(&mut self, types: &mut Types, ty: TypeId) -> Storage {
        let name = types.name_of(ty);
        match types.name_kind(ty) {
            Some(NameKind::Primitive(..=64)) => return Storage::Bits(ty),
            _ if ty == TypeId::SYMBOL => return Storage::Bits(ty),
            Some(NameKind::Mutable | NameKind::Open) => return Storage::Pointer(ty),
            _ if ty == TypeId::STRING || name == Some(NameId::ARRAY) => return Storage::Pointer(ty),
            _ => {}
        }
        if let Some((_, contains_itself)) = self.unfinished.iter_mut().find(|(outer, _)| *outer == ty) {
            *contains_itself = true;
            return Storage::Pointer(ty);
        }
        let deepest = if self.made_at_once > MOST_LAYOUTS_AT_ONCE { SHALLOW_FIELD } else { DEEPEST_INLINE_FIELD };
        if self.unfinished.len() >= deepest && self.of_struct(ty).is_none() {
            return Storage::Tagged;
        }
        match self.layout(types, ty) {
            None => Storage::Tagged,
            Some(layout) if !layout.tag.is_pointer() => Storage::Ghost(Value::immediate(ty, 0)),
            Some(layout) if layout.is_inline => Storage::Inline(layout),
            Some(_) => Storage::Pointer(ty),
        }
    }
}
