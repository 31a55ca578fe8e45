//! Memory for the objects that never move.
//!
//! A large array is often read all over, as a hash table is, and with small pages most such reads miss the TLB. So the
//! largest get mappings of their own, which start at a huge page.

use crate::Object;
use crate::checked::PREFIX_WORDS;
use rustix::mm::{self, MapFlags, ProtFlags};
use std::alloc::Layout;

const HUGE_PAGE: usize = 2 << 20;

fn layout(words: usize) -> Option<Layout> {
    Layout::array::<u64>(PREFIX_WORDS + words).ok()
}

/// An object whose words are all zero.
pub(crate) fn allocate(words: usize) -> Option<Object> {
    let layout = layout(words)?;
    // SAFETY: the size is not zero.
    let memory =
        if layout.size() < HUGE_PAGE { unsafe { std::alloc::alloc_zeroed(layout) } } else { map(layout.size())? };
    (!memory.is_null()).then(|| Object::in_new_memory(memory as u64, words))
}

/// Frees what `allocate` gave for this many words. Nothing points to it any more.
pub(crate) fn free(object: Object, words: usize) {
    let memory = (object.address() as usize - 8 * PREFIX_WORDS) as *mut u8;
    // SAFETY: the memory was allocated or mapped with this size.
    match layout(words) {
        Some(layout) if layout.size() < HUGE_PAGE => unsafe { std::alloc::dealloc(memory, layout) },
        Some(layout) => _ = unsafe { mm::munmap(memory.cast(), layout.size().next_multiple_of(HUGE_PAGE)) },
        None => {}
    }
}

/// Maps a whole number of huge pages. What is left of the last one stays in small pages, and so takes no memory.
fn map(bytes: usize) -> Option<*mut u8> {
    let (length, access) = (bytes.checked_next_multiple_of(HUGE_PAGE)?, ProtFlags::READ | ProtFlags::WRITE);
    // SAFETY: the mapping is new, and only its own ends are given back.
    unsafe {
        let mapped =
            mm::mmap_anonymous(std::ptr::null_mut(), length.checked_add(HUGE_PAGE)?, access, MapFlags::PRIVATE).ok()?;
        let before = (mapped as usize).next_multiple_of(HUGE_PAGE) - mapped as usize;
        let start = mapped.byte_add(before);
        if before > 0 {
            _ = mm::munmap(mapped, before);
        }
        _ = mm::munmap(start.byte_add(length), HUGE_PAGE - before);
        #[cfg(target_os = "linux")]
        let _ = mm::madvise(start, bytes / HUGE_PAGE * HUGE_PAGE, mm::Advice::LinuxHugepage);
        Some(start.cast())
    }
}
