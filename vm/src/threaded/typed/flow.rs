//! Moves, jumps, calls and returns.

use super::numbers::by_operation;
use super::{count, head, pool};
use crate::threaded::{Entry, Fp, Handler, Ip, Step, calls, operands};
use crate::world::dispatch::Target;

use crate::intrinsics::Intrinsic;
use crate::specialize::{Exit, Instance};
use crate::threaded::calls::{CALL_HEAD, pass_arguments, run_leaf};
use crate::threaded::checked::check_slots;
use crate::value::Value;
use crate::{Unwind, Vm, tiering};
use newt_ir::Binary;

/// The most moves that one instruction makes at once.
pub(crate) const MOST_MOVES: usize = 6;

handlers! {
    /// dst; bits
    fn constant(ip, fp, vm) {
        fp.set(ip.short(0), ip.word(2));
        next!(ip.add(3), fp, vm)
    }

    /// offset, (dst, input)...; all are read before any is written
    fn moves[const N: usize, const MIXED: bool, const JUMPS: bool, const BACK: bool](ip, fp, vm) {
        let mut values = [0; N];
        for (index, value) in values.iter_mut().enumerate() {
            *value = ip.input::<MIXED>(3 + 2 * index, fp);
        }
        for (index, &value) in values.iter().enumerate() {
            let slot = fp.add(ip.short(2 + 2 * index)).0;
            check_slots(slot, 1);
            slot.write_volatile(value);
        }
        if JUMPS {
            take_jump!(ip, fp, vm, BACK)
        }
        next!(ip.add(head(2 + 2 * N) + pool::<MIXED>(N)), fp, vm)
    }

    /// offset, x, y; y
    fn branch[const OP: u8, const IMMEDIATE: bool, const BACK: bool](ip, fp, vm) {
        if Binary::apply_numbered::<OP>((ip.slot(2, fp), ip.slot_or_word::<IMMEDIATE>(3, 2, fp))) != 0 {
            take_jump!(ip, fp, vm, BACK)
        }
        next!(ip.add(2 + IMMEDIATE as usize), fp, vm)
    }

    /// offset, counter, last; step, last. Unless the counter is at the last value, steps it and goes back.
    fn count_up_to[const STEP: bool, const LAST: bool](ip, fp, vm) {
        let counter = ip.slot(2, fp);
        if counter != ip.slot_or_word::<LAST>(3, 3, fp) {
            fp.set(ip.short(2), counter.wrapping_add(if STEP { ip.word(2) } else { fp.get(ip.word(2) as usize) }));
            take_jump!(ip, fp, vm, true)
        }
        next!(ip.add(3 + LAST as usize), fp, vm)
    }

    /// offset, counter, bound; step, bound. Steps the counter, and goes back if the comparison then holds.
    fn step_while[const OP: u8, const STEP: bool, const BOUND: bool](ip, fp, vm) {
        let counter = ip.slot(2, fp).wrapping_add(if STEP { ip.word(2) } else { fp.get(ip.word(2) as usize) });
        fp.set(ip.short(2), counter);
        if Binary::apply_numbered::<OP>((counter, ip.slot_or_word::<BOUND>(3, 3, fp))) != 0 {
            take_jump!(ip, fp, vm, true)
        }
        next!(ip.add(3 + BOUND as usize), fp, vm)
    }

    /// offset, dst, x; step
    fn step_and_loop(ip, fp, vm) {
        fp.set(ip.short(2), ip.slot(3, fp).wrapping_add(ip.word(2)));
        take_jump!(ip, fp, vm, true)
    }

    /// x, count; keys. A jump for each key follows, and then one for all other values.
    fn switch(ip, fp, vm) {
        let (value, count) = (ip.slot(0, fp), ip.short(1));
        let case = (0..count).position(|index| ip.word(2 + index) == value).unwrap_or(count);
        let jump = ip.add(2 + count + 2 * case);
        let offset = jump.long(0);
        next!(if offset > 0 { jump.offset(offset) } else { jump }, fp, vm)
    }

    /// count, distance to the next frame, length, input...; entry; and at the end the slots for the results, backwards,
    /// and the distance again
    fn invoke[const N: usize, const MIXED: bool](ip, fp, vm) {
        let count = count::<N>(ip, 0);
        let (entry, frame) = (ip.reference::<Entry>(head(3 + count)), fp.add(ip.short(1)));
        vm.fuel -= 1;
        if vm.fuel < 0 || !vm.has_room(frame, entry.slots.get()) {
            return prepare_invoke(ip, fp, vm);
        }
        for index in 0..count {
            frame.set(index, ip.input::<MIXED>(3 + index, fp));
        }
        frame.set_return_address(ip.add(ip.short(2)));
        next!(entry.ip.get(), frame, vm)
    }

    #[cold]
    #[inline(never)]
    fn prepare_invoke(ip, fp, vm) {
        if vm.fuel < 0 {
            return vm.safepoint(ip, fp);
        }
        match vm.make_room(fp, ip.short(1) + ip.reference::<Entry>(head(3 + ip.short(0))).slots.get()) {
            Ok(fp) => Step { ip, fp },
            Err(unwind) => vm.raise(ip, fp, unwind),
        }
    }

    /// count, input...
    fn return_words[const N: usize, const MIXED: bool](ip, fp, vm) {
        let (after, caller, _) = fp.caller();
        for index in 0..count::<N>(ip, 0) {
            caller.set(after.result_slot(index), ip.input::<MIXED>(1 + index, fp));
        }
        next!(after, caller, vm)
    }

    /// _, tag, payload
    fn return_pair[const MIXED: bool](ip, fp, vm) {
        let (after, caller, result) = fp.caller();
        caller.set(result, ip.input::<MIXED>(1, fp));
        caller.set(result + 1, ip.input::<MIXED>(2, fp));
        next!(after, caller, vm)
    }

    /// _, x, y; y
    fn return_binary[const OP: u8, const IMMEDIATE: bool](ip, fp, vm) {
        let (after, caller, result) = fp.caller();
        caller.set(result, Binary::apply_numbered::<OP>((ip.slot(1, fp), ip.slot_or_word::<IMMEDIATE>(2, 2, fp))));
        next!(after, caller, vm)
    }

    /// The stub of an instance that has no code yet.
    fn compile_instance(ip, fp, vm) {
        let instance = ip.reference::<Instance>(1);
        match tiering::bare_code(vm, instance).and_then(|code| Ok((code.start(), vm.make_room(fp, code.slots)?))) {
            Ok((ip, fp)) => Step { ip, fp },
            Err(unwind) => vm.raise_in_caller(fp, unwind),
        }
    }

    /// Laid out as a call of an intrinsic that neither collects nor calls Julia, with the tag that its result has to
    /// have before the link. `COUNT` is the number of operands, or zero where the instruction says it.
    fn call_leaf[const COUNT: usize](ip, fp, vm) {
        if vm.heap.wants_collection() {
            return vm.safepoint(ip, fp);
        }
        let count = if COUNT == 0 { ip.word(1) as usize } else { COUNT };
        let after = ip.add(CALL_HEAD + count + 2);
        let (result, distance) = after.link();
        for index in 0..count {
            fp.set_value(distance + 2 * index, ip.operand(CALL_HEAD + index, fp).unwrap_or(Value::NOTHING));
        }
        let (intrinsic, expected) = (ip.reference::<Intrinsic>(2), ip.word(CALL_HEAD + count));
        if let Err(unwind) = run_leaf(vm, intrinsic, fp.add(distance).values(count), expected, fp.add(result)) {
            return retry_leaf(ip, fp, vm, unwind);
        }
        next!(after, fp, vm)
    }

    /// A call with tagged arguments, whose target is fixed.
    fn call_target(ip, fp, vm) {
        let (count, target) = (ip.word(1) as usize, ip.reference::<Target>(2));
        if !target.validity.contains(vm.world) {
            target.restart();
        }
        match pass_arguments(ip, fp, count) {
            Ok(frame) => calls::enter(vm, target, frame, count),
            Err(operand) => operands::resolve_operand(vm, ip, fp, operand),
        }
    }

    /// Laid out as a call, with the exit in place of a target.
    fn exit(ip, fp, vm) {
        let values: Vec<_> = (0..ip.word(1) as usize).filter_map(|index| ip.operand(CALL_HEAD + index, fp)).collect();
        tiering::leave_for_generic_code(vm, ip.reference::<Exit>(2), &values, fp).unwrap_or_else(|unwind| vm.raise(ip, fp, unwind))
    }

    /// Stands where inference says that nothing can get to.
    fn unreachable(ip, fp, vm) {
        vm.raise_with(ip, fp, |vm| vm.unsupported("a definition that changes the type of a result while its caller is running"))
    }
}

/// Goes on with a `call_leaf` whose intrinsic has failed.
#[cold]
#[inline(never)]
unsafe fn retry_leaf(ip: Ip, fp: Fp, vm: &mut Vm, unwind: Unwind) -> Step {
    // SAFETY: `call_leaf` has read the same words, and written the arguments.
    unsafe {
        let (count, intrinsic) = (ip.word(1) as usize, ip.reference::<Intrinsic>(2));
        let (after, expected) = (ip.add(CALL_HEAD + count + 2), ip.word(CALL_HEAD + count));
        let (result, distance) = after.link();
        let (args, run) = (fp.add(distance).values(count), |vm: &mut Vm, args: &[Value]| {
            run_leaf(vm, intrinsic, args, expected, fp.add(result))
        });
        let outcome = if intrinsic.is_repeatable { vm.retry((ip, fp), unwind, args, run) } else { Err(unwind) };
        outcome.map_or_else(|unwind| vm.raise(ip, fp, unwind), |()| Step { ip: after, fp })
    }
}

/// `jump` is `Some` for moves that end in one, and says whether it goes back.
pub(crate) fn moves_handler(count: usize, is_mixed: bool, jump: Option<bool>) -> Handler {
    match jump {
        None => by_flags!(MIXED = is_mixed => by_count!(count, moves, MIXED, false, false)),
        Some(is_back) => by_flags!(MIXED = is_mixed, BACK = is_back => by_count!(count, moves, MIXED, true, BACK)),
    }
}

pub(crate) fn branch_handler(op: Binary, is_immediate: bool, is_back: bool) -> Option<Handler> {
    by_operation!(OP = op, [
        Eq Ne Lt Ge Le Gt Below AboveEq BelowEq Above AnyBit NoBit FEq FNe FLt FNotLt FLe FNotLe FGt FNotGt FGe FNotGe
    ] => Some(by_flags!(IMMEDIATE = is_immediate, BACK = is_back => branch::<OP, IMMEDIATE, BACK>)))
}

pub(crate) fn count_up_to_handler(step: bool, last: bool) -> Handler {
    by_flags!(STEP = step, LAST = last => count_up_to::<STEP, LAST>)
}

pub(crate) fn step_while_handler(op: Binary, step: bool, bound: bool) -> Option<Handler> {
    by_operation!(OP = op, [Ne Lt Le Gt Ge] => Some(by_flags!(STEP = step, BOUND = bound => step_while::<OP, STEP, BOUND>)))
}

pub(crate) fn invoke_handler(count: usize, is_mixed: bool) -> Handler {
    by_flags!(MIXED = is_mixed => by_count!(count, invoke, MIXED))
}

pub(crate) fn leaf_handler(count: usize) -> Handler {
    by_count!(count, call_leaf)
}

pub(crate) fn return_handler(count: usize, is_mixed: bool, is_tagged: bool) -> Handler {
    by_flags!(MIXED = is_mixed => if is_tagged { return_pair::<MIXED> } else { by_count!(count, return_words, MIXED) })
}

pub(crate) fn return_binary_handler(op: Binary, is_immediate: bool) -> Option<Handler> {
    by_operation!(OP = op, [Add Sub Mul Max FAdd FSub FMul FDiv] => Some(by_flags!(IMMEDIATE = is_immediate => return_binary::<OP, IMMEDIATE>)))
}
