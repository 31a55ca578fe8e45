//! Memory from the system.
//!
//! Rust aborts when one of its own allocations fails, and the VM makes many, if only to report an error. So the heap
//! never takes the last of what the process may have: it leaves *headroom*.

use rustix::mm::{self, MapFlags, ProtFlags};

pub(crate) const HUGE_PAGE: usize = 2 << 20;
/// What the heap leaves to the rest of the process.
pub(crate) const HEADROOM: usize = 32 << 20;
/// Testing for headroom takes two system calls, so it is done once for this many bytes.
const BYTES_BETWEEN_TESTS: usize = 4 << 20;

#[derive(Default)]
pub(crate) struct Headroom {
    untested_bytes: usize,
}

impl Headroom {
    /// Whether `bytes` can be taken from the system, with about `headroom` left over.
    #[inline]
    pub fn allows(&mut self, bytes: usize, headroom: usize) -> bool {
        self.untested_bytes = self.untested_bytes.saturating_add(bytes);
        if self.untested_bytes >= BYTES_BETWEEN_TESTS && is_available(bytes.saturating_add(headroom)) {
            self.untested_bytes = 0;
        }
        self.untested_bytes < BYTES_BETWEEN_TESTS
    }
}

fn map_anywhere(bytes: usize) -> Option<*mut u8> {
    let access = ProtFlags::READ | ProtFlags::WRITE;
    // SAFETY: the system chooses the address, so the mapping replaces nothing.
    unsafe { mm::mmap_anonymous(std::ptr::null_mut(), bytes, access, MapFlags::PRIVATE) }.ok().map(|start| start.cast())
}

#[cold]
fn is_available(bytes: usize) -> bool {
    // SAFETY: nothing else knows of the new mapping.
    map_anywhere(bytes).is_some_and(|start| unsafe { mm::munmap(start.cast(), bytes) }.is_ok())
}

/// Maps zeroed memory that starts at a huge page. The first `huge_bytes` of it ask for such pages, which spare the TLB
/// but take memory whether they are used or not.
pub(crate) fn map(bytes: usize, huge_bytes: usize) -> Option<*mut u8> {
    let length = bytes.checked_next_multiple_of(HUGE_PAGE)?;
    let mapped = map_anywhere(length.checked_add(HUGE_PAGE)?)?;
    let before = (mapped as usize).next_multiple_of(HUGE_PAGE) - mapped as usize;
    // SAFETY: the mapping is new, and only its own ends are given back.
    unsafe {
        let start = mapped.add(before);
        if before > 0 {
            _ = mm::munmap(mapped.cast(), before);
        }
        _ = mm::munmap(start.add(length).cast(), HUGE_PAGE - before);
        if huge_bytes >= HUGE_PAGE {
            #[cfg(target_os = "linux")]
            let _ = mm::madvise(start.cast(), huge_bytes.min(bytes) / HUGE_PAGE * HUGE_PAGE, mm::Advice::LinuxHugepage);
        }
        Some(start)
    }
}

/// # Safety
/// [`map`] gave `start` for this many bytes, and nothing points into them any more.
pub(crate) unsafe fn unmap(start: *mut u8, bytes: usize) {
    // SAFETY: by the contract above.
    _ = unsafe { mm::munmap(start.cast(), bytes.next_multiple_of(HUGE_PAGE)) };
}
