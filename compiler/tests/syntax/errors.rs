//! Source that does not parse: the message, the place, and whether more input could help.

use crate::{assert_table, parse};

fn outcome(source: &str) -> String {
    let Err(error) = parse(source, false) else { return "accepted".to_owned() };
    let place = &source[error.span().start as usize..error.span().end as usize];
    format!("[{place}] {}{}", error.message, if error.incomplete { " …" } else { "" })
}

#[test]
fn errors_name_the_mistake() {
    let table = r#"
f(a, b ⟶ [(] this `(` is never closed …
f(a b) ⟶ [b] expected `,` or `)`, found `b`
[a, b) ⟶ [)] expected `]`, found `)`
if a⏎f(b⏎end ⟶ [end] expected `)`, found `end`
(if a) ⟶ [)] expected `end`, found `)`
a + ⟶ [+] expected an expression, found the end of the input …
a = ⏎ ⟶ [=] expected an expression, found the end of the input …
a ? b ⟶ [b] expected `:`, found the end of the input …
function f() ⟶ [function] this `function` is never closed …
function f()⏎  if a⏎    b⏎end ⟶ [if] this `if` seems to lack its `end` …
a⏎end ⟶ [end] unexpected `end`: there is nothing here for it to close or continue
f(a)) ⟶ [)] unexpected `)`: there is nothing here for it to close or continue
a b ⟶ [b] unexpected `b` after the end of an expression
"a"b ⟶ [b] unexpected `b` after the end of an expression
f (a) ⟶ [ ] whitespace is not allowed before this `(`
a ?b : c ⟶ [?] space required after `?` in a `?` expression
if a = b end ⟶ [=] unexpected `=` in a condition
if a else if b end ⟶ [else if] use `elseif` instead of `else if`
if a:⏎b ⟶ [:] missing last argument in range expression
for a, b in c end ⟶ [,] expected `in`, `=` or `∈`, found `,`
try a end ⟶ [try] `try` without `catch` or `finally`
const a ⟶ [const a] expected assignment after `const`
let = 1 ⟶ [let] `let` is a keyword, and cannot be the name of a variable
a⏎* b ⟶ [*] `*` needs a value on its left
a ÷=₁ b ⟶ [÷=₁] unknown operator `÷=₁`
a ** b ⟶ [**] `**` is not an operator
using A as B ⟶ [A as B] `as` cannot rename a module here
"a ⟶ ["] unterminated string literal …
"a$(b ⟶ [(] this `(` is never closed …
"5$" ⟶ [$] a name or `(` must follow `$` in a string
"a\qb" ⟶ [\q] invalid escape sequence
"\U110000" ⟶ [\U110000] invalid escape sequence
'ab' ⟶ ['ab'] character literal contains multiple characters
'' ⟶ [''] empty character literal
a #= b ⟶ [#=] unterminated comment …
1.+2 ⟶ [1.] ambiguous `.` in `1.+`
0b12 ⟶ [0b12] invalid numeric constant
1.2.3 ⟶ [1.2.3] invalid numeric constant
1e999 ⟶ [1e999] overflow in floating point literal
f(“a”) ⟶ [“] curly quote `“` (U+201C)
a – b ⟶ [–] dash `–` (U+2013)"#;
    assert_table(table, outcome);
    assert_eq!(outcome("a\u{200B}b = 1"), "[\u{200B}] invisible character U+200B");
}

#[test]
fn a_missing_end_is_shown_at_its_opener() {
    let source = "function f(x)\n    if x\n        1\nend\n";
    let expected = "\
error: this `if` seems to lack its `end`
  ┌─ a.jl:2:5
  │
1 │ function f(x)
  │ -------- so this `function` is never closed
2 │     if x
  │     ^^
3 │         1
4 │ end
  │ --- by its indentation, this `end` belongs to an outer block
  │
  = help: add `end`
";
    assert_eq!(parse(source, false).unwrap_err().render("a.jl", source, false), expected);
}

/// Any text gives a tree or an error that can be shown.
#[test]
fn scrambled_source_never_panics() {
    let samples: Vec<char> = include_str!("trees.txt").replace('⏎', "\n").chars().collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut below = |bound: usize| random.usize(..bound);
    let mut refused = 0;
    for _ in 0..30_000 {
        let source: String = (0..=below(5)).flat_map(|_| &samples[below(samples.len() - 12)..][..below(12)]).collect();
        if let Err(error) = parse(&source, false) {
            assert!(error.render("a.jl", &source, false).contains("a.jl:"), "{source}");
            refused += 1;
        }
    }
    assert!(refused > 10_000);
}
