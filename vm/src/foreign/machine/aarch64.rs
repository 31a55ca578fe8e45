//! The two crossings that Rust cannot write, for AArch64: a call with any registers, and the entry of a callback.
//!
//! In [`Registers`], the floats start at byte 0 and the integers at byte 64. It takes 144.

use super::callbacks::{THUNKS, enter};
use super::convention::Registers;
use std::arch::naked_asm;

pub const IS_KNOWN: bool = true;
pub const THUNK_BYTES: usize = 8;

/// # Safety
/// The function takes these registers, and these words on the stack, whose number is even.
#[unsafe(naked)]
pub unsafe extern "C" fn call(function: u64, registers: &mut Registers, stack: *const u64, words: usize, vm: *mut u8) {
    naked_asm!(
        "stp x29, x30, [sp, #-32]!",
        "mov x29, sp",
        "str x1, [x29, #16]",
        "add x4, x2, x3, lsl #3",
        "b 3f",
        "2:",
        "ldp x5, x6, [x4, #-16]!",
        "stp x5, x6, [sp, #-16]!",
        "3:",
        "cmp x4, x2",
        "b.ne 2b",
        "mov x16, x0",
        "mov x9, x1",
        "ldp d0, d1, [x9]",
        "ldp d2, d3, [x9, #16]",
        "ldp d4, d5, [x9, #32]",
        "ldp d6, d7, [x9, #48]",
        "ldp x0, x1, [x9, #64]",
        "ldp x2, x3, [x9, #80]",
        "ldp x4, x5, [x9, #96]",
        "ldp x6, x7, [x9, #112]",
        "ldr x8, [x9, #128]",
        "blr x16",
        "ldr x9, [x29, #16]",
        "stp d0, d1, [x9]",
        "stp d2, d3, [x9, #16]",
        "stp x0, x1, [x9, #64]",
        "mov sp, x29",
        "ldp x29, x30, [sp], #32",
        "ret",
    )
}

/// The thunks, each of which passes its own address to [`enter`].
///
/// # Safety
/// Only C calls them.
#[unsafe(naked)]
pub unsafe extern "C" fn thunks() {
    naked_asm!(
        ".rept {thunks}",
        "adr x16, .",
        "b 2f",
        ".endr",
        "2:",
        "stp x29, x30, [sp, #-16]!",
        "mov x29, sp",
        "sub sp, sp, #144",
        "stp d0, d1, [sp]",
        "stp d2, d3, [sp, #16]",
        "stp d4, d5, [sp, #32]",
        "stp d6, d7, [sp, #48]",
        "stp x0, x1, [sp, #64]",
        "stp x2, x3, [sp, #80]",
        "stp x4, x5, [sp, #96]",
        "stp x6, x7, [sp, #112]",
        "stp x8, xzr, [sp, #128]",
        "mov x0, x16",
        "mov x1, sp",
        "add x2, x29, #16",
        "bl {enter}",
        "ldp d0, d1, [sp]",
        "ldp d2, d3, [sp, #16]",
        "ldp x0, x1, [sp, #64]",
        "mov sp, x29",
        "ldp x29, x30, [sp], #16",
        "ret",
        thunks = const THUNKS,
        enter = sym enter,
    )
}
