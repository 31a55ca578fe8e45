//! Runs the grammar, a top-level line at a time, and lays what it finds out as one row of tokens.

use std::borrow::Cow;

use bumpalo::Bump;
use pest::Parser as _;
use unicode_normalization::UnicodeNormalization;

use super::operators::{self, Level};
use crate::recursion::CAN_GROW_STACK;
use crate::tree::Span;

#[derive(pest_derive::Parser)]
#[grammar = "syntax/julia.pest"]
struct Grammar;

/// The stack on which the grammar runs when a line nests too deeply for the caller's.
const DEEP_STACK_BYTES: usize = 64 << 20;
/// The grammar stops 64 KB before the end of its stack. In WebAssembly it has then used about 300 KB of the engine's.
const SHALLOW_STACK_BYTES: usize = 256 << 10;

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    /// `Rule::EOI` after the last token.
    pub(super) rule: Rule,
    /// Names and operators are normalized.
    pub(super) text: &'a str,
    pub(super) span: Span,
    /// Blank space, a comment or a line end comes before it.
    pub(super) spaced: bool,
    /// Its precedence as an infix operator.
    pub(super) level: Level,
}

impl Token<'_> {
    pub(super) fn is_operator(&self, text: &str) -> bool {
        self.rule == Rule::operator && self.text == text
    }

    pub(super) fn is_name(&self, text: &str) -> bool {
        self.rule == Rule::name && self.text == text
    }

    pub(super) fn is_keyword(&self, text: &str) -> bool {
        self.rule == Rule::keyword && self.text == text
    }

    /// Whether it directly follows the token before it, and was matched by `rule`.
    pub(super) fn is_attached(&self, rule: Rule) -> bool {
        self.rule == rule && !self.spaced
    }

    pub(super) fn opens_block(&self) -> bool {
        use Rule::{block_word, class_word, constructor_word, drop_word, for_word, switch_word};
        matches!(self.rule, block_word | for_word | class_word | constructor_word | drop_word | switch_word)
    }

    pub(super) fn opens_bracket(&self) -> bool {
        matches!(self.rule, Rule::open_round | Rule::open_square | Rule::open_curly)
    }

    pub(super) fn closes_bracket(&self) -> bool {
        matches!(self.rule, Rule::close_round | Rule::close_square | Rule::close_curly)
    }

    pub(super) fn ends_block(&self) -> bool {
        match self.rule {
            Rule::end_word | Rule::close_round | Rule::close_square | Rule::close_curly | Rule::EOI => true,
            Rule::keyword => matches!(self.text, "else" | "elseif" | "catch" | "finally"),
            _ => false,
        }
    }

    pub(super) fn ends_expression(&self) -> bool {
        matches!(self.rule, Rule::newline | Rule::comma | Rule::semicolon | Rule::generator_for | Rule::generator_if)
            || self.ends_block()
    }
}

pub(super) struct Tokens<'a> {
    arena: &'a Bump,
    source: &'a str,
    row: Vec<Token<'a>>,
    /// How much of the source the row covers.
    scanned: usize,
    /// From each token before this index, the row reaches at least two more that are not line ends.
    ready: usize,
    first_line: u32,
    line_starts: Vec<u32>,
    /// Where the code nests too deeply. Nothing more is scanned, and there is no recovery.
    pub(super) too_deep: Option<Span>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(arena: &'a Bump, source: &'a str, offset: usize) -> Self {
        let first_line = 1 + source.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count() as u32;
        let (row, line_starts) = (Vec::new(), Vec::new());
        let mut tokens =
            Self { arena, source, row, scanned: offset, ready: 0, first_line, line_starts, too_deep: None };
        tokens.reach(0);
        tokens
    }

    pub(super) fn get(&self, index: usize) -> Token<'a> {
        self.row[index.min(self.row.len() - 1)]
    }

    pub(super) fn line_of(&self, offset: u32) -> u32 {
        self.first_line + self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    /// Makes the token at `index` available, and enough after it to look ahead.
    pub(super) fn reach(&mut self, index: usize) {
        while index >= self.ready {
            if self.scanned == self.source.len() || self.too_deep.is_some() {
                self.push(Rule::EOI, self.scanned, self.scanned);
                self.ready = usize::MAX;
                return;
            }
            let known = self.row.len();
            self.scan_line(Rule::line);
            if self.row.len() > known + 1 {
                let mut solid = self.row.iter().enumerate().rev().filter(|(_, token)| token.rule != Rule::newline);
                self.ready = solid.nth(2).map_or(0, |(index, _)| index);
            }
        }
    }

    /// Drops the tokens from `index` on, and scans anew from `offset`, where the rule `first` reads the first line.
    pub(super) fn restart(&mut self, index: usize, offset: usize, first: Rule) {
        self.row.truncate(index);
        self.line_starts.truncate(self.line_starts.partition_point(|&start| start as usize <= offset));
        (self.scanned, self.ready) = (offset, 0);
        self.scan_line(first);
        self.reach(index);
    }

    fn scan_line(&mut self, rule: Rule) {
        let base = self.scanned;
        let rest = &self.source[base..];
        let scan = || Grammar::parse(rule, rest).ok();
        // The grammar accepts any text, so it fails only for lack of stack.
        let scanned = match CAN_GROW_STACK {
            true => scan().or_else(|| stacker::grow(DEEP_STACK_BYTES, scan)),
            false => stacker::grow(SHALLOW_STACK_BYTES, scan),
        };
        let Some(pairs) = scanned else {
            self.too_deep = Some(Span { start: base as u32, end: base as u32 });
            return;
        };
        let (mut start, mut comment_start, mut ends_line) = (base, base, false);
        for token in pairs.tokens() {
            match token {
                pest::Token::Start { pos, .. } => start = base + pos.pos(),
                pest::Token::End { rule: Rule::space | Rule::line_comment, .. } => {}
                // A comment is a token only if it is never closed, and then it starts at its opener.
                pest::Token::End { rule: Rule::comment_open, .. } => comment_start = start,
                pest::Token::End { rule: Rule::unclosed_comment, .. } => {
                    self.push(Rule::unclosed_comment, comment_start, self.source.len());
                    ends_line = false;
                }
                pest::Token::End { rule, pos } => {
                    self.scanned = base + pos.pos();
                    self.push(rule, start, self.scanned);
                    ends_line = rule == Rule::newline;
                }
            }
        }
        if !ends_line {
            self.scanned = self.source.len();
        }
        let line_ends = self.source[base..self.scanned].match_indices('\n');
        self.line_starts.extend(line_ends.map(|(index, _)| (base + index + 1) as u32));
    }

    fn push(&mut self, mut rule: Rule, start: usize, end: usize) {
        let mut text = &self.source[start..end];
        let mut level = Level::None;
        if matches!(rule, Rule::name | Rule::operator | Rule::colon) {
            if let Cow::Owned(normal) = normalize(text) {
                text = self.arena.alloc_str(&normal);
            }
            if rule != Rule::name || matches!(text, "in" | "isa") {
                match operators::level(text) {
                    Some(found) => level = found,
                    None => rule = Rule::unknown,
                }
            }
        }
        let span = Span { start: start as u32, end: end as u32 };
        let spaced = self.row.last().is_none_or(|last| last.span.end < span.start || last.rule == Rule::newline);
        self.row.push(Token { rule, text, span, spaced, level });
    }
}

/// The one spelling of a name or operator: composed (NFC), with the look-alikes that Julia treats as one merged.
fn normalize(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let merge = |c| match c {
        '\u{25B}' => 'ε',
        '\u{B5}' => 'μ',
        '\u{B7}' | '\u{387}' => '⋅',
        '\u{2212}' => '-',
        '\u{210F}' => 'ħ',
        other => other,
    };
    Cow::Owned(text.chars().map(merge).nfc().collect())
}

pub(super) fn matches_whole(rule: Rule, text: &str) -> bool {
    Grammar::parse(rule, text).is_ok()
}
