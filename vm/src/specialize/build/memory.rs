//! Values in objects and arrays: loads, stores and allocation, by their layouts.

use super::Builder;
use super::packing::Placement;
use super::values::Val;
use crate::intrinsics::objects::GET_FIELD;
use crate::specialize::lattice::Ty;
use newt_heap::{ArrayLayout, Blank, Cell, Field, Layout, Leaf, Storage, Value, header};
use newt_ir::{Access, Binary, BlockId, Builtin, Effect, Memory, Op, Primitive, References, Simple, V, Values, Words};
use smallvec::smallvec;

/// Larger tuples are put in an object by the intrinsic.
const MOST_WORDS_TO_BOX: usize = 64;

/// The layout of a value whose leaves are only its words, and that is in an object wherever it is not stored.
fn opaque(storage: &Storage) -> Option<&Layout> {
    match storage {
        Storage::Inline(layout) if layout.fields.is_empty() => Some(layout),
        Storage::Flat(layout) => Some(layout),
        _ => None,
    }
}

/// The flat field that an object is a copy of. Indexing reads the field instead, and the copy is then often not made.
#[derive(Clone)]
pub(super) struct Original {
    owner: Val,
    index: usize,
    /// The object that has the bytes, which is the owner unless that is a copy too, and their offset in its fields.
    place: (V, usize),
    memory: Memory,
    /// The block that made the copy, and how many instructions there were by then.
    made_at: (Option<BlockId>, usize),
}

/// Whether an element is one number, which a load widens by itself.
fn is_whole_number(layout: &ArrayLayout) -> bool {
    matches!(layout.storage, Storage::Bits(_, leaf) if leaf.bytes() == layout.stride)
}

impl Builder<'_, '_> {
    /// Makes a value that is declared as `ty` of the cells that it is stored in.
    pub(super) fn assemble_stored(&mut self, ty: Ty, storage: &Storage, leaves: &mut dyn Iterator<Item = V>) -> Val {
        if let Some(layout) = opaque(storage) {
            let words: Values = storage.cells().map(|cell| self.next_leaf(leaves, cell)).collect();
            return Val::Pointer(ty, self.emit(Op::New(header(layout.ty)), &words, &[Cell::Pointer])[0]);
        }
        match storage {
            Storage::Ghost(value) => Val::Known(self.analyst.of_value(*value)),
            Storage::Bits(..) => Val::Bits(ty, self.next_leaf(leaves, Cell::Raw)),
            Storage::Pointer(_) => Val::Pointer(ty, self.next_leaf(leaves, Cell::Pointer)),
            Storage::Tagged => {
                let tagged = self.next_leaf(leaves, Cell::Tagged);
                if self.analyst.value(ty).is_some() { Val::Known(ty) } else { Val::Tagged(ty, tagged) }
            }
            Storage::Optional(_) => {
                let pointer = self.next_leaf(leaves, Cell::Pointer);
                self.split_optional(ty, pointer)
            }
            Storage::Inline(layout) | Storage::Flat(layout) => {
                let mut assemble = |field: &Field| {
                    let declared = self.analyst.declared(field.declared);
                    self.assemble_stored(declared, &field.storage, leaves)
                };
                Val::Fields(ty, layout.fields.iter().map(&mut assemble).collect())
            }
        }
    }

    /// A value of the union of `nothing` and a pointer's type.
    fn split_optional(&mut self, union: Ty, pointer: V) -> Val {
        let (members, nothing) = (self.analyst.members(union), self.analyst.of_value(Value::NOTHING));
        let selector = self.with_constant(if members[0] == nothing { Binary::Ne } else { Binary::Eq }, pointer, 0);
        let member = |&ty: &Ty| Some(if ty == nothing { Val::Known(ty) } else { Val::Pointer(ty, pointer) });
        Val::Split(union, selector, members.iter().map(member).collect())
    }

    /// The pointer of a value that is a `ty` or `nothing`, or else null.
    fn optional_pointer(&mut self, value: Val, ty: Ty) -> V {
        let nothing = self.analyst.of_value(Value::NOTHING);
        // The pointers of the members that a union is not are null.
        if let Val::Split(_, _, members) = &value
            && let [&Val::Known(known), &Val::Pointer(own, pointer)] | [&Val::Pointer(own, pointer), &Val::Known(known)] =
                members.iter().flatten().collect::<Vec<_>>()[..]
            && (known, own) == (nothing, ty)
        {
            return pointer;
        }
        self.by_alternative(value, &[nothing, ty], &[Cell::Pointer], |builder, index, member| {
            smallvec![if index == 0 { builder.blank(Cell::Pointer) } else { builder.word(&member) }]
        })[0]
    }

    /// The leaves of a value, which is known to fit.
    pub(super) fn flatten_stored(&mut self, value: Val, storage: &Storage) -> Values {
        let exact = match storage {
            Storage::Ghost(_) => return Values::new(),
            Storage::Tagged => return [self.tagged(value)][..].into(),
            Storage::Bits(ty, _) | Storage::Pointer(ty) | Storage::Optional(ty) => *ty,
            Storage::Inline(layout) | Storage::Flat(layout) => layout.ty,
        };
        let exact = self.analyst.exact(exact);
        if let Storage::Optional(_) = storage {
            return smallvec![self.optional_pointer(value, exact)];
        }
        let value = self.cast(value, exact);
        match storage {
            _ if opaque(storage).is_some() => {
                let object = self.word(&value);
                self.load_leaves(object, storage.leaves(), 0, |_| Memory::Immutable, true)
            }
            Storage::Inline(layout) => {
                let mut flatten = |(index, field): (usize, &Field)| {
                    let part = self.field(&value, index);
                    self.flatten_stored(part, &field.storage)
                };
                layout.fields.iter().enumerate().flat_map(&mut flatten).collect()
            }
            _ => [self.word(&value)][..].into(),
        }
    }

    pub(super) fn load_word(&mut self, object: V, word: usize, cell: Cell, memory: Memory, is_safe: bool) -> V {
        self.compute(Simple::Load { words: smallvec![word as u16], memory, is_safe }, &[object], cell)
    }

    /// The leaves of a value at this offset among an object's fields.
    fn load_leaves(
        &mut self,
        object: V,
        leaves: &[Leaf],
        offset: usize,
        memory: impl Fn(u16) -> Memory,
        is_safe: bool,
    ) -> Values {
        let placement = Placement::in_object(offset);
        let load = |(word, cell): (u16, Cell)| self.load_word(object, word.into(), cell, memory(word), is_safe);
        let words: Values = placement.needed(leaves).into_iter().map(load).collect();
        self.unpack(leaves, placement, &words)
    }

    /// Field `index` of a value that has one.
    pub(super) fn field(&mut self, owner: &Val, index: usize) -> Val {
        if let Val::Fields(_, fields) = owner {
            return fields.get(index).cloned().unwrap_or_else(|| self.unreachable(Ty::ANY));
        }
        let layout = self.analyst.tag(owner.ty()).and_then(|tag| self.analyst.layout(tag.ty()));
        let Some((layout, field)) =
            layout.as_ref().filter(|it| it.words < 1 << 15).and_then(|it| Some((it, it.fields.get(index)?)))
        else {
            return self.field_by_intrinsic(owner.clone(), index, Ty::ANY, Effect::Leaf);
        };
        let constant = self.analyst.constant(owner.ty()).filter(|_| !layout.is_mutable);
        if let Some(known) = constant.and_then(|root| self.analyst.constant_field(root, index)) {
            return Val::Known(known);
        }
        let object = self.word(owner);
        if let Some(guard) = field.guard {
            self.emit(Op::Simple(Simple::CheckSet(guard)), &[object], &[]);
        }
        let memory = |word| if layout.is_mutable { Memory::Field(layout.ty, word) } else { Memory::Immutable };
        let declared = self.analyst.declared(field.declared);
        let value = if field.storage.has_leaves() {
            let leaves = self.load_leaves(object, field.storage.leaves(), field.offset, memory, field.guard.is_none());
            self.assemble_stored(declared, &field.storage, &mut leaves.into_iter())
        } else {
            // The field is plain data, so copying it cannot fail.
            self.field_by_intrinsic(owner.clone(), index, declared, Effect::Copy)
        };
        if let (Storage::Flat(_), &Val::Pointer(_, copy)) = (&field.storage, &value) {
            let ((base, offset), memory, made_at) = match self.original(object) {
                Some(outer) => (outer.place, outer.memory, outer.made_at),
                None => ((object, 0), memory(1 + (field.offset / 8) as u16), (self.block, self.function.insts.len())),
            };
            let place = (base, offset + field.offset);
            self.copies.insert(copy, Original { owner: owner.clone(), index, place, memory, made_at });
        }
        value
    }

    fn field_by_intrinsic(&mut self, owner: Val, index: usize, result: Ty, effect: Effect) -> Val {
        let position = Val::Known(self.analyst.of_value(Value::int(index as i64 + 1)));
        let builtin = Builtin { effect, ..self.links.builtin(&GET_FIELD) };
        self.call_builtin(builtin, &[owner, position], result)
    }

    /// What an object is a copy of, if that cannot have changed since.
    pub(super) fn original(&self, copy: V) -> Option<Original> {
        let original = self.copies.get(&copy)?;
        let (block, first) = original.made_at;
        let is_written = || self.function.insts[first..].iter().any(|it| it.writes(original.memory));
        (original.memory == Memory::Immutable || (block == self.block && !is_written())).then(|| original.clone())
    }

    /// Has the intrinsic copy the field once more, for a path that should not keep the first copy alive.
    pub(super) fn copy_anew(&mut self, original: &Original) -> Val {
        let outer = if let Val::Pointer(_, owner) = original.owner { self.copies.get(&owner).cloned() } else { None };
        let owner = match outer.filter(|outer| outer.place.0 == original.place.0) {
            Some(outer) => self.copy_anew(&outer),
            None => original.owner.clone(),
        };
        self.field_by_intrinsic(owner, original.index, Ty::ANY, Effect::Leaf)
    }

    /// The leaves of element `index`, from 1, of a tuple in the heap whose elements are all in this storage.
    pub(super) fn load_indexed(&mut self, tuple: V, original: Option<Original>, storage: &Storage, index: V) -> Values {
        let ((object, offset), memory) = original.map_or(((tuple, 0), Memory::Immutable), |it| (it.place, it.memory));
        let (leaves, size) = (storage.leaves(), storage.size());
        let placement = Placement::in_object(offset);
        if size.is_multiple_of(8) {
            let (words, cells): (Words, Vec<Cell>) = placement.needed(leaves).into_iter().unzip();
            let words = self.emit(
                Op::Simple(Simple::LoadIndexed { memory, words, stride: size as u16 / 8 }),
                &[object, index],
                &cells,
            );
            return self.unpack(leaves, placement, &words);
        }
        // Each leaf is aligned, and so lies in one word. Words are counted from 1 here, as the index is.
        let scaled = self.with_constant(Binary::Mul, index, size as u64);
        let mut load = |&leaf: &Leaf| {
            let byte =
                self.with_constant(Binary::Add, scaled, (8 + placement.start + leaf.offset).wrapping_sub(size) as u64);
            let (number, bit) = (self.with_constant(Binary::Shr, byte, 3), self.with_constant(Binary::Shl, byte, 3));
            let word = self.compute(
                Simple::LoadIndexed { memory, words: smallvec![0], stride: 1 },
                &[object, number],
                Cell::Raw,
            );
            let lowered = self.compute(Simple::Binary(Binary::Shr), &[word, bit], Cell::Raw);
            self.widen(leaf, lowered)
        };
        leaves.iter().map(&mut load).collect()
    }

    /// The units that store a value which starts in the first of them, and which of those the barrier has to see.
    pub(super) fn stored_units(&mut self, value: Val, storage: &Storage, placement: Placement) -> (Values, References) {
        let leaves = self.flatten_stored(value, storage);
        let mut units: Values = smallvec![self.function.constant(0); placement.units(0..storage.size()).end];
        self.pack(storage.leaves(), &leaves, placement, &mut units);
        let mut references = References::default();
        for leaf in storage.leaves().iter().filter(|leaf| leaf.cell != Cell::Raw) {
            let word = leaf.offset / 8;
            let is_immediate = self.function.bits(units[word]).is_some_and(|bits| bits & 1 == 0);
            match leaf.cell {
                _ if is_immediate => {}
                Cell::Tagged => references.tags |= 1 << word,
                _ => references.pointers |= 1 << word,
            }
        }
        (units, references)
    }

    pub(super) fn set_field(&mut self, owner: &Val, layout: &Layout, index: usize, value: Val) {
        let (object, field) = (self.word(owner), &layout.fields[index]);
        if field.storage.size() > 0 {
            let placement = Placement { start: field.offset % 8, unit: 8 };
            let (mut args, references) = self.stored_units(value, &field.storage, placement);
            let (first, own) = (field.offset / 8, field.offset..field.offset + field.storage.size());
            for (word, bits) in (first..).zip(&mut args) {
                // A word that is shared with other fields is read first.
                let others =
                    u64::from_le_bytes(std::array::from_fn(
                        |byte| if own.contains(&(8 * word + byte)) { 0 } else { 0xff },
                    ));
                if others & layout.masks[word] != 0 {
                    let old =
                        self.load_word(object, 1 + word, Cell::Raw, Memory::Field(layout.ty, 1 + word as u16), true);
                    let kept = self.with_constant(Binary::And, old, others);
                    *bits = self.compute(Simple::Binary(Binary::Or), &[kept, *bits], Cell::Raw);
                }
            }
            args.insert(0, object);
            self.emit(Op::Store { word: 1 + first as u16, ty: layout.ty, references }, &args, &[]);
        }
        if let Some(guard) = field.guard {
            self.emit(Op::MarkSet(guard), &[object], &[]);
        }
    }

    /// What a field holds until it is set, if that is not just zeros. Inference leaves other blanks to the intrinsic.
    fn blank_field(&mut self, field: &Field) -> Option<Val> {
        let Some(Blank::Immediate(value)) = field.blank else { return None };
        Some(Val::Known(self.analyst.of_value(value)))
    }

    fn allocate(&mut self, layout: &Layout, fields: &[Val]) -> V {
        let mut words: Values = smallvec![self.function.constant(0); layout.words - 1];
        for (index, field) in layout.fields.iter().enumerate() {
            if let Some(value) = fields.get(index).cloned().or_else(|| self.blank_field(field)) {
                let leaves = self.flatten_stored(value, &field.storage);
                self.pack(field.storage.leaves(), &leaves, Placement { start: field.offset, unit: 8 }, &mut words);
            }
        }
        self.emit(Op::New(layout.header(fields.len())), &words, &[Cell::Pointer])[0]
    }

    pub(super) fn box_fields(&mut self, ty: Ty, fields: &[Val]) -> V {
        match self
            .analyst
            .tag(ty)
            .and_then(|tag| self.analyst.layout(tag.ty()))
            .filter(|it| it.words <= MOST_WORDS_TO_BOX)
        {
            Some(layout) => self.allocate(&layout, fields),
            None => {
                let tuple = self.call_primitive(Primitive::Tuple, fields, Ty::ANY);
                let tagged = self.tagged(tuple);
                self.payload(tagged, ty)
            }
        }
    }

    /// An instance with its first fields set to values that fit.
    pub(super) fn instantiate(&mut self, layout: &Layout, fields: &[Val]) -> Val {
        let ty = self.analyst.exact(layout.ty);
        if !layout.tag.is_pointer() {
            return Val::Known(ty);
        }
        if !layout.is_inline {
            return Val::Pointer(ty, self.allocate(layout, fields));
        }
        // An inline struct has no guards, so what is left unset is plain data.
        let mut zeroed = |field: &Field| {
            let declared = self.analyst.declared(field.declared);
            self.blank_field(field)
                .unwrap_or_else(|| self.assemble_stored(declared, &field.storage, &mut std::iter::empty()))
        };
        let fields = fields.iter().cloned().chain(layout.fields[fields.len()..].iter().map(&mut zeroed)).collect();
        self.aggregate(ty, fields)
    }

    pub(super) fn access(layout: &ArrayLayout) -> Access {
        Access {
            element_type: layout.element_type,
            element: layout.element,
            stride: layout.units() as u16,
            witness: layout.witness.map(|word| word as u16),
            displacement: 0,
            is_matrix: false,
        }
    }

    /// The array and its indices as operands. Only a matrix of one-word plain data keeps two indices.
    fn locate(&mut self, layout: &ArrayLayout, array: &Val, indices: &[Val]) -> (Access, Values) {
        let mut access = Self::access(layout);
        let mut args: Values = std::iter::once(array).chain(indices).map(|value| self.word(value)).collect();
        access.is_matrix = indices.len() == 2 && access.is_scalar();
        if indices.len() > 1 && !access.is_matrix {
            args = [args[0], self.compute(Simple::Index, &args, Cell::Raw)][..].into();
        }
        (access, args)
    }

    pub(super) fn load_element(&mut self, layout: &ArrayLayout, array: &Val, indices: &[Val]) -> Val {
        let (access, args) = self.locate(layout, array, indices);
        let (leaves, placement) = (layout.storage.leaves(), Placement { start: 0, unit: layout.element.bytes() });
        let (words, cells): (Words, Vec<Cell>) = placement.needed(leaves).into_iter().unzip();
        let units = self.emit(Op::Simple(Simple::ArrayLoad { access, words }), &args, &cells);
        self.element_of_units(layout, units)
    }

    /// Makes an element of those of its units that its leaves lie in.
    pub(super) fn element_of_units(&mut self, layout: &ArrayLayout, units: Values) -> Val {
        let (leaves, placement) = (layout.storage.leaves(), Placement { start: 0, unit: layout.element.bytes() });
        let leaves = if is_whole_number(layout) { units } else { self.unpack(leaves, placement, &units) };
        let declared = self.analyst.declared(layout.element_type);
        self.assemble_stored(declared, &layout.storage, &mut leaves.into_iter())
    }

    pub(super) fn units_of_element(&mut self, layout: &ArrayLayout, value: Val) -> (Values, References) {
        match is_whole_number(layout) {
            true => (self.flatten_stored(value, &layout.storage), References::default()),
            false => self.stored_units(value, &layout.storage, Placement { start: 0, unit: layout.element.bytes() }),
        }
    }

    /// With no indices it appends.
    pub(super) fn store_element(&mut self, layout: &ArrayLayout, array: &Val, indices: &[Val], value: Val) {
        let (words, references) = self.units_of_element(layout, value);
        let (access, mut args) = self.locate(layout, array, indices);
        args.extend(words);
        self.emit(
            if indices.is_empty() {
                Op::ArrayPush { access, references }
            } else {
                Op::ArrayStore { access, references }
            },
            &args,
            &[],
        );
    }
}
