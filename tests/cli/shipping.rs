//! What an executable carries.

use std::fs;
use std::os::unix::fs::symlink;

use crate::Folder;

const TOOL: &str = "11111111-1111-1111-1111-111111111111";
const WORDS: &str = "22222222-2222-2222-2222-222222222222";
const HASH: &str = "0123456789abcdef0123456789abcdef01234567";

/// A project that uses `Tool`, which has a preference, an artifact, an extension, and a dependency with a data file.
fn project() -> Folder {
    let folder = Folder::with(&[
        (
            "work/app/main.jl",
            "using Tool\nprint(@loud(Tool.greeting()), ' ', Tool.noun(), ' ', Tool.mood, ' ', Tool.joined())",
        ),
        ("work/Words/src/Words.jl", "module Words\nword() = read(pkgdir(Words, \"data\", \"word\"), String)\nend"),
        ("work/Words/data/word", "hello"),
        ("work/Words/.env", "SECRET_OF_THE_DEVELOPER"),
        ("work/Tool/src/parts/greeting.jl", "greeting() = Words.word()"),
        ("work/Tool/ext/WithDates.jl", "module WithDates\nimport Tool\nTool.joined() = \"joined\"\nend"),
    ]);
    let tool = r#"module Tool
        using Words, Artifacts, Dates
        export @loud
        macro loud(text) :(uppercase($(esc(text)))) end
        foreach(include, readdir(joinpath(@__DIR__, "parts"); join=true))
        noun() = readchomp(Cmd([artifact"nouns/link"]))
        const mood = Base.get_preferences(Base.PkgId(Tool).uuid)["mood"]
        function joined end
        end"#;
    folder.write("work/Tool/src/Tool.jl", tool);
    let dates = "[weakdeps]\nDates = \"ade2ca70-3891-5945-98fb-dc099432e06a\"\n[extensions]\nWithDates = \"Dates\"";
    folder.write(
        "work/Tool/Project.toml",
        format!("name = \"Tool\"\nuuid = \"{TOOL}\"\n[deps]\nWords = \"{WORDS}\"\n{dates}"),
    );
    folder.write(
        "work/Tool/Artifacts.toml",
        format!("[nouns]\ngit-tree-sha1 = \"{HASH}\"\n[unused]\nlazy = true\ngit-tree-sha1 = \"{}\"", "f".repeat(40)),
    );
    folder.write("work/Words/Project.toml", format!("name = \"Words\"\nuuid = \"{WORDS}\""));
    folder.write("work/app/Project.toml", format!("[deps]\nTool = \"{TOOL}\"\n[preferences.Tool]\nmood = \"glad\""));
    let entry = |name, uuid| format!("[[deps.{name}]]\nuuid = \"{uuid}\"\npath = \"../{name}\"\n");
    let entries = format!("{}deps = [\"Words\"]\n{}", entry("Tool", TOOL), entry("Words", WORDS));
    folder.write("work/app/Manifest.toml", format!("manifest_format = \"2.0\"\n{entries}"));
    let artifact = format!("work/depot/artifacts/{HASH}");
    folder.write(&format!("{artifact}/say"), "#!/bin/sh\necho world");
    symlink("say", folder.path(&format!("{artifact}/link"))).unwrap();
    folder.shell(&format!("chmod +x {artifact}/say && mkdir home temporary")).prints("");
    folder
}

const COMPILE: &str = "JULIA_DEPOT_PATH=work/depot $NEWT compile --project=work/app --exe work/app/main.jl -o tool";
const GREETING: &str = "HELLO world glad joined";

fn count(folder: &Folder, name: &str) -> usize {
    fs::read_dir(folder.path(name)).map_or(0, Iterator::count)
}

#[test]
fn packages_and_their_artifacts_come_along() {
    let folder = project();
    folder.shell(&format!("{COMPILE} && rm -r work")).prints("");
    folder.shell("export HOME=$PWD/home XDG_CACHE_HOME=; ./tool & ./tool; wait; ./tool").prints(&GREETING.repeat(3));
    assert_eq!(count(&folder, "home/.cache/newt/programs"), 1);
    assert!(!folder.read("tool").windows(9).any(|bytes| bytes == b"SECRET_OF"));
    // With no home it unpacks for one run.
    folder.shell("env -i TMPDIR=$PWD/temporary ./tool").prints(GREETING);
    assert_eq!(count(&folder, "temporary"), 0);
}

#[test]
fn with_no_folder_to_write_in_the_files_are_read_from_memory() {
    let folder = project();
    let main = r#"using Tool, Mmap
        print(@loud(Tool.greeting()), ' ', Tool.mood, ' ', Tool.joined(), ' ')
        data = joinpath(@__DIR__, "data")
        print(join(readdir(data)), read(joinpath(data, "link"), String), String(copy(mmap(joinpath(data, "a")))))
        print(filesize(joinpath(data, "a")), isfile(joinpath(data, "b")), isdir(pkgdir(Tool)))"#;
    folder.write("work/app/main.jl", main);
    folder.write("work/app/data/a", "one");
    symlink("a", folder.path("work/app/data/link")).unwrap();
    folder.shell(&format!("{COMPILE} --embed work/app/data && rm -r work")).prints("");
    folder.shell("env -i TMPDIR=$PWD/tool ./tool").prints("HELLO glad joined alinkoneone3falsetrue");
}

#[test]
fn an_overridden_artifact_is_carried_and_a_missing_one_is_a_warning() {
    let folder = project();
    folder.shell(&format!("mv work/depot/artifacts/{HASH} work/local && {COMPILE}")).fails(0, "artifact nouns of Tool");
    let overrides = format!("[{TOOL}]\nnouns = \"{}\"", folder.path("work/local").display());
    folder.write("work/depot/artifacts/Overrides.toml", overrides);
    folder.shell(&format!("{COMPILE} && rm -r work && env -i ./tool")).prints(GREETING);
}

#[test]
fn embedded_files_are_found_from_the_programs_folder() {
    let source = r#"near(parts...) = joinpath(@__DIR__, parts...)
        println(read(near("data", "deep", "a.txt"), String), read(near("..", "shared.txt"), String), read(near("beside"), String))
        println((readdir(near()), readdir(near("data")), isdir(near("data")), filesize(near("data/deep/a.txt")), ispath(near("data/no"))))
        include(string("pl", "ugin.jl"))
        write(near("made"), "kept")
        try write(near("plugin.jl"), "") catch error; print(occursin("Read-only", sprint(showerror, error))) end"#;
    let folder = Folder::with(&[
        ("work/app/a.jl", source),
        ("work/app/data/deep/a.txt", "one "),
        ("work/app/data/unnamed.txt", ""),
        ("work/app/plugin.jl", "println(\"plugged\")"),
        ("work/shared.txt", "two "),
        ("bin/beside", "three"),
    ]);
    let compile =
        "$NEWT compile --exe app/a.jl --embed app/data/deep --embed shared.txt --embed=app/plugin.jl -o ../bin/a";
    folder
        .shell(&format!("cd work && {compile} && rm -r ../work"))
        .fails(0, "a.jl:4: the path of this `include` is computed");
    let listing = r#"(["a", "beside", "data", "plugin.jl"], ["deep"], true, 4, false)"#;
    folder.shell("env -i bin/a").prints(&format!("one two three\n{listing}\nplugged\ntrue"));
    assert_eq!(folder.read("bin/made"), b"kept");
}

#[test]
fn the_programs_own_package_comes_with_only_the_data_that_is_named() {
    let folder = Folder::with(&[
        ("App/main.jl", "using App\nprint(App.has.((\"data/named\", \"data/other\")))"),
        ("App/src/App.jl", "module App\nhas(name) = isfile(joinpath(@__DIR__, \"..\", name))\nend"),
        ("App/data/named", ""),
        ("App/data/other", ""),
    ]);
    folder.write("App/Project.toml", format!("name = \"App\"\nuuid = \"{TOOL}\""));
    let compile = "$NEWT compile --project=App --exe App/main.jl --embed App/data/named -o tool";
    folder.shell(&format!("{compile} && rm -r App && env -i ./tool")).prints("(true, false)");
}

#[test]
fn what_cannot_be_embedded_is_refused() {
    let folder = Folder::with(&[("a.jl", "1"), ("data/x", "x")]);
    folder.newt(&["compile", "a.jl", "--embed", "data"]).fails(2, "--embed needs --exe");
    folder.newt(&["compile", "--exe", "a.jl", "--embed", "absent"]).fails(2, "absent: No such file");
    folder.newt(&["compile", "--exe", "a.jl", "--embed", "data/x", "-o", "data/x"]).fails(2, "is an input");
    symlink(folder.path("data"), folder.path("data/again")).unwrap();
    folder.newt(&["compile", "--exe", "a.jl", "--embed", "data"]).fails(2, "leads back");
    assert!(!folder.path("a").exists());
}

#[test]
fn each_way_to_compute_an_include_gets_a_warning() {
    let source = "f(x) = include(x)\nf() = foreach(include, ARGS)\ng() = include.(ARGS)\nh(x) = Base.include(Main, x)\nh() = include(\"b.jl\")";
    let outcome = Folder::with(&[("a.jl", source), ("b.jl", "")]).newt(&["compile", "a.jl"]);
    let places: Vec<_> = outcome.errors.lines().filter_map(|line| line.split(": ").nth(1)).collect();
    assert_eq!(places, ["a.jl:1", "a.jl:2", "a.jl:3", "a.jl:4"]);
}

#[test]
#[cfg(not(target_os = "macos"))]
fn an_executable_that_has_lost_its_program_or_its_files_says_so() {
    let folder = Folder::with(&[("a.jl", "print(1)"), ("data", "some data")]);
    folder.shell("$NEWT compile --exe a.jl --embed data && env -i ./a").prints("1");
    let (mut whole, length) = (folder.read("a"), fs::metadata(crate::NEWT).unwrap().len() as usize);
    assert_eq!(folder.shell("strip a && ./a -e 'print(2)'").fails(1, "has lost its program").output, "");
    folder.write("a", &whole[..whole.len() - 1]);
    assert_eq!(folder.shell("./a -e 'print(2)'").fails(1, "has lost its program").output, "");
    whole[length + 1] ^= 1;
    folder.write("a", whole);
    folder.shell("env -i ./a").fails(1, "the executable is damaged");
}
