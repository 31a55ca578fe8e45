//! A source file that goes into a program.

use std::path::{Path, PathBuf};

use bumpalo::Bump;
use newt_compiler::syntax;
use newt_compiler::tree::Node;

use crate::embed::{Error, Result, decode_source, read_file};
use crate::toplevel::normalize;

pub struct File {
    pub path: PathBuf,
    /// What the `.bc` file calls it: its path from the folder of the main script, or from that of its package.
    pub name: String,
    pub text: String,
}

impl File {
    pub fn read(path: PathBuf, name: &Path) -> Result<Self> {
        let name = normalize(name).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        Ok(Self { text: decode_source(&read_file(&path)?, &path)?, path, name })
    }

    /// The file that `include(relative)` means in this one.
    pub fn neighbour(&self, relative: &str) -> Result<Self> {
        let beside = |path: &Path| normalize(&path.with_file_name("").join(relative));
        Self::read(beside(&self.path), &beside(Path::new(&self.name)))
    }

    pub fn parse<'a>(&'a self, arena: &'a Bump) -> Result<Node<'a>> {
        let tree = syntax::parse_file(arena, &self.text, &self.name);
        tree.map_err(|error| Error::syntax(error, &self.path.to_string_lossy(), &self.text))
    }
}
