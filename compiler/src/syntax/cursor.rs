//! What is open at the end of unfinished source, for an editor's completions and hints.

use bumpalo::Bump;

use super::tokens::{Rule, Tokens};

#[derive(Debug, Default, PartialEq)]
pub struct Cursor {
    /// In a comment, or in the text of a string.
    pub is_in_text: bool,
    /// The innermost argument list, unless a block has been opened in it.
    pub call: Option<OpenCall>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OpenCall {
    /// The offset of its `(`.
    pub opener: usize,
    /// The offset after the `(`, `,` or `;` that comes before the argument being written.
    pub argument_start: usize,
    pub commas: usize,
    pub has_semicolon: bool,
}

enum Open {
    Call(OpenCall),
    Bracket,
    Block,
    Text,
}

impl Cursor {
    pub fn after(source: &str) -> Self {
        let arena = Bump::new();
        let (mut tokens, mut open) = (Tokens::new(&arena, source, 0), Vec::new());
        let mut last = tokens.get(0);
        let mut end = 0;
        for index in 0.. {
            tokens.reach(index);
            let token = tokens.get(index);
            let (opener, argument_start) = (token.span.start as usize, token.span.end as usize);
            let follows_callee = matches!(last.rule, Rule::name | Rule::dot | Rule::close_curly) && !token.spaced;
            match (token.rule, open.last_mut()) {
                (Rule::EOI, _) => break,
                (Rule::open_round, _) if follows_callee => {
                    open.push(Open::Call(OpenCall { opener, argument_start, commas: 0, has_semicolon: false }));
                }
                (Rule::comma, Some(Open::Call(call))) => {
                    *call = OpenCall { argument_start, commas: call.commas + 1, ..*call }
                }
                (Rule::semicolon, Some(Open::Call(call))) => {
                    *call = OpenCall { argument_start, has_semicolon: true, ..*call }
                }
                (Rule::quote | Rule::triple_quote | Rule::tick | Rule::triple_tick, _) => open.push(Open::Text),
                (Rule::close_quote | Rule::close_triple | Rule::close_tick | Rule::close_triple_tick, _) => {
                    _ = open.pop()
                }
                _ if token.opens_bracket() => open.push(Open::Bracket),
                _ if token.opens_block() => open.push(Open::Block),
                _ if token.closes_bracket() || token.rule == Rule::end_word => _ = open.pop(),
                _ => {}
            }
            (last, end) = (token, token.span.end as usize);
        }
        let is_in_comment = last.rule == Rule::unclosed_comment || {
            let gap = source[end..].trim();
            gap.contains('#') && !gap.ends_with("=#")
        };
        let is_in_string = matches!(open.last(), Some(Open::Text)) && !matches!(last.rule, Rule::name | Rule::dollar);
        let call = match open.iter().rfind(|open| matches!(open, Open::Call(_) | Open::Block)) {
            Some(Open::Call(call)) => Some(*call),
            _ => None,
        };
        Self { is_in_text: is_in_comment || is_in_string, call }
    }
}
