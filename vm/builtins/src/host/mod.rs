//! What the intrinsics ask of the system that Newt runs on. Nothing outside this folder touches it.
//!
//! A path or other text of the system's is bytes. A failure carries its `errno`. Only [`Console::wait`] waits for a
//! device: a read or write that cannot go on fails with `WouldBlock`.

mod memory_pipe;
#[cfg(not(any(unix, target_family = "wasm")))]
mod plain;
#[cfg(unix)]
pub mod unix;
#[cfg(target_family = "wasm")]
pub mod web;

pub(crate) use memory_pipe::memory_pipe;
// `System` is the host of the target that this is built for.
#[cfg(not(any(unix, target_family = "wasm")))]
pub use plain::{Plain as System, errno};
#[cfg(not(target_family = "wasm"))]
pub use std::path::absolute;
#[cfg(unix)]
pub use unix::Unix as System;
#[cfg(target_family = "wasm")]
pub use web::{Web as System, absolute};

use newt_vm::Surroundings;
use std::any::Any;
use std::ffi::CStr;
use std::io::{self, ErrorKind, SeekFrom};
use std::net::{IpAddr, SocketAddr};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

/// How often a device that has no descriptor to wait on is tried again.
const RETRY_INTERVAL: Duration = Duration::from_millis(2);

/// All of the system. The sandbox hands out only its [`Console`].
pub trait Host: Console + Environment + Files {
    /// `None` on a system where a program is alone.
    fn neighbours(self: Rc<Self>) -> Option<Rc<dyn Neighbours>> {
        None
    }
}

/// Other code: C libraries, processes and machines.
pub trait Neighbours: Libraries + Network + Processes {}

/// What every program may use.
pub trait Console: Surroundings {
    /// Standard input, output and error.
    fn standard_streams(&self) -> [Box<dyn Device>; 3];

    /// Waits until some of the devices are ready, for no longer than `patience`, and says of each whether it is. It may
    /// come back early, and may call a device ready that is not.
    fn wait(&self, devices: &[(&dyn Device, Direction)], patience: Duration) -> Vec<bool>;

    /// Whether the process has been asked to end since this was last called.
    fn take_termination(&self) -> bool;

    /// The time since 1970.
    fn time(&self) -> Duration;
    fn entropy(&self) -> u64;
    /// Lines and columns.
    fn terminal_size(&self) -> Option<[u16; 2]>;
    fn cores(&self) -> usize;
    fn process_id(&self) -> u32;

    /// What C's `strerror` says.
    fn error_text(&self, number: i32) -> String {
        io::Error::from_raw_os_error(number).to_string().split(" (os error").next().unwrap_or_default().to_owned()
    }
}

pub trait Environment {
    /// Those that the process was started with.
    fn variables(&self) -> Vec<(Vec<u8>, Vec<u8>)>;
    fn machine_name(&self) -> Vec<u8>;
    fn executable(&self) -> io::Result<Vec<u8>>;
    /// The seconds that local time is ahead of UTC at a moment. `zone` is the value of `TZ`, if that is set.
    fn zone_offset(&self, zone: Option<&[u8]>, unix_time: i64) -> i32;
}

pub trait Files {
    fn open(&self, path: &[u8], mode: OpenMode) -> io::Result<Box<dyn Device>>;
    fn status(&self, path: &[u8], follows_links: bool) -> io::Result<Status>;
    fn list(&self, directory: &[u8]) -> io::Result<Vec<Vec<u8>>>;
    fn read_link(&self, path: &[u8]) -> io::Result<Vec<u8>>;
    fn real_path(&self, path: &[u8]) -> io::Result<Vec<u8>>;
    fn change(&self, path: &[u8], change: Change) -> io::Result<()>;
}

pub trait Libraries {
    /// The address of a symbol among the libraries that the process has loaded, or zero. The library starts from this
    /// to call `dlopen` and the rest as it calls any C. From then on, what C has printed goes out before later output.
    fn symbol(&self, name: &CStr) -> usize;
}

pub trait Processes {
    /// The end to read, then the end to write.
    fn pipe(&self) -> io::Result<[Box<dyn Device>; 2]>;
    /// The two ends of a connection that has no address, so that nobody else can reach it.
    fn socket_pair(&self) -> io::Result<[Box<dyn Device>; 2]>;
    /// What was standard input, which from now on is empty.
    fn take_standard_input(&self) -> io::Result<Box<dyn Device>>;
    /// The child is a device that is ready for reading once it has ended.
    fn spawn(&self, launch: Launch) -> io::Result<Box<dyn Device>>;
}

pub trait Network {
    fn socket(&self, protocol: Protocol) -> io::Result<Box<dyn Device>>;
    fn resolve(&self, name: &str) -> io::Result<Vec<IpAddr>>;
    fn name_of(&self, address: IpAddr) -> io::Result<String>;
    /// The addresses of this machine.
    fn interfaces(&self) -> io::Result<Vec<IpAddr>>;
}

/// Something that is open. Dropping it closes it.
pub trait Device: Any {
    fn read(&mut self, _buffer: &mut [u8]) -> io::Result<usize> {
        Ok(0)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(bytes.len())
    }

    fn seek(&mut self, _target: SeekFrom) -> io::Result<u64> {
        Err(ErrorKind::InvalidInput.into())
    }

    fn set_length(&mut self, _length: u64) -> io::Result<()> {
        Err(ErrorKind::InvalidInput.into())
    }

    fn status(&self) -> io::Result<Status> {
        Err(ErrorKind::InvalidInput.into())
    }

    /// Maps a part of a file. Writes to the memory reach the file only if it `is_shared`.
    fn map(&self, _offset: u64, _length: usize, _is_shared: bool) -> io::Result<Box<dyn Mapping>> {
        Err(ErrorKind::InvalidInput.into())
    }

    fn is_terminal(&self) -> bool {
        false
    }

    /// What the system knows it by: a file descriptor, or a process id.
    fn number(&self) -> Option<i64> {
        None
    }

    fn as_socket(&mut self) -> Option<&mut dyn Socket> {
        None
    }

    fn as_child(&mut self) -> Option<&mut dyn Child> {
        None
    }
}

/// Has nothing to read, and discards what is written.
pub struct NoDevice;

impl Device for NoDevice {}

/// A part of a file, in memory.
///
/// # Safety
/// The bytes stay where they are, and can be read and written, until it is dropped.
pub unsafe trait Mapping {
    fn bytes(&mut self) -> *mut [u8];
    /// Waits until what was written is on the disk.
    fn sync(&self) -> io::Result<()>;
}

pub trait Child {
    /// Its exit code, or the negated signal that ended it. `None` while it runs.
    fn ending(&mut self) -> io::Result<Option<i32>>;
    fn signal(&mut self, signal: i32) -> io::Result<()>;
}

pub trait Socket {
    fn bind(&mut self, address: &Address) -> io::Result<()>;
    fn listen(&mut self, backlog: i32) -> io::Result<()>;
    fn accept(&mut self) -> io::Result<Box<dyn Device>>;
    /// Starts to connect. The socket is ready for writing once that has worked or failed.
    fn connect(&mut self, address: &Address) -> io::Result<()>;
    /// How the attempt to connect has turned out.
    fn connection(&mut self) -> io::Result<()>;
    fn own_address(&self) -> io::Result<SocketAddr>;
    fn peer_address(&self) -> io::Result<SocketAddr>;
    fn send_to(&mut self, bytes: &[u8], address: SocketAddr) -> io::Result<()>;
    fn receive(&mut self, buffer: &mut [u8]) -> io::Result<(usize, SocketAddr)>;
    fn stop_writing(&mut self) -> io::Result<()>;
    fn set_option(&mut self, option: SocketOption, value: u32) -> io::Result<()>;
    /// Joins or leaves a multicast group.
    fn set_membership(&mut self, group: IpAddr, interface: Option<IpAddr>, joins: bool) -> io::Result<()>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Read,
    Write,
}

#[derive(Clone, Copy, Default)]
pub struct OpenMode {
    pub reads: bool,
    pub writes: bool,
    pub creates: bool,
    pub truncates: bool,
    pub appends: bool,
    /// The file must be new, and only its owner may open it.
    pub is_private: bool,
}

/// The fields of Julia's `StatStruct`, from `device` to `ctime`. Times are in nanoseconds.
pub type Status = [i64; 12];

/// What to do with a path. Some take a second one, which is the destination.
#[derive(Clone, Copy)]
pub enum Change<'a> {
    Remove,
    RemoveDirectory,
    EnterDirectory,
    Touch,
    MakeDirectory(u32),
    SetMode(u32),
    Rename(&'a [u8]),
    Copy(&'a [u8]),
    SymbolicLink(&'a [u8]),
    HardLink(&'a [u8]),
}

pub struct Launch<'a> {
    pub program: &'a [u8],
    pub arguments: &'a [Vec<u8>],
    /// Each is a name and a value.
    pub variables: &'a [[Vec<u8>; 2]],
    pub directory: Option<&'a [u8]>,
    /// Its standard input, output and error.
    pub streams: [&'a dyn Device; 3],
}

#[derive(Clone, Copy)]
pub enum Protocol {
    Tcp4,
    Tcp6,
    Udp4,
    Udp6,
    /// A stream between programs on one machine, named by a path.
    Local,
}

pub enum Address {
    Internet(SocketAddr),
    Local(Vec<u8>),
}

#[derive(Clone, Copy)]
pub enum SocketOption {
    ReuseAddress,
    OnlyIpv6,
    NoDelay,
    QuickAck,
    Broadcast,
    TimeToLive,
    MulticastLoop,
    MulticastTimeToLive,
}

/// `path` without `.`, and without `..` where there is something to go back from.
pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => _ = normal.pop(),
            _ => normal.push(component),
        }
    }
    normal
}

/// [`Console::wait`] for a system that cannot say which devices are ready. All are tried again after a moment.
#[cfg(not(unix))]
fn wait_blindly(devices: usize, patience: Duration, sleep: impl FnOnce(Duration)) -> Vec<bool> {
    if !patience.is_zero() {
        sleep(if devices > 0 { patience.min(RETRY_INTERVAL) } else { patience });
    }
    vec![true; devices]
}

#[cfg(any(unix, target_family = "wasm"))]
pub fn errno(error: &io::Error) -> Option<i32> {
    error.raw_os_error()
}
