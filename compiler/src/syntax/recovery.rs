//! Going on after a syntax error, so that one parse finds them all and leaves a tree for an editor to work on.
//!
//! The unit of recovery is the statement. The rest of a broken one is skipped, and scanning starts anew after it, since
//! an unclosed bracket or quote has given all later tokens the wrong roles. If it opened a block, the body is still read.

use bumpalo::Bump;

use super::blocks::Statement;
use super::errors::error;
use super::lost_quotes::without_echoes;
use super::operators::Level;
use super::parser::{Parsed, Parser, symbol_of};
use super::tokens::{Rule, Token};
use crate::diagnostic::{Diagnostic, in_order};
use crate::tree::{Kind, Node, Span};

/// The head of a statement with an error. It holds the names that were skipped, as symbols, and the blocks under them.
const BROKEN: &str = "broken";

/// The rest of a file is skipped after this many errors, each of which may cost a scan of all that follows.
pub const MAX_ERRORS: usize = 100;

#[derive(Default)]
pub(super) struct Recovery {
    errors: Vec<Diagnostic>,
    /// A block ends where the indentation says so, with or without an `end`.
    trusts_indentation: bool,
    /// The first token of the statement being read, unless it is a module, whose body need not be indented.
    margin: Option<Span>,
    has_missed_end: bool,
}

/// What is passed over of a broken statement.
#[derive(Default)]
struct Skipped<'a> {
    words: Vec<Node<'a>>,
    open_blocks: usize,
    /// The indices of the brackets that are still open.
    open_brackets: Vec<usize>,
    /// The offset at which it stops.
    end: usize,
    /// The opening quote of a string that seems to lack its closing one.
    runaway_string: Option<Span>,
}

pub(super) fn broken_file<'a>() -> Node<'a> {
    Node { kind: Kind::Expr(BROKEN, &[]), span: Span::default() }
}

pub(super) fn parse<'a>(arena: &'a Bump, source: &'a str, file: &'a str) -> (Node<'a>, Vec<Diagnostic>) {
    let attempt = |trusts_indentation| {
        let mut parser = Parser::new(arena, source, file, 0);
        parser.recovery = Some(Recovery { trusts_indentation, ..Recovery::default() });
        let result = parser.run(Parser::file);
        let mut recovery = parser.recovery.unwrap_or_default();
        let tree = result.unwrap_or_else(|error| {
            recovery.errors = vec![error];
            broken_file()
        });
        (tree, recovery)
    };
    let mut best = attempt(false);
    // A missing `end` shows only where the file ends. Indentation tells where it belongs, unless it is irregular.
    if best.1.has_missed_end {
        let second = attempt(true);
        if second.1.errors.len() <= best.1.errors.len() {
            best = second;
        }
    }
    (best.0, without_echoes(source, in_order(best.1.errors)))
}

impl<'a> Parser<'a> {
    /// Reads one statement with `parse`.
    pub(super) fn recovering(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<Node<'a>>) -> Parsed<Node<'a>> {
        let (start, first) = (self.position, self.peek().span);
        let Some(recovery) = &mut self.recovery else { return parse(self) };
        let outer = recovery.margin.replace(first);
        let result = match parse(self) {
            Err(error) if self.tokens.too_deep.is_none() => self.recover(start, *error),
            result => result,
        };
        if let Some(recovery) = &mut self.recovery {
            recovery.margin = outer;
        }
        result
    }

    pub(super) fn forget_margin(&mut self) {
        if let Some(recovery) = &mut self.recovery {
            recovery.margin = None;
        }
    }

    /// Whether the next token is outside the open block, if indentation is trusted.
    pub(super) fn is_outdented(&self) -> bool {
        let Some(Recovery { trusts_indentation: true, margin: Some(margin), .. }) = self.recovery else { return false };
        let next = self.peek();
        self.starts_line(next.span)
            && self.indentation(next.span) + usize::from(next.ends_block()) <= self.indentation(margin)
    }

    /// Whether a closing bracket follows `statement` that is likelier one too many than the sign of a missing `end`.
    pub(super) fn is_stray_closer(&self, statement: Node<'a>) -> bool {
        self.recovery.is_some() && self.peek().closes_bracket() && self.starts_line(statement.span)
    }

    /// Reports that `opener` lacks its `end`, if it does and the parse can go on as though it were there.
    pub(super) fn supply_end(&mut self, opener: Token<'a>) -> bool {
        let next = self.peek();
        let error = match next.rule {
            _ if self.recovery.is_none() => return false,
            Rule::EOI => *self.unclosed_block(opener),
            _ if self.is_outdented() => error(opener.span, format!("this `{}` seems to lack its `end`", opener.text))
                .with_label(next.span, "by its indentation, this is outside the block")
                .with_help("add `end`"),
            _ => return false,
        };
        self.record(error);
        if let Some(recovery) = &mut self.recovery {
            recovery.has_missed_end = true;
        }
        self.give_back_line_ends();
        true
    }

    /// After an error the grammar no longer knows that it is in a class, where `new` and `drop` open blocks.
    pub(super) fn rescan_member(&mut self) {
        let next = self.peek();
        if self.error_count() > 0 && self.tokens.too_deep.is_none() && next.rule == Rule::name {
            self.tokens.restart(self.position, next.span.start as usize, Rule::member_line);
        }
    }

    fn error_count(&self) -> usize {
        self.recovery.as_ref().map_or(0, |recovery| recovery.errors.len())
    }

    fn record(&mut self, error: Diagnostic) {
        if let Some(recovery) = self.recovery.as_mut().filter(|recovery| recovery.errors.len() < MAX_ERRORS) {
            recovery.errors.push(error);
        }
    }

    fn give_back_line_ends(&mut self) {
        while self.position > 0 && self.tokens.get(self.position - 1).rule == Rule::newline {
            self.position -= 1;
        }
    }

    /// Takes the tokens from the index `start` on out of the row, and goes on at the byte `offset`.
    fn resume(&mut self, start: usize, offset: usize) {
        let offset = if self.error_count() < MAX_ERRORS { offset } else { self.source.len() };
        self.previous.span.end = offset as u32;
        self.previous.span.start = self.previous.span.start.min(offset as u32);
        self.tokens.restart(start, offset, Rule::line);
        self.position = start;
    }

    /// Passes over the statement that starts at the token `start` and has failed.
    fn recover(&mut self, start: usize, error: Diagnostic) -> Parsed<Node<'a>> {
        let first = self.tokens.get(start);
        let indentation = self.indentation(first.span);
        self.give_back_line_ends();
        let mut skipped = self.skip(start, self.position, indentation);
        if let (Some(&opener), None) = (skipped.open_brackets.first(), skipped.runaway_string) {
            skipped = match self.closer_of(opener) {
                Some(closer) => self.skip(start, closer, indentation),
                // What was read as the content of the brackets may be the next statements.
                None => self.skip(start, opener, indentation),
            };
        }
        let error = self.cause(error, &skipped);
        let Skipped { words: mut parts, mut open_blocks, end, .. } = skipped;
        self.record(error);
        self.resume(start, end);
        let may_open_block = self.starts_line(first.span) && !matches!(first.text, "elif" | "elsif");
        if open_blocks == 0 && may_open_block && self.is_over_body(end, indentation) {
            open_blocks = 1;
        }
        if open_blocks > 0 {
            let statement = if first.rule == Rule::class_word { Self::member } else { Self::any_statement };
            self.nested(|parser| parser.bodies(statement, open_blocks, indentation, &mut parts))?;
            self.resume(start, self.line_end(self.previous.span.end as usize));
        }
        Ok(self.expr(first.span, BROKEN, &parts))
    }

    fn line_end(&self, offset: usize) -> usize {
        self.source[offset..].find('\n').map_or(self.source.len(), |length| offset + length)
    }

    /// The mistake behind an error, which may show only on a later line.
    fn cause(&self, found: Diagnostic, skipped: &Skipped<'a>) -> Diagnostic {
        let opener = skipped.open_brackets.last().map(|&index| self.tokens.get(index));
        let error = match (skipped.runaway_string, opener) {
            (Some(quote), _) if quote != found.span() => {
                error(quote, "this string seems to lack its closing quote").with_help("close it with \"")
            }
            (None, Some(opener)) if self.line_end(opener.span.end as usize) < found.span().start as usize => {
                let closer =
                    [("(", ")"), ("[", "]")].iter().find(|pair| pair.0 == opener.text).map_or("}", |pair| pair.1);
                error(opener.span, format!("this `{}` is never closed", opener.text))
                    .with_help(format!("add `{closer}`"))
            }
            _ => return found,
        };
        error.with_label(found.span(), "so the code makes no sense here")
    }

    /// The index of the bracket that closes `opener`, if it starts a line. Any other may be one too many further on.
    fn closer_of(&mut self, opener: usize) -> Option<usize> {
        let mut depth = 0;
        for index in opener.. {
            self.tokens.reach(index);
            let token = self.tokens.get(index);
            depth += isize::from(token.opens_bracket()) - isize::from(token.closes_bracket());
            if depth == 0 || token.rule == Rule::EOI {
                return (depth == 0 && self.starts_line(token.span)).then_some(index);
            }
        }
        None
    }

    /// Finds where a broken statement, or the head of its block, is over. That is not before the token `earliest`.
    fn skip(&mut self, start: usize, earliest: usize, indentation: usize) -> Skipped<'a> {
        let mut skipped = Skipped::default();
        let (mut last, mut quote) = (self.tokens.get(start), None);
        for index in start.. {
            self.tokens.reach(index);
            let token = self.tokens.get(index);
            skipped.end = token.span.start as usize;
            match token.rule {
                Rule::EOI => break,
                Rule::newline if index < earliest => continue,
                Rule::newline => {
                    let next = self.tokens.get(index + 1);
                    let goes_on =
                        !skipped.open_brackets.is_empty() || last.rule == Rule::comma || last.level != Level::None;
                    let is_inside = next.rule == Rule::newline
                        || self.indentation(next.span) + usize::from(next.closes_bracket()) > indentation;
                    if !goes_on || !is_inside {
                        break;
                    }
                    continue;
                }
                Rule::quote => quote = Some(token.span),
                Rule::text | Rule::raw_text
                    if quote.is_some() && token.text.contains('\n') && self.is_runaway(index) =>
                {
                    (skipped.end, skipped.runaway_string) = (self.line_end(skipped.end), quote);
                    break;
                }
                Rule::close_quote | Rule::triple_quote => quote = None,
                Rule::name => skipped.words.push(symbol_of(token)),
                // It closes the block that the statement is in.
                Rule::end_word if skipped.open_blocks == 0 && index > start && index >= earliest => break,
                Rule::end_word => skipped.open_blocks = skipped.open_blocks.saturating_sub(1),
                _ if token.opens_block() && !self.tokens.get(index + 1).is_operator("=") => skipped.open_blocks += 1,
                _ if token.opens_bracket() => skipped.open_brackets.push(index),
                _ if token.closes_bracket() => _ = skipped.open_brackets.pop(),
                _ => {}
            }
            last = token;
        }
        skipped
    }

    /// Whether the string with text at `index` is never closed, or only by what looks like the start of another.
    fn is_runaway(&mut self, mut index: usize) -> bool {
        while !matches!(self.tokens.get(index).rule, Rule::close_quote | Rule::EOI) {
            index += 1;
            self.tokens.reach(index);
        }
        let closer = self.tokens.get(index);
        let start = closer.span.end as usize;
        let rest_of_line = &self.source[start..self.line_end(start)];
        closer.rule == Rule::EOI || rest_of_line.matches('"').count() % 2 == 1 || rest_of_line.starts_with('"')
    }

    /// Whether indented lines and an `end` follow `offset`, as after a misspelt `function`.
    fn is_over_body(&self, offset: usize, indentation: usize) -> bool {
        let depth = |line: &str| line.len() - line.trim_start().len();
        let mut lines = self.source[offset..].lines().filter(|line| !line.trim().is_empty());
        lines.next().is_some_and(|line| depth(line) > indentation)
            && lines
                .find(|line| depth(line) <= indentation)
                .is_some_and(|line| depth(line) == indentation && line.split_whitespace().next() == Some("end"))
    }

    /// Reads what is left of `count` blocks that a broken statement has opened.
    fn bodies(
        &mut self,
        statement: Statement<'a>,
        mut count: usize,
        indentation: usize,
        parts: &mut Vec<Node<'a>>,
    ) -> Parsed<()> {
        while count > 0 {
            parts.push(self.statements(statement, |_| false)?);
            let next = self.peek();
            let depth = self.starts_line(next.span).then(|| self.indentation(next.span));
            if !next.ends_block() || next.rule == Rule::EOI || depth.is_some_and(|depth| depth < indentation) {
                self.give_back_line_ends();
                break;
            }
            self.take();
            match next.rule {
                Rule::end_word if depth == Some(indentation) => break,
                Rule::end_word => count -= 1,
                _ => self.resume(self.position, self.line_end(next.span.end as usize)),
            }
        }
        Ok(())
    }

    /// A statement in a block that is no class, but whose kind is not known.
    fn any_statement(&mut self) -> Parsed<Node<'a>> {
        if self.at_case() {
            self.take();
        }
        if self.peek().is_keyword("const") { self.field_declaration() } else { self.top_statement() }
    }
}
