//! What machine code calls without leaving. [`Helpers`] says what each takes and gives.
//!
//! The frames that are running are not saved, so none of these may collect or move the stack. Making an error does
//! neither.

use super::count_crossing;
use crate::threaded::calls::{self, CALL_HEAD};
use crate::threaded::checked::Bounds;
use crate::threaded::{Fp, Ip};
use crate::vm::Vm;
use newt_native::{CCall, Helpers, LEFT, Runtime};
use newt_types::TypeId;

pub(super) fn runtime(vm: &mut Vm) -> Runtime {
    let address = |function: *const ()| function as u64;
    Runtime {
        vm: &raw mut *vm as u64,
        fuel: &raw mut vm.fuel as u64,
        frame_limit: &raw mut vm.native.frame_limit as u64,
        left_frame: &raw mut vm.native.left_frame as u64,
        sample_is_due: vm.sample_is_due.as_ptr() as u64,
        nursery: vm.heap.nursery(),
        c_call: CCall {
            site: &raw mut vm.foreign.site as u64,
            frame: &raw mut vm.foreign.frame as u64,
            has_unsent_output: &raw mut vm.foreign.has_unsent_output as u64,
            failed: crate::foreign::FAILED,
        },
        helpers: Helpers {
            refuel: address(refuel as _),
            run_aside: address(run_aside as _),
            run_leaf: address(run_leaf as _),
            find_callee: address(find_callee as _),
            remember: address(remember as _),
            new_vector: address(new_vector as _),
            tenure: address(tenure as _),
            copy: address(copy as _),
            kernels: [address(kernel as _), address(kernel2 as _)],
        },
    }
}

extern "C" fn refuel(vm: &mut Vm) {
    if let Err(unwind) = vm.refuel() {
        vm.native.failure = Some(unwind);
        vm.fuel = vm.fuel.min(-1);
    }
}

/// Runs work that reads a stub, which a checked build has to be told is the running code.
///
/// # Safety
/// `stub` is an instruction of the code that `fp` is a frame of.
#[inline(always)]
unsafe fn at_stub<R>(vm: &mut Vm, stub: Ip, fp: Fp, work: impl FnOnce(&mut Vm) -> R) -> R {
    let outer = Bounds::current();
    // SAFETY: by the contract above.
    unsafe { vm.check_step(stub, fp) };
    let result = work(vm);
    outer.restore();
    result
}

// SAFETY, for these functions: machine code passes the stub of the instruction that it stands for, and has put that
// instruction's arguments where `Helpers` says.

unsafe extern "C" fn run_aside(vm: &mut Vm, fuel: i64, stub: Ip, fp: Fp) -> i64 {
    vm.fuel = fuel;
    unsafe { at_stub(vm, stub, fp, |vm| stub.handler()(stub, fp, vm)) };
    vm.fuel
}

unsafe extern "C" fn run_leaf(vm: &mut Vm, fuel: i64, stub: Ip, fp: Fp, frame: Fp) -> i64 {
    vm.fuel = fuel;
    let (outcome, is_repeatable) = unsafe {
        at_stub(vm, stub, fp, |vm| {
            let (count, intrinsic) = (stub.word(1) as usize, stub.reference(2));
            let outcome = calls::run_leaf(vm, intrinsic, frame.values(count), stub.word(CALL_HEAD + count), frame);
            (outcome, intrinsic.is_repeatable)
        })
    };
    let Err(unwind) = outcome else { return vm.fuel };
    // With no failure on record the stub runs, and collects first.
    if !(is_repeatable && vm.takes_back_failure(unwind)) {
        vm.native.failure = Some(unwind);
    }
    LEFT
}

unsafe extern "C" fn find_callee(vm: &mut Vm, stub: Ip, fp: Fp, frame: Fp) -> u64 {
    let Some(entry) = (unsafe { at_stub(vm, stub, fp, |vm| calls::cached_entry(stub, frame, vm)) }) else { return 0 };
    let direct = entry.direct.get();
    if frame.0 as u64 + direct.bytes <= vm.native.frame_limit {
        return direct.function;
    }
    count_crossing(vm, entry);
    0
}

unsafe extern "C" fn remember(vm: &mut Vm, slot: *mut u64, is_tagged: u64) -> u64 {
    // SAFETY: machine code has just stored a young reference in that slot of an old object.
    unsafe { vm.heap.remember(slot, is_tagged != 0) };
    0
}

unsafe extern "C" fn copy(_: &mut Vm, to: *mut u8, from: *const u8, bytes: usize) -> u64 {
    unsafe { to.copy_from(from, bytes) };
    0
}

unsafe extern "C" fn new_vector(vm: &mut Vm, ty: u64, stride: usize, length: usize) -> u64 {
    // SAFETY: the type and the stride are those of a layout.
    unsafe { vm.heap.try_short_vector(TypeId(ty as u32), stride, length) }.map_or(0, |vector| vector.address())
}

unsafe extern "C" fn tenure(vm: &mut Vm, object: u64) -> u64 {
    // SAFETY: machine code has just made the object.
    vm.heap.tenure(&vm.layouts, unsafe { newt_heap::Object::at(object) }).address()
}

// SAFETY, for both: the address is that of the function that `Simple::Kernel` was made of.

unsafe extern "C" fn kernel(x: f64, function: usize) -> f64 {
    unsafe { std::mem::transmute::<usize, fn(f64) -> f64>(function)(x) }
}

unsafe extern "C" fn kernel2(x: f64, y: f64, function: usize) -> f64 {
    unsafe { std::mem::transmute::<usize, fn(f64, f64) -> f64>(function)(x, y) }
}
