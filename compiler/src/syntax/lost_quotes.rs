//! A `"""` too few, as while a docstring is being written. All later text is then read as code and all code as text, so
//! the errors there say nothing.

use bumpalo::Bump;

use super::errors::error;
use super::tokens::{Rule, Tokens};
use crate::diagnostic::Diagnostic;
use crate::tree::Span;

const TRIPLE: &str = "\"\"\"";

/// Leaves out the errors that a lost `"""` has caused. `errors` are in the order of the source.
pub(super) fn without_echoes(source: &str, mut errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
    if errors.len() < 2 || source.matches(TRIPLE).count().is_multiple_of(2) {
        return errors;
    }
    let (Some(unclosed), runaway) = suspects(source) else { return errors };
    let opener = runaway.unwrap_or(unclosed);
    // An incomplete one is about a block whose `end` has become text.
    errors.retain(|error| !error.incomplete && error.span().start < opener.start);
    if !errors.is_empty() && (runaway.is_none() || !starts_docstring(source, opener)) {
        let label = format!("this has no partner, so a {TRIPLE} may be missing further up");
        return vec![errors.swap_remove(0).with_label(opener, label)];
    }
    errors.push(
        error(opener, "this string seems to lack its closing quotes").with_help(format!("close it with {TRIPLE}")),
    );
    errors
}

/// The opening quotes of the string that the source ends in, and of the first that ends where a docstring seems to start.
fn suspects(source: &str) -> (Option<Span>, Option<Span>) {
    let arena = Bump::new();
    let (mut tokens, mut open, mut runaway) = (Tokens::new(&arena, source, 0), Vec::new(), None);
    for index in 0.. {
        tokens.reach(index);
        let token = tokens.get(index);
        match token.rule {
            Rule::EOI => break,
            Rule::triple_quote => open.push(token.span),
            Rule::close_triple => {
                let opener = open.pop();
                runaway = runaway.or(opener.filter(|_| starts_docstring(source, token.span)));
            }
            _ => {}
        }
    }
    (open.first().copied(), runaway)
}

/// By custom, one follows an empty line and begins with an indented signature.
fn starts_docstring(source: &str, quotes: Span) -> bool {
    let (before, after) = (&source[..quotes.start as usize], &source[quotes.end as usize..]);
    let margin = &before[before.trim_end_matches([' ', '\t']).len()..];
    let gap = &before[before.trim_end().len()..];
    let next_line = after.split('\n').nth(1).and_then(|line| line.strip_prefix(margin));
    gap.matches('\n').count() > 1 && next_line.is_some_and(|line| line.starts_with([' ', '\t']))
}
