//! The host on Linux, macOS and other Unix systems.

mod descriptor;
mod environment;
mod files;
mod held;
mod libraries;
mod mounts;
mod network;
mod processes;
mod signals;

pub use held::{Held, hold_files};
pub use mounts::{Mount, set_mounts};
pub use signals::{catch_termination, end_by_termination, end_with_parent};

use super::{Console, Device, Direction, Host, Neighbours, RETRY_INTERVAL};
use descriptor::Descriptor;
use newt_vm::Surroundings;
use processes::Process;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use std::any::Any;
use std::cell::RefCell;
use std::ffi::OsStr;
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::rc::Rc;
use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};

#[derive(Default)]
pub struct Unix {
    zone: RefCell<Option<environment::LoadedZone>>,
}

impl Host for Unix {
    fn neighbours(self: Rc<Self>) -> Option<Rc<dyn Neighbours>> {
        Some(self)
    }
}

impl Neighbours for Unix {}

fn path(bytes: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(bytes))
}

fn descriptor_of(device: &dyn Device) -> Option<BorrowedFd<'_>> {
    let device: &dyn Any = device;
    device.downcast_ref::<Descriptor>().map(AsFd::as_fd).or_else(|| device.downcast_ref::<Process>()?.descriptor())
}

impl Surroundings for Unix {
    fn uptime(&self) -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed()
    }

    fn has_variable(&self, name: &str) -> bool {
        std::env::var_os(name).is_some()
    }

    fn repeat(&self, tick: Box<dyn Fn() -> bool + Send>, interval: Duration) {
        std::thread::spawn(move || {
            while tick() {
                std::thread::sleep(interval);
            }
        });
    }
}

impl Console for Unix {
    fn standard_streams(&self) -> [Box<dyn Device>; 3] {
        [rustix::stdio::stdin(), rustix::stdio::stdout(), rustix::stdio::stderr()].map(Descriptor::standard)
    }

    fn wait(&self, devices: &[(&dyn Device, Direction)], patience: Duration) -> Vec<bool> {
        let mut polled = Vec::new();
        for &(device, direction) in devices {
            polled.extend(descriptor_of(device).map(|it| PollFd::from_borrowed_fd(it, interest(direction))));
        }
        let patience = if polled.len() < devices.len() { patience.min(RETRY_INTERVAL) } else { patience };
        // If the system will not say, each device is tried, and reports its own failure.
        let has_failed =
            poll(&mut polled, Timespec::try_from(patience).ok().as_ref()).is_err_and(|it| it != Errno::INTR);
        let mut answers = polled.iter().map(|it| has_failed || !it.revents().is_empty());
        devices.iter().map(|&(device, _)| descriptor_of(device).and_then(|_| answers.next()).unwrap_or(true)).collect()
    }

    fn take_termination(&self) -> bool {
        signals::take_termination()
    }

    fn time(&self) -> Duration {
        SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
    }

    fn entropy(&self) -> u64 {
        // The standard library keys its hashers with bytes from the operating system.
        RandomState::new().hash_one(0)
    }

    fn terminal_size(&self) -> Option<[u16; 2]> {
        use rustix::termios::tcgetwinsize;
        let size = tcgetwinsize(io::stdout()).or_else(|_| tcgetwinsize(io::stderr())).ok()?;
        Some([size.ws_row, size.ws_col])
    }

    fn cores(&self) -> usize {
        static CORES: LazyLock<usize> = LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
        *CORES
    }

    fn process_id(&self) -> u32 {
        std::process::id()
    }
}

fn interest(direction: Direction) -> PollFlags {
    match direction {
        Direction::Read => PollFlags::IN,
        Direction::Write => PollFlags::OUT,
    }
}
