//! The way to the C libraries of the process, and the order of their output and Newt's.

use super::Unix;
use crate::host::Libraries;
use std::ffi::CStr;
use std::sync::atomic::{AtomicBool, Ordering};

static IS_C_IN_USE: AtomicBool = AtomicBool::new(false);

impl Libraries for Unix {
    fn symbol(&self, name: &CStr) -> usize {
        IS_C_IN_USE.store(true, Ordering::Relaxed);
        // SAFETY: the name ends with a zero, and nothing is done with the address here.
        unsafe { libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()) }.addr()
    }
}

/// Newt's buffer is sent before each call of C, so whatever waits in C's is older than all that waits in Newt's.
pub(super) fn send_output_of_c() {
    if IS_C_IN_USE.load(Ordering::Relaxed) {
        // SAFETY: a null pointer stands for all streams.
        unsafe { libc::fflush(std::ptr::null_mut()) };
    }
}
