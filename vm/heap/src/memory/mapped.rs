//! Memory from `mmap`.

use super::{HUGE_PAGE, READABLE_MARGIN};
use rustix::mm::{self, MapFlags, ProtFlags};

fn map_anywhere(bytes: usize) -> Option<*mut u8> {
    let access = ProtFlags::READ | ProtFlags::WRITE;
    // SAFETY: the system chooses the address, so the mapping replaces nothing.
    unsafe { mm::mmap_anonymous(std::ptr::null_mut(), bytes, access, MapFlags::PRIVATE) }.ok().map(|start| start.cast())
}

#[cold]
pub(super) fn is_available(bytes: usize) -> bool {
    // SAFETY: nothing else knows of the new mapping.
    map_anywhere(bytes).is_some_and(|start| unsafe { mm::munmap(start.cast(), bytes) }.is_ok())
}

/// Maps zeroed memory that starts at a huge page. The first `huge_bytes` of it ask for such pages, which spare the TLB
/// but take memory whether they are used or not.
pub(crate) fn map(bytes: usize, huge_bytes: usize) -> Option<*mut u8> {
    let length = bytes.checked_next_multiple_of(HUGE_PAGE)?.checked_add(READABLE_MARGIN)?;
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
    _ = unsafe { mm::munmap(start.cast(), bytes.next_multiple_of(HUGE_PAGE) + READABLE_MARGIN) };
}

#[test]
fn a_little_can_be_read_past_a_mapping() {
    let start = map(HUGE_PAGE, 0).unwrap();
    // SAFETY: that is within the margin, and nothing else has the mapping.
    unsafe {
        assert_eq!(start.add(HUGE_PAGE + 256).read_volatile(), 0);
        unmap(start, HUGE_PAGE);
    }
}
