//! The tree builder's state: its place in the tokens, the mode that blank space is read in, and ways to make nodes.

use bumpalo::Bump;
use newt_bytecode::Primitive;

use super::MAX_NESTING;
use super::recovery::Recovery;
use super::tokens::{Rule, Token, Tokens};
use crate::diagnostic::Diagnostic;
use crate::tree::{Kind, ModuleRef, Node, Span};

/// The error is boxed to keep the frames of the recursion small.
pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Copy)]
pub(super) struct Mode {
    /// Line ends are blank space, as inside parentheses.
    pub(super) skips_newlines: bool,
    /// Blank space separates expressions, as in `[a -b]` and `@m a -b`.
    pub(super) space_separates: bool,
    /// False between `?` and its `:`.
    pub(super) allows_range: bool,
    /// False in the bounds of a `where`, so that the next `where` applies to the whole.
    pub(super) allows_where: bool,
    /// `begin` and `end` are values.
    pub(super) in_index: bool,
    /// `.field` is a parameter.
    pub(super) in_constructor_parameters: bool,
}

impl Mode {
    pub(super) const STATEMENT: Mode = Mode {
        skips_newlines: false,
        space_separates: false,
        allows_range: true,
        allows_where: true,
        in_index: false,
        in_constructor_parameters: false,
    };

    pub(super) fn bracketed(self) -> Mode {
        Mode { skips_newlines: true, space_separates: false, allows_range: true, allows_where: true, ..self }
    }

    pub(super) fn space_separated(self) -> Mode {
        Mode { skips_newlines: false, space_separates: true, ..self }
    }
}

pub(super) struct Parser<'a> {
    pub(super) arena: &'a Bump,
    pub(super) source: &'a str,
    file: &'a str,
    pub(super) tokens: Tokens<'a>,
    pub(super) position: usize,
    depth: usize,
    pub(super) mode: Mode,
    /// The last token taken that was not a line end.
    pub(super) previous: Token<'a>,
    /// The first opener in this top-level statement whose `end` is indented less than it, with that `end`.
    pub(super) misaligned: Option<(Token<'a>, Span)>,
    /// Without it, the first error ends the parse.
    pub(super) recovery: Option<Recovery>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(arena: &'a Bump, source: &'a str, file: &'a str, offset: usize) -> Self {
        let tokens = Tokens::new(arena, source, offset);
        let previous = Token { rule: Rule::newline, ..tokens.get(0) };
        Self {
            arena,
            source,
            file,
            tokens,
            position: 0,
            depth: 0,
            mode: Mode::STATEMENT,
            previous,
            misaligned: None,
            recovery: None,
        }
    }

    pub(super) fn run<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Result<T, Diagnostic> {
        let result = parse(self);
        match self.tokens.too_deep {
            Some(span) if self.peek_past_newlines().rule == Rule::EOI => Err(*too_deep(span, MAX_NESTING)),
            _ => result.map_err(|error| *error),
        }
    }

    fn index_from(&self, mut index: usize, skips_newlines: bool) -> usize {
        while skips_newlines && self.tokens.get(index).rule == Rule::newline {
            index += 1;
        }
        index
    }

    pub(super) fn peek(&self) -> Token<'a> {
        self.tokens.get(self.index_from(self.position, self.mode.skips_newlines))
    }

    pub(super) fn peek_past_newlines(&self) -> Token<'a> {
        self.tokens.get(self.index_from(self.position, true))
    }

    /// The token that comes `distance` (1 or 2) after the next.
    pub(super) fn peek_ahead(&self, distance: usize) -> Token<'a> {
        let skips = self.mode.skips_newlines;
        let next = self.index_from(self.position, skips);
        self.tokens.get((0..distance).fold(next, |index, _| self.index_from(index + 1, skips)))
    }

    pub(super) fn take(&mut self) -> Token<'a> {
        let index = self.index_from(self.position, self.mode.skips_newlines);
        let token = self.tokens.get(index);
        self.position = index + 1;
        self.tokens.reach(self.position);
        if token.rule != Rule::newline {
            self.previous = token;
        }
        token
    }

    pub(super) fn take_if(&mut self, wanted: impl FnOnce(&Token<'a>) -> bool) -> Option<Token<'a>> {
        wanted(&self.peek()).then(|| self.take())
    }

    pub(super) fn eat(&mut self, rule: Rule) -> bool {
        self.take_if(|token| token.rule == rule).is_some()
    }

    pub(super) fn skip_newlines(&mut self) {
        self.position = self.index_from(self.position, true);
        self.tokens.reach(self.position);
    }

    pub(super) fn in_mode<T>(&mut self, mode: Mode, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = std::mem::replace(&mut self.mode, mode);
        let result = parse(self);
        self.mode = outer;
        result
    }

    /// Every cycle of the recursion passes through here, so that its depth is bounded and has stack to run on.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            self.tokens.too_deep = Some(self.previous.span);
            return Err(too_deep(self.previous.span, MAX_NESTING));
        }
        self.depth += 1;
        let result = stacker::maybe_grow(128 << 10, 2 << 20, || parse(self));
        self.depth -= 1;
        result
    }

    /// From `start` to the end of the last token taken.
    pub(super) fn since(&self, start: Span) -> Span {
        Span { start: start.start, end: self.previous.span.end.max(start.end) }
    }

    /// `Expr(head, args...)`, reaching from `start` to the last token taken.
    pub(super) fn expr(&self, start: Span, head: &'a str, args: &[Node<'a>]) -> Node<'a> {
        Node { kind: Kind::Expr(head, self.arena.alloc_slice_copy(args)), span: self.since(start) }
    }

    pub(super) fn line(&self, at: Span) -> Node<'a> {
        Node { kind: Kind::Line(self.tokens.line_of(at.start), self.file), span: at }
    }

    pub(super) fn quoted(&self, node: Node<'a>) -> Node<'a> {
        Node { kind: Kind::QuoteNode(self.arena.alloc(node)), span: node.span }
    }

    pub(super) fn joined(&self, parts: &[&str]) -> &'a str {
        self.arena.alloc_str(&parts.concat())
    }

    /// The body of `->` or of a short method, as a block that starts with the line of `at`.
    pub(super) fn body_block(&self, at: Span, body: Node<'a>) -> Node<'a> {
        let statements = arguments_of(&body, "block").unwrap_or(std::slice::from_ref(&body));
        self.expr(body.span, "block", &[&[self.line(at)], statements].concat())
    }
}

pub(super) fn symbol<'a>(name: &'a str, span: Span) -> Node<'a> {
    Node { kind: Kind::Symbol(name), span }
}

pub(super) fn symbol_of(token: Token<'_>) -> Node<'_> {
    symbol(token.text, token.span)
}

pub(super) fn boolean<'a>(value: bool, span: Span) -> Node<'a> {
    Node { kind: Kind::Primitive(Primitive::Bool, value.into()), span }
}

pub(super) fn nothing<'a>(span: Span) -> Node<'a> {
    Node { kind: Kind::Nothing, span }
}

pub(super) fn library_macro<'a>(name: &'a str, span: Span) -> Node<'a> {
    Node { kind: Kind::GlobalRef(ModuleRef::Path(&["Core"]), name), span }
}

pub(super) fn arguments_of<'a>(node: &Node<'a>, head: &str) -> Option<&'a [Node<'a>]> {
    match node.kind {
        Kind::Expr(found, args) if found == head => Some(args),
        _ => None,
    }
}

/// Whether the node is a call, perhaps with a result type and `where` clauses.
pub(super) fn is_signature(mut node: Node<'_>) -> bool {
    while let Kind::Expr("where", [inner, ..]) | Kind::Expr("::", [inner, _]) = node.kind {
        node = *inner;
    }
    matches!(node.kind, Kind::Expr("call", _))
}

/// Refuses a tree with more than `most` levels under its root.
pub(super) fn check_depth(root: Node<'_>, most: usize) -> Parsed<()> {
    let mut pending = vec![(root, 0)];
    while let Some((node, depth)) = pending.pop() {
        match node.kind {
            _ if depth > most => return Err(too_deep(node.span, most)),
            Kind::Expr(_, args) => pending.extend(args.iter().map(|&arg| (arg, depth + 1))),
            _ => {}
        }
    }
    Ok(())
}

fn too_deep(span: Span, most: usize) -> Box<Diagnostic> {
    let message = format!("the code nests more than {most} levels deep");
    Diagnostic::error(span, message).with_help("give the inner parts names of their own").into()
}
