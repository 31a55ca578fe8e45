//! Machine addresses, calls of C, and calls from C. All of it is as unsafe as in Julia, and refused in the sandbox.
//!
//! The library converts the arguments of a `ccall` to plain data and finds the function's address. What is left for
//! this module is the machine's calling convention.

mod callbacks;
mod convention;
#[cfg_attr(all(unix, target_arch = "x86_64"), path = "machine/x86_64.rs")]
#[cfg_attr(all(unix, target_arch = "aarch64"), path = "machine/aarch64.rs")]
#[cfg_attr(not(all(unix, any(target_arch = "x86_64", target_arch = "aarch64"))), path = "machine/unknown.rs")]
mod machine;
pub(crate) mod memory;

pub(crate) use convention::Registers;

use crate::errors::{Outcome, Unwind};
use crate::intrinsics::{Intrinsic, Returns, returns};
use crate::surroundings::Poll;
use crate::threaded::{Fp, Ip};
use crate::vm::Vm;
use convention::{Passing, Place, Signature};
use newt_heap::Value;
use newt_types::TypeId;
use smallvec::SmallVec;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::pure("has_addresses", 0, returns::BOOL, |vm, _| Ok(Value::bool(vm.foreign.has_addresses))),
    Intrinsic::pure("can_call_c", 0, returns::BOOL, |vm, _| Ok(Value::bool(can_call_c(vm)))),
    Intrinsic::reentrant("call_c", 3, Returns::Named(1), call_c).or_more(),
    Intrinsic::effect("callback_new", 2, returns::UINT, callbacks::new).or_more(),
    Intrinsic::effect("callback_free", 1, returns::NOTHING, callbacks::free),
];

/// What a callback needs to know of the call that it interrupts. Machine code reads and writes the words.
pub(crate) struct CallState {
    /// While C runs: the instruction that called it, [`SAVED`] or [`FAILED`]. Otherwise zero.
    pub site: u64,
    /// The frame of that instruction.
    pub frame: u64,
    /// Not zero if there may be output that has to go before any of C's.
    pub has_unsent_output: u64,
    send_output: Poll,
    /// What stopped a callback. It is raised once C has returned.
    failure: Option<Unwind>,
    /// False in a VM that began in the sandbox. It never changes, since specialized code relies on it.
    pub has_addresses: bool,
}

/// The running frame has been saved already.
const SAVED: u64 = 1;
/// A callback has failed.
pub(crate) const FAILED: u64 = 2;

impl Vm {
    /// Has `send` called before C next runs, since C writes to the same standard output.
    #[inline]
    pub fn send_before_c(&mut self, send: Poll) {
        (self.foreign.has_unsent_output, self.foreign.send_output) = (1, send);
    }
}

fn send_output(vm: &mut Vm) -> Outcome<()> {
    if std::mem::take(&mut vm.foreign.has_unsent_output) == 0 { Ok(()) } else { (vm.foreign.send_output)(vm) }
}

pub(crate) fn can_call_c(vm: &Vm) -> bool {
    machine::IS_KNOWN && vm.foreign.has_addresses
}

fn require_c(vm: &mut Vm) -> Outcome<()> {
    memory::require_addresses(vm)?;
    if machine::IS_KNOWN { Ok(()) } else { Err(vm.unsupported("calling C on this kind of machine")) }
}

/// Calls a function with these registers and words on the stack. The registers then have its result.
///
/// # Safety
/// The function takes what it is given, and the running frame has been saved.
pub(crate) unsafe fn call(vm: &mut Vm, function: u64, registers: &mut Registers, stack: &[u64]) -> Outcome<()> {
    debug_assert!(stack.len().is_multiple_of(2), "the stack would lose its alignment");
    send_output(vm)?;
    vm.foreign.site = SAVED;
    // SAFETY: by the contract above. The VM is passed so that Rust expects a callback to change it.
    unsafe { machine::call(function, registers, stack.as_ptr(), stack.len(), std::ptr::from_mut(vm).cast()) };
    vm.foreign.site = 0;
    vm.foreign.failure.take().map_or(Ok(()), Err)
}

/// `call_c(address, result type, fixed, arguments...)`. The arguments after the first `fixed` are variadic. A function
/// that is not variadic has -1 for that.
fn call_c(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    require_c(vm)?;
    let (function, result) = (memory::address_arg(vm, args[0])?, vm.type_arg(args[1])?);
    let (fixed, arguments) = (vm.size_arg(args[2])?, &args[3..]);
    let types: SmallVec<[TypeId; 8]> = arguments.iter().map(|argument| argument.ty()).collect();
    let signature = Signature::of(vm, result, &types, fixed)?;

    let (mut registers, mut stack) = (Registers::default(), vec![0; signature.stack_bytes.next_multiple_of(16) / 8]);
    let mut copies = Vec::new();
    for (&argument, (_, passing)) in arguments.iter().zip(&signature.arguments) {
        let words = memory::words_of(vm, argument)?;
        // SAFETY: the signature has counted the room that its places take on the stack.
        unsafe {
            match passing {
                Passing::Pieces(pieces) => registers.scatter(pieces, &words, stack.as_mut_ptr()),
                Passing::Indirect(place) => {
                    *registers.locate(*place, stack.as_mut_ptr()).cast() = copies.push_mut(words.to_vec()).as_mut_ptr();
                }
            }
        }
    }
    let (shape, passing) = &signature.result;
    let mut result = shape.room();
    if let Passing::Indirect(Place::Integer(register)) = *passing {
        registers.integers[register] = result.as_mut_ptr() as u64;
    }
    // SAFETY: the program vouches for the function, and the caller of a reentrant intrinsic saves its frame. No piece
    // of a result is on the stack, and there is room for all of it.
    unsafe {
        call(vm, function, &mut registers, &stack)?;
        if let Passing::Pieces(pieces) = passing {
            registers.gather(pieces, &mut result, std::ptr::null_mut());
        }
        memory::read(vm, shape.ty, result.as_ptr() as u64)
    }
}

impl CallState {
    pub fn new(has_addresses: bool) -> CallState {
        CallState { site: 0, frame: 0, has_unsent_output: 0, send_output: |_| Ok(()), failure: None, has_addresses }
    }

    /// The place that machine code has called C from, if it was machine code.
    fn unsaved_frame(&self) -> Option<(Ip, Fp)> {
        (self.site > FAILED).then_some((Ip(self.site as *const _), Fp(self.frame as *mut u64)))
    }
}
