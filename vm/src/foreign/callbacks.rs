//! Julia functions that C can call.
//!
//! Each gets one of the *thunks*, a fixed number of entry points in Newt's own code, so that no memory has to be made
//! executable. Nothing unwinds through C. What stops a callback is kept until C returns, and until then that callback
//! and all further ones give zeros.

use super::convention::{Passing, Place, Registers, Signature};
use super::{FAILED, machine, memory, require_c, send_output};
use crate::errors::Outcome;
use crate::vm::Vm;
use newt_heap::{Handle, Value};
use newt_types::TypeId;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};

/// How many callbacks a process can have at once.
pub(super) const THUNKS: usize = 4096;

/// For each thunk that is taken, the thread and the address of its VM.
static OWNERS: Mutex<Vec<Option<(ThreadId, usize)>>> = Mutex::new(Vec::new());

fn owners() -> MutexGuard<'static, Vec<Option<(ThreadId, usize)>>> {
    OWNERS.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Callback {
    thunk: usize,
    function: Handle,
    signature: Signature,
}

impl Drop for Callback {
    fn drop(&mut self) {
        owners()[self.thunk] = None;
    }
}

/// By thunk.
#[derive(Default)]
struct Callbacks(FxHashMap<usize, Rc<Callback>>);

fn first_thunk() -> usize {
    machine::thunks as *const () as usize
}

fn thunk_at(address: usize) -> usize {
    address.wrapping_sub(first_thunk()) / machine::THUNK_BYTES
}

/// `callback_new(function, result type, argument types...)`: the address for C, or zero if all thunks are taken.
pub(super) fn new(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    require_c(vm)?;
    let types: Vec<TypeId> = args[1..].iter().map(|&ty| vm.type_arg(ty)).collect::<Outcome<_>>()?;
    let signature = Signature::of(vm, types[0], &types[1..], usize::MAX)?;
    let thunk = {
        let mut owners = owners();
        owners.resize(THUNKS, None);
        let Some(thunk) = owners.iter().position(Option::is_none) else { return Ok(memory::address_value(0)) };
        owners[thunk] = Some((thread::current().id(), std::ptr::from_mut(vm) as usize));
        thunk
    };
    let callback = Callback { thunk, function: vm.hold(args[0]), signature };
    vm.state::<Callbacks>().0.insert(thunk, Rc::new(callback));
    Ok(memory::address_value((first_thunk() + thunk * machine::THUNK_BYTES) as u64))
}

pub(super) fn free(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let thunk = thunk_at(memory::address_arg(vm, args[0])? as usize);
    vm.state::<Callbacks>().0.remove(&thunk);
    Ok(Value::NOTHING)
}

/// Where every thunk leads. It leaves the result in the registers.
///
/// # Safety
/// `address` lies in the thunk, which C has called with the arguments of its signature: these, and those on the stack.
pub(super) unsafe extern "C" fn enter(address: usize, registers: &mut Registers, stack: *mut u64) {
    let (thunk, mut arguments) = (thunk_at(address), std::mem::take(registers));
    // C may keep a callback for longer than its VM lives, as `atexit` does.
    let Some((thread, vm)) = owners().get(thunk).copied().flatten() else { return };
    if thread != thread::current().id() {
        eprintln!("ERROR: C has called a @cfunction from another thread, which is not supported by Newt");
        std::process::abort();
    }
    // SAFETY: a VM gives up its thunks when it is dropped, and this is its thread.
    let site = unsafe { (*(vm as *const Vm)).foreign.site };
    // A VM that is not waiting for C has been interrupted by a signal, and may be in any state.
    if site == 0 {
        return;
    }
    // SAFETY: the VM does nothing until C returns.
    let vm = unsafe { &mut *(vm as *mut Vm) };
    let Some(callback) = vm.state::<Callbacks>().0.get(&thunk).cloned() else { return };
    let (shape, passing) = &callback.signature.result;
    let mut result = shape.room();
    if site != FAILED {
        // SAFETY: by the contract above.
        interrupt_call(vm, |vm| unsafe { callback.run(vm, &mut arguments, stack, &mut result) });
    }
    // SAFETY: no piece of a result is on the stack, and C has given room for a large one.
    unsafe {
        match passing {
            Passing::Pieces(pieces) => registers.scatter(pieces, &result, stack),
            Passing::Indirect(place) => {
                let room = *arguments.locate(*place, stack).cast::<*mut u8>();
                room.copy_from(result.as_ptr().cast(), shape.size);
                *registers.locate(Place::Integer(0), stack).cast() = room;
            }
        }
    }
}

/// Runs Julia code in the middle of a call of C, and leaves that call as it was unless the code fails.
fn interrupt_call(vm: &mut Vm, work: impl FnOnce(&mut Vm) -> Outcome<()>) {
    let (site, frame, unsaved) = (vm.foreign.site, vm.foreign.frame, vm.foreign.unsaved_frame());
    if let Some((at, fp)) = unsaved {
        vm.save(at, fp);
    }
    vm.foreign.site = 0;
    let failure = work(vm).and_then(|()| send_output(vm)).err();
    (vm.foreign.site, vm.foreign.frame) = (if failure.is_some() { FAILED } else { site }, frame);
    #[cfg(native)]
    if unsaved.is_some() {
        vm.native.failure = failure;
        return;
    }
    vm.foreign.failure = failure;
}

impl Callback {
    /// # Safety
    /// As for [`enter`].
    unsafe fn run(&self, vm: &mut Vm, registers: &mut Registers, stack: *mut u64, result: &mut [u64]) -> Outcome<()> {
        let mut arguments = SmallVec::<[Value; 8]>::new();
        for (shape, passing) in &self.signature.arguments {
            let mut room = shape.room();
            // SAFETY: by the contract above.
            unsafe {
                let address = match passing {
                    Passing::Indirect(place) => *registers.locate(*place, stack).cast(),
                    Passing::Pieces(pieces) => {
                        registers.gather(pieces, &mut room, stack);
                        room.as_ptr() as u64
                    }
                };
                arguments.push(memory::read(vm, shape.ty, address)?);
            }
        }
        let (value, expected) = (vm.call(self.function.get(), &arguments)?, self.signature.result.0.ty);
        if value.ty() != expected {
            return Err(vm.type_error("cfunction", expected, value));
        }
        memory::words_of(vm, value).map(|words| result.copy_from_slice(&words))
    }
}
