//! The process's variables and program, and the machine's name and time zone.

use super::{Unix, path};
use crate::host::Environment;
use jiff::Timestamp;
use jiff::tz::TimeZone;
use std::io;
use std::os::unix::ffi::OsStringExt;
use std::path::Path;

/// The time zone last read, with the value of `TZ` that it was read for.
pub(super) type LoadedZone = (Option<Vec<u8>>, TimeZone);

impl Environment for Unix {
    fn variables(&self) -> Vec<(Vec<u8>, Vec<u8>)> {
        std::env::vars_os().map(|(name, value)| (name.into_vec(), value.into_vec())).collect()
    }

    fn machine_name(&self) -> Vec<u8> {
        rustix::system::uname().nodename().to_bytes().to_vec()
    }

    fn executable(&self) -> io::Result<Vec<u8>> {
        Ok(std::env::current_exe()?.into_os_string().into_vec())
    }

    fn zone_offset(&self, name: Option<&[u8]>, unix_time: i64) -> i32 {
        let mut loaded = self.zone.borrow_mut();
        loaded.take_if(|(loaded_for, _)| loaded_for.as_deref() != name);
        let (_, zone) = loaded.get_or_insert_with(|| (name.map(Vec::from), load_zone(name).unwrap_or(TimeZone::UTC)));
        Timestamp::from_second(unix_time).map_or(0, |moment| zone.to_offset(moment).seconds())
    }
}

/// As POSIX has it, `TZ` names a file or else is a rule.
fn load_zone(name: Option<&[u8]>) -> Option<TimeZone> {
    let name = name.map_or(&b"/etc/localtime"[..], |name| name.strip_prefix(b":").unwrap_or(name));
    let file = Path::new("/usr/share/zoneinfo").join(path(name));
    match file.is_file() {
        true => TimeZone::tzif("local", &std::fs::read(file).ok()?).ok(),
        false => TimeZone::posix(str::from_utf8(name).ok()?).ok(),
    }
}
