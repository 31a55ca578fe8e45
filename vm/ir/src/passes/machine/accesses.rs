//! Splits the access of an element into its parts: the length, the check, the address of the data, and the load or
//! store. Each can then be shared, hoisted or dropped by itself.
//!
//! The address of the data is a plain word, which the collector does not update. It is read from [`Memory::Storage`],
//! which everything that may collect writes, so no such address is ever kept across a collection.

use crate::{Access, Binary, BlockId, Context, Function, Graph, Inst, Memory, Op, Simple, V, Values, Words};
use newt_heap::{BYTE_LENGTH, BYTES, Cell, Element, array};
use newt_types::TypeId;

/// An access, with what it takes to do it again the slow way, which raises its error.
struct Original<'a> {
    op: Simple,
    args: &'a [V],
    block: BlockId,
    context: Context,
}

impl Function {
    pub(super) fn split_accesses(&mut self, graph: &Graph) {
        for &block in graph.order.iter().filter(|&&block| !graph.is_cold[block]) {
            for id in std::mem::take(&mut self.blocks[block].insts) {
                let Inst { op, args, results, context } = self.insts[id].clone();
                let original = |op, count: usize| Original { op, args: &args[..count], block, context };
                let load = |access| Simple::ArrayLoad { access, words: Words::new() };
                let (op, args) = match op {
                    Op::Simple(Simple::ArrayLoad { access, words }) => {
                        let original = original(load(access), args.len());
                        let place = self.locate(&original, access);
                        self.check_witness(&original, access, place);
                        (Op::Simple(Simple::Element { access, words }), Values::from_slice(&place))
                    }
                    Op::ArrayStore { access, references } => {
                        let place = self.locate(&original(load(access), access.arguments()), access);
                        let words = &args[access.arguments()..];
                        (Op::SetElement { access, references }, place.iter().chain(words).copied().collect())
                    }
                    Op::Simple(op @ Simple::StringByte(displacement)) => {
                        let position = self.binary_with(block, Binary::Add, args[1], i64::from(displacement) - 1);
                        let length = self.head_word(block, args[0], BYTE_LENGTH, Memory::Immutable);
                        self.check(&original(op, 2), position, length);
                        let (access, words) =
                            (Access::scalar(TypeId::UINT8, Element::U8), [8 * BYTES as u16][..].into());
                        (Op::Simple(Simple::Element { access, words }), Values::from_slice(&[args[0], position]))
                    }
                    Op::Simple(Simple::Index) => {
                        let index = self.linear_index(&original(Simple::Index, args.len()));
                        self.replace(results[0], index);
                        continue;
                    }
                    op => (op, args.clone()),
                };
                (self.insts[id].op, self.insts[id].args) = (op, args);
                self.blocks[block].insts.push(id);
            }
        }
    }

    fn head_word(&mut self, block: BlockId, object: V, word: usize, memory: Memory) -> V {
        self.compute(block, Simple::Load { words: [word as u16][..].into(), memory, is_safe: true }, &[object])
    }

    fn check(&mut self, original: &Original, position: V, limit: V) {
        let args: Values = [position, limit].iter().chain(original.args).copied().collect();
        let check =
            self.new_inst(Op::Simple(Simple::Check(Box::new(original.op.clone()))), &args, &[], original.context);
        self.blocks[original.block].insts.push(check);
    }

    /// Checks an index against a dimension, and gives the index from 0 and the dimension.
    fn check_dimension(&mut self, original: &Original, dimension: usize, displacement: i16) -> (V, V) {
        let (block, index) = (original.block, original.args[1 + dimension]);
        let position = self.binary_with(block, Binary::Add, index, i64::from(displacement) - 1);
        let extent = self.head_word(block, original.args[0], array::DIMENSIONS + dimension, Memory::Immutable);
        self.check(original, position, extent);
        (position, extent)
    }

    /// Checks the indices, and gives an address and the element's number from there.
    fn locate(&mut self, original: &Original, access: Access) -> [V; 2] {
        let (block, array) = (original.block, original.args[0]);
        let data = self.head_word(block, array, array::DATA, Memory::Storage);
        if !access.is_matrix {
            let position = self.binary_with(block, Binary::Add, original.args[1], i64::from(access.displacement) - 1);
            let length = self.head_word(block, array, array::LENGTH, Memory::Storage);
            self.check(original, position, length);
            return [data, position];
        }
        let (row, rows) = self.check_dimension(original, 0, access.displacement);
        let (column, _) = self.check_dimension(original, 1, 0);
        // The address of the column is what a loop down that column leaves alone.
        let column_bytes = self.binary_with(block, Binary::Mul, rows, access.bytes() as i64);
        let offset = self.binary(block, Binary::Mul, column, column_bytes);
        [self.binary(block, Binary::Add, data, offset), row]
    }

    fn check_witness(&mut self, original: &Original, access: Access, place: [V; 2]) {
        if let Some(word) = access.witness {
            let read = Op::Simple(Simple::Element { access, words: [word][..].into() });
            let witness = self.new_inst(read, &place, &[Cell::Raw], original.context);
            self.blocks[original.block].insts.push(witness);
            let zero = self.constant(0);
            self.check(original, zero, self.insts[witness].results[0]);
        }
    }

    /// The first index is added last, since it is the one that inner loops vary.
    fn linear_index(&mut self, original: &Original) -> V {
        let mut linear = self.constant(0);
        for dimension in (0..original.args.len() - 1).rev() {
            let (position, extent) = self.check_dimension(original, dimension, 0);
            let before = self.binary(original.block, Binary::Mul, linear, extent);
            linear = self.binary(original.block, Binary::Add, before, position);
        }
        self.binary_with(original.block, Binary::Add, linear, 1)
    }
}
