//! The wording of syntax errors. Each tries to name the mistake, which may lie before the place where it shows.

use super::parser::Parser;
use super::tokens::{Rule, Token};
use crate::diagnostic::Diagnostic;
use crate::tree::{Kind, Node, Span};

const RUNAWAY_STRING: &str = "this string goes on over several lines; is its closing quote missing?";

pub(super) fn error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(span, message)
}

fn describe(token: Token<'_>) -> String {
    match token.rule {
        Rule::EOI => "the end of the input".into(),
        Rule::newline => "the end of the line".into(),
        Rule::quote | Rule::triple_quote => "a string".into(),
        _ if token.text.len() > 40 => "something else".into(),
        _ => format!("`{}`", token.text),
    }
}

/// The error for a token that is wrong wherever it stands.
fn malformed(token: Token<'_>, source: &str) -> Option<Diagnostic> {
    if token.rule == Rule::unclosed_comment {
        let opener = Span { end: token.span.start + 2, ..token.span };
        let error = error(opener, "unterminated comment").with_help("close it with `=#`; such comments nest");
        return Some(Diagnostic { incomplete: true, ..error });
    }
    let first = token.text.chars().next().filter(|_| token.rule == Rule::unknown)?;
    let code = format!("U+{:04X}", u32::from(first));
    let (message, help) = match first {
        '“' | '”' | '„' | '«' | '»' => {
            (format!("curly quote `{first}` ({code})"), "a string goes in straight quotes: \"")
        }
        '‘' | '’' | '‚' => (format!("curly quote `{first}` ({code})"), "a character goes in straight quotes: '"),
        '\u{2010}'..='\u{2015}' => (format!("dash `{first}` ({code})"), "for a minus sign, write `-`"),
        '\u{FF01}'..='\u{FF5E}' | '、' | '。' => (format!("full-width `{first}` ({code})"), "write the ASCII sign"),
        '\0' => (format!("invisible character {code}"), "is this a text file? If so, save it as UTF-8"),
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}' => {
            (format!("invisible character {code}"), "delete it")
        }
        _ if first.is_control() => (format!("invisible character {code}"), "delete it"),
        _ if token.text.ends_with("**") => {
            ("`**` is not an operator".into(), "write `x^y` for a power, `x...` to splat")
        }
        _ if token.text.ends_with("--") => ("`--` is not an operator".into(), "write `x -= 1`, or `a - -b`"),
        _ if token.text.len() > first.len_utf8() => {
            return Some(error(token.span, format!("unknown operator `{}`", token.text)));
        }
        _ => return Some(error(token.span, format!("unknown character `{first}` ({code})"))),
    };
    let error = error(token.span, message).with_help(help);
    Some(match first {
        '“' | '„' | '«' => with_straight_quotes(error, source, &['”', '“', '»', '"'], '"'),
        '‘' | '‚' => with_straight_quotes(error, source, &['’', '‘', '\''], '\''),
        '\u{2010}'..='\u{2015}' => error.replacing("-"),
        '\u{FF01}'..='\u{FF5E}' => error.replacing(&char::from((u32::from(first) - 0xFEE0) as u8).to_string()),
        _ if help == "delete it" => error.with_fix("Delete the character", token.span, ""),
        // Python's `f(**options)` is no power.
        _ if token.text.ends_with("**")
            && !source[..token.span.start as usize].trim_end().ends_with(['(', ',', ';']) =>
        {
            error.replacing(&token.text.replace("**", "^"))
        }
        _ => error,
    })
}

/// Adds the fix for a curly quote, if one of `closers` follows on its line.
fn with_straight_quotes(error: Diagnostic, source: &str, closers: &[char], quote: char) -> Diagnostic {
    let opener = error.span();
    let line = source[opener.end as usize..].lines().next().unwrap_or_default();
    let Some((length, closer)) = line.match_indices(closers).next() else { return error };
    let span = Span { end: opener.end + (length + closer.len()) as u32, ..opener };
    error.with_fix("Use straight quotes", span, format!("{quote}{}{quote}", &line[..length]))
}

impl<'a> Parser<'a> {
    pub(super) fn text(&self, span: Span) -> &'a str {
        self.source.get(span.start as usize..span.end as usize).unwrap_or("")
    }

    /// The next token is not `what`.
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let token = self.peek();
        malformed(token, self.source).unwrap_or_else(|| {
            let is_last = self.peek_past_newlines().rule == Rule::EOI;
            let span = if is_last { self.previous.span } else { token.span };
            let message = match token.rule {
                _ if token.ends_block() && !is_last && self.mode_is_between_statements() => {
                    format!("unexpected `{}`: there is nothing here for it to close or continue", token.text)
                }
                _ => format!("expected {what}, found {}", describe(token)),
            };
            let help = (token.rule == Rule::constructor_word).then(|| {
                "in a class, `new(parameters) ... end` declares a constructor, and `self.new(...)` calls another".into()
            });
            Diagnostic { incomplete: token.rule == Rule::EOI, help, ..error(span, message) }
        })
    }

    fn mode_is_between_statements(&self) -> bool {
        let before = self.previous;
        before.level == super::operators::Level::None
            && !matches!(before.rule, Rule::block_word | Rule::for_word | Rule::keyword | Rule::comma | Rule::operator)
            && !matches!(before.rule, Rule::dot | Rule::at)
            && (self.starts_line(self.peek().span) || before.rule == Rule::semicolon)
            && !self.mode.skips_newlines
    }

    /// Something follows a complete statement on its line.
    pub(super) fn extra_tokens(&self, statement: Node<'a>) -> Box<Diagnostic> {
        let token = self.peek();
        if let Some(error) = malformed(token, self.source) {
            return error.into();
        }
        if token.ends_block() {
            let message = format!("unexpected `{}`: there is nothing here for it to close or continue", token.text);
            return error(token.span, message).into();
        }
        let mut error = error(
            token.span,
            format!("unexpected {} after the end of an expression", describe(token).trim_start_matches("a ")),
        );
        let help = match statement.kind {
            Kind::Symbol("elif" | "elsif") => "Julia spells it `elseif`",
            Kind::Symbol("def" | "fn" | "func") => "a function starts with `function`",
            Kind::Symbol("mutable" | "abstract" | "type" | "immutable") => {
                "a type starts with `struct`, `mutable struct` or `abstract type`"
            }
            Kind::Symbol("switch") => "the subject of a `switch` goes on its line, and the first `case` on the next",
            Kind::Symbol("case") => "`case` belongs in a `switch`, before its `else`",
            _ if matches!(token.text, "and" | "or" | "not") => "write `&&`, `||` and `!`",
            _ if matches!(self.previous.rule, Rule::close_quote | Rule::close_triple) && !token.spaced => {
                "to join strings, write `*`; for a quote inside a string, write `\\\"`"
            }
            _ if token.text == "do" => "`do` follows the parentheses of a call",
            _ => "put an operator, a comma, `;` or a line end before it",
        };
        if let Some(string) = self.runaway_string() {
            return error.with_label(string, RUNAWAY_STRING).with_help(help).into();
        }
        error = match (statement.kind, token.text) {
            (Kind::Symbol("elif" | "elsif"), _) => error.with_fix("Change to `elseif`", statement.span, "elseif"),
            (Kind::Symbol("def" | "fn" | "func"), _) => {
                error.with_fix("Change to `function`", statement.span, "function")
            }
            (_, "and") => error.replacing("&&"),
            (_, "or") => error.replacing("||"),
            _ => error,
        };
        error.with_help(help).into()
    }

    /// The opening quote of the string that was just read, if it has a line end in it.
    fn runaway_string(&self) -> Option<Span> {
        let closer = (self.previous.rule == Rule::close_quote).then_some(self.previous.span.start as usize)?;
        let start = self.source[..closer].rfind('"')?;
        self.source[start..closer].contains('\n').then_some(Span { start: start as u32, end: start as u32 + 1 })
    }

    pub(super) fn keyword_as_name(&self, word: Token<'a>) -> Option<Box<Diagnostic>> {
        let message = || format!("`{}` is a keyword, and cannot be the name of a variable", word.text);
        self.peek().is_operator("=").then(|| error(word.span, message()).into())
    }

    pub(super) fn missing_range_end(&self, colon: Token<'a>) -> Box<Diagnostic> {
        let help = match self.peek().rule {
            Rule::newline => "no `:` follows the condition of an `if` or the head of a loop",
            _ => "to index up to the last element, write `a[i:end]`",
        };
        let mut error = error(colon.span, "missing last argument in range expression").with_help(help);
        let first_word = self.line_before(colon.span).split_whitespace().next();
        if self.peek().rule == Rule::newline && matches!(first_word, Some("if" | "elseif" | "while")) {
            error = error.with_fix("Remove the `:`", colon.span, "");
        }
        Diagnostic { incomplete: self.peek().rule == Rule::EOI, ..error }.into()
    }

    pub(super) fn unclosed_string(&self, opener: Token<'a>) -> Box<Diagnostic> {
        let what = if opener.text.starts_with('`') { "command" } else { "string" };
        let error = error(opener.span, format!("unterminated {what} literal"));
        Diagnostic { incomplete: true, ..error.with_help(format!("close it with {}", opener.text)) }.into()
    }

    pub(super) fn unclosed_bracket(&self, opener: Token<'a>, closer: &str) -> Box<Diagnostic> {
        let token = self.peek();
        if let Some(error) = malformed(token, self.source) {
            return error.into();
        }
        if token.rule == Rule::EOI {
            let error = error(opener.span, format!("this `{}` is never closed", opener.text));
            return Diagnostic { incomplete: true, ..error.with_help(format!("add `{closer}`")) }.into();
        }
        let wanted = match token.rule {
            Rule::comma => return error(token.span, "unexpected comma in an array that spaces or `;` separate").into(),
            _ if token.ends_block() || token.rule == Rule::index_end => format!("`{closer}`"),
            _ => format!("`,` or `{closer}`"),
        };
        let mut error = error(token.span, format!("expected {wanted}, found {}", describe(token)))
            .with_label(opener.span, format!("this `{}` is still open", opener.text));
        if let Some(string) = self.runaway_string() {
            error = error.with_label(string, RUNAWAY_STRING);
        }
        error.into()
    }

    pub(super) fn unclosed_block(&self, opener: Token<'a>) -> Box<Diagnostic> {
        let token = self.peek();
        if token.rule != Rule::EOI {
            let error = malformed(token, self.source).unwrap_or_else(|| {
                error(token.span, format!("expected `end`, found {}", describe(token)))
                    .with_label(opener.span, format!("this `{}` is still open", opener.text))
            });
            return error.into();
        }
        let error = match self.misaligned.filter(|(inner, _)| inner.span.start > opener.span.start) {
            Some((inner, end)) => error(inner.span, format!("this `{}` seems to lack its `end`", inner.text))
                .with_label(end, "by its indentation, this `end` belongs to an outer block")
                .with_label(opener.span, format!("so this `{}` is never closed", opener.text)),
            None => error(opener.span, format!("this `{}` is never closed", opener.text))
                .with_label(self.previous.span, "the input ends after this"),
        };
        Diagnostic { incomplete: true, ..error.with_help("add `end`") }.into()
    }

    pub(super) fn starts_line(&self, span: Span) -> bool {
        let before = self.source[..span.start as usize].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    }

    fn line_before(&self, span: Span) -> &'a str {
        let before = &self.source[..span.start as usize];
        &before[before.rfind('\n').map_or(0, |index| index + 1)..]
    }

    pub(super) fn indentation(&self, span: Span) -> usize {
        let line = self.line_before(span);
        line.len() - line.trim_start_matches([' ', '\t']).len()
    }

    /// Remembers a block that may have taken the `end` of the block around it.
    pub(super) fn note_alignment(&mut self, opener: Token<'a>, end: Span) {
        if self.misaligned.is_none() && self.starts_line(end) && self.indentation(end) < self.indentation(opener.span) {
            self.misaligned = Some((opener, end));
        }
    }
}
