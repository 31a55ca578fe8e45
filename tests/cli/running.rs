//! Arguments, exit statuses, output, signals and packages.

use std::io::{BufRead, BufReader};

use crate::{Folder, NEWT, Outcome, newt};

#[test]
fn a_program_gets_everything_after_its_name() {
    let folder = Folder::with(&[("a.jl", "println(PROGRAM_FILE, ARGS, abspath(PROGRAM_FILE) == @__FILE__)")]);
    folder.newt(&["a.jl", "--help", "two words"]).prints("a.jl[\"--help\", \"two words\"]true\n");
    folder.newt(&["run", "--tier", "generic", "--", "a.jl"]).prints("a.jlString[]true\n");
    folder.newt(&["-e", "x = ARGS", "-E", "x", "run", "-e"]).prints("[\"run\", \"-e\"]\n");
    Outcome::of(&mut folder.command(NEWT, &["-", "b"]), "print(ARGS[1])").prints("b");
}

#[test]
fn flags_that_only_tune_julia_are_ignored() {
    let flags = ["-O3", "-O", "--gcthreads=2", "--startup-file", "no", "--color=yes", "-q"];
    newt(&[&flags[..], &["-e", "print(Threads.nthreads(), ARGS)", "x"]].concat()).prints("1[\"x\"]");
}

#[test]
fn flags_of_julia_take_their_value_in_either_spelling() {
    let joined =
        "-O2 -g1 --color=no --inline=no --heap-size-hint=1G --startup=no -Cnative --code-coverage --pkgimages=no";
    for flags in [joined, "-O 2 -g 1 --color no --inline no --heap-size-hint 1G --compile min -C native -p 2"] {
        Folder::with(&[("a.jl", "print(ARGS)")]).shell(&format!("$NEWT {flags} a.jl 2")).prints("[\"2\"]");
    }
}

#[test]
fn files_are_loaded_first_and_colour_and_deprecation_are_chosen() {
    let folder = Folder::with(&[("first.jl", "x = 2; @deprecate old() 5"), ("a.jl", "print(x, PROGRAM_FILE, old())")]);
    folder.newt(&["-L", "first.jl", "a.jl"]).prints("2a.jl5");
    folder.newt(&["--load=first.jl", "--depwarn=yes", "a.jl"]).fails(0, "Warning: `old()` is deprecated");
    folder.newt(&["--load=first.jl", "--depwarn", "error", "a.jl"]).fails(1, "ERROR: `old()` is deprecated");
    Outcome::of(&mut folder.command(NEWT, &["-L", "first.jl"]), "x + 1").prints("3\n");
    newt(&["--color=yes", "-e", "printstyled(1; color = :red)"]).prints("\x1b[31m1\x1b[39m");
    newt(&["--color=maybe", "a.jl"]).fails(2, "one of yes, no, auto");
}

#[test]
fn help_names_every_option_and_version_names_the_version() {
    let help = newt(&["--help"]).output;
    let parser = std::fs::read_to_string(format!("{}/src/cli/arguments.rs", crate::ROOT)).unwrap();
    let page = std::fs::read_to_string(format!("{}/docs/command-line.md", crate::ROOT)).unwrap();
    let long = parser
        .lines()
        .filter(|line| line.contains("Arg::Long(\"") || line.contains("=> options.") || line.contains("=> settings."));
    let quoted = long.filter_map(|line| line.split("Long(").last()?.split('"').nth(1));
    let names: Vec<_> = quoted.map(|name| name.trim_start_matches("--").trim_end_matches('=')).collect();
    assert!(names.len() > 10);
    for name in names {
        assert!(
            help.contains(&format!("--{name}")) && page.contains(&format!("--{name}")),
            "--{name} is not described"
        );
    }
    newt(&["compile", "-h"]).prints(&help);
    newt(&["--version"]).prints(concat!("newt ", env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn a_wrong_call_exits_with_2() {
    newt(&["--frobnicate"]).fails(2, "--frobnicate");
    newt(&["--tier=fast", "a.jl"]).fails(2, "one of auto, interpreted, generic, specialized, native");
    newt(&["--max-memory", "lots", "a.jl"]).fails(2, "such as 64M");
    newt(&["--timeout", "-1", "a.jl"]).fails(2, "seconds");
    newt(&["-e"]).fails(2, "missing argument");
    newt(&["run"]).fails(2, "needs a file");
    newt(&["compile", "a.jl", "b.jl"]).fails(2, "exactly one file");
    newt(&["absent.jl"]).fails(2, "absent.jl: No such file");
    newt(&["."]).fails(2, "Is a directory");
}

#[test]
fn an_error_exits_with_1_after_the_output_and_before_the_exit_hooks() {
    let source =
        "atexit(status -> println(\"hook \", status))\nprint(\"before \")\nf() = error(\"no\")\nf()\nprint(\"after\")";
    let outcome = Folder::with(&[("a.jl", source)]).shell("$NEWT a.jl 2>&1");
    assert_eq!(outcome.status, Some(1));
    assert!(
        outcome.output.starts_with("before ERROR: no\nStacktrace:") && outcome.output.ends_with("a.jl:4\nhook 1\n")
    );
    assert!(outcome.output.contains("a.jl:3"));
}

#[test]
fn exit_gives_its_status_and_loses_no_output() {
    let folder = Folder::with(&[]);
    let outcome =
        folder.newt(&["-e", "print(1); write(open(\"log\", \"w\"), \"kept\"); try exit(7) catch end; print(2)"]);
    assert_eq!((outcome.status, outcome.output.as_str(), &folder.read("log")[..]), (Some(7), "1", &b"kept"[..]));
}

#[test]
fn a_syntax_error_is_shown_in_its_line_before_anything_runs() {
    let outcome = Folder::with(&[("a.jl", "println(1)\nx = (1,\ny = 2]\n")]).newt(&["a.jl"]);
    assert_eq!(outcome.fails(1, "a.jl:3").fails(1, "y = 2]").output, "");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let endless = "while true; try println(\"line\") catch end; end";
    Folder::with(&[("a.jl", endless)]).shell("$NEWT a.jl | head -n 1").prints("line\n");
    Folder::with(&[("a.jl", &"f(x) = x\n".repeat(3000))]).shell("$NEWT disasm a.jl | head -c 6").prints("script");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = Folder::with(&[("a.jl", "println(1)")]);
    for command in ["a.jl >", "-e 'print(1); exit()' >", "-e 'print(\"x\"^10^6)' >", "--help >", "compile a.jl -o"] {
        folder.shell(&format!("$NEWT {command} /dev/full")).fails(1, "No space left on device");
    }
}

#[test]
fn ctrl_c_raises_an_exception_that_can_be_caught() {
    let folder = Folder::with(&[]);
    for wait in ["while true end", "sleep(100)"] {
        let source = format!("try println(:ready); flush(stdout); {wait} catch e; println(e) end");
        let mut child = folder.command(NEWT, &["--timeout=60", "-e", &source]).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        assert_eq!(lines.next().unwrap(), "ready");
        folder.shell(&format!("kill -INT {}", child.id())).prints("");
        assert_eq!(lines.next().unwrap(), "InterruptException()");
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn packages_are_found_on_the_load_path_and_in_the_project() {
    let folder = Folder::with(&[
        ("shelf/Greet/src/Greet.jl", "module Greet\nusing Names\nexport greet\ngreet() = print(\"hi \", NAME)\nend"),
        ("other/Names.jl", "module Names\nexport NAME\nconst NAME = :you\nend"),
        ("own/Project.toml", "name = \"Own\"\nversion = \"1.2.3\"\n"),
        ("own/src/Own.jl", "module Own\n__init__() = print(pkgversion(Own))\nend"),
    ]);
    folder.shell("JULIA_LOAD_PATH=shelf:other $NEWT -e 'using Greet; greet()'").prints("hi you");
    for command in
        ["$NEWT --project=own", "$NEWT --project own", "JULIA_PROJECT=own $NEWT", "cd own/src; $NEWT --project"]
    {
        folder.shell(&format!("{command} -e 'using Own; import Own'")).prints("1.2.3");
    }
    let missing = folder.shell("JULIA_LOAD_PATH=shelf $NEWT -e 'using Greet'");
    missing.fails(1, "Package Names not found").fails(1, "shelf/Names/src/Names.jl");
    newt(&["-e", "using LibGit2"]).fails(1, "not supported by Newt");
}
