//! What one library file defines. This is all that linking needs, so it is what the cache keeps.

use std::fmt;

use newt_bytecode::{Unit, wire_enum, wire_struct};

/// A name with the modules before it, such as `Base.show`.
pub type Path = Vec<String>;

#[derive(Clone, Debug)]
pub struct CompiledFile {
    /// Relative to the library's folder, with `/` between its parts.
    pub(super) path: String,
    pub(super) items: Vec<Item>,
    pub(super) problems: Vec<Problem>,
}

/// A fault in the library's source.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Problem {
    pub file: String,
    pub line: u32,
    pub message: String,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub line: u32,
    pub documentation: String,
    pub kind: ItemKind,
}

#[derive(Clone, Debug)]
pub enum ItemKind {
    Method {
        signature: Signature,
        unit: Unit,
    },
    /// `function f end`.
    Function {
        path: Path,
    },
    Type {
        name: String,
        unit: Unit,
    },
    /// A constant or global. `meaning` is how it reads as a type or as another name.
    Variable {
        name: String,
        meaning: Pattern,
        unit: Unit,
    },
    Export {
        name: String,
    },
    Import {
        path: Path,
        name: String,
    },
    Using {
        path: Path,
    },
    /// A docstring on a name that is defined elsewhere.
    Documentation {
        path: Path,
    },
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub callee: Callee,
    pub parameters: Vec<Parameter>,
    /// How many parameters have no default and are not variadic.
    pub required: u32,
    pub variadic: bool,
    /// The callee's type parameters and the `where` bounds, spelt canonically.
    pub context: String,
}

#[derive(Clone, Debug)]
pub enum Callee {
    /// A function, a macro or a type.
    Named(Path),
    /// `(object::Pattern)(...)`.
    Object(Pattern),
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub pattern: Pattern,
    /// The annotation with its type variables numbered, for finding methods that are defined twice.
    pub spelling: String,
}

/// The outline of a type annotation, before names are resolved.
#[derive(Clone, Debug)]
pub enum Pattern {
    Unknown,
    /// `Name` or `Name{...}`.
    Named(Path),
    Union(Vec<Pattern>),
    /// `Type{X}` if exact, and otherwise `Type{<:X}`, where `X` is the union of `bounds`.
    Type {
        exact: bool,
        bounds: Vec<Pattern>,
    },
    /// `typeof(name)`.
    TypeOf(Path),
}

wire_struct!(CompiledFile { path, items, problems });
wire_struct!(Problem { file, line, message });
wire_struct!(Item { line, documentation, kind });
wire_struct!(Signature { callee, parameters, required, variadic, context });
wire_struct!(Parameter { pattern, spelling });
wire_enum!(ItemKind "item" {
    0 Method { signature, unit },
    1 Function { path },
    2 Type { name, unit },
    3 Variable { name, meaning, unit },
    4 Export { name },
    5 Import { path, name },
    6 Using { path },
    7 Documentation { path },
});
wire_enum!(Callee "callee" { 0 Named(path), 1 Object(pattern) });
wire_enum!(Pattern "pattern" { 0 Unknown, 1 Named(path), 2 Union(members), 3 Type { exact, bounds }, 4 TypeOf(path) });

impl CompiledFile {
    /// The path of the module that the file belongs to.
    pub(super) fn module(&self) -> Vec<&str> {
        let folders = self.path.rsplit_once('/').map_or("", |(folders, _)| folders).split('/');
        let names = folders.enumerate().map(|(depth, name)| if (depth, name) == (0, "base") { "Base" } else { name });
        names.filter(|name| name.starts_with(char::is_uppercase)).collect()
    }

    pub(super) fn problem(&self, line: u32, message: String) -> Problem {
        Problem { file: self.path.clone(), line, message }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}: {}", self.file, self.line, self.message)
    }
}
