//! The cache of compiled packages, which must make no difference but in time.

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;

use crate::{Folder, NEWT, Outcome};

/// A folder with an empty depot, and with these modules in its load path.
fn with_packages(packages: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(&[("depot/made", "")]);
    packages.iter().for_each(|(name, body)| write_package(&folder, name, body));
    folder
}

fn write_package(folder: &Folder, name: &str, body: &str) {
    folder.write(&format!("lib/{name}/src/{name}.jl"), format!("module {name}\n{body}\nend"));
}

fn run_with(folder: &Folder, variables: &[(&str, &str)], arguments: &[&str]) -> Outcome {
    let mut command = folder.command(NEWT, arguments);
    command.env("JULIA_LOAD_PATH", "@:lib").env("JULIA_DEPOT_PATH", "depot").envs(variables.iter().copied());
    Outcome::of(&mut command, "")
}

fn run(folder: &Folder, source: &str) -> Outcome {
    run_with(folder, &[], &["-e", source])
}

fn entries(folder: &Folder) -> Vec<PathBuf> {
    let found = fs::read_dir(folder.path(concat!("depot/newt/compiled/v", env!("CARGO_PKG_VERSION"))));
    found.into_iter().flatten().map(|entry| entry.unwrap().path()).collect()
}

/// These change whenever an entry is written.
fn stamps(folder: &Folder) -> Vec<(u64, i64)> {
    entries(folder).iter().map(|path| fs::metadata(path).unwrap()).map(|it| (it.ino(), it.mtime_nsec())).collect()
}

/// The program prints the same without the cache, when it fills it, and when it uses it, which writes nothing.
#[track_caller]
fn always_prints(folder: &Folder, source: &str, expected: &str) {
    run_with(folder, &[], &["--compiled-modules=no", "-e", source]).prints(expected);
    run(folder, source).prints(expected);
    let written = stamps(folder);
    run(folder, source).prints(expected);
    run_with(folder, &[], &["--tier=specialized", "--gc-stress", "-e", source]).prints(expected);
    assert!(!written.is_empty() && stamps(folder) == written);
}

#[test]
fn definitions_come_back_with_their_docstrings_places_and_worlds() {
    let body = r#"export area
        struct Square{T<:Real}; side::T; end
        "The area."
        area(s::Square{T}, scale=1; extra::Int=0) where {T} = (x -> x * scale + extra)(s.side^2)
        Base.length(::Square) = 4
        @generated width(x) = sizeof(x)
        version() = 1
        const before = Base.get_world_counter()
        version() = 2
        for (name, T) in ((:small, Int8), (:large, Float64))
            @eval $name(x::$T) = $([name])
        end
        @noinline fail(x) = error("no")
        __init__() = print("init ")"#;
    let source = r#"using A
        s = A.Square(3)
        println((area(s), area(s, 2; extra=1), length(s), A.width(0x01), A.small(Int8(1)), A.large(1.0)))
        println((A.version(), Base.invoke_in_world(A.before, A.version), length(methods(A.version))))
        println(strip(string(@doc area)), " ", length(methods(area)), " ", only(methods(A.fail)).line)
        try A.fail(1) catch; frame = first(f for f in stacktrace(catch_backtrace()) if f.func == :fail)
            println(basename(string(frame.file)), ":", frame.line) end"#;
    let expected = "init (9, 19, 4, 1, [:small], [:large])\n(2, 1, 1)\nThe area. 2 14\nA.jl:14\n";
    always_prints(&with_packages(&[("A", body)]), source, expected);
}

#[test]
fn macros_keep_their_effects_and_their_live_objects() {
    let body = r#"const seen = Symbol[]
        macro register(name) push!(seen, name); print("expanding "); :($(esc(name))() = $seen) end
        @register one
        @register two
        macro counter() name = gensym(); esc(:(const $name = Ref(0); () -> $name[] += 1)) end
        const first_counter = @counter
        const other_counters = [eval(:(@counter)) for _ in 1:2]
        @static if (print("deciding "); true) three() = 3 end"#;
    let source = "using A; print((A.one() === A.seen, A.two(), A.first_counter(), [f() for f in A.other_counters]))";
    always_prints(
        &with_packages(&[("A", body)]),
        source,
        "expanding expanding deciding (true, [:one, :two], 1, [1, 1])",
    );
}

#[test]
fn each_load_sees_the_environment_and_the_files_as_they_are() {
    let body = r#"const wide = haskey(ENV, "WIDE")
        const Word = wide ? Int64 : Int8
        takes(::Word) = true
        takes(_) = false
        macro setting() get(ENV, "WIDE", "unset") end
        setting() = @setting
        @static if haskey(ENV, "WIDE") include("wide.jl") else kind() = "narrow" end
        include_dependency("data.txt")
        @eval data() = $(read(joinpath(@__DIR__, "data.txt"), String))"#;
    let folder = with_packages(&[("A", body)]);
    folder.write("lib/A/src/wide.jl", "kind() = \"wide\"");
    let arguments = ["-e", "using A; print((A.takes(1), A.setting(), A.kind(), A.data()))"];
    for data in ["one", "two"] {
        folder.write("lib/A/src/data.txt", data);
        run_with(&folder, &[], &arguments).prints(&format!("(false, \"unset\", \"narrow\", \"{data}\")"));
        run_with(&folder, &[("WIDE", "yes")], &arguments).prints(&format!("(true, \"yes\", \"wide\", \"{data}\")"));
    }
}

#[test]
fn a_change_to_a_source_or_to_a_dependency_shows_at_once() {
    let user = "using B\nimport B: @simd, @something\nf() = (@number, (@simd 1), @something 2)\ng(::B.Box{Int}) = 1";
    let provider = |number: u8, rest: &str| format!("export @number\nmacro number() {number} end\n{rest}");
    let plain = "import Base: @simd, @something\nstruct Box{T} end";
    let folder = with_packages(&[("A", user), ("B", &provider(1, plain))]);
    let source = "using A; print(A.f())";
    always_prints(&folder, source, "(1, 1, 2)");
    write_package(&folder, "B", &provider(2, plain));
    always_prints(&folder, source, "(2, 1, 2)");
    write_package(&folder, "B", &provider(2, "struct Box end\nimport Base: @simd, @something"));
    run(&folder, source).fails(1, "A.jl:5");
    write_package(&folder, "B", &provider(2, plain));
    write_package(&folder, "A", &user.replace("@number, ", ""));
    always_prints(&folder, source, "(1, 2)");
    // The names of Base's macros now mean others.
    write_package(&folder, "B", &provider(2, "macro simd(x) 7 end\nmacro something(x) 8 end\nstruct Box{T} end"));
    run(&folder, source).prints("(7, 8)");
    always_prints(&folder, source, "(7, 8)");
}

#[test]
fn preferences_and_extensions_are_followed() {
    const UUIDS: [&str; 2] = ["11111111-1111-1111-1111-111111111111", "22222222-2222-2222-2222-222222222222"];
    let [a, b] = UUIDS;
    let body = format!("macro size() Base.get_preferences(Base.UUID(\"{a}\"))[\"size\"] end\nsize() = @size");
    let folder = with_packages(&[("A", &body), ("B", "struct Thing end")]);
    let project = format!("name = \"A\"\nuuid = \"{a}\"\n[weakdeps]\nB = \"{b}\"\n[extensions]\nWithB = \"B\"");
    folder.write("lib/A/Project.toml", project);
    folder.write("lib/B/Project.toml", format!("name = \"B\"\nuuid = \"{b}\""));
    folder.write("lib/A/ext/WithB.jl", "module WithB\nusing A, B\nA.size(::B.Thing) = -A.size()\nend");
    for size in [1, 2] {
        folder.write("Project.toml", format!("[extras]\nA = \"{a}\"\n[preferences.A]\nsize = {size}"));
        let arguments = ["--project=.", "-e", "using A, B; print(A.size(B.Thing()))"];
        (0..2).for_each(|_| run_with(&folder, &[], &arguments).prints(&format!("-{size}")));
    }
    assert_eq!(entries(&folder).len(), 3);
}

#[test]
fn an_entry_that_is_cut_damaged_or_from_another_build_is_made_anew() {
    let folder = with_packages(&[("A", "f() = 41 + 1")]);
    let source = "using A; print(A.f())";
    run(&folder, source).prints("42");
    let [entry] = &entries(&folder)[..] else { panic!("there is one entry") };
    let whole = fs::read(entry).unwrap();
    let flipped = |at: usize| whole.iter().enumerate().map(|(index, byte)| byte ^ u8::from(index == at)).collect();
    let cuts = [0, 10, whole.len() - 1].map(|length| whole[..length].to_vec());
    for broken in cuts.into_iter().chain([0, 9, whole.len() / 2, whole.len() - 1].map(flipped)) {
        fs::write(entry, broken).unwrap();
        run(&folder, source).prints("42");
        assert_eq!(fs::read(entry).unwrap(), whole);
    }
}

#[test]
fn loads_at_the_same_time_leave_one_whole_entry() {
    let folder = with_packages(&[("A", "f() = 1")]);
    std::thread::scope(|scope| {
        (0..4).for_each(|_| _ = scope.spawn(|| run(&folder, "using A; print(A.f())").prints("1")))
    });
    let written = stamps(&folder);
    run(&folder, "using A; print(A.f())").prints("1");
    assert!(written.len() == 1 && stamps(&folder) == written);
}

#[test]
fn some_loads_do_without() {
    let folder = with_packages(&[("A", "f() = 1"), ("Shy", "__precompile__(false)"), ("Broken", "error(\"no\")")]);
    let source = "using A; print(A.f())";
    run_with(&folder, &[], &["--compiled-modules=no", "-e", source]).prints("1");
    run_with(&folder, &[], &["--max-steps=100000000", "-e", source]).prints("1");
    run_with(&folder, &[("JULIA_DEPOT_PATH", "absent")], &["-e", source]).prints("1");
    run_with(&folder, &[("JULIA_DEPOT_PATH", "")], &["-e", source]).prints("1");
    run_with(&folder, &[], &["--sandbox", "-e", source]).fails(1, "sandbox");
    run(&folder, "using Shy").prints("");
    run(&folder, "using Broken").fails(1, "no");
    assert!(entries(&folder).is_empty() && !folder.path("absent").exists());
    // A file in the way stops even the superuser from writing.
    folder.write("depot/newt", "");
    run(&folder, source).prints("1");
}
