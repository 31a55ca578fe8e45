//! Decides how each declared type is stored, and keeps the layouts.

use crate::arrange::Nature;
use crate::layout::{ArrayLayout, Blank, Cell, Element, Field, Layout, Leaf, Shape, ShapeKind, Storage, references};
use crate::value::{Tag, Value, is_builtin_immediate};
use newt_types::{NameId, NameKind, Type, TypeId, Types};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::rc::Rc;

/// Deeper inline fields are tagged instead, which also ends types that expand without end.
const DEEPEST_INLINE_FIELD: usize = 24;
/// The same for a type that also branches as it expands: past this many layouts, only shallow fields get one.
const MOST_LAYOUTS_AT_ONCE: usize = 1000;
const SHALLOW_FIELD: usize = 4;
/// The most flat data in one object or element. Tuples of tuples could otherwise ask for any size.
const MOST_FLAT_BYTES: usize = 1 << 20;
const HIGHEST_RANK: u64 = 64;
/// In the units of [`Types::work`].
const WORK_PER_FIELD: u64 = 4;
const CONST_FIELD: u8 = 1;
const LATE_FIELD: u8 = 2;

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
    strict_init: bool,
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
            NameKind::Primitive(bits) if bits > 64 => Layout::of_wide_primitive(ty, bits),
            NameKind::Mutable | NameKind::Open => self.lay_out_fields(types, ty, name, true),
            NameKind::Struct => self.lay_out_fields(types, ty, name, false),
            _ if name == NameId::TUPLE || name == NameId::NAMED_TUPLE => self.lay_out_fields(types, ty, name, false),
            _ => return None,
        };
        let references = layout.fields.iter().flat_map(|field| references(&field.storage, 1 + field.offset / 8));
        let shape = Shape { words: layout.words as u32, references: references.collect(), ..Shape::default() };
        self.bytes += size_of::<Layout>() + size_of_val(&*layout.fields) + size_of_val(&*layout.leaves);
        self.bytes += 12 * layout.words;
        types.work += WORK_PER_FIELD * layout.fields.len() as u64 + layout.words as u64;
        let layout = Rc::new(layout);
        self.record(ty, Known::Struct(layout.clone()), shape);
        Some(layout)
    }

    fn lay_out_fields(&mut self, types: &mut Types, ty: TypeId, name: NameId, is_mutable: bool) -> Layout {
        let declared_types = types.field_types(ty);
        let is_tuple = name == NameId::TUPLE || name == NameId::NAMED_TUPLE;
        let always_set = if is_tuple { declared_types.len() } else { types.name(name).always_set as usize };
        let names = if name == NameId::TUPLE { Vec::new() } else { types.field_names(ty).to_vec() };
        self.made_at_once = if self.unfinished.is_empty() { 0 } else { self.made_at_once + 1 };
        self.unfinished.push((ty, false));
        let (mut fields, mut is_node) = (Vec::new(), false);
        for (index, &declared) in declared_types.iter().enumerate() {
            let storage = self.storage(types, declared);
            // A node of a tree is passed around behind its pointer, which an inline copy would have to make anew.
            is_node |= matches!(storage, Storage::Tagged) && declared != TypeId::ANY && types.is_subtype(ty, declared);
            let flags = types.name(name).field_flags.get(index).copied().unwrap_or(0);
            let (is_const, is_late) = (flags & CONST_FIELD != 0, flags & LATE_FIELD != 0);
            let name = names.get(index).copied();
            fields.push(Field {
                owner: ty,
                name,
                declared,
                storage,
                offset: 0,
                guard: None,
                blank: None,
                is_const,
                is_late,
            });
        }
        // C sees only plain data and mutable objects. In any other struct a pointer is cheaper to copy.
        let flat_bytes = |field: &Field| if let Storage::Flat(layout) = &field.storage { layout.size } else { 0 };
        let stays_flat = (is_mutable || fields.iter().all(|field| field.storage.is_plain()))
            && fields.iter().map(flat_bytes).sum::<usize>() <= MOST_FLAT_BYTES;
        let is_strict = self.strict_init;
        for (index, field) in fields.iter_mut().enumerate() {
            match &field.storage {
                Storage::Flat(layout) if !stays_flat => field.storage = Storage::Pointer(layout.ty),
                // In an array null means "unset", so only what is never stored in one can use it for `nothing`.
                Storage::Tagged if is_mutable || is_node => {
                    field.storage =
                        optional_pointer(types, field.declared, ty).map_or(Storage::Tagged, Storage::Optional);
                }
                _ => {}
            }
            if index >= always_set && !is_strict && !field.is_late {
                field.blank = self.blank(types, field.declared, &field.storage);
            }
        }
        let contains_itself = self.unfinished.pop().is_some_and(|(_, found)| found);
        let nature = match (is_mutable, is_node || contains_itself) {
            (true, _) => Nature::Mutable,
            (false, true) => Nature::Node,
            (false, false) => Nature::Value,
        };
        let needs_guard =
            |field: &Field| is_strict || field.is_late || !(field.storage.is_plain() || field.blank.is_some());
        Layout::of_fields(ty, fields, always_set, nature, needs_guard)
    }

    /// The layout of a concrete `Array` type.
    #[inline]
    pub fn array_layout(&mut self, types: &mut Types, ty: TypeId) -> Option<Rc<ArrayLayout>> {
        self.of_array(ty).cloned().or_else(|| self.lay_out_array(types, ty))
    }

    fn lay_out_array(&mut self, types: &mut Types, ty: TypeId) -> Option<Rc<ArrayLayout>> {
        let Type::Data { name: NameId::ARRAY, params } = types.get(ty).clone() else { return None };
        let &Type::Bits { ty: TypeId::INT64, bits: rank @ ..=HIGHEST_RANK } = types.get(params[1]) else { return None };
        let element_type = params[0];
        if !types.is_type(element_type) || types.has_free_vars(ty) {
            return None;
        }
        let storage = self.storage(types, element_type);
        let layout = Rc::new(ArrayLayout {
            ty,
            element_type,
            rank: rank as usize,
            element: Element::of(&storage),
            stride: storage.size(),
            witness: witness(&storage),
            blank: self.blank(types, element_type, &storage),
            storage,
        });
        let shape = Shape {
            kind: ShapeKind::Array,
            words: layout.words() as u32,
            element_words: (layout.stride / 8) as u32,
            references: references(&layout.storage, 0).collect(),
        };
        self.record(ty, Known::Array(layout.clone()), shape);
        Some(layout)
    }

    /// What an unset `ty` holds, if it is plain data behind a pointer, or a union of plain data.
    fn blank(&mut self, types: &mut Types, ty: TypeId, storage: &Storage) -> Option<Blank> {
        let zeros = |layout: &Rc<Layout>| layout.is_plain.then(|| Blank::Zeros(layout.clone()));
        let members = match (storage, types.get(ty).clone()) {
            (Storage::Pointer(_), _) => return self.of_struct(ty).and_then(zeros),
            (Storage::Tagged, Type::Union(members)) => members,
            _ => return None,
        };
        let storages: Vec<Storage> = members.iter().map(|&member| self.storage(types, member)).collect();
        if !storages.iter().all(Storage::is_plain) {
            return None;
        }
        match storages.iter().min_by_key(|storage| storage.size() > 0)? {
            Storage::Ghost(value) => Some(Blank::Immediate(*value)),
            Storage::Bits(ty, _) => Some(Blank::Immediate(Value { tag: Tag::immediate(*ty), bits: 0 })),
            Storage::Inline(layout) | Storage::Flat(layout) => zeros(layout),
            _ => None,
        }
    }

    /// How a field or element that is declared as `ty` is stored.
    pub fn storage(&mut self, types: &mut Types, ty: TypeId) -> Storage {
        if let Type::Data { name: NameId::TYPE, params } = types.get(ty) {
            let only = Value::of_type(types, params[0]).filter(|_| types.is_concrete(params[0]));
            return only.map_or(Storage::Tagged, Storage::Ghost);
        }
        let storage = if types.is_concrete(ty) { self.exact_storage(types, ty) } else { Storage::Tagged };
        match (&storage, self.of_struct(ty)) {
            (Storage::Pointer(_), Some(layout)) if layout.is_plain && layout.size <= MOST_FLAT_BYTES => {
                Storage::Flat(layout.clone())
            }
            _ => storage,
        }
    }

    /// The value of type `ty` that has these bits, if its values are no pointers.
    #[inline]
    pub fn immediate(&mut self, types: &mut Types, ty: TypeId, bits: u64) -> Option<Value> {
        if is_builtin_immediate(ty) {
            return Some(Value::immediate(ty, bits));
        }
        match self.exact_storage(types, ty) {
            Storage::Bits(_, leaf) => Some(Value { tag: Tag::immediate(ty), bits: leaf.widen(bits) }),
            Storage::Ghost(value) => Some(value),
            _ => None,
        }
    }

    /// How a value whose type is exactly `ty` is held in a frame.
    pub fn exact_storage(&mut self, types: &mut Types, ty: TypeId) -> Storage {
        match types.name_kind(ty) {
            Some(NameKind::Primitive(bits @ ..=64)) => {
                let bits = if ty == TypeId::BOOL { 1 } else { bits };
                let is_signed = matches!(ty, TypeId::INT8 | TypeId::INT16 | TypeId::INT32);
                return Storage::Bits(ty, Leaf { bits, is_signed, ..Leaf::whole(Cell::Raw) });
            }
            _ if ty == TypeId::SYMBOL => return Storage::Bits(ty, Leaf::whole(Cell::Raw)),
            _ if is_always_a_pointer(types, ty) => return Storage::Pointer(ty),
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
            Some(layout) if !layout.tag.is_pointer() => Storage::Ghost(Value { tag: layout.tag, bits: 0 }),
            Some(layout) if layout.is_inline => Storage::Inline(layout),
            Some(_) => Storage::Pointer(ty),
        }
    }
}

fn is_always_a_pointer(types: &Types, ty: TypeId) -> bool {
    matches!(types.name_kind(ty), Some(NameKind::Mutable | NameKind::Open))
        || ty == TypeId::STRING
        || types.name_of(ty) == Some(NameId::ARRAY)
}

/// The `T` of `Union{Nothing, T}`, if that is held by pointer. So is the `owner` of such a field.
fn optional_pointer(types: &Types, union: TypeId, owner: TypeId) -> Option<TypeId> {
    let ([TypeId::NOTHING, member] | [member, TypeId::NOTHING]) = types.members(union)[..] else { return None };
    (types.is_concrete(member) && (member == owner || is_always_a_pointer(types, member))).then_some(member)
}

fn witness(storage: &Storage) -> Option<usize> {
    match storage {
        Storage::Ghost(_) | Storage::Flat(_) => None,
        Storage::Bits(ty, _) => (*ty == TypeId::SYMBOL).then_some(0),
        Storage::Pointer(_) | Storage::Optional(_) | Storage::Tagged => Some(0),
        Storage::Inline(layout) => {
            layout.fields.iter().find_map(|field| Some(witness(&field.storage)? + field.offset / 8))
        }
    }
}
