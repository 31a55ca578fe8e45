//! The signals that end the process. Only a program that owns its process should use this.

use signal_hook::consts::SIGTERM;
use signal_hook::low_level::{emulate_default_handler, register};
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};

/// How long a VM gets to notice the signal. After that an alarm ends the process.
const SECONDS_TO_NOTICE: u32 = 3;

static WAS_RECEIVED: AtomicBool = AtomicBool::new(false);
static IS_PENDING: AtomicBool = AtomicBool::new(false);

/// From now on, SIGTERM stops the running code as `exit` does. A second one ends the process at once.
pub fn catch_termination() -> io::Result<()> {
    let handler = || {
        if WAS_RECEIVED.swap(true, Ordering::Relaxed) {
            end_by_termination();
        }
        set_alarm(SECONDS_TO_NOTICE);
        IS_PENDING.store(true, Ordering::Relaxed);
    };
    // SAFETY: the handler uses only atomics and functions that are safe in a signal handler.
    unsafe { register(SIGTERM, handler) }.map(drop)
}

pub(super) fn take_termination() -> bool {
    let is_pending = IS_PENDING.load(Ordering::Relaxed) && IS_PENDING.swap(false, Ordering::Relaxed);
    if is_pending {
        set_alarm(0);
    }
    is_pending
}

/// Ends the process so that its parent sees the signal as the cause.
pub fn end_by_termination() {
    _ = emulate_default_handler(SIGTERM);
}

/// Has the system kill this process when its parent ends, whatever it is doing then. Only Linux can.
pub fn end_with_parent() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::set_parent_process_death_signal(Some(rustix::process::Signal::KILL));
}

fn set_alarm(seconds: u32) {
    // SAFETY: `alarm` takes any number, and touches no memory.
    unsafe { libc::alarm(seconds) };
}
