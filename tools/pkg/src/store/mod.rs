//! The depot's packages and artifacts. Each is checked in a hidden folder and then renamed into place, so that what is
//! there is whole, however many processes install at once and wherever they are stopped.

pub mod archive;
pub mod artifacts;
pub mod git;
pub mod packages;
pub mod tree;

use std::fs::{self, File, TryLockError};
use std::io::Write;
use std::path::Path;

use sha1::{Digest, Sha1};

use crate::error::About;
use crate::formats::ids::hex;
use crate::formats::paths::{folder_of, read_if_present, staging_folder};
use crate::formats::toml::quoted;
use crate::job::Context;
use crate::{Error, ErrorKind, Result};

/// Has `fill` make a folder, and moves that to `destination`. It is no error if another process got there first.
pub fn place(shelf: &Path, destination: &Path, fill: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
    let staging = staging_folder(shelf)?;
    let folder = staging.path().join("tree");
    fill(&folder)?;
    move_into_place(&folder, destination)
}

pub fn move_into_place(folder: &Path, destination: &Path) -> Result<()> {
    let moved = fs::create_dir_all(folder_of(destination)).and_then(|()| fs::rename(folder, destination));
    if destination.is_dir() { Ok(()) } else { moved.at(destination) }
}

/// Tries one source after another, and if none serves, says what was wrong with each.
pub fn first_that_works(attempts: impl Iterator<Item = Result<()>>) -> Result<()> {
    let mut failure = error!(Unavailable, "");
    for attempt in attempts {
        let Err(Error { kind, message }) = attempt else { return Ok(()) };
        failure.message += &format!("\n  {}", message.replace('\n', "\n    "));
        match kind {
            ErrorKind::Interrupted => return Err(Error { kind, message }),
            ErrorKind::Unavailable => {}
            _ => failure.kind = ErrorKind::Failed,
        }
    }
    if failure.message.is_empty() {
        failure.message += "nothing says where to get it";
    }
    Err(failure)
}

/// Keeps Newt's other commands from changing `path` while the result lives. A depot that cannot be written has no locks.
pub fn lock(context: &Context, path: &Path) -> Result<Option<File>> {
    let Ok(folder) = context.settings.depot().map(|depot| depot.join("locks")) else { return Ok(None) };
    // The folder may not exist yet, or have several names.
    let real = |part: &Path| Some(part.canonicalize().ok()?.join(path.strip_prefix(part).ok()?));
    let real: std::path::PathBuf = path.ancestors().find_map(real).unwrap_or_default().components().collect();
    let name = hex(&Sha1::digest(real.as_os_str().as_encoded_bytes()));
    let Ok(file) = fs::create_dir_all(&folder).and_then(|()| File::create(folder.join(name))) else { return Ok(None) };
    let is_taken = || matches!(file.try_lock(), Err(TryLockError::WouldBlock));
    if is_taken() {
        context.note("Waiting", format!("for another command to finish with {}", context.settings.shown(path)));
        context.wait_for(|| Ok((!is_taken()).then_some(())))?;
    }
    Ok(Some(file))
}

/// Lists `file` in one of the logs by which Julia's `Pkg.gc` knows what to keep.
pub fn record_usage(context: &Context, log: &str, file: &Path) {
    let record = || -> Result<()> {
        let log = context.settings.depot()?.join("logs").join(log);
        let header = format!("[[{}]]", quoted(file.display()));
        if read_if_present(&log)?.is_none_or(|text| !text.contains(&header)) {
            fs::create_dir_all(folder_of(&log))?;
            let entry = format!("\n{header}\ntime = {:.3}\n", jiff::Timestamp::now());
            File::options().create(true).append(true).open(log)?.write_all(entry.as_bytes())?;
        }
        Ok(())
    };
    // A depot that cannot be written is not collected either.
    _ = record();
}
