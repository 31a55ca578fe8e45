//! `newt repl` when its input is not a terminal.

use crate::{Folder, Outcome};

fn repl(options: &str, input: &str) -> Outcome {
    Outcome::of(&mut Folder::with(&[]).command("sh", &["-c", &format!("$NEWT {options} 2>&1")]), input)
}

#[test]
fn values_are_shown_unless_silenced_and_kept_in_ans() {
    let input = "1 + 1\nans * 3;  # quiet\n\n# a comment\nans\nnothing\n\"a\"\n[1,\n 2]\nisinteractive()";
    repl("repl", input).prints("2\n6\n\"a\"\n2-element Vector{Int64}:\n 1\n 2\ntrue\n");
    repl("", "\u{feff}begin\r\n1\r\nend\r\n").prints("1\n");
}

#[test]
fn the_session_goes_on_after_each_kind_of_error() {
    let outcome = repl("--max-steps 1000000", "x = 1\nerror(\"no\")\n)\n1 = 2\n@absent\nwhile true end\nx\nf(");
    let starts: Vec<_> = outcome.output.lines().filter(|line| line.starts_with("ERROR") || *line == "1").collect();
    let expected = [
        "1",
        "ERROR: no",
        "ERROR: ParseError",
        "ERROR: syntax: invalid assignment",
        "ERROR: LoadError: UndefVarError",
        "ERROR: the program went over",
        "1",
        "ERROR: ParseError",
    ];
    assert!(
        starts.len() == expected.len() && starts.iter().zip(expected).all(|(line, start)| line.starts_with(start)),
        "{starts:#?}"
    );
    assert_eq!(outcome.status, Some(0));
}

#[test]
fn loops_assign_to_existing_globals() {
    repl("", "s = 0;\nfor i in 1:3\n    s += i\nend\ns").prints("6\n");
}

#[test]
fn code_can_read_the_lines_that_follow_it() {
    repl("", "readline()\nsome text\n2").prints("\"some text\"\n2\n");
}

#[test]
fn types_can_be_defined_again() {
    let input = "struct P; x; end\nold = P(1);\nstruct P; x; y; end\nP(1, 2)\nold.x\n\
                 class C(.a::Int) end\nclass C(.b::Float64) end\nC(2).b";
    repl("", input).prints("P(1, 2)\n1\n2.0\n");
}

#[test]
fn a_mix_up_of_an_old_type_and_a_new_one_is_explained() {
    let input = "struct P; x; end\nf(::P) = 1; old = P(1);\nstruct P; x; y; end\nf(P(1, 2))\ng(::P) = 2; g(old)\ng(1)";
    let output = repl("", input).output;
    let hints: Vec<_> = output.lines().filter_map(|line| line.strip_prefix("`P` has been defined again")).collect();
    assert_eq!(hints, ["; define its methods again too.", ", and this argument has the old type."]);
}

#[test]
fn exit_ends_the_session_and_i_starts_it_after_code() {
    let outcome = repl("-i -e 'x = 5'", "x\nexit(4)\n1");
    assert_eq!((outcome.status, outcome.output.as_str()), (Some(4), "5\n"));
}

#[test]
fn help_shows_docstrings_and_signatures() {
    let help = |topic| {
        repl("", &format!("\"Adds one.\" bump(x::Int; by = 1) = x + by;\nstruct P; x::Int; end\n?{topic}")).output
    };
    let cases = [
        ("bump", "Adds one.\n\nMethods:\n  bump(x::Int64; by)"),
        ("P", "struct P <: Any\n  x::Int64\nConstructors:\n  P("),
        ("Base.include_string", "with the source given as a string"),
        ("@time", "Methods:\n  @time(code)"),
        ("", "Ctrl-D  leaves"),
        ("class", "are proved to set\nevery field."),
        ("+", "more; see `methods`"),
        ("mutable struct", "fields can be assigned"),
        ("bum", "Names like it: bump"),
    ];
    for (topic, expected) in cases {
        let answer = help(topic);
        assert!(answer.contains(expected), "?{topic} gave {answer}");
    }
}
