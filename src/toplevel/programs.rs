//! Runs the programs in `.bc` files.
//!
//! Files are named there relative to the main script. The `.bc` file takes the main script's place, so that a program
//! which has been moved finds what lies beside it.

use std::path::{Path, PathBuf};

use newt_builtins::worker_arguments;
use newt_bytecode::{Constant, GlobalScope, Package, Program, Script, Source, Unit};
use newt_vm::{ModuleId, Outcome, Value, Vm};

use super::{Agenda, Driver, Evaluation, normalize};

/// What the running program has folded in and has not yet run.
#[derive(Default)]
pub(super) struct Folded {
    /// The absolute path of the `.bc` file.
    location: PathBuf,
    main: String,
    packages: Vec<Package>,
    sources: Vec<Source>,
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

/// Lets the workers that a compiled program starts load the packages and files that it carries.
pub(crate) fn tell_workers_of(vm: &mut Vm, program: &Program, location: &Path) {
    let arguments = worker_arguments(vm);
    if program.main.units().any(has_local_everywhere) {
        arguments.clear();
    }
    if !arguments.is_empty() && location.is_file() {
        arguments.push([b"--newt-parent-program=", location.as_os_str().as_encoded_bytes()].concat());
    }
}

/// Whether a unit has what the first release made of `@everywhere`: a call of `Core.eval` with `Main`. That would reach
/// no worker, so such a program goes on running without any.
fn has_local_everywhere(unit: &Unit) -> bool {
    let is_module = |constant: &Constant, name: &str| matches!(constant, Constant::Module(path) if *path == [name]);
    unit.constants.iter().any(|constant| is_module(constant, "Main"))
        && unit.globals.iter().any(|global| match global.scope {
            GlobalScope::Module(owner) => global.name == "eval" && is_module(&unit.constants[owner as usize], "Core"),
            _ => false,
        })
}

impl Evaluation<'_> {
    /// `location` is the absolute path of the `.bc` file.
    pub fn run_program(&mut self, program: Program, location: &Path) -> Outcome<Value> {
        self.driver.place_program(&program.main.path, location);
        tell_workers_of(self.vm, &program, location);
        let mut folded = self.driver.folded.borrow_mut();
        folded.packages.extend(program.packages);
        folded.sources = program.sources;
        drop(folded);
        self.run(Agenda::of_script(program.main, ModuleId::MAIN)).map_err(|failure| self.raise(failure, None))
    }
}
