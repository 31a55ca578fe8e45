//! A compiled program in memory.

use crate::{Instruction, Label, Reg};

/// The most registers that one function may have.
pub const MAX_REGISTERS: u16 = 16_000;
/// The most operands in one list of an instruction.
pub const MAX_OPERANDS: usize = 4_000;

/// One top-level statement, with the functions written inside it. Function 0 is the statement, and takes no arguments.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unit {
    pub constants: Vec<Constant>,
    pub globals: Vec<Global>,
    pub closures: Vec<Closure>,
    pub functions: Vec<Function>,
    /// The source files that [`Line`] refers to.
    pub files: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Nothing,
    /// A number, `Bool` or `Char`, as its bits, zero-extended. A `Char` is its UTF-8 bytes, left-aligned in 32 bits.
    Primitive(Primitive, u128),
    String(Vec<u8>),
    Symbol(String),
    /// A tuple of earlier constants.
    Tuple(Vec<u32>),
    /// One of the unit's functions, to be made a method by `define_method`.
    Code(u32),
    /// The module that the unit runs in.
    CurrentModule,
    /// A module by its path from a root module, such as `["Base", "Iterators"]` or `["Main", "Shapes"]`.
    Module(Vec<String>),
    /// A run-time value that `eval` or a macro put into the code. A unit that has one cannot be written to a file.
    Host(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primitive {
    Bool,
    Char,
    Int8,
    Int16,
    Int32,
    Int64,
    Int128,
    UInt8,
    UInt16,
    UInt32,
    UInt64,
    UInt128,
    Float16,
    Float32,
    Float64,
}

/// A global variable, by name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Global {
    pub scope: GlobalScope,
    pub name: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum GlobalScope {
    /// The module that the unit runs in.
    Current,
    /// `Base`, builtins included, whatever the program has defined under that name.
    Library,
    /// The module that this constant holds.
    Module(u32),
}

/// A local or anonymous function.
///
/// The first time `CLOSURE` meets a list of statics, the VM makes a new type with one type parameter per capture, and
/// calls `setup(type, statics...)` to define its methods. Statics are the local values that its signatures mention.
#[derive(Clone, Debug, PartialEq)]
pub struct Closure {
    pub name: String,
    pub captures: Vec<String>,
    pub setup: u32,
}

/// The name of the last parameter of a fallback: a method that takes the calls of a class which match no constructor
/// exactly. It yields to any method that it would be ambiguous with.
pub const FALLBACK_PARAMETER: &str = "#fallback";

/// On entry register 0 holds the callee, the next ones the parameters, and the next ones the static parameters,
/// outermost `where` first. One that the call does not determine is unassigned, as are all other registers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Function {
    pub name: String,
    /// Parameter names, the callee not counted. An unnamed one is empty.
    pub parameters: Vec<String>,
    /// Whether the last parameter receives the remaining arguments as a tuple.
    pub variadic: bool,
    pub static_parameters: u16,
    /// The names of the keywords, for messages and reflection. One that collects the rest ends in `...`.
    pub keywords: Vec<String>,
    pub registers: u16,
    pub inlining: Inlining,
    /// Left out of stack traces: it only passes a call on, after filling in defaults or sorting keywords.
    pub hidden: bool,
    pub code: Vec<Instruction>,
    /// Innermost first. Two ranges are nested or apart.
    pub handlers: Vec<Handler>,
    /// Ordered by `start`. The first starts at 0 and is the line of the definition.
    pub lines: Vec<Line>,
}

impl Function {
    pub fn is_fallback(&self) -> bool {
        self.parameters.last().is_some_and(|name| name == FALLBACK_PARAMETER)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Inlining {
    #[default]
    Automatic,
    Preferred,
    Never,
}

/// An exception raised in `start..end` is put in `exception`, and the function goes on at `target`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handler {
    pub start: Label,
    pub end: Label,
    pub target: Label,
    pub exception: Reg,
}

/// The instructions from `start` on come from this line. Of several with one `start`, the last counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line {
    pub start: Label,
    pub file: u32,
    pub line: u32,
}
