//! Calls in another world.
//!
//! A call leaves its caller in the world that it had. So a call in another world gets a *world frame* in between, which
//! holds the caller's world, and brings it back when the call returns or throws.

use super::code::{Catch, Code, Fp, Handler, Origin, Step, handler_word, pack};
use crate::errors::{Outcome, Unwind};
use crate::task::evaluation;
use crate::threaded::calls;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::ages::World;
use crate::world::dispatch::{self, Target};
use std::cell::Cell;

/// The frame has two slots for the result or the exception, the caller's world, and the next frame's return address.
pub(crate) const WORLD_SLOT: usize = 2;
pub(crate) const SLOTS: usize = 4;

#[derive(Clone, Copy)]
pub(crate) enum FrameKind {
    /// For one call.
    Call,
    /// For the statements of an `eval` or `include`.
    Evaluation,
}

handlers! {
    /// Stands before each call of a top-level statement.
    fn enter_newest_world(ip, fp, vm) {
        vm.world = vm.ages.newest;
        next!(ip.add(1), fp, vm)
    }

    fn after_return(_ip, fp, vm) {
        leave(vm, fp, Ok(fp.value(0)))
    }

    fn after_throw(_ip, fp, vm) {
        leave(vm, fp, Err(Unwind::Exception))
    }
}

/// # Safety
/// `frame` is a world frame, and no frame is above it.
pub(crate) unsafe fn leave(vm: &mut Vm, frame: Fp, outcome: Outcome<Value>) -> Step {
    // SAFETY: by the contract above.
    unsafe {
        vm.world = frame.get(WORLD_SLOT);
        calls::return_to_caller(vm, frame, outcome)
    }
}

/// The code of a world frame: a link, and where a return and an exception go on.
pub(super) fn world_frame_code(kind: FrameKind) -> Code {
    let [returned, thrown]: [Handler; 2] = match kind {
        FrameKind::Call => [after_return, after_throw],
        FrameKind::Evaluation => [evaluation::after_return, evaluation::after_throw],
    };
    let words = [pack([0, 0, 0, SLOTS as u16]), handler_word(returned), handler_word(thrown)];
    let origin = Origin::Specialized { live: Vec::new(), places: Vec::new(), starts: Vec::new() };
    Code::new(words.map(Cell::new).into(), SLOTS, vec![Catch { start: 0, end: 1, target: 2, slot: 0 }], origin)
}

/// Enters a target of `world`.
///
/// # Safety
/// `frame` is a new frame with its return address, and with the callee and the arguments.
pub(crate) unsafe fn enter_in_world(vm: &mut Vm, target: &Target, frame: Fp, world: World) -> Step {
    // SAFETY: by the contract above, and the stack has room for the arguments where they move to.
    unsafe {
        let count = target.tags.len();
        if world == vm.world {
            return calls::enter(vm, target, frame, count);
        }
        let frame = match vm.make_room(frame, SLOTS + 2 * count) {
            Ok(frame) => frame,
            Err(unwind) => return vm.raise_in_caller(frame, unwind),
        };
        let inner = frame.add(SLOTS);
        std::ptr::copy(frame.0, inner.0, 2 * count);
        frame.set(WORLD_SLOT, std::mem::replace(&mut vm.world, world));
        inner.set_return_address(vm.code.world_frame(FrameKind::Call).add(1));
        calls::enter(vm, target, inner, count)
    }
}

/// Goes on with a call that has no method in its own world. Julia would say that one in the newest is too new.
///
/// # Safety
/// As for [`enter_in_world`].
#[cold]
pub(super) unsafe fn enter_missing(vm: &mut Vm, missing: &Target, frame: Fp) -> Step {
    let newest = vm.ages.newest;
    // SAFETY: by the contract above.
    unsafe {
        let unwind = match dispatch::target(vm, &missing.tags, newest) {
            Ok(target) if !target.lookup().is_missing() => return enter_in_world(vm, &target, frame, newest),
            Ok(_) => vm.method_error(frame.values(missing.tags.len())),
            Err(unwind) => unwind,
        };
        vm.raise_in_caller(frame, unwind)
    }
}
