//! Large and deep input, input read a statement at a time, and the forms in which files are saved.

use bumpalo::Bump;
use newt_compiler::source::decode;
use newt_compiler::syntax::{MAX_NESTING, parse_file, parse_statement};

use crate::{parse, show};

fn accepts(source: &str) -> Result<(), String> {
    parse_file(&Bump::new(), source, "a.jl").map(drop).map_err(|error| error.message)
}

#[test]
fn long_runs_are_accepted() {
    for joint in [" + ", " - ", " && ", " < ", " = ", ", ", "; ", "\n"] {
        assert_eq!(accepts(&vec!["x"; 10_000].join(joint)), Ok(()), "{joint}");
    }
    for joint in [", ", " ", "; ", "\n"] {
        assert_eq!(accepts(&format!("[{}]", vec!["1.5"; 100_000].join(joint))), Ok(()), "{joint}");
    }
    assert_eq!(accepts(&format!("if a\n{}end", "elseif b\nc\n".repeat(5_000))), Ok(()));
}

#[test]
fn nesting_works_up_to_the_limit_and_is_refused_past_it() {
    let forms = [("(", ")"), ("f(", ")"), ("[", "]"), ("a[", "]"), ("begin ", " end"), ("\"$(", ")\""), ("!", "")];
    for (open, close) in forms.into_iter().chain([("x -> ", ""), ("@m ", ""), ("a ? b : ", ""), ("2^", "")]) {
        let nest = |depth: usize| format!("{}x{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(accepts(&nest(MAX_NESTING)), Ok(()), "{open}");
        for depth in [MAX_NESTING + 1, 200_000] {
            assert_eq!(accepts(&nest(depth)), Err("the code nests more than 2000 levels deep".into()), "{open}");
        }
    }
    assert_eq!(accepts(&"#= ".repeat(1000)), Err("unterminated comment".into()));
}

#[test]
fn statements_are_read_one_at_a_time() {
    let (arena, source) = (Bump::new(), "a +\n b\n\n@m; c\n# d\n");
    let next =
        |offset| parse_statement(&arena, source, "a.jl", offset).unwrap().map(|(node, end)| (show(&node, true), end));
    assert_eq!(next(0), Some(("(call + a b)".into(), 7)));
    assert_eq!(next(7), Some(("(toplevel (macrocall @m #4) c)".into(), 14)));
    assert_eq!(next(14), None);
    assert!(parse_statement(&arena, "a\n)", "a.jl", 0).is_ok());
    assert!(parse_statement(&arena, "é", "a.jl", 1).is_err());
}

#[test]
fn saved_forms_give_the_same_text() {
    let (clean, windows) = ("é = \"\"\"\n a\n \"\"\"\n", "é = \"\"\"\r\n a\r\n \"\"\"\r\n");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let marked = format!("\u{FEFF}{windows}");
    for bytes in
        [windows.into(), marked.clone().into(), utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes)]
    {
        assert_eq!(decode(&bytes).as_deref(), Ok(clean));
    }
    assert_eq!(decode(&utf16("x = 1", u16::to_le_bytes)).as_deref(), Ok("x = 1"));
    assert_eq!(parse(windows, true), parse(clean, true));
    assert_eq!(parse("#!/usr/bin/env newt\ne\u{301}\u{A0}= \u{B5}", false).as_deref(), Ok("(= é μ)"));
}

#[test]
fn other_encodings_are_named() {
    assert!(
        decode(b"a\n\"caf\xe9\"")
            .unwrap_err()
            .contains("not valid UTF-8 on line 2; it seems to be in a legacy code page")
    );
    assert!(decode(b"\xff\xfea\0b").unwrap_err().contains("cut short"));
    assert!(decode(b"\x7fELF\0\xff").unwrap_err().contains("binary data"));
}
