//! Carries a panic of the host's code past the VM, whose frames are sound only if they unwind in their own way.
//!
//! The panic is put aside, the Julia code ends as it does at `exit`, and the panic goes on where the host called in.

use std::any::Any;
use std::panic::resume_unwind;

use newt_vm::{Unwind, Vm};

/// What a Rust program exits with after a panic.
const PANIC_STATUS: i32 = 101;

#[derive(Default)]
struct Suspended(Option<Box<dyn Any + Send>>);

pub(super) fn suspend(vm: &mut Vm, payload: Box<dyn Any + Send>) -> Unwind {
    vm.state::<Suspended>().0 = Some(payload);
    Unwind::Exit(PANIC_STATUS)
}

/// Returns only if no panic was put aside.
pub(super) fn resume(vm: &mut Vm) {
    if let Some(payload) = vm.state::<Suspended>().0.take() {
        resume_unwind(payload);
    }
}
