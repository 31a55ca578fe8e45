//! Objects and arrays: loads, stores with their barrier, and allocation.

use crate::frame::{Translator, VALID, WORD};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value, types};
use newt_heap::{Element, Guard, Nursery, array};
use newt_ir::{Access, References, V};

pub const fn offset(word: usize) -> i32 {
    8 * word as i32
}

impl Translator<'_, '_> {
    pub fn head(&mut self, object: Value, word: usize) -> Value {
        self.builder.ins().load(WORD, VALID, object, offset(word))
    }

    pub fn load_words(&mut self, results: &[V], words: &[u16], address: Value, start: i32) {
        for (&result, &word) in results.iter().zip(words) {
            self.load_value(result, address, start + offset(word.into()));
        }
    }

    pub fn is_set(&mut self, object: V, guard: Guard) -> Value {
        let object = self.word(object);
        let bits = self.head(object, guard.word);
        let bit = self.builder.ins().band_imm_s(bits, guard.mask as i64);
        self.builder.ins().icmp_imm_s(IntCC::NotEqual, bit, 0)
    }

    pub fn mark_set(&mut self, object: V, guard: Guard) {
        let object = self.word(object);
        let bits = self.head(object, guard.word);
        let bits = self.builder.ins().bor_imm_s(bits, guard.mask as i64);
        self.store_word(bits, object, offset(guard.word));
    }

    /// Gives the nursery's top, unless it is time to collect.
    pub fn require_room_in_nursery(&mut self, slow: Block) -> Value {
        let (top, limit) = (self.load_at(self.runtime.nursery.top), self.load_at(self.runtime.nursery.limit));
        let has_room = self.builder.ins().icmp(IntCC::UnsignedLessThanOrEqual, top, limit);
        self.require(has_room, slow);
        top
    }

    pub fn allocate(&mut self, header: u64, words: &[V], result: V, slow: Block) {
        let (top, prefix) = (self.require_room_in_nursery(slow), Nursery::prefix(1 + words.len()));
        let fixed: Vec<u64> = prefix.into_iter().chain([header]).collect();
        let end = self.builder.ins().iadd_imm_s(top, i64::from(offset(fixed.len() + words.len())));
        self.store_at(self.runtime.nursery.top, end);
        for (word, &bits) in fixed.iter().enumerate() {
            let bits = self.constant(bits);
            self.store_word(bits, top, offset(word));
        }
        self.write(top, offset(fixed.len()), words);
        let object = self.builder.ins().iadd_imm_s(top, i64::from(offset(fixed.len() - 1)));
        self.set(result, object);
    }

    fn write(&mut self, address: Value, start: i32, words: &[V]) {
        for (word, &value) in words.iter().enumerate() {
            let value = self.part(value, 0);
            self.store_word(value, address, start + offset(word));
        }
    }

    pub fn store_words(&mut self, address: Value, start: i32, words: &[V], references: References) {
        self.write(address, start, words);
        self.barrier(address, start, words, references);
    }

    pub fn is_old(&mut self, address: Value) -> Value {
        let Nursery { start, bytes, .. } = self.runtime.nursery;
        let inside = self.builder.ins().iadd_imm_s(address, (start as i64).wrapping_neg());
        self.builder.ins().icmp_imm_s(IntCC::UnsignedGreaterThanOrEqual, inside, bytes as i64)
    }

    /// Remembers the slots that now point into the nursery from outside.
    fn barrier(&mut self, address: Value, start: i32, words: &[V], references: References) {
        for word in (0..words.len().min(32)).filter(|word| (references.pointers | references.tags) >> word & 1 != 0) {
            let is_tagged = references.tags >> word & 1 != 0;
            let payload = self.word(words[word + usize::from(is_tagged)]);
            let (is_old, maybe, onward) =
                (self.is_old(payload), self.builder.create_block(), self.builder.create_block());
            self.builder.ins().brif(is_old, onward, &[], maybe, &[]);
            self.enter(maybe);
            let slot = self.builder.ins().iadd_imm_s(address, i64::from(start + offset(word)));
            let (crosses, remember) = (self.is_old(slot), self.cold_block());
            self.builder.ins().brif(crosses, remember, &[], onward, &[]);
            self.enter(remember);
            let is_tagged = self.constant(is_tagged.into());
            self.call_helper(self.runtime.helpers.remember, &[slot, is_tagged]);
            self.jump(onward);
            self.enter(onward);
        }
    }

    /// An address, and the offset from it of the element with this number.
    fn element_address(&mut self, access: Access, base: V, position: V) -> (Value, i32) {
        let (base, offset) = (self.word(base), i32::from(access.displacement) * access.bytes() as i32);
        if self.source.function.bits(position) == Some(0) {
            return (base, offset);
        }
        let position = self.word(position);
        (self.index(access, base, position), offset)
    }

    fn index(&mut self, access: Access, base: Value, position: Value) -> Value {
        let offset = self.multiply(position, access.bytes() as u64);
        self.builder.ins().iadd(base, offset)
    }

    pub fn load_element(&mut self, access: Access, words: &[u16], args: &[V], results: &[V]) {
        let place = self.element_address(access, args[0], args[1]);
        self.load_units(access.element, words, place, results);
    }

    pub fn load_units(&mut self, element: Element, words: &[u16], (address, start): (Value, i32), results: &[V]) {
        if element == Element::Words {
            return self.load_words(results, words, address, start);
        }
        for (&result, &unit) in results.iter().zip(words) {
            let at = start + i32::from(unit) * element.bytes() as i32;
            let (is_single, load) = (self.types[result.0 as usize] == types::F32, self.builder.ins());
            let element = match element {
                Element::I8 => load.sload8(WORD, VALID, address, at),
                Element::U8 => load.uload8(WORD, VALID, address, at),
                Element::I16 => load.sload16(WORD, VALID, address, at),
                Element::U16 => load.uload16(WORD, VALID, address, at),
                Element::I32 => load.sload32(VALID, address, at),
                _ if is_single => load.load(types::F32, VALID, address, at),
                _ => load.uload32(VALID, address, at),
            };
            self.set(result, element);
        }
    }

    pub fn write_units(&mut self, element: Element, address: Value, start: i32, units: &[V]) {
        if element == Element::Words {
            return self.write(address, start, units);
        }
        let bytes = element.bytes();
        for (at, &unit) in (start..).step_by(bytes).zip(units) {
            let value = self.part(unit, 0);
            if self.builder.func.dfg.value_type(value) == types::F32 && bytes == 4 {
                self.builder.ins().store(VALID, value, address, at);
                continue;
            }
            let value = self.convert(value, WORD);
            match bytes {
                1 => self.builder.ins().istore8(VALID, value, address, at),
                2 => self.builder.ins().istore16(VALID, value, address, at),
                _ => self.builder.ins().istore32(VALID, value, address, at),
            };
        }
    }

    pub fn set_element(&mut self, access: Access, references: References, args: &[V]) {
        let ((address, start), words) = (self.element_address(access, args[0], args[1]), &args[2..]);
        self.write_units(access.element, address, start, words);
        self.barrier(address, start, words, references);
    }

    pub fn push(&mut self, access: Access, references: References, args: &[V], slow: Block) {
        let (vector, words) = (self.word(args[0]), &args[1..]);
        let [length, capacity, data] =
            [array::LENGTH, array::CAPACITY, array::DATA].map(|word| self.head(vector, word));
        let has_room = self.builder.ins().icmp(IntCC::UnsignedLessThan, length, capacity);
        self.require(has_room, slow);
        let address = self.index(access, data, length);
        self.write_units(access.element, address, 0, words);
        self.barrier(address, 0, words, references);
        let length = self.builder.ins().iadd_imm_s(length, 1);
        self.store_word(length, vector, offset(array::LENGTH));
    }

    pub fn shrink(&mut self, access: Access, vector: V) {
        let vector = self.word(vector);
        let length = self.head(vector, array::LENGTH);
        // A finalizer may have emptied it since its length was tested.
        let done = self.builder.create_block();
        self.require(length, done);
        let length = self.builder.ins().iadd_imm_s(length, -1);
        self.store_word(length, vector, offset(array::LENGTH));
        if access.witness.is_some() {
            let (data, zero) = (self.head(vector, array::DATA), self.constant(0));
            let address = self.index(access, data, length);
            (0..access.bytes() / 8).for_each(|word| self.store_word(zero, address, offset(word)));
        }
        self.jump(done);
        self.enter(done);
    }
}
