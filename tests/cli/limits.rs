//! The limits and the sandbox, and large input that must stay below the limits.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use newt::{Error, Limit, Newt, Options};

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
}

#[test]
fn the_memory_limit_does_not_count_what_has_died() {
    for source in ["for i in 1:2000; zeros(10_000); end", "f() = sum(ones(1_250_000)); for i in 1:10; f(); end"] {
        newt(&["--max-memory", "16M", "-e", source]).prints("");
    }
    newt(&["--max-memory", "16M", "-e", "kept = [ones(1_250_000) for _ in 1:2]; print(1)"]).fails(1, "memory limit");
}

#[test]
fn the_memory_limit_covers_the_tables_of_the_vm_and_scratch_memory() {
    let hoards = [
        "for i in 1:10^9; Val{i} end",
        "for i in 1:10^6; NTuple{2^18 - i, Int} end",
        "while true; Base.stack_new(1) end",
        "while true; Base.add_finalizer(identity, 1) end",
        "while true; Base.new_module(:a, nothing, true) end",
        "while true; TypeVar(:T) end",
        "tuple(zeros(UInt8, 500_000)...)",
        // Nothing is collected while the signature of a closure is worked out.
        "kept = []; function f(); g(x::(while true; push!(kept, zeros(10^5)) end)) = 1; g end; f()",
        "read(\"/dev/zero\")",
        "readline(\"/dev/zero\")",
        "for i in 1:10^9; Symbol(i) end",
        "for i in 1:10; ENV[\"a$i\"] = \"x\"^10^6 end; zeros(10^6)",
        "occursin(r\"^(a|b)*$\", \"a\"^10^6)",
        "x = big(1) << 2^24 - 1; x * x",
        "sort!(zeros(UInt8, 3 * 10^6))",
        "join(fill(\"x\"^10^6, 10))",
    ];
    for hoard in hoards {
        newt(&["--max-memory=16M", "--timeout=60", "-e", hoard]).fails(1, "memory limit");
    }
}

#[test]
fn the_memory_limit_covers_output_until_the_host_takes_it() {
    let mut host = Newt::with_options(Options::new().max_memory(16 << 20));
    host.capture_output();
    let ten_megabytes = |stream| format!("for _ in 1:100; print({stream}, 'x'^10^5) end");
    host.run(&ten_megabytes("stdout")).unwrap();
    host.take_output();
    host.run(&ten_megabytes("stdout")).unwrap();
    assert!(matches!(host.run(&ten_megabytes("stderr")), Err(Error::Limit(Limit::Memory))));
}

/// Operands, one call of an intrinsic on them that takes from seconds to hours, and steps enough for the operands.
const LONG_CALLS: [(&str, &str, u64); 6] = [
    ("x = foldl((x, i) -> (99x ⊻ x >> 3) << 2^i ⊻ x, 1:21; init = big(3)); y = 7x ⊻ x >> 5", "gcd(x, y)", 3_000_000),
    ("v = fill(\"a\"^10^7, 10^6)", "sort(v)", 3_000_000),
    ("x = big(1) << 2^25 - 1", "string(x)", 3_000_000),
    ("s = \"a\"^200_000", r#"occursin(r"(?=.*[xy])a\b", s)"#, 100_000),
    ("s = \"a\"^40 * \"cb\"", r#"occursin(r"(a*)*\1b", s)"#, 100_000),
    ("a = ones(2000, 2000)", "a * a", 3_000_000),
];

/// In a host, where no watchdog can end the process.
#[test]
fn no_intrinsic_outruns_the_time_or_step_limit() {
    for (operands, call, steps) in LONG_CALLS {
        let by_time = Options::new().timeout(Duration::from_millis(200));
        for (options, limit) in [(by_time, Limit::Time), (Options::new().max_steps(steps), Limit::Steps)] {
            let mut host = Newt::with_options(options);
            let is_prepared = (0..20).any(|_| {
                let outcome = host.run(operands);
                host.restart_limits();
                outcome.is_ok()
            });
            assert!(is_prepared, "{operands}");
            let started = Instant::now();
            let outcome = host.run(&format!("while true; try {call} catch end end"));
            assert!(matches!(outcome, Err(Error::Limit(reached)) if reached == limit), "{call}: {outcome:?}");
            assert!(started.elapsed().as_secs() < 30, "{call}");
        }
    }
}

#[test]
fn a_search_of_a_spoilt_table_does_not_outrun_the_step_limit() {
    let source = r#"
        wanted, other = "x"^2^20 * "a", "x"^2^20 * "b"
        table = Dict(wanted => 1)
        table.slots, table.keys = fill(maximum(table.slots), 2^20), fill(other, 2^20)
        while true; haskey(table, wanted) end"#;
    newt(&["--max-steps", "10000000", "-e", source]).fails(1, "step");
}

#[test]
fn an_interrupt_stops_an_intrinsic_part_of_the_way() {
    for (operands, call, _) in &LONG_CALLS[..2] {
        let mut host = Newt::new();
        host.run(operands).unwrap();
        let flag = host.interrupt_flag();
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(200));
            flag.store(true, Ordering::Relaxed);
        });
        let outcome = host.run(call);
        assert!(format!("{outcome:?}").contains("InterruptException"), "{call}: {outcome:?}");
    }
}

#[test]
fn ctrl_c_stops_a_wait_for_piped_input() {
    let source = "try run(`kill -INT $(getpid())`; wait = false); readline() catch e; print(e) end";
    let script = format!("mkfifo pipe; exec 3<>pipe; $NEWT -e '{source}' <pipe");
    Folder::with(&[]).shell(&script).prints("InterruptException()");
}

#[test]
fn a_search_that_backtracks_gets_its_answer_under_limits_that_leave_room() {
    let source = r#"s = "ab "^20_000 * "cc"; print(match(r"(\w)\1", s).offset, occursin(r"(?<=c)d", s))"#;
    newt(&["--timeout=60", "--max-steps=100000000", "--max-memory=64M", "-e", source]).prints("60001false");
}

#[test]
fn the_time_limit_stops_loops_and_waits() {
    for work in ["", "sleep(1000)", "run(pipeline(`sleep 20`; stdout = devnull, stderr = devnull))"] {
        let outcome = newt(&["--timeout", "0.5", "-e", &persistent(work)]);
        assert_eq!(outcome.fails(1, "time limit").output, "started");
    }
}

#[test]
fn the_watchdog_ends_what_cannot_look_at_the_clock() {
    let folder = Folder::with(&[]);
    let outcome = folder.shell("mkfifo pipe && $NEWT --timeout 1 -e 'print(:started); open(\"pipe\")'");
    assert_eq!(outcome.errors, "ERROR: the program went over its time limit\n");
    assert_eq!(outcome.fails(1, "time limit").output, "started");
    // The shell holds the pipe open, and reads nothing.
    folder.shell("exec 3<>pipe; $NEWT --timeout 0.3 -e 'while true; println(1) end' >pipe").fails(1, "time limit");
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
        "Base.file_map(0, 0, 1, UInt8, 1, false)",
        "using Sockets; listen(0)",
        "using Sockets; listen(\"socket\")",
        "using Sockets; bind(UDPSocket(), ip\"127.0.0.1\", 0)",
        "using Sockets; getaddrinfo(\"localhost\")",
    ];
    for attempt in attempts {
        folder.newt(&["--sandbox", "-e", attempt]).fails(1, "sandbox");
    }
    let piped = "p = Pipe(); t = @async read(p); yield(); write(p, 'x'^5000); close(p.in); print(length(fetch(t)))";
    folder.newt(&["--sandbox", "-e", piped]).prints("5000");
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
        ("T = Int; for i in 1:10^5; global T = Vector{T} end".to_owned(), "at most 512 deep"),
        ("x = Expr(:block); push!(x.args, x); eval(x)".to_owned(), "circular"),
    ];
    for (source, complaint) in cases {
        Folder::with(&[("a.jl", &source)]).newt(&["--timeout=60", "a.jl"]).fails(1, complaint);
    }
}

#[test]
fn a_tuple_number_or_pattern_over_its_size_limit_is_refused() {
    newt(&["-e", "tuple(zeros(UInt8, 2^20 + 1)...)"]).fails(1, "at most 1048576 elements");
    newt(&["-e", "big(1) << 2^28"]).fails(1, "OutOfMemoryError");
    newt(&["-e", "Regex(\"a\"^(2^18 + 1))"]).fails(1, "too large");
    newt(&["-e", "Regex(\"((a{1000}){1000}){1000}\")"]).fails(1, "too large");
}

#[test]
fn the_collector_follows_a_list_of_ten_million_nodes() {
    let source = "mutable struct Node; next::Union{Node,Nothing}; end
        function chain(n); list = nothing; for _ in 1:n; list = Node(list) end; list end
        function count_nodes(list); n = 0; while list !== nothing; n += 1; list = list.next end; n end
        list = chain(10^7); GC.gc(); print(count_nodes(list))";
    newt(&["-e", source]).prints("10000000");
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
