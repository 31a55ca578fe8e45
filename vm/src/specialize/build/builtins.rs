//! Builds each [`Lowering`].

use super::memory::Original;
use super::packing::Placement;
use super::values::{Cells, Val};
use super::{Builder, Paths};
use crate::heap::{Cell, Layout, Storage, array};
use crate::intrinsics::Intrinsic;
use crate::specialize::infer::{Arithmetic, Lowering};
use crate::specialize::lattice::Ty;
use newt_ir::{Binary, Memory, Op, Query, Routine, Simple, Unary, V, Values};
use newt_types::TypeId;

impl Builder<'_, '_> {
    pub(super) fn builtin(
        &mut self,
        intrinsic: &'static Intrinsic,
        lowering: Lowering,
        args: &[Val],
        result: Ty,
    ) -> Paths<Val> {
        // The intrinsic raises the error, wherever a check fails.
        let fail = |builder: &mut Self| drop(builder.call_intrinsic(intrinsic, args, Ty::NEVER));
        let value = match lowering {
            Lowering::Fold => self.assemble(result, &mut std::iter::empty()),
            Lowering::Call => self.call_intrinsic(intrinsic, args, result),
            Lowering::Pass(index) => args[index].clone(),
            Lowering::Assert(bound) => {
                let (fits, zero) = (self.is_a(&args[0], bound), self.function.constant(0));
                let blocks = self.branch(Binary::Ne, fits, zero);
                self.unless(blocks, fail);
                self.cast(args[0].clone(), result)
            }
            Lowering::Tuple => self.tuple(args),
            Lowering::New(layout, first) => self.instantiate(&layout, &args[first..]),
            Lowering::NewFromTuple(layout) => {
                let length = self.analyst.tuple_elements(args[1].ty()).map_or(0, |elements| elements.len());
                let fields: Vec<Val> = (0..length).map(|index| self.field(&args[1], index)).collect();
                self.instantiate(&layout, &fields)
            }
            Lowering::Field(owner, index) => self.field(&args[owner], index),
            Lowering::SetField(layout, index, value) => {
                self.set_field(&args[0], &layout, index, args[value].clone());
                args[value].clone()
            }
            Lowering::UniformElement(layout) => {
                let (index, length) = (self.word(&args[1]), self.function.constant(layout.fields.len() as u64));
                let minus_one = self.function.constant(u64::MAX);
                let position = self.compute(Simple::Binary(Binary::Add), &[index, minus_one], Cell::Raw);
                let original = if let Val::Pointer(_, tuple) = args[0] { self.original(tuple) } else { None };
                let blocks = self.branch(Binary::Below, position, length);
                self.unless(blocks, |builder| {
                    let tuple = original.as_ref().map_or_else(|| args[0].clone(), |it| builder.copy_anew(it));
                    builder.call_intrinsic(intrinsic, &[&[tuple], &args[1..]].concat(), Ty::NEVER);
                });
                self.uniform_element(&args[0], original, &layout, index, result)
            }
            Lowering::MixedElement(length) => {
                let (index, mut paths) = (self.word(&args[1]), Paths::new());
                let mut blocks = self.switch(index, &(1..=length as u64).collect::<Vec<_>>());
                self.unless([None, blocks.pop().flatten()], fail);
                for (position, block) in blocks.into_iter().enumerate().filter(|(_, block)| block.is_some()) {
                    self.block = block;
                    let element = self.field(&args[0], position);
                    paths.extend(self.only(element));
                }
                return paths;
            }
            Lowering::Global(read) => self.read_global(&read),
            Lowering::ArrayGet(layout) => self.load_element(&layout, &args[0], &args[1..]),
            Lowering::ArraySet(layout) | Lowering::ArrayPush(layout) => {
                self.store_element(&layout, &args[0], &args[2..], args[1].clone());
                Val::Known(result)
            }
            Lowering::ArrayPop(layout) => {
                let (vector, zero) = (self.word(&args[0]), self.function.constant(0));
                let length = self.load_word(vector, array::LENGTH, Cell::Raw, Memory::Length, true);
                let blocks = self.branch(Binary::Ne, length, zero);
                self.unless(blocks, fail);
                let index = Val::Bits(self.analyst.exact(TypeId::INT64), length);
                let last = self.load_element(&layout, &args[0], &[index]);
                self.emit(Op::Shrink(Self::access(&layout)), &[vector], &[]);
                last
            }
            Lowering::Arithmetic(arithmetic @ Arithmetic::NarrowQuotient(overflowed)) => {
                let (quotient, overflowed) =
                    (self.arithmetic(arithmetic, args, result), self.function.constant(overflowed));
                let blocks = self.branch(Binary::Ne, quotient, overflowed);
                self.unless(blocks, fail);
                self.bits(result, quotient)
            }
            Lowering::Wide(ty) => return self.wide(intrinsic, ty, args, result),
            Lowering::Foreign(lowering) => self.foreign(lowering, args, result),
            Lowering::Routine(routine, first) => {
                let words: Values = args[first..].iter().map(|arg| self.word(arg)).collect();
                let cell = if matches!(routine, Routine::NewVector { .. }) { Cell::Pointer } else { Cell::Raw };
                let word = self.emit(Op::Routine(routine), &words, &[cell])[0];
                self.assemble(result, &mut std::iter::once(word))
            }
            lowering => {
                let word = self.scalar(lowering, args, result);
                self.bits(result, word)
            }
        };
        self.only(value)
    }

    /// The lowerings that give one plain word.
    fn scalar(&mut self, lowering: Lowering, args: &[Val], result: Ty) -> V {
        match lowering {
            Lowering::Identical => self.identical(&args[0], &args[1]),
            Lowering::IsA(bound) => self.is_a(&args[0], bound),
            Lowering::IsSet => self.is_assigned(&args[0]),
            Lowering::IsFieldSet(guard) => {
                let object = self.word(&args[0]);
                self.emit(Op::IsSet(guard), &[object], &[Cell::Raw])[0]
            }
            Lowering::HeadWord(word, can_change) => {
                let object = self.word(&args[0]);
                self.load_word(
                    object,
                    word,
                    Cell::Raw,
                    if can_change { Memory::Length } else { Memory::Immutable },
                    true,
                )
            }
            Lowering::Arithmetic(arithmetic) => self.arithmetic(arithmetic, args, result),
            Lowering::ObjectId(layout) => {
                let (first, words) = (
                    self.function.constant(layout.first_id()),
                    self.stored_units(args[0].clone(), &Storage::Inline(layout), Placement { start: 0, unit: 8 }).0,
                );
                words.into_iter().fold(first, |id, word| {
                    let joined = self.compute(Simple::Binary(Binary::Xor), &[id, word], Cell::Raw);
                    self.compute(Simple::Unary(Unary::Mix), &[joined], Cell::Raw)
                })
            }
            Lowering::Query(query) => {
                let words: Values = args.iter().map(|arg| self.word(arg)).collect();
                self.compute(Simple::Query(query), &words, Cell::Raw)
            }
            // `StringByte` is all that is left.
            _ => {
                let words: Values = args.iter().map(|arg| self.word(arg)).collect();
                self.compute(Simple::StringByte(0), &words, Cell::Raw)
            }
        }
    }

    fn arithmetic(&mut self, arithmetic: Arithmetic, args: &[Val], result: Ty) -> V {
        let mut words: Values = args.iter().map(|arg| self.word(arg)).collect();
        let then = |builder: &mut Self, word, op: Option<_>| {
            op.map_or(word, |op| builder.compute(Simple::Unary(op), &[word], Cell::Raw))
        };
        match arithmetic {
            Arithmetic::Unary(index, steps) => steps.into_iter().fold(words[index], |word, op| then(self, word, op)),
            Arithmetic::Binary(before, op, after) => {
                words[0] = then(self, words[0], before);
                let word = self.compute(Simple::Binary(op), &words, Cell::Raw);
                then(self, word, after)
            }
            Arithmetic::Divide(op) => self.compute(Simple::Divide(op), &words, Cell::Raw),
            Arithmetic::NarrowQuotient(_) => self.compute(Simple::Divide(Binary::Div), &words, Cell::Raw),
            Arithmetic::Overflows(op, narrowing) => {
                let exact = self.compute(Simple::Binary(op), &words, Cell::Raw);
                let kept = if narrowing.is_some() { then(self, exact, narrowing) } else { self.function.constant(0) };
                self.compute(Simple::Binary(Binary::Ne), &[exact, kept], Cell::Raw)
            }
            Arithmetic::AsDouble(op) => {
                [Unary::SToF, op, Unary::FToS].into_iter().fold(words[0], |word, op| then(self, word, Some(op)))
            }
            Arithmetic::FloatToUnsigned => self.float_to_unsigned(words[1]),
            Arithmetic::InRange { low, high } => {
                let (from, to) = (self.analyst.bound(args[1].ty()), self.analyst.bound(result));
                self.emit(Op::Simple(Simple::CheckRange { low, high, from, to }), &words[1..], &[]);
                words[1]
            }
            Arithmetic::MultiplyAdd(number) => self.compute(Simple::MultiplyAdd(number), &words, Cell::Raw),
            Arithmetic::Kernel(kernel) => self.compute(Simple::Kernel(kernel as usize), &words, Cell::Raw),
            Arithmetic::Kernel2(kernel) => self.compute(Simple::Kernel(kernel as usize), &words, Cell::Raw),
        }
    }

    /// Adds what a signed word holds of the float to what it holds of the rest. Each saturates just below 2^63.
    fn float_to_unsigned(&mut self, float: V) -> V {
        let half = (1u64 << 63) as f64;
        let rest = self.with_constant(Binary::FSub, float, half.to_bits());
        let [lower, upper] = [float, rest].map(|part| {
            let signed = self.compute(Simple::Unary(Unary::FToInt), &[part], Cell::Raw);
            self.with_constant(Binary::Max, signed, 0)
        });
        let lost = self.with_constant(Binary::FGe, float, half.to_bits());
        [upper, lost]
            .into_iter()
            .fold(lower, |sum, part| self.compute(Simple::Binary(Binary::Add), &[sum, part], Cell::Raw))
    }

    /// The element of a tuple at an index that is known to be in bounds.
    fn uniform_element(
        &mut self,
        tuple: &Val,
        original: Option<Original>,
        layout: &Layout,
        index: V,
        result: Ty,
    ) -> Val {
        let storage = match (tuple, &layout.fields[0].storage) {
            (Val::Fields(ty, _), Storage::Flat(element)) if self.analyst.constant(*ty).is_none() => {
                &Storage::Pointer(element.ty)
            }
            (_, storage) => storage,
        };
        let cells: Cells = storage.cells().collect();
        let leaves: Values = match tuple {
            Val::Fields(ty, elements) if self.analyst.constant(*ty).is_none() && !cells.contains(&Cell::Tagged) => {
                let rows: Vec<Values> =
                    elements.iter().map(|element| self.flatten_stored(element.clone(), storage)).collect();
                let mut select = |(column, &cell): (usize, &Cell)| {
                    let args: Values = std::iter::once(index).chain(rows.iter().map(|row| row[column])).collect();
                    self.compute(Simple::Select, &args, cell)
                };
                cells.iter().enumerate().map(&mut select).collect()
            }
            _ if cells.is_empty() => Values::new(),
            _ => {
                let object = self.word(tuple);
                self.load_indexed(object, original, storage, index)
            }
        };
        self.assemble_stored(result, storage, &mut leaves.into_iter())
    }

    fn equal_words(&mut self, x: V, y: V) -> V {
        self.compute(Simple::Binary(Binary::Eq), &[x, y], Cell::Raw)
    }

    fn identical(&mut self, a: &Val, b: &Val) -> V {
        if self.analyst.is_apart(a.ty(), b.ty()) {
            return self.function.constant(0);
        }
        let tags = (self.analyst.tag(a.ty()), self.analyst.tag(b.ty()));
        let Some(tag) =
            tags.0.or(tags.1).filter(|tag| tag.as_type().is_none_or(|ty| self.analyst.types.is_concrete(ty)))
        else {
            let args = [self.tagged(a.clone()), self.tagged(b.clone())];
            return self.compute(Simple::Identical, &args, Cell::Raw);
        };
        let (is_exact, layout) = (tags.0 == tags.1, self.analyst.layout(tag.ty()));
        let storage = if tag.as_type().is_some() {
            Storage::Ghost(crate::value::Value::NOTHING)
        } else {
            self.analyst.exact_storage(tag.ty())
        };
        let is_its_payload = match &storage {
            Storage::Pointer(ty) => *ty != TypeId::STRING && layout.as_ref().is_none_or(|layout| layout.is_mutable),
            storage => matches!(storage, Storage::Bits(..)),
        };
        match (storage, is_exact) {
            (Storage::Ghost(_), true) => self.function.constant(1),
            (_, true) if is_its_payload => {
                let (x, y) = (self.word(a), self.word(b));
                self.equal_words(x, y)
            }
            (Storage::Pointer(TypeId::STRING), true) => {
                let words = [self.word(a), self.word(b)];
                self.compute(Simple::Query(Query::SameString), &words, Cell::Raw)
            }
            (Storage::Inline(layout), true) if !layout.fields.is_empty() => {
                (0..layout.fields.len()).fold(self.function.constant(1), |all, index| {
                    let (x, y) = (self.field(a, index), self.field(b, index));
                    let same = self.identical(&x, &y);
                    self.compute(Simple::Binary(Binary::And), &[same, all], Cell::Raw)
                })
            }
            (Storage::Ghost(_), false) => {
                let other = if tags.0.is_some() { b } else { a };
                if matches!(other, Val::Split(..)) && tag.as_type().is_none() {
                    return self.is_a(other, tag.ty());
                }
                let other = self.tagged(other.clone());
                let (own, wanted) = (self.compute(Simple::Word(0), &[other], Cell::Raw), self.function.constant(tag.0));
                self.equal_words(own, wanted)
            }
            _ => {
                let args = [self.tagged(a.clone()), self.tagged(b.clone())];
                self.compute(Simple::Identical, &args, Cell::Raw)
            }
        }
    }
}
