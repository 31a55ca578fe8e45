//! The limits and the sandbox, and large input that must stay below the limits.

use crate::{Folder, newt};

fn persistent(work: &str) -> String {
    format!("print(:started); while true; try {work} catch; finally; end; end")
}

#[test]
fn the_memory_limit_covers_every_kind_of_storage() {
    let hoards = [
        "push!(kept, zeros(1000))",
        "zeros(10^8)",
        "\"x\"^(10^9)",
        "push!(kept, big(2)^(10^6))",
        "push!(kept, Ref{Any}(length(kept)))",
        "eval(:(x -> x + 1))",
        "include_string(Main, \"x = 1;\"^10^6)",
        "write(buffer, \"x\"^1000)",
        "task = Task(wait); push!(kept, task); schedule(task); yield()",
    ];
    for hoard in hoards {
        let source = format!("kept = []; buffer = IOBuffer(); {}", persistent(hoard));
        let outcome = newt(&["--max-memory", "16M", "--timeout", "30", "-e", &source]);
        assert!(outcome.output == "started" && outcome.errors.contains("memory limit"), "{hoard}: {outcome:?}");
    }
    newt(&["--max-memory", "16M", "-e", "for i in 1:2000; zeros(10_000); end"]).prints("");
}

#[test]
fn the_time_limit_stops_loops_waits_and_long_intrinsics() {
    let regex = "occursin(r\"(a*)*\\1b\", \"a\"^40)";
    for work in [
        "",
        "sleep(1000)",
        "string(big(7)^(10^8))",
        "run(pipeline(`sleep 20`; stdout = devnull, stderr = devnull))",
        regex,
        "ones(4000, 4000)^64",
    ] {
        let started = std::time::Instant::now();
        newt(&["--timeout", "0.5", "-e", &persistent(work)]).fails(1, "time limit");
        assert!(started.elapsed().as_secs() < 15, "{work}");
    }
}

#[test]
fn the_step_limit_stops_a_program_at_the_same_place_each_time() {
    let run = || newt(&["--max-steps", "200000", "-e", "for i in 1:10^9; try println(i) catch end; end"]);
    let first = run();
    assert!(first.fails(1, "step limit").output.lines().count() > 100);
    assert_eq!(first.output, run().output);
}

#[test]
fn limits_hold_in_exit_hooks_finalizers_and_macros() {
    let endless = "while true end";
    for source in [
        format!("atexit(() -> {endless})"),
        format!("finalizer(_ -> {endless}, [])"),
        format!("macro m() {endless} end; @m"),
    ] {
        newt(&["--max-steps", "100000", "-e", &source]).fails(1, "step limit");
    }
    let folder = Folder::with(&[("a.jl", "macro m() while true end end\n@m")]);
    folder.newt(&["compile", "--max-steps", "100000", "a.jl"]).fails(1, "step limit");
}

#[test]
fn the_sandbox_refuses_files_commands_and_the_environment() {
    let folder = Folder::with(&[("a.jl", "print(1)")]);
    let attempts = [
        "read(\"a.jl\")",
        "include(\"a.jl\")",
        "write(\"b\", 1)",
        "rm(\"a.jl\")",
        "readdir()",
        "run(`touch b`)",
        "ENV[\"NEWT\"]",
    ];
    for attempt in attempts {
        folder.newt(&["--sandbox", "-e", attempt]).fails(1, "sandbox");
    }
    folder.shell("$NEWT --sandbox a.jl && ls").prints("1a.jl\n");
    folder.newt(&["--sandbox", "-e", "using Test, Random; module M end; print(eval(:(1 + 1)))"]).prints("2");
}

#[test]
fn endless_nesting_is_a_quick_error() {
    let cases = [
        ("(".repeat(100_000), "nests"),
        ("macro m() :(@m) end; @m".to_owned(), "nested"),
        ("macro m() esc(Expr(:toplevel, :(@m))) end; @m".to_owned(), "StackOverflowError"),
        ("f() = eval(:(f())); f()".to_owned(), "StackOverflowError"),
        ("f() = f() + 1; f()".to_owned(), "StackOverflowError"),
        ("include(\"a.jl\")".to_owned(), "StackOverflowError"),
        ("x = Expr(:block); push!(x.args, x); eval(x)".to_owned(), "circular"),
    ];
    for (source, complaint) in cases {
        Folder::with(&[("a.jl", &source)]).newt(&["--timeout=60", "a.jl"]).fails(1, complaint);
    }
}

#[test]
fn a_source_over_the_size_limit_is_refused() {
    Folder::with(&[("a.jl", &" ".repeat((32 << 20) + 1))]).newt(&["a.jl"]).fails(1, "limit of 32 MiB");
    newt(&["/dev/zero"]).fails(1, "larger than the limit");
}

#[test]
fn large_input_below_the_limits_works() {
    let numbered = |count: usize, item: &dyn Fn(usize) -> String| (1..=count).map(item).collect::<String>();
    let cases = [
        (format!("print(sum([{}]))", numbered(100_000, &|i| format!("{i},"))), "5000050000"),
        (
            format!(
                "function f(v0)\n{}v5000\nend\nprint(f(0))",
                numbered(5000, &|i| format!("v{i} = v{} + 1\n", i - 1))
            ),
            "5000",
        ),
        (format!("x = 1\nprint(0{})", " + x".repeat(10_000)), "10000"),
        (format!("macro same(x) esc(x) end\nx = 1\nprint(@same 0{})", " - x".repeat(10_000)), "-10000"),
        (format!("x = 0\n{}print(x)", "x += 1\n".repeat(20_000)), "20000"),
    ];
    for (source, expected) in cases {
        let folder = Folder::with(&[("a.jl", &source)]);
        folder.newt(&["a.jl"]).prints(expected);
        folder.shell("$NEWT compile a.jl && $NEWT a.bc").prints(expected);
    }
}
