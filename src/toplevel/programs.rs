//! Runs the programs in `.bc` files.
//!
//! Files are named there relative to the main script. The `.bc` file takes the main script's place, so that a program
//! which has been moved finds what lies beside it.

use std::path::{Component, Path, PathBuf};

use newt_bytecode::{Package, Program, Script, Source};
use newt_vm::{ModuleId, Outcome, Value};

use super::{Agenda, Driver, Evaluation};

/// What the running program has folded in and has not yet run.
#[derive(Default)]
pub(super) struct Folded {
    /// The absolute path of the `.bc` file.
    location: PathBuf,
    main: String,
    packages: Vec<Package>,
    sources: Vec<Source>,
}

/// `path` without `.`, and without `..` where there is something to go back from.
pub(crate) fn normalize(path: &Path) -> PathBuf {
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

impl Folded {
    pub fn path_of(&self, name: &str) -> String {
        if name == self.main { self.location.clone() } else { self.beside(name) }.to_string_lossy().into_owned()
    }

    fn beside(&self, name: &str) -> PathBuf {
        normalize(&self.location.with_file_name("").join(name))
    }

    pub fn source_at(&self, path: &str) -> Option<String> {
        self.sources
            .iter()
            .find(|source| self.beside(&source.path) == Path::new(path))
            .map(|source| source.text.clone())
    }

    pub fn package(&self, name: &str) -> Option<Script> {
        self.packages.iter().find(|package| package.name == name).map(|package| package.script.clone())
    }
}

impl Driver {
    /// Says where the file that a program calls `main` is.
    pub fn place_program(&self, main: &str, location: &Path) {
        let mut folded = self.folded.borrow_mut();
        (folded.main, folded.location) = (main.to_owned(), location.to_owned());
    }
}

impl Evaluation<'_> {
    /// `location` is the absolute path of the `.bc` file.
    pub fn run_program(&mut self, program: Program, location: &Path) -> Outcome<Value> {
        self.driver.place_program(&program.main.path, location);
        let mut folded = self.driver.folded.borrow_mut();
        folded.packages.extend(program.packages);
        folded.sources = program.sources;
        drop(folded);
        self.run(Agenda::of_script(program.main, ModuleId::MAIN)).map_err(|failure| self.raise(failure, None))
    }
}
