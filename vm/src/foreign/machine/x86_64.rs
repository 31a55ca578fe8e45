//! The two crossings that Rust cannot write, for x86-64: a call with any registers, and the entry of a callback.
//!
//! In [`Registers`], the floats start at byte 0 and the integers at byte 64. It takes 144.

use super::callbacks::{THUNKS, enter};
use super::convention::Registers;
use std::arch::naked_asm;

pub const IS_KNOWN: bool = true;
pub const THUNK_BYTES: usize = 12;

/// # Safety
/// The function takes these registers, and these words on the stack, whose number is even.
#[unsafe(naked)]
pub unsafe extern "C" fn call(function: u64, registers: &mut Registers, stack: *const u64, words: usize, vm: *mut u8) {
    naked_asm!(
        "push rbp",
        "mov rbp, rsp",
        "push rsi",
        "push rdi",
        "jmp 3f",
        "2:",
        "push qword ptr [rdx + 8 * rcx]",
        "3:",
        "dec rcx",
        "jns 2b",
        "mov r11, rsi",
        ".irp n, 0, 1, 2, 3, 4, 5, 6, 7",
        r"movq xmm\n, qword ptr [r11 + 8 * \n]",
        ".endr",
        "mov rdi, [r11 + 64]",
        "mov rsi, [r11 + 72]",
        "mov rdx, [r11 + 80]",
        "mov rcx, [r11 + 88]",
        "mov r8, [r11 + 96]",
        "mov r9, [r11 + 104]",
        // A variadic function is told how many float registers it may have to save.
        "mov eax, 8",
        "call qword ptr [rbp - 16]",
        "mov r11, [rbp - 8]",
        "movq qword ptr [r11], xmm0",
        "movq qword ptr [r11 + 8], xmm1",
        "mov [r11 + 64], rax",
        "mov [r11 + 72], rdx",
        "leave",
        "ret",
    )
}

/// The thunks, each of which passes an address within itself to [`enter`].
///
/// # Safety
/// Only C calls them.
#[unsafe(naked)]
pub unsafe extern "C" fn thunks() {
    naked_asm!(
        ".rept {thunks}",
        "lea r11, [rip]",
        // A jump, spelled out so that the assembler shortens none.
        ".byte 0xe9",
        ".long 2f - . - 4",
        ".endr",
        "2:",
        "push rbp",
        "mov rbp, rsp",
        "sub rsp, 144",
        ".irp n, 0, 1, 2, 3, 4, 5, 6, 7",
        r"movq qword ptr [rsp + 8 * \n], xmm\n",
        ".endr",
        "mov [rsp + 64], rdi",
        "mov [rsp + 72], rsi",
        "mov [rsp + 80], rdx",
        "mov [rsp + 88], rcx",
        "mov [rsp + 96], r8",
        "mov [rsp + 104], r9",
        "xorps xmm0, xmm0",
        "movups [rsp + 112], xmm0",
        "movups [rsp + 128], xmm0",
        "mov rdi, r11",
        "mov rsi, rsp",
        "lea rdx, [rbp + 16]",
        "call {enter}",
        "movq xmm0, qword ptr [rsp]",
        "movq xmm1, qword ptr [rsp + 8]",
        "mov rax, [rsp + 64]",
        "mov rdx, [rsp + 72]",
        "leave",
        "ret",
        thunks = const THUNKS,
        enter = sym enter,
    )
}
