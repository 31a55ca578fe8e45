//! Parsing on after errors, the fixes that come with them, and what is open at a cursor.

use bumpalo::Bump;
use newt_compiler::syntax::{Cursor, MAX_ERRORS, parse_file, parse_recovering};

use crate::{assert_table, show};

fn lines_with_errors(source: &str) -> String {
    let errors = parse_recovering(&Bump::new(), source, "").1;
    let lines = errors.iter().map(|error| source[..error.span().start as usize].split('\n').count().to_string());
    lines.collect::<Vec<_>>().join(" ")
}

#[test]
fn each_mistake_gives_one_error() {
    let table = r#"
a = (1 2)⏎b = 1⏎c = [1, 2)⏎d = 1 2 ⟶ 1 3 4
function f(x)⏎  a b⏎  if x⏎    c d⏎  end⏎  e f⏎end⏎g() = 1 ⟶ 2 4 6
module M⏎f(a b) = 1⏎g() = 1⏎h(c d) = 2⏎end ⟶ 2 4
function f(a b)⏎  c d⏎end⏎e f ⟶ 1 2 4
function f(a b)⏎c⏎end⏎e f ⟶ 1 4
function f(a b,⏎    c, d)⏎    e⏎end ⟶ 1
function f(a, b⏎    a + b⏎end⏎c d ⟶ 1 4
fucntion f(a)⏎    a⏎end⏎c d ⟶ 1 4
function f()⏎  x = g(1, 2⏎  for i in x⏎    y[end]⏎  end⏎  a b⏎end ⟶ 2 6
function f()⏎  x = g(1,⏎end⏎a b ⟶ 2 4
a = f(1,⏎b = 2⏎c = g(3))⏎d = 4⏎e f ⟶ 1 3 5
a = f(1⏎b = 2⏎c = g(3))⏎d = [4⏎e = 5 ⟶ 1 3 4
f(⏎a b,⏎c⏎)⏎d e ⟶ 2 5
if a, b)⏎  c⏎end ⟶ 1
if a; b c; end⏎d e ⟶ 1 2
a end⏎b c ⟶ 1 2
function f()⏎  x = 1 +⏎end⏎a b ⟶ 3 4
function f()⏎  g(1))⏎  a b⏎end ⟶ 2 3
f(a b,⏎  c,⏎)⏎d e ⟶ 1 4
if a = 1⏎  b c⏎elseif d⏎  e f⏎else⏎  g⏎end ⟶ 1 2 4
if a⏎  b⏎elseif c = 1⏎  d e⏎end⏎f g ⟶ 3 4 6
if a⏎  b⏎elif c⏎  d⏎end⏎e f ⟶ 3 6
module M⏎if a⏎  b⏎else if c⏎  d⏎end⏎e f⏎end ⟶ 4 7
map(xs, a b) do x⏎  c d⏎end ⟶ 1 2
function f()⏎  if a⏎    b⏎end⏎function g()⏎  for x in y⏎    c d⏎  z⏎end⏎e f ⟶ 2 6 7 10
function f()⏎⏎function g()⏎  1⏎end ⟶ 1
function f()⏎  1⏎end⏎end⏎a b ⟶ 4 5
println("a)⏎b = 1⏎println("c")⏎d e ⟶ 1 4
a = "b⏎c d ⟶ 1 2
f("a⏎b", c d)⏎e f ⟶ 2 3
a = "\q"⏎b = 'cd'⏎c = 0b2 ⟶ 1 2 3
struct A⏎  x::Int y⏎  const z⏎end⏎a b ⟶ 2 5
class A⏎  x = (1⏎  y z⏎  new(a b)⏎    c⏎  end⏎  new named()⏎    d e⏎  end⏎  drop⏎  end⏎end ⟶ 2 3 4 8
class A(a b)⏎  new named()⏎  end⏎end ⟶ 1
a b⏎⏎"""⏎  f()⏎f() = 1⏎⏎"""⏎  g()⏎Two words.⏎And more.⏎"""⏎g() = 2 ⟶ 1 3
One word.⏎And more.⏎"""⏎f() = 1⏎⏎"""⏎  g()⏎Two words.⏎"""⏎g() = 2 ⟶ 1
module M⏎One word.⏎And more.⏎"""⏎f() = 1⏎end ⟶ 2
module M⏎"""⏎One word.⏎f() = 1⏎end ⟶ 2
a b⏎# """⏎c d ⟶ 1 3
a b⏎#= c ⟶ 1 2"#;
    assert_table(table, lines_with_errors);
    assert_table(table, |source| lines_with_errors(&source.replace('\n', "\r\n")));
}

#[test]
fn the_rest_of_the_tree_is_kept() {
    let (arena, source) = (Bump::new(), "function f(x)\n  y = g(x z)\n  y\nend\nif a = 1\n  b\nend");
    let expected = "(toplevel (function (call f x) (block (broken y g x z) y)) (broken a (block b)))";
    assert_eq!(show(&parse_recovering(&arena, source, "").0, false), expected);
}

#[test]
fn errors_are_limited() {
    assert_eq!(parse_recovering(&Bump::new(), &"f(a b\n".repeat(120), "").1.len(), MAX_ERRORS);
    let errors = parse_recovering(&Bump::new(), &"if a\n".repeat(2500), "").1;
    assert!(matches!(&errors[..], [only] if only.message.contains("nests more than")));
}

#[test]
fn certain_mistakes_have_fixes() {
    let table = r#"
a ** b ⟶ a ^ b
f(**a) ⟶ none
f(“a”, 1) ⟶ f("a", 1)
a – b ⟶ a - b
f(a，b) ⟶ f(a,b)
if a = b end ⟶ if a == b end
if a else if b end ⟶ if a elseif b end
if a; elif b; end ⟶ if a; elseif b; end
if a:⏎end ⟶ if a⏎end
a = 1:⏎b ⟶ none
def f(x)⏎  x⏎end ⟶ function f(x)⏎  x⏎end
a and b ⟶ a && b
f (a) ⟶ f(a)
g(f (a)) ⟶ none
a ?b : c ⟶ a ? b : c
"5$" ⟶ "5\$"
'ab' ⟶ "ab"
a b ⟶ none"#;
    assert_table(table, |source| {
        let Some(fix) = parse_recovering(&Bump::new(), source, "").1.remove(0).fix else { return "none".to_owned() };
        let mended = [&source[..fix.span.start as usize], &fix.text, &source[fix.span.end as usize..]].concat();
        assert!(parse_file(&Bump::new(), &mended, "").is_ok(), "{mended}");
        mended.replace('\n', "⏎")
    });
}

#[test]
fn a_cursor_knows_its_call() {
    let table = r#"
f(a, g(b), [c, d ⟶ f( 2
f(a, "b, (", g(c ⟶ f(a, "b, (", g( 0
f(a) ⟶ code
f(a, function ()⏎ b ⟶ code
a # f(b ⟶ text
a = "f(b ⟶ text
a = "b $c ⟶ code"#;
    assert_table(table, |source| match Cursor::after(source) {
        Cursor { is_in_text: true, .. } => "text".to_owned(),
        Cursor { call: Some(call), .. } => format!("{} {}", &source[..=call.opener], call.commas),
        _ => "code".to_owned(),
    });
}

/// Recovery agrees with the plain parse on whether there is an error, and its spans are in the source.
#[test]
fn scrambled_source_is_recovered_from() {
    let samples: Vec<char> = include_str!("trees.txt").replace('⏎', "\n  ").chars().collect();
    let mut random = fastrand::Rng::with_seed(2);
    let mut below = |bound: usize| random.usize(..bound);
    for _ in 0..3_000 {
        let source: String = (0..=below(8)).flat_map(|_| &samples[below(samples.len() - 30)..][..below(30)]).collect();
        let errors = parse_recovering(&Bump::new(), &source, "").1;
        assert_eq!(errors.is_empty(), parse_file(&Bump::new(), &source, "").is_ok(), "{source}");
        for (span, _) in errors.iter().flat_map(|error| &error.labels) {
            assert!(source.get(span.start as usize..span.end as usize).is_some(), "{source}");
        }
    }
}
