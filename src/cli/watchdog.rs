//! The last defence of `--timeout`: a thread that ends the process when the VM is too late to notice its limit, because
//! it is parsing, compiling, collecting, in a library's long call, or blocked by the system.

use std::io::{self, Write};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, Once};
use std::thread;
use std::time::Duration;

use super::{PROGRAM_ERROR, report};
use crate::embed::{Error, Limit};

/// How long the VM gets to stop by itself, and then how long the last words get.
const MARGIN: Duration = Duration::from_millis(250);

/// Watches until it is dropped.
pub struct Watchdog {
    _alive: Sender<()>,
}

impl Watchdog {
    /// `output` holds what the program has printed and the VM has not yet written.
    pub fn start(timeout: Duration, output: Arc<Mutex<Vec<u8>>>) -> Watchdog {
        let (alive, dropped) = channel();
        // Where no thread can be had, the VM's own polling still holds.
        _ = thread::Builder::new().spawn(move || {
            if dropped.recv_timeout(timeout.saturating_add(MARGIN)) == Err(RecvTimeoutError::Timeout) {
                // If the VM holds the buffer, it is blocked in writing it.
                attempt(move || {
                    if let Ok(mut output) = output.try_lock() {
                        _ = io::stdout().write_all(&std::mem::take(&mut *output)).and_then(|()| io::stdout().flush());
                    }
                });
                attempt(|| _ = report_time_limit());
                signal_hook::low_level::exit(PROGRAM_ERROR);
            }
        });
        Watchdog { _alive: alive }
    }
}

/// Says, once only, that the time is up. Gives the exit status.
pub fn report_time_limit() -> i32 {
    static REPORTED: Once = Once::new();
    REPORTED.call_once(|| _ = report(&Error::Limit(Limit::Time)));
    PROGRAM_ERROR
}

/// Does something that may block, and waits no longer for it than the margin.
fn attempt(work: impl FnOnce() + Send + 'static) {
    let (alive, dropped) = channel::<()>();
    _ = thread::Builder::new().spawn(move || {
        work();
        drop(alive);
    });
    _ = dropped.recv_timeout(MARGIN);
}
