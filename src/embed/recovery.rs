//! Keeps a VM usable after its code was cut off by a limit, by `exit`, or by a panic of the host's.
//!
//! The VM's frames are sound only if they unwind in their own way. So a panic is put aside, the Julia code ends as it
//! does at `exit`, and the panic goes on where the host called in.

use std::any::Any;
use std::panic::resume_unwind;

use newt_vm::{Unwind, Vm};

/// What a Rust program exits with after a panic.
const PANIC_STATUS: i32 = 101;

#[derive(Default)]
struct Recovery {
    panic: Option<Box<dyn Any + Send>>,
    /// The scheduler of tasks has not yet been told that the running task is gone.
    is_due: bool,
}

pub(super) fn suspend_panic(vm: &mut Vm, payload: Box<dyn Any + Send>) -> Unwind {
    vm.state::<Recovery>().panic = Some(payload);
    Unwind::Exit(PANIC_STATUS)
}

/// Call when code has ended in a way that it could not catch. If a panic was the cause, it goes on from here.
pub(super) fn note_cut_off(vm: &mut Vm) {
    let recovery = vm.state::<Recovery>();
    recovery.is_due = true;
    if let Some(payload) = recovery.panic.take() {
        resume_unwind(payload);
    }
}

/// Call before running code. It waits until then because it takes steps, which a limit may have used up.
pub(super) fn recover(vm: &mut Vm) {
    if vm.state::<Recovery>().is_due {
        let outcome = vm.call_library("return_to_root_task", &[]);
        vm.state::<Recovery>().is_due = matches!(outcome, Err(Unwind::Limit(_)));
        vm.restore_exceptions(0);
    }
}
