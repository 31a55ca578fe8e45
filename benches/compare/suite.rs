//! Finds the programs to time. A suite is a folder of them, and gets a table of its own.

use std::path::{Path, PathBuf};

use crate::Result;

/// The program that times start-up alone. It counts in no mean.
pub const START_UP: &str = "hello";

pub struct Suite {
    pub name: String,
    pub programs: Vec<PathBuf>,
}

pub fn name_of(path: &Path) -> String {
    path.file_stem().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

impl Suite {
    pub fn read(name: &str, folder: &Path) -> Result<Suite> {
        let mut programs = Vec::new();
        for entry in std::fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))? {
            let path = entry?.path();
            if path.extension().is_some_and(|ending| ending == "jl" || ending == "newt") {
                programs.push(path);
            }
        }
        if programs.is_empty() {
            return Err(format!("{} has no .jl or .newt file", folder.display()).into());
        }
        programs.sort_by_key(|path| (name_of(path) != START_UP, path.clone()));
        Ok(Suite { name: name.into(), programs })
    }

    pub fn answers_to(&self, name: &str) -> bool {
        self.name == name || self.programs.iter().any(|program| name_of(program) == name)
    }

    /// The part of the suite that `names` ask for, if they ask for any.
    pub fn only(mut self, names: &[String]) -> Option<Suite> {
        if !names.contains(&self.name) {
            self.programs.retain(|program| names.contains(&name_of(program)));
        }
        (!self.programs.is_empty()).then_some(self)
    }
}
