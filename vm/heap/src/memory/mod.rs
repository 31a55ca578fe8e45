//! Memory from the system.
//!
//! Rust aborts when one of its own allocations fails, and the VM makes many, if only to report an error. So the heap
//! never takes the last of what the process may have: it leaves *headroom*.

#[cfg_attr(unix, path = "mapped.rs")]
#[cfg_attr(not(unix), path = "allocated.rs")]
mod system;

use system::is_available;
pub(crate) use system::{map, unmap};

pub(crate) const HUGE_PAGE: usize = 2 << 20;
/// What can be read after each mapping. Packages read a little past the ends of objects, which does no harm in Julia.
const READABLE_MARGIN: usize = 64 << 10;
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
