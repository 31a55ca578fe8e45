//! The handlers that work on tagged values. Generic code has no others but calls.

use super::code::{Fp, Ip, Step};
use crate::threaded::operands;
use crate::tiering::{self, Feedback};
use crate::value::{Tag, Value};
use crate::world::link::Body;
use crate::world::modules::{Binding, State, assign};
use newt_types::TypeId;

/// Reads an operand, or leaves to resolve it.
macro_rules! operand {
    ($ip:ident, $fp:ident, $vm:ident, $index:expr) => {
        match $ip.operand($index, $fp) {
            Some(value) => value,
            None => return operands::resolve_operand($vm, $ip, $fp, $index),
        }
    };
}

handlers! {
    /// slot; operand
    fn load(ip, fp, vm) {
        fp.set_value(ip.short(0), operand!(ip, fp, vm, 2));
        next!(ip.add(3), fp, vm)
    }

    /// operand; name
    fn check(ip, fp, vm) {
        if operand!(ip, fp, vm, 1).is_unassigned() {
            return raise_undefined(ip, fp, vm);
        }
        next!(ip.add(3), fp, vm)
    }

    /// binding; operand
    fn set_global(ip, fp, vm) {
        let (binding, value) = (ip.reference::<Binding>(1), operand!(ip, fp, vm, 2));
        let declared = binding.declared_type.get();
        if binding.state.get() != State::Variable || (declared != TypeId::ANY && declared != value.ty()) {
            return convert_and_set_global(ip, fp, vm);
        }
        value.store(binding.value.as_ptr().cast());
        next!(ip.add(3), fp, vm)
    }

    /// _, offset
    fn jump(ip, fp, vm) {
        next!(ip.offset(ip.long(1)), fp, vm)
    }

    /// _, offset; operand
    fn branch[const WHEN: bool](ip, fp, vm) {
        let test = operand!(ip, fp, vm, 2);
        if test.tag != Tag::immediate(TypeId::BOOL) {
            return raise_not_boolean(ip, fp, vm);
        }
        if (test.bits != 0) == WHEN {
            next!(ip.offset(ip.long(1)), fp, vm)
        }
        next!(ip.add(3), fp, vm)
    }

    /// Stands in each loop. Its words are the bytecode instruction, the body, and the turns left before it is hot.
    fn count_turn(ip, fp, vm) {
        vm.fuel -= 1;
        if vm.fuel < 0 {
            return vm.safepoint(ip, fp);
        }
        let turns = ip.word(3);
        if turns == 0 {
            return tiering::enter_hot_loop(vm, ip.reference::<Body>(2), ip.word(1) as usize, ip, fp);
        }
        ip.set_word(3, turns - 1);
        next!(ip.add(4), fp, vm)
    }

    /// Records a result's type for the specializer: slot; feedback
    fn observe(ip, fp, vm) {
        ip.reference::<Feedback>(2).record(fp.value(ip.short(0)).tag);
        next!(ip.add(3), fp, vm)
    }

    /// operand
    fn return_tagged(ip, fp, vm) {
        let value = operand!(ip, fp, vm, 1);
        let (ip, fp, result) = fp.caller();
        fp.set_value(result, value);
        next!(ip, fp, vm)
    }

    /// operand
    fn throw(ip, fp, vm) {
        let exception = operand!(ip, fp, vm, 1);
        vm.raise_with(ip, fp, move |vm| vm.throw(exception))
    }

    #[cold]
    #[inline(never)]
    fn raise_undefined(ip, fp, vm) {
        let name = ip.operand(2, fp).and_then(Value::as_symbol).unwrap_or_else(|| vm.intern("a variable"));
        vm.raise_with(ip, fp, |vm| vm.undefined_variable(name))
    }

    #[cold]
    #[inline(never)]
    fn raise_not_boolean(ip, fp, vm) {
        let test = ip.operand(2, fp).unwrap_or(Value::NOTHING);
        vm.raise_with(ip, fp, |vm| vm.type_error("if", TypeId::BOOL, test))
    }

    #[cold]
    #[inline(never)]
    fn convert_and_set_global(ip, fp, vm) {
        vm.save(ip.add(1), fp);
        match assign::convert_and_assign(vm, ip.reference(1), ip.operand(2, fp).unwrap_or(Value::NOTHING)) {
            Ok(()) => Step { ip: ip.add(3), fp },
            Err(unwind) => vm.raise(ip, fp, unwind),
        }
    }
}

/// The word of `count_turn` that counts, and the instruction's length.
pub(crate) const TURNS_WORD: usize = 3;
pub(crate) const COUNT_TURN_WORDS: usize = 4;

impl Ip {
    /// Lets the loop whose `count_turn` this is run `turns` more times as generic code.
    pub(crate) unsafe fn keep_loop_generic(self, turns: u64, fp: Fp) -> Step {
        // SAFETY: the caller was reached from that instruction.
        unsafe { self.set_word(TURNS_WORD, turns) };
        Step { ip: self.add(COUNT_TURN_WORDS), fp }
    }
}
