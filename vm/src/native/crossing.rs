//! The instructions that lead from the interpreter into machine code, and that machine code leaves to.

use super::{DIRECT_SLOTS, count_crossing};
use crate::threaded::{Code, Entry, Fp, Ip, Step, handler_word};
use crate::vm::Vm;
use newt_native::LEFT;

#[repr(C)]
struct Returned {
    fuel: i64,
    word: u64,
}

/// The VM is passed so that Rust expects it to change. Machine code has its address already.
type Function = unsafe extern "C" fn(fp: Fp, point: i64, vm: *mut Vm) -> Returned;

handlers! {
    /// words of the result, whether it is tagged; function, point
    fn resume(ip, fp, vm) {
        let step = run(ip, fp, vm);
        if step.ip == Ip::NULL {
            return step;
        }
        next!(step.ip, step.fp, vm)
    }

    /// Takes the place of the first instruction of threaded code that has been promoted: the machine code
    fn go_native(ip, fp, vm) {
        let code = ip.reference::<Code>(1);
        match vm.make_room(fp, code.slots) {
            Ok(fp) => Step { ip: code.start(), fp },
            Err(unwind) => vm.raise_in_caller(fp, unwind),
        }
    }

    /// Stands before a call that machine code could not make directly: the callee's entry
    fn note_crossing(ip, fp, vm) {
        count_crossing(vm, ip.reference::<Entry>(1));
        next!(ip.add(2), fp, vm)
    }

    /// Follows an instruction that a helper runs.
    fn end_aside(ip, fp, _vm) {
        Step { ip, fp }
    }
}

/// No jump goes to the first instruction, and no return address lies in its first two words. The owner of the one code
/// owns the other too.
pub(super) fn forward(threaded: &Code, to: &Code) {
    threaded.words[0].set(handler_word(go_native));
    threaded.words[1].set(std::ptr::from_ref(to) as u64);
}

/// # Safety
/// As for the handler `resume`.
#[inline(never)]
unsafe fn run(ip: Ip, fp: Fp, vm: &mut Vm) -> Step {
    let limit = fp.add(DIRECT_SLOTS).0.min(vm.stack_limit) as u64;
    let outer_limit = std::mem::replace(&mut vm.native.frame_limit, limit);
    // SAFETY: the function was compiled with this instruction, and the frame has what is live at that point. It gives
    // an instruction with its frame, or else a result of the size that the instruction says, for the frame's caller.
    unsafe {
        let function = std::mem::transmute::<usize, Function>(ip.word(2) as usize);
        let (count, is_tagged) = (ip.short(0), ip.short(1) != 0);
        let Returned { fuel, word } = function(fp, !(ip.word(3) as i64), vm);
        vm.native.frame_limit = outer_limit;
        if fuel == LEFT {
            let (ip, fp) = (Ip(word as *const _), Fp(vm.native.left_frame as *mut u64));
            return vm.native.failure.take().map_or(Step { ip, fp }, |unwind| vm.raise(ip, fp, unwind));
        }
        vm.fuel = fuel;
        let (after, caller, first) = fp.caller();
        for index in 0..count {
            let slot = if is_tagged { first + index } else { after.result_slot(index) };
            caller.set(slot, if index + 1 == count { word } else { fp.get(index) });
        }
        Step { ip: after, fp: caller }
    }
}
