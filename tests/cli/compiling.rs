//! `newt compile` and `newt disasm`.

use std::fs;

use crate::Folder;

const PROJECT: &[(&str, &str)] = &[
    (
        "app/main.jl",
        "using Shapes\ninclude(\"parts/one.jl\")\n\
         for _ in 1:1 include(\"parts/late.jl\") end\nprintln(@twice area(one))",
    ),
    ("app/parts/one.jl", "include(joinpath(@__DIR__, \"..\", \"two.jl\"))\none = two - 1"),
    ("app/two.jl", "two = 2"),
    ("app/parts/late.jl", "using Extra\none += Extra.amount"),
    (
        "shelf/Shapes/src/Shapes.jl",
        "module Shapes\nexport area, @twice\ninclude(\"area.jl\")\n__init__() = print(\"init \")\nend",
    ),
    ("shelf/Shapes/src/area.jl", "area(side) = side^2\nmacro twice(x) :(2 * $(esc(x))) end"),
    ("shelf/Extra.jl", "module Extra\nconst amount = 2\nend"),
];

/// Compiles the program, checks that it prints `expected` both ways, and counts the statements stored as syntax.
#[track_caller]
fn stored_statements(source: &str, expected: &str) -> usize {
    let folder = Folder::with(&[("a.jl", source)]);
    folder.newt(&["compile", "a.jl"]).prints("");
    folder.shell("WHO=me $NEWT a.jl x").prints(expected);
    folder.shell("WHO=me $NEWT a.bc x").prints(expected);
    folder.newt(&["disasm", "a.bc"]).output.matches(":toplevel").count()
}

#[test]
fn includes_and_packages_are_folded_in() {
    let folder = Folder::with(PROJECT);
    folder.shell("JULIA_LOAD_PATH=shelf $NEWT compile app/main.jl -o out.bc").prints("");
    folder.shell("rm -r app shelf && $NEWT out.bc").prints("init 18\n");
    folder.newt(&["--sandbox", "out.bc"]).prints("init 18\n");
}

#[test]
fn extensions_are_folded_in() {
    let folder = Folder::with(&[
        ("main.jl", "using Host, Dates; print(Host.unit(), ' ', pkgversion(Host))"),
        ("shelf/Host/Project.toml", "version = \"1.2.3\"\n[extensions]\nHostDatesExt = \"Dates\""),
        ("shelf/Host/src/Host.jl", "module Host; function unit end; end"),
        ("shelf/Host/ext/HostDatesExt.jl", "module HostDatesExt; using Host, Dates; Host.unit() = Day(1); end"),
    ]);
    folder.shell("JULIA_LOAD_PATH=shelf $NEWT compile main.jl && rm -r shelf").prints("");
    folder.newt(&["--sandbox", "main.bc"]).prints("1 day 1.2.3");
}

#[test]
fn the_output_is_the_same_wherever_it_is_compiled() {
    let (first, second) = (Folder::with(PROJECT), Folder::with(PROJECT));
    first.shell("JULIA_LOAD_PATH=shelf $NEWT compile app/main.jl").prints("");
    second.shell("cd app && JULIA_LOAD_PATH=../shelf $NEWT compile main.jl").prints("");
    assert_eq!(first.read("app/main.bc"), second.read("app/main.bc"));
    let listing = first.shell("JULIA_LOAD_PATH=shelf $NEWT disasm app/main.jl").output;
    assert!(listing.contains("package Shapes") && listing.contains("function #1 area(side)"));
    first.newt(&["disasm", "app/main.bc"]).prints(&listing);
}

#[test]
fn compiling_has_none_of_the_programs_effects() {
    let source = "println(1); const N = write(\"a\", \"\")\nmacro m() touch(\"b\"); 2 end\n@m\n\
                  module M; __init__() = touch(\"c\"); end\nstruct S; x::(touch(\"d\"); Int); end\nexit(3)";
    let folder = Folder::with(&[("a.jl", source)]);
    folder.shell("$NEWT compile a.jl && ls").prints("a.bc\na.jl\n");
    folder.shell("$NEWT a.bc; echo $?; ls").prints("1\n3\na\na.bc\na.jl\nb\nc\nd\n");
}

#[test]
fn macros_are_expanded_from_the_programs_definitions() {
    let source = "const N = 2 + 1\nrepeated(x) = fill(x, N)\nmacro all(x) Expr(:block, repeated(esc(x))...) end\n\
                  main() = @all print(length(ARGS))\nmain()\n@assert N == 3";
    assert_eq!(stored_statements(source, "111"), 0);
}

#[test]
fn a_macro_that_needs_the_run_is_expanded_when_reached() {
    let cases = [
        ("n = 4\nmacro m() n end\nprint(@m)", "4"),
        ("const LIST = []\npush!(LIST, 1)\nmacro m() length(LIST) end\nprint(@m)", "1"),
        ("count() = length(ARGS)\nmacro m() count() end\nprint(@m)", "1"),
        ("macro m() get(ENV, \"WHO\", \"nobody\") end\nprint(@m)", "me"),
        ("macro m() print(\"expanding \"); 1 end\nprint(@m)", "expanding 1"),
        ("macro m() global seen = true; 1 end\n@m\nprint(seen)", "true"),
        ("macro m() try Core.eval(Main, :(made = 5)) catch end; 1 end\n@m\nprint(made)", "5"),
        ("f(x) = 1\nif true; f(x::Int) = 2; end\nmacro m() f(0) end\nprint(@m)", "2"),
        ("f(x) = 1\n@eval f(x::Int) = 2\nmacro m() f(0) end\nprint(@m)", "2"),
        ("x = 1\nmacro m() isdefined(Main, :x) end\nprint(@m)", "true"),
        ("macro m(); [1, 2] end\nprint(@m)", "[1, 2]"),
    ];
    for (source, expected) in cases {
        assert!(stored_statements(source, expected) > 0, "{source}");
    }
}

#[test]
fn a_macro_that_nothing_can_have_defined_is_an_error() {
    Folder::with(&[("a.jl", "\n@prinft 1")])
        .newt(&["compile", "a.jl"])
        .fails(1, "`@prinft` not defined")
        .fails(1, "a.jl:2");
    assert_eq!(stored_statements("if true; using Printf; end\n@printf \"%d\" 1", "1"), 1);
}

#[test]
fn names_made_up_before_and_during_the_run_stay_apart() {
    let source = "macro made(x) name = gensym(); :($(esc(name))() = $x) end\nmacro hidden(x) :(v = $x; () -> v) end\n\
                  a = @made 1\nb = @hidden 2\nfor _ in 1:9; eval(:(@made 0)); eval(:(@hidden 0)); end\nprint(a(), b())";
    assert_eq!(stored_statements(source, "12"), 0);
}

#[test]
fn a_compiled_program_takes_its_scripts_place() {
    let source = "abspath(PROGRAM_FILE) == @__FILE__() && print(read(joinpath(@__DIR__, \"data\"), String))\n\
                  include(string(\"made\", \".jl\"))";
    let folder = Folder::with(&[("a.jl", source), ("moved/data", "beside "), ("moved/made.jl", "print(2)")]);
    folder.shell("$NEWT compile a.jl -o moved/b.bc").fails(0, "a.jl:2: the path of this `include` is computed");
    folder.newt(&["moved/b.bc"]).prints("beside 2");
}

#[test]
fn a_compiled_program_finds_its_folder_from_macros_and_commands() {
    let source = "macro here() :(@__DIR__) end\nprint(basename(@here), ' ', basename(`$(@__DIR__)`[1]))";
    let folder = Folder::with(&[("a.jl", source), ("moved/data", "")]);
    folder.shell("$NEWT compile a.jl -o moved/b.bc && $NEWT moved/b.bc").prints("moved moved");
}

#[test]
fn traces_from_bytecode_give_file_and_line() {
    let folder = Folder::with(&[("a.jl", "include(\"lib/b.jl\")\nf()"), ("lib/b.jl", "\n\nf() = error(\"no\")")]);
    folder.shell("$NEWT compile a.jl && $NEWT a.bc").fails(1, "lib/b.jl:3").fails(1, "a.jl:2");
}

#[test]
fn what_cannot_be_folded_in_is_a_warning() {
    let folder = Folder::with(&[("a.jl", "write(\"b.jl\", \"print(1)\")\ninclude(\"b.jl\")\nusing Absent")]);
    folder.newt(&["compile", "a.jl"]).fails(0, "a.jl:2: b.jl: No such file").fails(0, "package Absent was not found");
    assert_eq!(folder.newt(&["a.bc"]).fails(1, "Package Absent not found").output, "1");
}

#[test]
fn options_of_a_run_are_said_not_to_be_stored() {
    let folder = Folder::with(&[("a.jl", "1")]);
    folder.newt(&["compile", "--sandbox", "a.jl"]).fails(0, "warning: --sandbox belongs to a run");
    folder.newt(&["compile", "--timeout=60", "a.jl"]).prints("");
}

#[test]
fn a_file_that_includes_itself_compiles() {
    let source = "n = @isdefined(n) ? n + 1 : 1\nprint(n)\nn == 3 && exit()\ninclude(\"a.jl\")";
    Folder::with(&[("a.jl", source)]).shell("$NEWT compile a.jl && rm a.jl && $NEWT a.bc").prints("123");
}

#[test]
fn compile_never_writes_over_an_input_and_leaves_nothing_half_done() {
    let folder =
        Folder::with(&[("a.jl", "include(\"b.jl\")"), ("b.jl", "1"), ("c.bc", "1"), ("tool", "1"), ("bad.jl", "(")]);
    std::os::unix::fs::symlink("a.jl", folder.path("link")).unwrap();
    for arguments in ["a.jl -o a.jl", "a.jl -o ./b.jl", "a.jl -o link", "c.bc", "tool --exe"] {
        folder.shell(&format!("$NEWT compile {arguments}")).fails(2, "is an input");
    }
    folder.newt(&["compile", "bad.jl", "-o", "c.bc"]).fails(1, "bad.jl:1");
    folder.newt(&["compile", "a.jl", "-o", "absent/a.bc"]).fails(1, "absent/a.bc: No such file");
    folder.shell("trap '' XFSZ; ulimit -f 1; $NEWT compile a.jl --exe -o c.bc").fails(1, "too large");
    assert_eq!([folder.read("a.jl"), folder.read("b.jl"), folder.read("c.bc")].concat(), b"include(\"b.jl\")11");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 6);
}

#[test]
fn an_executable_runs_after_a_move_and_gets_all_its_arguments() {
    let folder = Folder::with(&[("a.jl", "include(\"b.jl\"); exit(length(ARGS))"), ("b.jl", "print(eval(:(ARGS)))")]);
    folder.shell("$NEWT compile --exe a.jl && rm a.jl b.jl && mkdir bin && mv a bin/tool").prints("");
    let outcome = folder.shell("cd / && env -i \"$OLDPWD/bin/tool\" --help -e run");
    assert_eq!((outcome.status, outcome.output.as_str()), (Some(3), "[\"--help\", \"-e\", \"run\"]"));
}
