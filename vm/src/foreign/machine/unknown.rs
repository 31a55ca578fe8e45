//! For a machine whose calling convention Newt does not know. Nothing gets as far as these functions.

use super::convention::Registers;

pub const IS_KNOWN: bool = false;
pub const THUNK_BYTES: usize = 1;

pub unsafe fn call(_function: u64, _registers: &mut Registers, _stack: *const u64, _words: usize, _vm: *mut u8) {}

pub(super) use super::callbacks::enter as thunks;
