//! Machine addresses, and calls of C.
//!
//! C may call Julia, which may collect. So a call has its references in their slots, as any other does, and says where
//! its frame is, for the callback to save.

use crate::classes::machine_type;
use crate::frame::{Translator, WORD};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{AbiParam, InstBuilder, Value};
use newt_heap::array;
use newt_ir::{Foreign, Inst, InstId, Prototype, V};

impl Translator<'_, '_> {
    pub fn foreign(&mut self, id: InstId, op: Foreign, Inst { args, results, .. }: &Inst) {
        match op {
            Foreign::Peek(element) => {
                let address = self.sum(args);
                self.load_units(element, &[0], (address, 0), results);
            }
            Foreign::Poke(element) => {
                let address = self.sum(args);
                self.write_units(element, address, 0, &args[2..]);
            }
            Foreign::FieldsAddress | Foreign::ElementsAddress => self.with_slow_way(id, |it, slow| {
                let object = it.word(args[0]);
                let address = match op {
                    Foreign::FieldsAddress => it.builder.ins().iadd_imm_s(object, 8),
                    _ => it.head(object, array::DATA),
                };
                it.require(address, slow);
                let is_old = it.is_old(address);
                it.require(is_old, slow);
                it.set(results[0], address);
            }),
            Foreign::Tenure => {
                let young = self.word(args[0]);
                let old = self.call_helper(self.runtime.helpers.tenure, &[young]);
                self.set(results[0], old);
            }
            Foreign::KeepAlive => {}
            Foreign::CallC(prototype) => self.call_c(id, prototype, args, results[0]),
        }
    }

    fn sum(&mut self, args: &[V]) -> Value {
        let (address, offset) = (self.word(args[0]), self.word(args[1]));
        self.builder.ins().iadd(address, offset)
    }

    fn call_c(&mut self, id: InstId, prototype: Prototype, args: &[V], result: V) {
        let (state, stub) = (self.runtime.c_call, self.source.stubs.by_instruction[id].start);
        let (slow, unsent) = (self.cold_block(), self.load_at(state.has_unsent_output));
        let may_call = self.builder.ins().icmp_imm_s(IntCC::Equal, unsent, 0);
        self.require(may_call, slow);
        let (plain, references) = self.live_across(id);
        self.spill(&references);
        self.save_fuel();
        let site = self.constant(stub);
        self.store_at(state.frame, self.fp);
        self.store_at(state.site, site);

        let mut signature = self.signature(0, 0);
        signature.params.extend(prototype.arguments().map(|number| AbiParam::new(machine_type(number))));
        signature.returns.push(AbiParam::new(machine_type(prototype.result())));
        let values: Vec<Value> =
            args[1..].iter().zip(&signature.params).map(|(&arg, param)| self.get(arg, param.value_type)).collect();
        let function = self.get(args[0], WORD);
        let returned = self.call(signature, function, &values)[0];

        let (site, fuel, zero) = (self.load_at(state.site), self.load_at(self.runtime.fuel), self.constant(0));
        self.store_at(state.site, zero);
        self.builder.def_var(self.fuel, fuel);
        let has_succeeded = self.builder.ins().icmp_imm_s(IntCC::NotEqual, site, state.failed as i64);
        self.unless(has_succeeded, |it, _| {
            it.spill(&plain);
            it.leave_with_fuel_saved(stub);
        });
        self.set(result, returned);
        self.end_call(id, slow, &plain, references);
    }
}
