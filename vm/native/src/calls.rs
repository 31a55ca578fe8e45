//! Calls: of other machine code, and of the VM's helpers.
//!
//! A callee may collect, so references are in their slots during a call. Plain words stay in the machine frame, and
//! are written to theirs only if the callee leaves.

use crate::control::{WORDS_IN_REGISTERS, signature};
use crate::frame::{Translator, VALID, WORD};
use crate::{Direct, LEFT, Point};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{AbiParam, Block, InstBuilder, Signature, Value, types};
use newt_heap::Cell;
use newt_ir::{Forms, Inst, InstId, V};
use std::mem::offset_of;

impl Translator<'_, '_> {
    pub fn call(&mut self, signature: Signature, function: Value, args: &[Value]) -> Vec<Value> {
        let signature = self.builder.import_signature(signature);
        let call = self.builder.ins().call_indirect(signature, function, args);
        self.builder.inst_results(call).to_vec()
    }

    pub fn signature(&self, params: usize, results: usize) -> Signature {
        signature(self.builder.func.signature.call_conv, params, results)
    }

    /// Calls a helper that takes the VM and these words.
    pub fn call_helper(&mut self, helper: u64, args: &[Value]) -> Value {
        let (helper, vm) = (self.constant(helper), self.constant(self.runtime.vm));
        self.call(self.signature(1 + args.len(), 1), helper, &[&[vm], args].concat())[0]
    }

    pub fn call_kernel(&mut self, kernel: u64, args: &[V]) -> Value {
        let mut signature = self.signature(1, 0);
        signature.params.splice(..0, args.iter().map(|_| AbiParam::new(types::F64)));
        signature.returns.push(AbiParam::new(types::F64));
        let mut values: Vec<Value> = args.iter().map(|&arg| self.get(arg, types::F64)).collect();
        values.push(self.constant(kernel));
        let helper = self.constant(self.runtime.helpers.kernels[args.len() - 1]);
        self.call(signature, helper, &values)[0]
    }

    /// Calls a helper that takes the fuel, an instruction's stub and frames, and gives the fuel.
    fn call_on_stub(&mut self, helper: u64, id: InstId, frames: &[Value]) -> Value {
        let (fuel, stub) = (self.builder.use_var(self.fuel), self.constant(self.source.stubs.by_instruction[id].start));
        let fuel = self.call_helper(helper, &[&[fuel, stub], frames].concat());
        self.builder.def_var(self.fuel, fuel);
        fuel
    }

    /// Has the interpreter run an instruction. The result is then in its slot.
    pub fn run_aside(&mut self, id: InstId) {
        self.spill(&self.source.function.insts[id].args);
        self.call_on_stub(self.runtime.helpers.run_aside, id, &[self.fp]);
    }

    fn next_frame(&mut self) -> Value {
        self.builder.ins().iadd_imm_s(self.fp, 8 * self.source.distance as i64)
    }

    fn pass_tagged(&mut self, args: &[V], forms: &Forms) {
        for (slot, (&arg, form)) in (self.source.distance..).step_by(2).zip(args.iter().zip(forms)) {
            if let Some(tag) = form {
                let tag = self.constant(tag.0);
                self.store_slot(slot, tag);
            }
            self.store_value(arg, slot + usize::from(form.is_some()));
        }
    }

    pub fn call_leaf(&mut self, id: InstId, inst: &Inst, forms: &Forms, slow: Block) {
        self.require_room_in_nursery(slow);
        self.pass_tagged(&inst.args, forms);
        let frame = self.next_frame();
        let fuel = self.call_on_stub(self.runtime.helpers.run_leaf, id, &[self.fp, frame]);
        let has_succeeded = self.builder.ins().icmp_imm_s(IntCC::NotEqual, fuel, LEFT);
        self.unless(has_succeeded, |it, _| {
            it.spill(it.liveness.before(id));
            it.leave_with_fuel_saved(it.source.stubs.by_instruction[id].start);
        });
        self.load_value(inst.results[0], frame, 0);
    }

    pub fn invoke(&mut self, id: InstId, inst: &Inst) {
        let (slow, has_fuel) = (self.cold_block(), self.burn_fuel());
        self.require(has_fuel, slow);
        let direct = self.constant(self.source.stubs.by_instruction[id].cache);
        let bytes = self.builder.ins().load(WORD, VALID, direct, offset_of!(Direct, bytes) as i32);
        let (frame, limit) = (self.next_frame(), self.load_at(self.runtime.frame_limit));
        let end = self.builder.ins().iadd(frame, bytes);
        let has_room = self.builder.ins().icmp(IntCC::UnsignedLessThanOrEqual, end, limit);
        self.require(has_room, slow);
        let function = self.builder.ins().load(WORD, VALID, direct, offset_of!(Direct, function) as i32);
        let words: Vec<Value> = inst.args.iter().take(WORDS_IN_REGISTERS).map(|&arg| self.word(arg)).collect();
        for (index, &arg) in inst.args.iter().enumerate().skip(WORDS_IN_REGISTERS) {
            self.store_value(arg, self.source.distance + index);
        }
        self.call_directly(id, function, &words, slow);
    }

    pub fn dynamic_call(&mut self, id: InstId, inst: &Inst, forms: &Forms) {
        let (slow, has_fuel) = (self.cold_block(), self.burn_fuel());
        self.require(has_fuel, slow);
        self.pass_tagged(&inst.args, forms);
        let (stub, frame) = (self.constant(self.source.stubs.by_instruction[id].start), self.next_frame());
        let function = self.call_helper(self.runtime.helpers.find_callee, &[stub, self.fp, frame]);
        self.require(function, slow);
        self.call_directly(id, function, &[], slow);
    }

    /// Makes the call, and builds all that follows from it: the callee's leaving, the slow way, and the resumption.
    fn call_directly(&mut self, id: InstId, callee: Value, words: &[Value], slow: Block) {
        let (function, stub) = (self.source.function, self.source.stubs.by_instruction[id]);
        let results = &function.insts[id].results;
        let (plain, references) = self.live_across(id);
        self.spill(&references);
        let return_address = self.constant(stub.end);
        self.store_slot(self.source.distance - 1, return_address);
        let (frame, fuel) = (self.next_frame(), self.builder.use_var(self.fuel));
        let returned = self.call(self.signature(2 + words.len(), 2), callee, &[&[frame, fuel], words].concat());
        self.builder.def_var(self.fuel, returned[0]);
        let [short, left] = [(); 2].map(|()| self.cold_block());
        let back = self.builder.create_block();
        let has_fuel = self.builder.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, returned[0], 0);
        self.builder.ins().brif(has_fuel, back, &[], short, &[]);
        self.enter(short);
        let has_left = self.builder.ins().icmp_imm_s(IntCC::Equal, returned[0], LEFT);
        self.builder.ins().brif(has_left, left, &[], back, &[]);

        self.enter(left);
        self.spill(&plain);
        self.follow_callee_out(returned[1]);

        self.enter(back);
        let parts =
            results.iter().flat_map(|&result| (0..function.cell(result).words()).map(move |word| (result, word)));
        let parts: Vec<(V, usize)> = parts.collect();
        for (index, &(result, word)) in parts.iter().enumerate() {
            let is_last = index + 1 == parts.len();
            let part = if is_last { returned[1] } else { self.load_slot(WORD, self.source.distance + index) };
            self.set_part(result, word, part);
        }
        self.end_call(id, slow, &plain, references);
    }

    /// The plain words and the references that outlive a call.
    pub fn live_across(&self, id: InstId) -> (Vec<V>, Vec<V>) {
        let function = self.source.function;
        let kept = self.liveness.after(id).iter().copied().filter(|value| !function.insts[id].results.contains(value));
        kept.partition(|&value| function.cell(value) == Cell::Raw)
    }

    /// Joins the way of a call that has returned with its slow way.
    pub fn end_call(&mut self, id: InstId, slow: Block, plain: &[V], references: Vec<V>) {
        let done = self.builder.create_block();
        self.jump(done);

        self.take_slow_way(id, slow);
        self.enter(self.resumptions[&Point::After(id)]);
        self.reload(plain);
        self.reload(&self.source.function.insts[id].results);
        self.jump(done);

        self.enter(done);
        self.stale.clone_from(&references);
        self.saved = references;
    }
}
