//! Compiles a program to a `.bc` file without running it.
//!
//! Macros need a VM that knows the program's definitions. So definitions, and nothing else, are run in a sandbox whose
//! output is thrown away. A statement whose macro might give something else when the program really runs is stored as
//! syntax, and is expanded when it is reached. Storing a statement is always right, and is the answer to every doubt.

mod carried;
mod compiler;
mod family;
mod file;
mod knowledge;
mod statements;

use std::path::{Path, PathBuf};

use newt_bytecode::Program;

use crate::embed::{Error, Options, Result, decode_source, read_file};
use crate::ship::Cargo;
pub(crate) use family::Family;
use file::File;

/// Settings for [`compile_file`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct CompileOptions {
    project: Option<PathBuf>,
    limits: Options,
}

impl CompileOptions {
    /// No project and no limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the folder of the project whose package the program may use.
    pub fn project(self, folder: impl Into<PathBuf>) -> Self {
        Self { project: Some(folder.into()), ..self }
    }

    /// Sets the limits under which macros run. They always run in the sandbox. Nothing of this is stored in the result.
    pub fn limits(self, limits: Options) -> Self {
        Self { limits, ..self }
    }
}

/// The result of [`compile_file`].
#[derive(Clone, Debug)]
pub struct Compiled {
    pub(crate) program: Program,
    /// What an executable carries beside the program.
    pub(crate) cargo: Cargo,
    /// The source files that went into it.
    pub inputs: Vec<PathBuf>,
    /// What could not be folded in, and so will be looked for when the program runs.
    pub warnings: Vec<String>,
}

impl Compiled {
    /// The content of the `.bc` file, which [`Newt::load`](crate::Newt::load) runs.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.program.encode()
    }
}

/// Compiles a source file, with the files that it includes and the packages that it uses. None of its effects happen.
///
/// ```
/// let compiled = newt::compile_file("examples/linked_ring.jl", &newt::CompileOptions::new())?;
/// newt::Newt::new().load::<()>(&compiled.to_bytes(), "linked_ring.bc")?;
/// # Ok::<(), newt::Error>(())
/// ```
pub fn compile_file(path: impl AsRef<Path>, options: &CompileOptions) -> Result<Compiled> {
    compile_content(&read_file(path.as_ref())?, path.as_ref(), options, false)
}

pub(crate) fn compile_content(
    content: &[u8],
    path: &Path,
    options: &CompileOptions,
    is_for_executable: bool,
) -> Result<Compiled> {
    if Program::is_bytecode(content) {
        return Err(Error::Unreadable { path: path.to_owned(), reason: "this file is already compiled".to_owned() });
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let main = File { text: decode_source(content, path)?, path: path.to_owned(), name };
    let compiled = compiler::compile(&main, options, is_for_executable)?;
    let verified = compiled.program.verify();
    verified.map(|()| compiled).map_err(|error| Error::Unreadable { path: path.to_owned(), reason: error.to_string() })
}
