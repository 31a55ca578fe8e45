//! `malloc` and `free` for PCRE2. Those of wasi-libc would claim the same memory as Rust's allocator.

use std::alloc::{self, Layout};

/// The size of an allocation is kept this far before it. It is also C's largest alignment.
const HEADER: usize = 16;

fn layout(size: usize) -> Option<Layout> {
    Layout::from_size_align(size.checked_add(HEADER)?, HEADER).ok()
}

#[unsafe(no_mangle)]
extern "C" fn malloc(size: usize) -> *mut u8 {
    // SAFETY: the layout is not empty, and starts with room for the header.
    unsafe {
        let start = layout(size).map_or(std::ptr::null_mut(), |layout| alloc::alloc(layout));
        if start.is_null() {
            return start;
        }
        start.cast::<usize>().write(size);
        start.add(HEADER)
    }
}

/// # Safety
/// The pointer is null, or came from [`malloc`] and has not been freed.
#[unsafe(no_mangle)]
unsafe extern "C" fn free(pointer: *mut u8) {
    if !pointer.is_null() {
        // SAFETY: by the contract above, the header has a size for which there was a layout.
        unsafe {
            let start = pointer.sub(HEADER);
            alloc::dealloc(start, layout(start.cast::<usize>().read()).unwrap_unchecked());
        }
    }
}
