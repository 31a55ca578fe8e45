//! Builds the library image from `stdlib/`, without running any of it.
//!
//! A folder is a module: `base/` is Base, a capitalised folder is a module of that name, and other folders only group
//! files. Each top-level statement is compiled alone and filed under the name that it defines. The VM runs it when
//! that name is first needed, so the order of files and statements never matters.
//!
//! A top-level statement is a method, `function f end`, a macro, a type, a `const` or `global`, `export`, `import`,
//! `using`, a docstring on one of these, or a `for` loop over a literal tuple whose body is `@eval` statements.

mod extract;
mod folder;
mod item;
mod link;
mod lint;
mod names;
mod signature;
mod template;

pub use folder::{Cache, Folder};
pub use item::{CompiledFile, Problem};
pub use lint::{Lint, UndefinedName};
pub use names::BUILTIN_TYPES;

/// An image, and what had to be left out of it.
#[derive(Debug)]
pub struct Image {
    pub bytes: Vec<u8>,
    pub problems: Vec<Problem>,
}

impl Image {
    pub fn link(files: &[CompiledFile]) -> Self {
        link::link(&names::Names::index(files))
    }
}
