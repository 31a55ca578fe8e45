//! Memory from Rust's allocator, on a system with no `mmap`.

use super::HUGE_PAGE;
use std::alloc::{self, Layout};

/// WebAssembly can read all of its memory, and a margin there would only make the gaps between blocks longer.
const MARGIN: usize = if cfg!(target_family = "wasm") { 0 } else { super::READABLE_MARGIN };

fn layout(bytes: usize) -> Option<Layout> {
    Layout::from_size_align(bytes.checked_next_multiple_of(HUGE_PAGE)?.checked_add(MARGIN)?, HUGE_PAGE).ok()
}

#[cold]
pub(super) fn is_available(bytes: usize) -> bool {
    let mut room = Vec::<u8>::new();
    let is_reserved = room.try_reserve_exact(bytes).is_ok();
    // The compiler may take it for granted that an unused allocation works.
    std::hint::black_box(room);
    is_reserved
}

/// Zeroed memory that starts at a multiple of [`HUGE_PAGE`].
pub(crate) fn map(bytes: usize, _huge_bytes: usize) -> Option<*mut u8> {
    let layout = layout(bytes).filter(|layout| layout.size() > 0)?;
    // SAFETY: the size is not zero.
    Some(unsafe { alloc::alloc_zeroed(layout) }).filter(|start| !start.is_null())
}

/// # Safety
/// [`map`] gave `start` for as many huge pages as these bytes take, and nothing points into them any more.
pub(crate) unsafe fn unmap(start: *mut u8, bytes: usize) {
    // SAFETY: by the contract above.
    unsafe { alloc::dealloc(start, layout(bytes).expect("it was allocated with this layout")) }
}
