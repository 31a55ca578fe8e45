//! Values in objects and arrays: loads, stores and allocation, by their layouts.

use super::Builder;
use super::values::Val;
use crate::heap::{ArrayLayout, Cell, Element, Layout, Storage, header};
use crate::specialize::lattice::Ty;
use crate::value::Value;
use newt_ir::{Access, Memory, Op, References, Simple, V, Values, Words};

/// Larger tuples are put in an object by the intrinsic.
const MOST_WORDS_TO_BOX: usize = 64;

/// The first word of each cell, counting from `first`.
pub(super) fn cell_words(cells: &[Cell], first: usize) -> Words {
    cells.iter().scan(first, |word, cell| Some(std::mem::replace(word, *word + cell.words()) as u16)).collect()
}

impl Builder<'_, '_> {
    /// Makes a value that is declared as `ty` of the cells that it is stored in.
    pub(super) fn assemble_stored(&mut self, ty: Ty, storage: &Storage, leaves: &mut dyn Iterator<Item = V>) -> Val {
        match storage {
            Storage::Ghost(value) => Val::Known(self.analyst.of_value(*value)),
            Storage::Bits(_) => Val::Bits(ty, self.next_leaf(leaves, Cell::Raw)),
            Storage::Pointer(_) => Val::Pointer(ty, self.next_leaf(leaves, Cell::Pointer)),
            Storage::Tagged => {
                let tagged = self.next_leaf(leaves, Cell::Tagged);
                if self.analyst.value(ty).is_some() { Val::Known(ty) } else { Val::Tagged(ty, tagged) }
            }
            Storage::Inline(layout) if layout.fields.is_empty() => {
                let words: Values = layout.cells.iter().map(|&cell| self.next_leaf(leaves, cell)).collect();
                Val::Pointer(ty, self.emit(Op::New(header(layout.ty)), &words, &[Cell::Pointer])[0])
            }
            Storage::Inline(layout) => {
                let mut assemble = |field: &crate::heap::Field| {
                    let declared = self.analyst.declared(field.declared);
                    self.assemble_stored(declared, &field.storage, leaves)
                };
                Val::Fields(ty, layout.fields.iter().map(&mut assemble).collect())
            }
        }
    }

    /// The cells that store a value, which is known to fit.
    pub(super) fn flatten_stored(&mut self, value: Val, storage: &Storage) -> Values {
        let exact = match storage {
            Storage::Ghost(_) => return Values::new(),
            Storage::Tagged => return [self.tagged(value)][..].into(),
            Storage::Bits(ty) | Storage::Pointer(ty) => *ty,
            Storage::Inline(layout) => layout.ty,
        };
        let exact = self.analyst.exact(exact);
        let value = self.cast(value, exact);
        match storage {
            Storage::Inline(layout) if layout.fields.is_empty() => {
                let object = self.word(&value);
                self.load_cells(object, &layout.cells, 1, |_| Memory::Immutable, true)
            }
            Storage::Inline(layout) => {
                let mut flatten = |(index, field): (usize, &crate::heap::Field)| {
                    let part = self.field(&value, index);
                    self.flatten_stored(part, &field.storage)
                };
                layout.fields.iter().enumerate().flat_map(&mut flatten).collect()
            }
            _ => [self.word(&value)][..].into(),
        }
    }

    pub(super) fn load_cells(
        &mut self,
        object: V,
        cells: &[Cell],
        first: usize,
        memory: impl Fn(u16) -> Memory,
        is_safe: bool,
    ) -> Values {
        let mut load = |(&cell, word): (&Cell, u16)| {
            self.compute(Simple::Load { words: [word][..].into(), memory: memory(word), is_safe }, &[object], cell)
        };
        cells.iter().zip(cell_words(cells, first)).map(&mut load).collect()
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
            let position = Val::Known(self.analyst.of_value(Value::int(index as i64 + 1)));
            return self.call_named("getfield", &[owner.clone(), position], Ty::ANY);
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
        let leaves = self.load_cells(object, field.storage.cells(), field.word, memory, field.guard.is_none());
        let declared = self.analyst.declared(field.declared);
        self.assemble_stored(declared, &field.storage, &mut leaves.into_iter())
    }

    /// The words that store a value, and which of them the barrier has to see.
    fn stored_words(&mut self, value: Val, storage: &Storage) -> (Values, References) {
        let leaves = self.flatten_stored(value, storage);
        let (words, mut references) = (self.words(&leaves), References::default());
        for (&cell, word) in storage.cells().iter().zip(cell_words(storage.cells(), 0)) {
            let is_immediate = self.function.bits(words[usize::from(word)]).is_some_and(|tag| tag & 1 == 0);
            match cell {
                Cell::Pointer => references.pointers |= 1 << word,
                Cell::Tagged if !is_immediate => references.tags |= 1 << word,
                _ => {}
            }
        }
        (words, references)
    }

    pub(super) fn set_field(&mut self, owner: &Val, layout: &Layout, index: usize, value: Val) {
        let (object, field) = (self.word(owner), &layout.fields[index]);
        let (mut args, references) = self.stored_words(value, &field.storage);
        if !args.is_empty() {
            args.insert(0, object);
            self.emit(Op::Store { word: field.word as u16, ty: layout.ty, references }, &args, &[]);
        }
        if let Some(guard) = field.guard {
            self.emit(Op::MarkSet(guard), &[object], &[]);
        }
    }

    fn allocate(&mut self, layout: &Layout, fields: &[Val]) -> V {
        let mut words = Values::new();
        for (field, value) in layout.fields.iter().zip(fields) {
            words.extend(self.stored_words(value.clone(), &field.storage).0);
        }
        words.resize(layout.words - 1, self.function.constant(0));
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
                let tuple = self.call_named("tuple", fields, Ty::ANY);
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
        let mut zeroed = |field: &crate::heap::Field| {
            let declared = self.analyst.declared(field.declared);
            self.assemble_stored(declared, &field.storage, &mut std::iter::empty())
        };
        let fields = fields.iter().cloned().chain(layout.fields[fields.len()..].iter().map(&mut zeroed)).collect();
        self.aggregate(ty, fields)
    }

    pub(super) fn access(layout: &ArrayLayout) -> Access {
        Access {
            element_type: layout.element_type,
            element: layout.element,
            stride: layout.storage.words() as u16,
            witness: layout.witness.map(|word| word as u16),
            displacement: 0,
            is_matrix: false,
        }
    }

    /// The array and its indices as operands. Only a matrix of one-word plain data keeps two indices.
    fn locate(&mut self, layout: &ArrayLayout, array: &Val, indices: &[Val]) -> (Access, Values) {
        let mut access = Self::access(layout);
        let mut args: Values = std::iter::once(array).chain(indices).map(|value| self.word(value)).collect();
        access.is_matrix =
            indices.len() == 2 && access.witness.is_none() && (access.element != Element::Words || access.stride == 1);
        if indices.len() > 1 && !access.is_matrix {
            args = [args[0], self.compute(Simple::Index, &args, Cell::Raw)][..].into();
        }
        (access, args)
    }

    pub(super) fn load_element(&mut self, layout: &ArrayLayout, array: &Val, indices: &[Val]) -> Val {
        let ((access, args), cells) = (self.locate(layout, array, indices), layout.storage.cells());
        let leaves = self.emit(Op::Simple(Simple::ArrayLoad { access, words: cell_words(cells, 0) }), &args, cells);
        let declared = self.analyst.declared(layout.element_type);
        self.assemble_stored(declared, &layout.storage, &mut leaves.into_iter())
    }

    /// With no indices it appends.
    pub(super) fn store_element(&mut self, layout: &ArrayLayout, array: &Val, indices: &[Val], value: Val) {
        let (words, references) = self.stored_words(value, &layout.storage);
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
