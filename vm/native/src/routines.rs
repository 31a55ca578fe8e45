//! The common cases of the small intrinsics that take bare words.

use crate::frame::{Translator, VALID, WORD};
use crate::memory::offset;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use newt_heap::{BYTE_LENGTH, BYTES, array};
use newt_ir::{InstId, Query, Routine, V};

impl Translator<'_, '_> {
    pub fn routine(&mut self, routine: Routine, args: &[V], result: V, slow: Block) {
        match routine {
            Routine::NewVector { ty, stride } => {
                let args = [self.constant(ty.0.into()), self.constant(stride.into()), self.word(args[0])];
                let vector = self.call_helper(self.runtime.helpers.new_vector, &args);
                self.require(vector, slow);
                self.set(result, vector);
            }
            Routine::CopyElements { stride } => self.copy_elements(stride.into(), args, result, slow),
            Routine::NextRandom => self.next_random(args[0], result, slow),
        }
    }

    fn copy_elements(&mut self, stride: u64, args: &[V], result: V, slow: Block) {
        let count = self.word(args[4]);
        let is_short =
            self.builder.ins().icmp_imm_s(IntCC::UnsignedLessThanOrEqual, count, Routine::LONGEST_COPY as i64);
        self.require(is_short, slow);
        let [to, from] = [0, 2].map(|first| {
            let (array, index) = (self.word(args[first]), self.word(args[first + 1]));
            let (length, position) = (self.head(array, array::LENGTH), self.builder.ins().iadd_imm_s(index, -1));
            let starts_inside = self.builder.ins().icmp(IntCC::UnsignedLessThan, position, length);
            self.require(starts_inside, slow);
            let end = self.builder.ins().iadd(position, count);
            let ends_inside = self.builder.ins().icmp(IntCC::UnsignedLessThanOrEqual, end, length);
            self.require(ends_inside, slow);
            let (data, skipped) = (self.head(array, array::DATA), self.multiply(position, stride));
            self.builder.ins().iadd(data, skipped)
        });
        let bytes = self.multiply(count, stride);
        let nothing = self.call_helper(self.runtime.helpers.copy, &[to, from, bytes]);
        self.set(result, nothing);
    }

    /// One step of xoshiro256++, on a vector of four words.
    fn next_random(&mut self, state: V, result: V, slow: Block) {
        let state = self.word(state);
        let length = self.head(state, array::LENGTH);
        let is_state = self.builder.ins().icmp_imm_s(IntCC::Equal, length, 4);
        self.require(is_state, slow);
        let data = self.head(state, array::DATA);
        let [a, b, c, d] = [0, 1, 2, 3].map(|word| self.head(data, word));
        let sum = self.builder.ins().iadd(a, d);
        let turned = self.builder.ins().rotl_imm_u(sum, 23);
        let bits = self.builder.ins().iadd(turned, a);
        let (c, d) = (self.builder.ins().bxor(c, a), self.builder.ins().bxor(d, b));
        let shifted = self.builder.ins().ishl_imm_u(b, 17);
        let advanced = [
            self.builder.ins().bxor(a, d),
            self.builder.ins().bxor(b, c),
            self.builder.ins().bxor(c, shifted),
            self.builder.ins().rotl_imm_u(d, 45),
        ];
        advanced.into_iter().enumerate().for_each(|(word, value)| self.store_word(value, data, offset(word)));
        self.set(result, bits);
    }

    /// Keeps the result that has been set if it is settled, and otherwise has the interpreter work it out.
    pub fn ask_unless(&mut self, is_settled: Value, id: InstId, result: V) {
        self.unless(is_settled, |it, onward| {
            it.run_aside(id);
            it.reload(&[result]);
            it.jump(onward);
        });
    }

    pub fn query(&mut self, id: InstId, query: Query, args: &[V], result: V) {
        match query {
            // A string's hash follows its bytes and at least one zero, and is zero until it has been asked for.
            Query::HashString => {
                let string = self.word(args[0]);
                let length = self.head(string, BYTE_LENGTH);
                let rounded_up = self.builder.ins().iadd_imm_s(length, 8);
                let padded = self.builder.ins().band_imm_s(rounded_up, -8);
                let end = self.builder.ins().iadd(string, padded);
                let hash = self.builder.ins().load(WORD, VALID, end, offset(BYTES));
                self.set(result, hash);
                self.ask_unless(hash, id, result);
            }
            // The first word of the bytes is padded with zeros.
            Query::SameString => {
                let (x, y) = (self.word(args[0]), self.word(args[1]));
                let [lengths, starts] = [BYTE_LENGTH, BYTES].map(|word| [x, y].map(|string| self.head(string, word)));
                let [other_length, other_start] = [lengths, starts].map(|[x, y]| self.builder.ins().bxor(x, y));
                let difference = self.builder.ins().bor(other_length, other_start);
                let is_same = self.builder.ins().icmp_imm_s(IntCC::Equal, difference, 0);
                self.set(result, is_same);
                let is_one_word = self.builder.ins().icmp_imm_s(IntCC::UnsignedLessThanOrEqual, lengths[0], 8);
                self.ask_unless(is_one_word, id, result);
            }
            Query::HashSymbol | Query::CompareStrings => {
                self.run_aside(id);
                self.reload(&[result]);
            }
        }
    }
}
