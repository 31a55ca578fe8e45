//! Reads source and bytecode files.

use std::fs::File;
use std::io::Read;
use std::path::Path;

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

pub(crate) fn decode_source(content: &[u8], path: &Path) -> Result<String> {
    newt_compiler::source::decode(content).map_err(|reason| Error::Unreadable { path: path.to_owned(), reason })
}

pub(crate) fn decode_program(content: &[u8], path: &Path) -> Result<Program> {
    Program::decode(content).map_err(|error| Error::Unreadable { path: path.to_owned(), reason: error.to_string() })
}
