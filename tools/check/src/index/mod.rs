//! The names in one file: where each is mentioned, what is defined, and which are local.
//!
//! An index is made from syntax whose macros are not expanded, and depends on no other file, so it lasts for as long as
//! the file's text. Its parts refer to each other by their places in its lists.

mod definitions;
mod expressions;
mod macros;
mod modules;
mod spelling;
mod walker;

use std::ops::Range;

use newt_compiler::tree::Span;
use rustc_hash::{FxHashMap, FxHashSet};

pub use spelling::Spelling;

#[derive(Default)]
pub struct Index {
    pub mentions: Vec<Mention>,
    pub definitions: Vec<Definition>,
    pub scopes: Vec<Scope>,
    /// The first stands for the file's top level, in whichever module includes it.
    pub blocks: Vec<ModuleBlock>,
    /// What the file may define in modules other than its own, as with `Core.eval`.
    pub foreign_names: Vec<Spelling>,
    /// Then definitions may be missing, or in the wrong scope.
    pub has_syntax_errors: bool,
}

/// One place where a name is written.
pub struct Mention {
    pub name: String,
    pub span: Span,
    pub scope: usize,
    pub role: Role,
    /// The definition that it is the name of.
    pub defines: Option<usize>,
    /// The first definition of the local variable that it means.
    pub local: Option<usize>,
    /// It may be undefined without a mistake: it is under a test of `VERSION`, say, or a macro may rewrite it.
    pub is_excused: bool,
    pub is_in_type: bool,
}

impl Mention {
    /// False for a name that the language provides, such as `self`, at the place where it does so.
    pub fn is_written(&self) -> bool {
        self.span.start < self.span.end
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Variable,
    /// After a dot. It has the mention that heads what is before the dot: `f` in `f(x).name`.
    Member(Option<usize>),
    /// The keyword of an argument, with the mention of the callee.
    Keyword(usize),
    /// The name in the declaration of a field or a class's constructor.
    Declaration,
    /// The first name after `using` or `import`, with the number of dots before it.
    Root(usize),
    /// A name in quoted code.
    Quoted,
    /// `:name`.
    Symbol,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// With the number of its block.
    Module(usize),
    Method,
    Macro,
    Struct,
    Class,
    /// An abstract or primitive type, or an `@enum`.
    OtherType,
    /// Of a class.
    Constructor,
    Field,
    StaticField,
    Constant,
    Variable,
    Parameter,
    TypeVariable,
    /// Its hint is what it imports.
    Import,
    /// A docstring on a name that is defined elsewhere.
    Documentation,
}

impl Kind {
    pub fn is_type(self) -> bool {
        matches!(self, Self::Struct | Self::Class | Self::OtherType)
    }
}

pub struct Definition {
    pub kind: Kind,
    /// Its name.
    pub mention: usize,
    pub span: Span,
    /// The part to show for it, such as a method's signature.
    pub header: Span,
    pub documentation: Option<String>,
    /// The mention that tells its type: an annotation, the constructor that makes its value, or a type's supertype.
    pub hint: Option<usize>,
    /// The type, method or module that it stands in.
    pub parent: Option<usize>,
    pub parameters: Vec<Parameter>,
    /// The mentions in a method or macro.
    pub contents: Range<usize>,
}

pub struct Parameter {
    pub name: String,
    pub span: Span,
    pub is_keyword: bool,
}

pub struct Scope {
    /// The scope of a module has none.
    pub parent: Option<usize>,
    pub block: usize,
    pub span: Span,
    /// The first definition of each local variable. `None` stands for a `global` declaration.
    pub locals: FxHashMap<String, Option<usize>>,
    /// What may be defined here in ways that cannot be followed.
    pub doubts: Vec<Spelling>,
    /// Those that may define names here. Only the scope of a function or a module has any.
    pub macro_calls: Vec<MacroCall>,
}

#[derive(Default)]
pub struct ModuleBlock {
    pub definition: Option<usize>,
    pub parent: usize,
    pub scope: usize,
    /// Where its first statement starts.
    pub start: u32,
    pub globals: FxHashMap<String, Vec<usize>>,
    pub exports: FxHashSet<String>,
    /// It may export more than those.
    pub hides_exports: bool,
    /// The mentions of the modules that it is `using`.
    pub uses: Vec<usize>,
    pub includes: Vec<Include>,
}

pub enum Include {
    Literal {
        path: String,
        span: Span,
    },
    /// What is known of the file's name.
    Computed(Vec<Spelling>),
    /// In the result of a macro, or into another module. It may mean any file that this one names.
    Indirect,
}

pub struct MacroCall {
    /// The mention of the macro, if it is a name.
    pub name: Option<usize>,
    pub arguments: Range<usize>,
}

impl Index {
    pub fn name_of(&self, definition: usize) -> &str {
        &self.mentions[self.definitions[definition].mention].name
    }

    /// The name that the offset is in, or else at the end of.
    pub fn mention_at(&self, offset: u32) -> Option<usize> {
        let around = self
            .mentions
            .iter()
            .enumerate()
            .filter(|(_, it)| it.is_written() && (it.span.start..=it.span.end).contains(&offset));
        let is_operator = |name: &str| name.starts_with(|c: char| c.is_ascii_punctuation() && !"@_".contains(c));
        let rank = |it: &Mention| (is_operator(&it.name), it.span.end == offset, it.span.end - it.span.start);
        around.min_by_key(|(_, mention)| rank(mention)).map(|(number, _)| number)
    }

    pub fn scope_at(&self, offset: u32) -> usize {
        self.scopes.iter().rposition(|scope| scope.span.start < offset && offset <= scope.span.end).unwrap_or(0)
    }

    /// The number of `scope` and those around it, up to that of its module.
    pub fn outward(&self, scope: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(scope), |&inner| self.scopes[inner].parent)
    }

    /// What the nearest scope that declares `name` makes of it.
    fn declaration(&self, scope: usize, name: &str) -> Option<Option<usize>> {
        self.outward(scope).find_map(|outer| self.scopes[outer].locals.get(name).copied())
    }

    pub fn local_named(&self, scope: usize, name: &str) -> Option<usize> {
        self.declaration(scope, name).flatten()
    }

    /// The definitions of the local variables that code in `scope` can name, the nearest first.
    pub fn visible_locals(&self, scope: usize) -> impl Iterator<Item = usize> {
        self.outward(scope).flat_map(|outer| self.scopes[outer].locals.values().flatten().copied())
    }
}
