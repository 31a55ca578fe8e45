//! Reads source and bytecode files, and replaces files.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

use newt_bytecode::Program;

use super::{Error, Result};

pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>> {
    read_all(File::open(path).map_err(|error| Error::file(path, error))?, path)
}

/// Stops at a size that no program has, since a device may never end.
pub(crate) fn read_all(input: impl Read, path: &Path) -> Result<Vec<u8>> {
    const LARGEST_FILE: usize = 256 << 20;
    let mut content = Vec::new();
    input.take(LARGEST_FILE as u64 + 1).read_to_end(&mut content).map_err(|error| Error::file(path, error))?;
    if content.len() > LARGEST_FILE {
        let reason = format!("the file is larger than the limit of {} MiB", LARGEST_FILE >> 20);
        return Err(Error::Unreadable { path: path.to_owned(), reason });
    }
    Ok(content)
}

/// Writes a file so that `path` is at all times either as it was or complete.
pub(crate) fn replace_file(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    static COUNT: AtomicU64 = AtomicU64::new(0);
    let name = format!(".newt-{}-{}.partial", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
    let unfinished = path.with_file_name(name);
    let outcome = File::create(&unfinished).and_then(|mut file| fill(&mut file));
    outcome.and_then(|()| fs::rename(&unfinished, path)).inspect_err(|_| drop(fs::remove_file(&unfinished)))
}

pub(crate) fn decode_source(content: &[u8], path: &Path) -> Result<String> {
    newt_compiler::source::decode(content).map_err(|reason| Error::Unreadable { path: path.to_owned(), reason })
}

pub(crate) fn decode_program(content: &[u8], path: &Path) -> Result<Program> {
    Program::decode(content).map_err(|error| Error::Unreadable { path: path.to_owned(), reason: error.to_string() })
}
