//! Source text to syntax tree.
//!
//! The grammar (`julia.pest`) finds the nesting and gives each expression as a flat run of operands and operators. The
//! tree builder (`parser` and the modules that extend it) reads those runs once, applies precedence and Julia's rules
//! about blank space, and makes the `Expr` nodes that Julia 1.10 makes.

mod blocks;
mod brackets;
mod classes;
mod cursor;
mod errors;
mod expressions;
mod imports;
mod lost_quotes;
mod numbers;
mod operands;
mod operators;
mod parser;
mod recovery;
mod strings;
mod tokens;

use bumpalo::Bump;

use crate::diagnostic::Diagnostic;
use crate::recursion::CAN_GROW_STACK;
use crate::tree::{Node, Span};
pub use cursor::{Cursor, OpenCall};
use parser::Parser;
pub use recovery::MAX_ERRORS;
use tokens::Rule;

/// How deeply brackets, blocks, interpolations and prefix operators may nest.
pub const MAX_NESTING: usize = if CAN_GROW_STACK { 2000 } else { 60 };

/// How deep a tree may be where the stack cannot grow. Each operator of a chain and each `elseif` is a level.
const MAX_DEPTH_ON_FIXED_STACK: usize = 250;

/// The size of the largest source that is parsed. Parsing takes about a hundred bytes for each byte of source.
pub const MAX_SOURCE_BYTES: usize = 32 << 20;

/// Parses a whole file to `Expr(:toplevel, line, statement, ...)`.
pub fn parse_file<'a>(arena: &'a Bump, source: &'a str, file: &'a str) -> Result<Node<'a>, Diagnostic> {
    check_size(source)?;
    Parser::new(arena, source, file, 0).run(Parser::file)
}

/// Like [`parse_file`], but goes on after an error. A statement that has one becomes an `Expr(:broken, ...)`.
pub fn parse_recovering<'a>(arena: &'a Bump, source: &'a str, file: &'a str) -> (Node<'a>, Vec<Diagnostic>) {
    match check_size(source) {
        Ok(()) => recovery::parse(arena, source, file),
        Err(error) => (recovery::broken_file(), vec![error]),
    }
}

/// Parses the statement that starts at or after the byte `offset`, and gives the offset past its line end. Statements
/// joined by `;` count as one. Gives `None` if only blank space and comments are left.
pub fn parse_statement<'a>(
    arena: &'a Bump,
    source: &'a str,
    file: &'a str,
    offset: usize,
) -> Result<Option<(Node<'a>, usize)>, Diagnostic> {
    check_size(source)?;
    if !source.is_char_boundary(offset) {
        return Err(Diagnostic::error(Span::default(), format!("no character starts at byte {offset} of the source")));
    }
    Parser::new(arena, source, file, offset).run(Parser::next_statement)
}

fn check_size(source: &str) -> Result<(), Diagnostic> {
    if source.len() > MAX_SOURCE_BYTES {
        let message = format!("the source is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20);
        return Err(Diagnostic::error(Span::default(), message));
    }
    Ok(())
}

/// `Base.isidentifier`: whether the text is spelt like a name. Keywords are; `true` and `false` are not.
pub fn is_identifier(text: &str) -> bool {
    !matches!(text, "true" | "false") && tokens::matches_whole(Rule::whole_name, text)
}

/// `Base.isoperator`.
pub fn is_operator(text: &str) -> bool {
    tokens::matches_whole(Rule::whole_operator, text) && operators::level(text).is_some()
}

/// `Base.operator_precedence`: from 1 for assignment to 17 for `.`, and 0 for what is not an infix operator.
pub fn operator_precedence(text: &str) -> u8 {
    let is_infix = is_operator(text) || matches!(text, "in" | "isa");
    operators::level(text).filter(|_| is_infix).map_or(0, |level| level as u8)
}
