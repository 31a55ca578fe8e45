//! The comment `# newt: allow(code, ...)`, which silences warnings.

use crate::diagnostic::{Diagnostic, Severity};

/// Removes each warning whose code is allowed on a line that it points at, or on a comment line directly above one.
pub fn remove_silenced(diagnostics: &mut Vec<Diagnostic>, source: &str) {
    diagnostics.retain(|diagnostic| {
        let Some(code) = diagnostic.code.filter(|_| diagnostic.severity == Severity::Warning) else { return true };
        !diagnostic.labels.iter().any(|(span, _)| is_allowed(source, span.start as usize, code))
    });
}

fn is_allowed(source: &str, offset: usize, code: &str) -> bool {
    let start = source[..source.floor_char_boundary(offset)].rfind('\n').map_or(0, |end| end + 1);
    let (before, rest) = source.split_at(start);
    let comments_above = before.lines().rev().take_while(|line| line.trim_start().starts_with('#'));
    rest.lines().take(1).chain(comments_above).any(|line| allowed_codes(line).any(|allowed| allowed == code))
}

fn allowed_codes(line: &str) -> impl Iterator<Item = &str> {
    let lists = line
        .split('#')
        .skip(1)
        .filter_map(|comment| comment.split_once("newt:")?.1.trim_start().strip_prefix("allow(")?.split_once(')'));
    lists.flat_map(|(codes, _)| codes.split(',')).map(str::trim)
}
