//! The host in WebAssembly. JavaScript gives it the standard streams, clocks and entropy, and its files are in memory.

mod errors;
mod file;
mod files;
mod tree;

pub use file::set_capacity;

use super::{Console, Device, Direction, Environment, Files, Host, Status};
use jiff::Timestamp;
use jiff::tz::TimeZone;
use newt_vm::Surroundings;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

// `tools/wasm/js/instance.ts` supplies these. Times are in milliseconds.
#[link(wasm_import_module = "newt")]
unsafe extern "C" {
    #[link_name = "read"]
    fn newt_read(buffer: *mut u8, length: usize) -> usize;
    #[link_name = "write"]
    fn newt_write(stream: u8, bytes: *const u8, length: usize);
    #[link_name = "uptime"]
    safe fn newt_uptime() -> f64;
    #[link_name = "time"]
    safe fn newt_time() -> f64;
    #[link_name = "sleep"]
    safe fn newt_sleep(time: f64);
    /// No name means the local zone.
    fn zone_offset(name: *const u8, length: usize, time: f64) -> i32;
    safe fn entropy() -> u64;
}

#[derive(Default)]
#[non_exhaustive]
pub struct Web;

impl Host for Web {}

/// As `std::path::absolute`, which knows no working directory here.
pub fn absolute(path: impl AsRef<Path>) -> io::Result<PathBuf> {
    Ok(Path::new(&*String::from_utf8_lossy(&Web.real_path(b".")?)).join(path))
}

/// A standard stream, by its number.
struct Standard(u8);

impl Device for Standard {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // SAFETY: no more is written than the buffer's length.
        Ok(unsafe { newt_read(buffer.as_mut_ptr(), buffer.len()) })
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // SAFETY: the bytes are only read.
        unsafe { newt_write(self.0, bytes.as_ptr(), bytes.len()) };
        Ok(bytes.len())
    }

    fn status(&self) -> io::Result<Status> {
        const PIPE: i64 = 0o10600;
        Ok([2, 1 + i64::from(self.0), PIPE, 1, 0, 0, 0, 0, 4096, 0, 0, 0])
    }

    fn number(&self) -> Option<i64> {
        Some(self.0.into())
    }
}

fn duration(milliseconds: f64) -> Duration {
    Duration::try_from_secs_f64(milliseconds / 1e3).unwrap_or_default()
}

impl Surroundings for Web {
    fn uptime(&self) -> Duration {
        duration(newt_uptime())
    }
}

impl Console for Web {
    fn standard_streams(&self) -> [Box<dyn Device>; 3] {
        [0, 1, 2].map(|number| Box::new(Standard(number)) as _)
    }

    fn wait(&self, devices: &[(&dyn Device, Direction)], patience: Duration) -> Vec<bool> {
        super::wait_blindly(devices.len(), patience, |time| newt_sleep(1e3 * time.as_secs_f64()))
    }

    fn take_termination(&self) -> bool {
        false
    }

    fn time(&self) -> Duration {
        duration(newt_time())
    }

    fn entropy(&self) -> u64 {
        entropy()
    }

    fn terminal_size(&self) -> Option<[u16; 2]> {
        None
    }

    fn cores(&self) -> usize {
        1
    }

    fn process_id(&self) -> u32 {
        1
    }

    fn error_text(&self, number: i32) -> String {
        errors::text(number)
    }
}

impl Environment for Web {
    fn variables(&self) -> Vec<(Vec<u8>, Vec<u8>)> {
        vec![(b"HOME".to_vec(), tree::HOME.to_vec())]
    }

    fn machine_name(&self) -> Vec<u8> {
        b"localhost".to_vec()
    }

    fn executable(&self) -> io::Result<Vec<u8>> {
        Ok(b"/bin/newt".to_vec())
    }

    /// `TZ` is a rule as POSIX has them, or else the name of a zone that JavaScript knows.
    fn zone_offset(&self, zone: Option<&[u8]>, unix_time: i64) -> i32 {
        let Ok(moment) = Timestamp::from_second(unix_time) else { return 0 };
        let name = match zone.map(|name| name.strip_prefix(b":").unwrap_or(name)) {
            None => &[][..],
            Some([]) => return 0,
            Some(name) => name,
        };
        match TimeZone::posix(&String::from_utf8_lossy(name)) {
            Ok(rule) => rule.to_offset(moment).seconds(),
            // SAFETY: the name is only read.
            Err(_) => unsafe { zone_offset(name.as_ptr(), name.len(), 1e3 * unix_time as f64) },
        }
    }
}
