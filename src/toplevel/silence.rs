//! The REPL's rule for when a value is not shown.

use bumpalo::Bump;
use newt_compiler::syntax;

/// Whether the last thing in `input`, comments aside, is a `;`.
pub fn is_silenced(input: &str) -> bool {
    // Adding a bracket there breaks the code only if the semicolon is not inside a string or a comment.
    let is_code =
        |end: usize| syntax::parse_file(&Bump::new(), &format!("{}){}", &input[..end], &input[end..]), "").is_err();
    input.rmatch_indices(';').any(|(position, _)| {
        let rest = &input[position + 1..];
        matches!(syntax::parse_statement(&Bump::new(), rest, "", 0), Ok(None))
            && (!input.contains('#') || is_code(position))
    })
}

#[cfg(test)]
mod tests {
    use super::is_silenced;

    #[test]
    fn only_a_last_semicolon_in_code_silences() {
        for input in ["x;", "x; \n", "x; # note", "x; #= a; b =#\n", "f(\"#\");", "x; # why;"] {
            assert!(is_silenced(input), "{input}");
        }
        for input in ["x", "a; b", "x # note;", "\"a; # b\"", "';'", "[1; 2]", "x #= ; =#"] {
            assert!(!is_silenced(input), "{input}");
        }
    }
}
