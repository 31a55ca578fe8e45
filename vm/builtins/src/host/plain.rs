//! The host on any other system, such as Windows. It has what Rust's standard library offers everywhere: the standard
//! streams, clocks, the environment and files. Reading standard input holds up all tasks, and local time is UTC.

use super::{Change, Console, Device, Direction, Environment, Files, Host, OpenMode, Status};
use newt_vm::Surroundings;
use std::ffi::OsString;
use std::fs::{self, File, Metadata, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, IsTerminal, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};

/// The kinds of failure that the library tells apart, with the numbers that it knows them by.
const ERRORS: [(ErrorKind, i32); 10] = [
    (ErrorKind::NotFound, 2),
    (ErrorKind::PermissionDenied, 13),
    (ErrorKind::AlreadyExists, 17),
    (ErrorKind::CrossesDevices, 18),
    (ErrorKind::NotADirectory, 20),
    (ErrorKind::IsADirectory, 21),
    (ErrorKind::InvalidInput, 22),
    (ErrorKind::StorageFull, 28),
    (ErrorKind::BrokenPipe, 32),
    (ErrorKind::DirectoryNotEmpty, 39),
];

/// The system's own numbers are not `errno`s.
pub fn errno(error: &io::Error) -> Option<i32> {
    ERRORS.iter().find(|known| known.0 == error.kind()).map(|known| known.1)
}

#[derive(Default)]
#[non_exhaustive]
pub struct Plain;

impl Host for Plain {}

impl Surroundings for Plain {
    fn uptime(&self) -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed()
    }

    fn has_variable(&self, name: &str) -> bool {
        std::env::var_os(name).is_some()
    }
}

struct Input;

impl Device for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        io::stdin().read(buffer)
    }

    fn is_terminal(&self) -> bool {
        io::stdin().is_terminal()
    }
}

struct Output<W>(W);

impl<W: Write + IsTerminal + 'static> Device for Output<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write_all(bytes)?;
        self.0.flush().map(|()| bytes.len())
    }

    fn is_terminal(&self) -> bool {
        self.0.is_terminal()
    }
}

impl Console for Plain {
    fn standard_streams(&self) -> [Box<dyn Device>; 3] {
        [Box::new(Input), Box::new(Output(io::stdout())), Box::new(Output(io::stderr()))]
    }

    fn wait(&self, devices: &[(&dyn Device, Direction)], patience: Duration) -> Vec<bool> {
        super::wait_blindly(devices.len(), patience, std::thread::sleep)
    }

    fn take_termination(&self) -> bool {
        false
    }

    fn time(&self) -> Duration {
        SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
    }

    fn entropy(&self) -> u64 {
        RandomState::new().hash_one(0)
    }

    fn terminal_size(&self) -> Option<[u16; 2]> {
        None
    }

    fn cores(&self) -> usize {
        std::thread::available_parallelism().map_or(1, usize::from)
    }

    fn process_id(&self) -> u32 {
        std::process::id()
    }

    fn error_text(&self, number: i32) -> String {
        ERRORS.iter().find(|known| known.1 == number).map_or(ErrorKind::Other, |known| known.0).to_string()
    }
}

fn bytes(text: impl Into<OsString>) -> Vec<u8> {
    text.into().into_encoded_bytes()
}

fn path(bytes: &[u8]) -> io::Result<&Path> {
    str::from_utf8(bytes).map(Path::new).map_err(|_| ErrorKind::InvalidInput.into())
}

impl Environment for Plain {
    fn variables(&self) -> Vec<(Vec<u8>, Vec<u8>)> {
        std::env::vars_os().map(|(name, value)| (bytes(name), bytes(value))).collect()
    }

    fn machine_name(&self) -> Vec<u8> {
        std::env::var_os("COMPUTERNAME").map_or_else(|| b"localhost".to_vec(), bytes)
    }

    fn executable(&self) -> io::Result<Vec<u8>> {
        std::env::current_exe().map(bytes)
    }

    fn zone_offset(&self, _zone: Option<&[u8]>, _unix_time: i64) -> i32 {
        0
    }
}

impl Device for File {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Read::read(self, buffer)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Write::write(self, bytes)
    }

    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        Seek::seek(self, target)
    }

    fn set_length(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)
    }

    fn status(&self) -> io::Result<Status> {
        self.metadata().map(status_of)
    }
}

fn status_of(file: Metadata) -> Status {
    let mode = match file.file_type() {
        kind if kind.is_symlink() => 0o120777,
        kind if kind.is_dir() => 0o40777,
        _ if file.permissions().readonly() => 0o100444,
        _ => 0o100666,
    };
    let modified = file.modified().ok().and_then(|time| time.duration_since(SystemTime::UNIX_EPOCH).ok());
    let (size, time) = (file.len() as i64, modified.unwrap_or_default().as_nanos() as i64);
    [0, 0, mode, 1, 0, 0, 0, size, 4096, (size + 511) / 512, time, time]
}

impl Files for Plain {
    fn open(&self, name: &[u8], mode: OpenMode) -> io::Result<Box<dyn Device>> {
        let mut options = OpenOptions::new();
        options.read(mode.reads).write(mode.writes || mode.creates).create(mode.creates).create_new(mode.is_private);
        let mut file = options.truncate(mode.truncates).append(mode.appends && !mode.truncates).open(path(name)?)?;
        if mode.appends {
            Seek::seek(&mut file, SeekFrom::End(0))?;
        }
        Ok(Box::new(file))
    }

    fn status(&self, name: &[u8], follows_links: bool) -> io::Result<Status> {
        if follows_links { fs::metadata(path(name)?) } else { fs::symlink_metadata(path(name)?) }.map(status_of)
    }

    fn list(&self, directory: &[u8]) -> io::Result<Vec<Vec<u8>>> {
        fs::read_dir(path(directory)?)?.map(|entry| Ok(bytes(entry?.file_name()))).collect()
    }

    fn read_link(&self, name: &[u8]) -> io::Result<Vec<u8>> {
        fs::read_link(path(name)?).map(bytes)
    }

    fn real_path(&self, name: &[u8]) -> io::Result<Vec<u8>> {
        fs::canonicalize(path(name)?).map(bytes)
    }

    fn change(&self, name: &[u8], change: Change) -> io::Result<()> {
        let name = path(name)?;
        match change {
            Change::Remove => fs::remove_file(name),
            Change::RemoveDirectory => fs::remove_dir(name),
            Change::EnterDirectory => std::env::set_current_dir(name),
            Change::Touch => {
                OpenOptions::new().write(true).create(true).truncate(false).open(name)?.set_modified(SystemTime::now())
            }
            Change::MakeDirectory(_) => fs::create_dir(name),
            Change::SetMode(mode) => {
                let mut permissions = fs::metadata(name)?.permissions();
                permissions.set_readonly(mode & 0o200 == 0);
                fs::set_permissions(name, permissions)
            }
            Change::Rename(to) => fs::rename(name, path(to)?),
            Change::Copy(to) => fs::copy(name, path(to)?).map(drop),
            Change::SymbolicLink(_) => Err(ErrorKind::PermissionDenied.into()),
            Change::HardLink(link) => fs::hard_link(name, path(link)?),
        }
    }
}
