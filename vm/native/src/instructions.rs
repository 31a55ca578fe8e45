//! Translates one instruction, with its slow way if it has one.

use crate::Point;
use crate::classes::machine_type;
use crate::frame::{Translator, VALID, WORD};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value, types};
use newt_ir::{Effect, Inst, InstId, Op, Simple, V};

impl Translator<'_, '_> {
    pub fn instruction(&mut self, id: InstId) {
        let function = self.source.function;
        let inst @ Inst { op, args, results, .. } = &function.insts[id];
        if op.simple().is_none_or(|op| op.alias_offset().is_none()) {
            self.refresh(args);
        }
        match op {
            Op::Simple(Simple::ArrayLoad { .. } | Simple::Index | Simple::StringByte(_)) => self.interpret(id),
            Op::Simple(simple) => self.simple(id, simple, inst),
            Op::New(header) => self.with_slow_way(id, |it, slow| it.allocate(*header, args, results[0], slow)),
            Op::Store { word, references, .. } => {
                let object = self.word(args[0]);
                self.store_words(object, 8 * i32::from(*word), &args[1..], *references);
            }
            Op::SetElement { access, references } => self.set_element(*access, *references, args),
            Op::ArrayPush { access, references } => {
                self.with_slow_way(id, |it, slow| it.push(*access, *references, args, slow));
            }
            Op::Shrink(access) => self.shrink(*access, args[0]),
            Op::IsSet(guard) => {
                let is_set = self.is_set(args[0], *guard);
                self.set(results[0], is_set);
            }
            Op::MarkSet(guard) => self.mark_set(args[0], *guard),
            Op::StoreGlobal(global) => {
                let address = self.constant(global.0);
                self.store_words(address, 0, args, Default::default());
            }
            Op::LoadVariable(variable) => {
                self.load_value(results[0], self.fp, 8 * self.source.allocation.variable_slots[*variable] as i32);
            }
            Op::StoreVariable(variable) => self.store_value(args[0], self.source.allocation.variable_slots[*variable]),
            Op::VectorLoop(vectors) => self.vector_loop(vectors, args, results),
            Op::Spend => {
                let (fuel, steps) = (self.builder.use_var(self.fuel), self.word(args[0]));
                let rest = self.builder.ins().isub(fuel, steps);
                self.builder.def_var(self.fuel, rest);
            }
            Op::Tick => self.with_slow_way(id, |it, slow| {
                let flag = it.constant(it.runtime.sample_is_due);
                let is_due = it.builder.ins().atomic_load(types::I8, VALID.with_aligned(), flag);
                let is_calm = it.builder.ins().icmp_imm_u(IntCC::Equal, is_due, 0);
                it.require(is_calm, slow);
            }),
            Op::Invoke(_) => self.invoke(id, inst),
            Op::Call(None, forms) => self.dynamic_call(id, inst, forms),
            Op::Intrinsic(builtin, forms, _) if builtin.effect != Effect::Any => {
                self.with_slow_way(id, |it, slow| it.call_leaf(id, inst, forms, slow));
            }
            Op::Foreign(op) => self.foreign(id, *op, inst),
            Op::Routine(routine) => self.with_slow_way(id, |it, slow| it.routine(*routine, args, results[0], slow)),
            Op::Call(..) | Op::Intrinsic(..) | Op::ArrayStore { .. } | Op::ArrayUpdate(..) => self.interpret(id),
        }
    }

    /// Always takes the slow way.
    fn interpret(&mut self, id: InstId) {
        let slow = self.builder.create_block();
        self.jump(slow);
        self.take_slow_way(id, slow);
        self.enter(self.resumptions[&Point::After(id)]);
        self.reload_after(id);
        let onward = self.builder.create_block();
        self.jump(onward);
        self.enter(onward);
    }

    /// Builds the fast way of an instruction, which may give up by going to the block that it is given.
    pub fn with_slow_way(&mut self, id: InstId, fast_way: impl FnOnce(&mut Self, Block)) {
        let (slow, done) = (self.cold_block(), self.builder.create_block());
        fast_way(self, slow);
        self.jump(done);
        self.take_slow_way(id, slow);
        self.enter(self.resumptions[&Point::After(id)]);
        self.reload_after(id);
        self.jump(done);
        self.enter(done);
    }

    fn reload_after(&mut self, id: InstId) {
        let live: Vec<V> =
            self.liveness.after(id).iter().copied().filter(|value| !self.stale.contains(value)).collect();
        self.reload(&live);
    }

    pub fn take_slow_way(&mut self, id: InstId, slow: Block) {
        self.enter(slow);
        self.spill(self.liveness.before(id));
        self.leave(self.source.stubs.by_instruction[id].start);
    }

    /// Unless a condition holds, has the interpreter run the instruction, which then raises its error.
    fn check(&mut self, id: InstId, holds: Value) {
        self.unless(holds, |it, _| {
            let inst = &it.source.function.insts[id];
            it.spill(inst.interpreted_args());
            it.leave(it.source.stubs.by_instruction[id].start);
        });
    }

    fn simple(&mut self, id: InstId, op: &Simple, Inst { args, results, .. }: &Inst) {
        let result = match op {
            Simple::Materialize | Simple::Word(_) | Simple::Payload(..) | Simple::Pin => return,
            Simple::Copy => self.own_copy(args[0], self.types[results[0].0 as usize]),
            Simple::Stow => return self.store_value(args[0], self.source.allocation.slots[results[0].0 as usize]),
            Simple::Unary(op) => self.unary(*op, args[0]),
            Simple::Binary(op) => self.binary(*op, args[0], args[1]),
            Simple::MultiplyAdd(number) => {
                let [x, y, z] = [0, 1, 2].map(|index| self.get(args[index], machine_type(*number)));
                self.builder.ins().fma(x, y, z)
            }
            Simple::Choose(op) => {
                let (holds, ty) = (self.compare(*op, args[0], args[1]), self.types[results[0].0 as usize]);
                let (taken, other) = (self.get(args[2], ty), self.get(args[3], ty));
                self.builder.ins().select(holds, taken, other)
            }
            Simple::Kernel(kernel) => self.call_kernel(*kernel as u64, args),
            Simple::Divide(op) => {
                let (x, y) = (self.word(args[0]), self.word(args[1]));
                let is_defined = self.can_divide(*op, x, y);
                self.check(id, is_defined);
                self.divide(*op, x, y)
            }
            Simple::CheckRange { low, high, .. } => {
                let x = self.word(args[0]);
                let above = self.builder.ins().iadd_imm_s(x, low.wrapping_neg());
                let fits =
                    self.builder.ins().icmp_imm_s(IntCC::UnsignedLessThanOrEqual, above, high.wrapping_sub(*low));
                return self.check(id, fits);
            }
            Simple::Check(_) => {
                let (position, limit) = (self.word(args[0]), self.word(args[1]));
                let is_inside = self.builder.ins().icmp(IntCC::UnsignedLessThan, position, limit);
                return self.check(id, is_inside);
            }
            Simple::Expect(tag) => {
                let own = self.part(args[0], 0);
                let is_expected = self.builder.ins().icmp_imm_s(IntCC::Equal, own, tag.0 as i64);
                return self.check(id, is_expected);
            }
            Simple::CheckSet(guard) => {
                let is_set = self.is_set(args[0], *guard);
                return self.check(id, is_set);
            }
            Simple::MakeTagged(tag) => {
                let payload = self.word(args[0]);
                self.set_part(results[0], 1, payload);
                self.constant(tag.0)
            }
            Simple::Select => {
                let (index, ty) = (self.word(args[0]), self.types[results[0].0 as usize]);
                let first = self.get(args[1], ty);
                (2..).zip(&args[2..]).fold(first, |chosen, (number, &arg)| {
                    let (is_it, value) =
                        (self.builder.ins().icmp_imm_s(IntCC::Equal, index, number), self.get(arg, ty));
                    self.builder.ins().select(is_it, value, chosen)
                })
            }
            Simple::Load { words, .. } => {
                let object = self.word(args[0]);
                return self.load_words(results, words, object, 0);
            }
            Simple::LoadIndexed { words, stride, .. } => {
                let (tuple, index, bytes) = (self.word(args[0]), self.word(args[1]), 8 * i32::from(*stride));
                let offset = self.multiply(index, bytes as u64);
                let address = self.builder.ins().iadd(tuple, offset);
                return self.load_words(results, words, address, -bytes);
            }
            Simple::Element { access, words } => return self.load_element(*access, words, args, results),
            Simple::LoadGlobal(global) => {
                let address = self.constant(global.0);
                return self.load_value(results[0], address, 0);
            }
            Simple::Identical => return self.identical(id, args, results[0]),
            Simple::IsA(_) => {
                let (cache, tag) = (self.constant(self.source.stubs.by_instruction[id].cache), self.part(args[0], 0));
                let last = self.builder.ins().load(WORD, VALID, cache, 0);
                let is_known = self.builder.ins().icmp(IntCC::Equal, tag, last);
                self.unless(is_known, |it, onward| {
                    it.run_aside(id);
                    it.jump(onward);
                });
                self.builder.ins().load(WORD, VALID, cache, 8)
            }
            Simple::Query(query) => return self.query(id, *query, args, results[0]),
            Simple::ArrayLoad { .. }
            | Simple::Index
            | Simple::StringByte(_)
            | Simple::Fused(..)
            | Simple::WithElement { .. } => {
                unreachable!("{op:?} is for the interpreter")
            }
        };
        self.set(results[0], result);
    }

    /// Values with different types differ, and the same words are the same value. The interpreter answers the rest.
    fn identical(&mut self, id: InstId, args: &[V], result: V) {
        let [tags, payloads] = [0, 1].map(|word| {
            let (x, y) = (self.part(args[0], word), self.part(args[1], word));
            self.builder.ins().bxor(x, y)
        });
        let difference = self.builder.ins().bor(tags, payloads);
        let is_same = self.builder.ins().icmp_imm_s(IntCC::Equal, difference, 0);
        self.set(result, is_same);
        let types = self.builder.ins().ireduce(types::I32, tags);
        let is_other_type = self.builder.ins().icmp_imm_s(IntCC::NotEqual, types, 0);
        let is_settled = self.builder.ins().bor(is_same, is_other_type);
        self.ask_unless(is_settled, id, result);
    }
}
