//! What `tools/wasm` needs beside the public API.

use std::path::Path;

use newt_bytecode::library::Library;

use crate::compile::{CompileOptions, compile_content};
use crate::embed::{Newt, Options, Result};
pub use crate::toplevel::is_silenced;

/// The library that every VM has.
pub fn library() -> Library<'static> {
    crate::library::library()
}

/// What `newt disasm` prints for a text.
pub fn disassemble(source: &str, file: &str, limits: Options) -> Result<String> {
    let options = CompileOptions::new().limits(limits);
    Ok(compile_content(source.as_bytes(), Path::new(file), &options, false)?.program.to_string())
}

/// Runs source or bytecode as the command line would run that file.
pub fn run_program(newt: &mut Newt, content: &[u8], path: &str) -> Result<()> {
    newt.load::<()>(content, path)?;
    newt.run_entry_point()
}

/// As [`Newt::finish`], for a VM that is kept.
pub fn run_exit_hooks(newt: &mut Newt, status: i32) -> Result<()> {
    newt.run_exit_hooks(status)
}
