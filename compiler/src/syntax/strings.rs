//! String, command and character literals: escapes, interpolation, and the indentation of triple quotes.

use newt_bytecode::Primitive;

use super::errors::error;
use super::parser::{Mode, Parsed, Parser};
use super::tokens::{Rule, Token};
use crate::tree::{Kind, Node, Span};

enum Part<'a> {
    Text(Token<'a>),
    Value(Node<'a>),
}

impl<'a> Parser<'a> {
    /// Reads from the opening quote to the closing one.
    fn string_parts(&mut self) -> Parsed<(Token<'a>, Vec<Part<'a>>)> {
        let opener = self.take();
        let mut parts = Vec::new();
        loop {
            let token = self.take();
            parts.push(match token.rule {
                Rule::close_quote | Rule::close_triple | Rule::close_tick | Rule::close_triple_tick => {
                    return Ok((opener, parts));
                }
                Rule::dollar => Part::Value(self.interpolation(token)?),
                Rule::EOI => return Err(self.unclosed_string(opener)),
                _ => Part::Text(token),
            });
        }
    }

    fn interpolation(&mut self, dollar: Token<'a>) -> Parsed<Node<'a>> {
        let token = self.peek();
        if token.rule == Rule::open_round {
            let mode = Mode { in_constructor_parameters: false, ..self.mode };
            let value = self.in_mode(mode, Self::atom)?;
            let is_literal = matches!(value.kind, Kind::String(_));
            return Ok(if is_literal { self.expr(value.span, "string", &[value]) } else { value });
        }
        if token.rule == Rule::name {
            return self.atom();
        }
        let error = error(dollar.span, "a name or `(` must follow `$` in a string");
        Err(error.with_help("for a dollar sign, write `\\$`").replacing("\\$").into())
    }

    pub(super) fn string(&mut self) -> Parsed<Node<'a>> {
        let (opener, parts) = self.string_parts()?;
        let margin = Margin::of(opener, &parts, true);
        let mut args = Vec::new();
        for part in &parts {
            match *part {
                Part::Value(value) => args.push(value),
                Part::Text(token) => {
                    let bytes = self.unescape(token, &margin)?;
                    if !bytes.is_empty() {
                        args.push(Node { kind: Kind::String(bytes), span: token.span });
                    }
                }
            }
        }
        if parts.iter().any(|part| matches!(part, Part::Value(_))) {
            return Ok(self.expr(opener.span, "string", &args));
        }
        Ok(Node { kind: args.first().map_or(Kind::String(b""), |text| text.kind), span: self.since(opener.span) })
    }

    fn unescape(&self, token: Token<'a>, margin: &Margin) -> Parsed<&'a [u8]> {
        if !token.text.contains(['\\', '\n', '\r']) {
            return Ok(token.text.as_bytes());
        }
        let mut bytes = Vec::with_capacity(token.text.len());
        let mut rest = margin.skip_opening_line(token);
        while let Some(index) = rest.find(['\\', '\n', '\r']) {
            bytes.extend_from_slice(&rest.as_bytes()[..index]);
            rest = &rest[index..];
            rest = if let Some(line) = after_line_end(rest) {
                bytes.push(b'\n');
                margin.strip(line)
            } else if let Some(line) = after_line_end(&rest[1..]) {
                line.trim_start_matches([' ', '\t'])
            } else {
                escape(rest, token.span.end, &mut bytes)?
            };
        }
        bytes.extend_from_slice(rest.as_bytes());
        Ok(self.arena.alloc_slice_copy(&bytes))
    }

    pub(super) fn raw_string(&mut self) -> Parsed<Node<'a>> {
        let start = self.peek().span;
        let text = self.raw_text()?;
        Ok(Node { kind: Kind::String(text.as_bytes()), span: self.since(start) })
    }

    /// Backslashes stand for themselves, except in a run before a quote, where each pair is one.
    pub(super) fn raw_text(&mut self) -> Parsed<&'a str> {
        let (opener, parts) = self.string_parts()?;
        let [Part::Text(token)] = parts[..] else { return Ok("") };
        let margin = Margin::of(opener, &parts, false);
        let mut text = String::with_capacity(token.text.len());
        let mut rest = margin.skip_opening_line(token);
        while let Some(index) = rest.find(['\\', '\n', '\r']) {
            text.push_str(&rest[..index]);
            rest = &rest[index..];
            if let Some(line) = after_line_end(rest) {
                text.push('\n');
                rest = margin.strip(line);
            } else {
                let after = rest.trim_start_matches('\\');
                let count = rest.len() - after.len();
                let is_before_quote = after.is_empty() || after.starts_with(&opener.text[..1]);
                text.push_str(&rest[..if is_before_quote { count / 2 } else { count }]);
                rest = after;
            }
        }
        text.push_str(rest);
        Ok(self.arena.alloc_str(&text))
    }

    pub(super) fn character(&mut self) -> Parsed<Node<'a>> {
        let token = self.take();
        let Some(mut rest) = token.text[1..].strip_suffix('\'').filter(|&inner| inner != "\\") else {
            let mut error = error(token.span, "unterminated character literal");
            error.incomplete = self.peek().rule == Rule::EOI;
            return Err(error.into());
        };
        let mut bytes = Vec::new();
        while let Some(index) = rest.find('\\') {
            bytes.extend_from_slice(&rest.as_bytes()[..index]);
            rest = escape(&rest[index..], token.span.end - 1, &mut bytes)?;
        }
        bytes.extend_from_slice(rest.as_bytes());
        let Some((first, others)) = bytes.split_first() else {
            return Err(error(token.span, "empty character literal").into());
        };
        let room = if (0xC0..0xF8).contains(first) { first.leading_ones() as usize } else { 1 };
        if bytes.len() > room || others.iter().any(|byte| byte & 0xC0 != 0x80) {
            let mut error = error(token.span, "character literal contains multiple characters");
            let inner = &token.text[1..token.text.len() - 1];
            if !inner.contains(['"', '$']) {
                error = error.with_fix("Use double quotes", token.span, format!("\"{inner}\""));
            }
            return Err(error.with_help("a string goes in double quotes").into());
        }
        // A `Char` holds its UTF-8 bytes from the top down.
        let bits = bytes.iter().zip([24, 16, 8, 0]).map(|(&byte, shift)| u64::from(byte) << shift).sum();
        Ok(Node { kind: Kind::Primitive(Primitive::Char, bits), span: token.span })
    }
}

fn after_line_end(text: &str) -> Option<&str> {
    text.strip_prefix("\r\n").or_else(|| text.strip_prefix(['\n', '\r']))
}

/// The indentation that the lines of a triple-quoted string share.
#[derive(Default)]
struct Margin<'a> {
    indentation: &'a str,
    /// Where the text starts, if the quotes are triple.
    text_start: Option<u32>,
}

impl<'a> Margin<'a> {
    fn of(opener: Token<'a>, parts: &[Part<'a>], has_escapes: bool) -> Self {
        if opener.text.len() < 3 {
            return Self::default();
        }
        let mut shared: Option<&str> = None;
        for part in parts {
            let Part::Text(Token { text, .. }) = *part else { continue };
            for (index, _) in text.match_indices(['\n', '\r']) {
                let (before, line) = (text[..index].strip_suffix('\r').unwrap_or(&text[..index]), &text[index + 1..]);
                let is_continuation = has_escapes && before.bytes().rev().take_while(|&b| b == b'\\').count() % 2 == 1;
                if is_continuation || after_line_end(line).is_some() {
                    continue;
                }
                let indentation = &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
                let known = shared.unwrap_or(indentation);
                shared = Some(&known[..known.bytes().zip(indentation.bytes()).take_while(|(a, b)| a == b).count()]);
            }
        }
        Self { indentation: shared.unwrap_or(""), text_start: Some(opener.span.end) }
    }

    fn strip<'t>(&self, line: &'t str) -> &'t str {
        line.strip_prefix(self.indentation).unwrap_or(line)
    }

    fn skip_opening_line<'t>(&self, token: Token<'t>) -> &'t str {
        match after_line_end(token.text) {
            Some(line) if self.text_start == Some(token.span.start) => self.strip(line),
            _ => token.text,
        }
    }
}

/// Appends what the escape at the start of `text` stands for, and gives the rest. `text` ends at the offset `end`.
fn escape<'t>(text: &'t str, end: u32, bytes: &mut Vec<u8>) -> Parsed<&'t str> {
    let letter = text[1..].chars().next().unwrap_or('\0');
    let invalid = |length: usize| {
        let start = end - text.len() as u32;
        let error = error(Span { start, end: start + length.min(text.len()) as u32 }, "invalid escape sequence");
        error.with_help("for a backslash, write `\\\\`, or use a `raw\"...\"` string")
    };
    let (skipped, most, radix) = match letter {
        '0'..='7' => (1, 3, 8),
        'x' => (2, 2, 16),
        'u' => (2, 4, 16),
        'U' => (2, 8, 16),
        _ => {
            let index = "ntr\\\"'$`abefv".find(letter).ok_or_else(|| invalid(1 + letter.len_utf8()))?;
            bytes.push(b"\n\t\r\\\"'$`\x07\x08\x1b\x0c\x0b"[index]);
            return Ok(&text[2..]);
        }
    };
    let length = skipped + text[skipped..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
    let value = u32::from_str_radix(&text[skipped..length], radix).map_err(|_| invalid(length))?;
    match (letter, char::from_u32(value)) {
        ('u' | 'U', Some(c)) => bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
        // Julia encodes a surrogate like any other code point.
        ('u' | 'U', None) if value < 0xE000 => {
            bytes.extend([0xED, 0x80 | (value >> 6 & 0x3F) as u8, 0x80 | (value & 0x3F) as u8])
        }
        _ => bytes.push(u8::try_from(value).map_err(|_| invalid(length))?),
    }
    Ok(&text[length..])
}
