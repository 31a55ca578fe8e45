//! The warning about undefined names, against a library of a few names.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use newt_bytecode::library::Library;
use newt_check::{Environment, Workspace, check_text, diagnose};
use newt_compiler::diagnostic::Diagnostic;
use newt_compiler::library::{CompiledFile, Image};

const BASE: &str = "
export length, print, println, string, map, foreach, joinpath, isdefined, esc, Int, Symbol, Union, Nothing, Expr, VERSION
export +, -, *, >, ==, :, isa, nothing, names, Vector, @assert, @enum, @eval, @isdefined, @kwdef, @goto, @label, @info
export @main, @deprecate, @nexprs, @inline, @static, @r_str, @__DIR__
const MISSING_JULIA_NAMES = \"code_llvm clipboard\"
";

fn library() -> Library<'static> {
    static IMAGE: LazyLock<Image> = LazyLock::new(|| {
        let files = [
            ("base/a.jl", BASE),
            (
                "Test/a.jl",
                "macro test() end\nmacro testset() end\nmacro test_throws() end\nexport @test, @testset, @test_throws",
            ),
            ("Statistics/a.jl", "mean(x) = x\nexport mean"),
        ];
        Image::link(&files.map(|(path, source)| CompiledFile::compile(path, source)))
    });
    assert_eq!(IMAGE.problems, []);
    Library::open(&IMAGE.bytes).unwrap()
}

fn places(source: &str, found: &[Diagnostic]) -> String {
    let place = |diagnostic: &Diagnostic| {
        assert_eq!(diagnostic.code, Some("undefined-name"), "{}", diagnostic.render("", source, false));
        &source[diagnostic.span().start as usize..diagnostic.span().end as usize]
    };
    found.iter().map(place).collect::<Vec<_>>().join(" ")
}

/// Each row is a program, with `⏎` for a line end, and after `⟶` what `outcome` gives for it.
fn assert_table(table: &str, outcome: impl Fn(&str, &[Diagnostic]) -> String) {
    let mut failures = Vec::new();
    for row in table.lines().filter(|row| !row.is_empty()) {
        let (source, expected) = row.split_once('⟶').unwrap();
        let source = source.trim().replace('⏎', "\n");
        let found = outcome(&source, &check_text(&source, library())).replace('\n', "⏎");
        if found != expected.trim() {
            failures.push(format!("{row}\n    found {found}"));
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn scopes_follow_julia() {
    assert_table(
        r#"
f(x) = lenght(x) ⟶ lenght
f() = g(); g() = later; later = 1 ⟶
f(a, b = a, (c, d) = b, e...; g::Int = 1, h...) = a + b + c + d + e + g + h + i ⟶ i
f(x) = (y = x); g() = x + y ⟶ x y
f(x::T, ::S) where {T, Int <: S <: U} = T ⟶ U
function f(); g() = y; y = 1; g(); end; g ⟶ g
function f(); global y = 1; global z; z = 2; end; y + z ⟶
for i in 1:3, j in 1:i; k = i + j; end; i + k ⟶ i k
[x + y for x in 1:2 for y in 1:x if y > z]; x ⟶ z x
let a = a, b = a; b; end ⟶ a
while true; w = 1; end; w ⟶ w
if true; v = 1; end; v ⟶
try; t = 1; catch e; e + t; end ⟶ t
map(1:2) do x; x + y; end; (p, q) -> p + q + r ⟶ y r
function (x; k = 1) x + k end; (x; k = 1) -> x + k ⟶
print(color = 1); (a = 1, b = c); (; d); print(1).field ⟶ c d
(; a, b) = 1; c, (d, e...) = 2; a + b + c + d + e ⟶
total += 1 ⟶ total
let; a, f()... = 1:2; f() + g(); end ⟶ g
f() = (n = 1) > 0 ? n : m ⟶ m
x = [1]; x[begin] + x[end]; x .+ x; "$x $(y)"; :z; :(w + $v) ⟶ y v
struct P{T} <: Super; x::T; y::Tpye; P(x) = new{Int}(x, x); end; P(x) ⟶ Super Tpye x
struct P; P(x::Int) = P(); global make() = new(); end; make() ⟶
(p::Int)(x) = p + x; const V{T} = Vector{T}; V; T ⟶ T
abstract type A end; primitive type B <: A 8 end; function f end; A, B, f ⟶
Base.length(x::Absent) = 1; Base.internal; Absent.f() = 1 ⟶ Absent Absent
x = 1; module M; y = x; M; end; M.y + M.z + y ⟶ x z y
module M; export a; a = b = 1; end; using .M; a + b ⟶ b
module M; a = 1; end; using .M: a as c, d; c + a ⟶ d a
module M; end; M.x = 1; M.x ⟶
x = 1; module M; import ..x; x; end ⟶
import Statistics as S; S.mean; mean ⟶ mean
macro m(x) __module__, __source__, x, y end ⟶ y
code_llvm(1); ccall(:f, Int, ()) ⟶
unknown # newt: allow(undefined-name) ⟶"#,
        places,
    );
}

#[test]
fn classes_have_their_own_names() {
    assert_table(
        r#"
class A{T}(.x::T, y); const z = x + y + w; end ⟶ w
class A; x = 1; new named(y); self.x = y + x; end; end; A.named(1) ⟶ x
open class A; new(x) end; end; class B <: A; new(y); super.new(y); end; end ⟶
class A; class B; x = owner; end; late b; new() self.b = B() end; end ⟶
class A; local k = 1; x = k + helper(); helper() = 1; end; k ⟶ k
class S of a | b; new a; end; new b; end; end; f(s) = switch s; case S.a; 1; case S.b; c; end ⟶ c"#,
        places,
    );
}

#[test]
fn what_could_define_a_name_keeps_it_quiet() {
    assert_table(
        r#"
using Absent; a ⟶
import Absent; using Other: b; Absent.c + b + a ⟶ a
using Absent; module M; a; end ⟶ a
include("absent.jl"); a ⟶
f(x) = eval(x); a ⟶
foreach(include, 1); a ⟶
eval(:(b = 1)); a + b ⟶ a
module M; end; Core.eval(M, :(b = 1)); @eval M c = 1; M.a + M.b + M.c ⟶ a
for f in (:b, :c); @eval $f(x) = x; end; a + b + c ⟶ a
for f in names(Base); @eval $f(x) = x; end; a ⟶
put!(x, y) = 1; let code = :(begin end); put!(code.args, :(a = 1)); @eval $code; end; a ⟶
let fs = [:b]; fs[1] = :c; for f in fs; @eval $f() = 1; end; end; a + c ⟶ a
map(Main.eval, 1); a ⟶
setproperty!(x...) = 1; setproperty!(Main, :b, 1); a + b ⟶ a
for f in names(Base); @eval Base.$f(x::Int) = x; end; a ⟶ a
for i in 1:2; f = Symbol("get_", i); @eval $f() = $i; end; get_1 + set_1 ⟶ set_1
macro m(x) esc(:($x = c = 1)) end; @m b; a + b + c ⟶ a
macro m(x) esc(:($(Symbol(x, 1)) = 1)) end; @m b; a ⟶
name(x) = Symbol(x, 1); macro m(x) esc(:($(name(x)) = 1)) end; @m b; a ⟶
macro m(x::Symbol) esc(:($(Symbol(x, 1)) = 1)) end; f() = (@m b; a); g() = c ⟶ c
macro m(x) names = x; esc(names) end; @m b; a ⟶ a
macro test(x) end; f() = @test any + thing ⟶
import Absent; f() = (Absent.@m; a); g() = b ⟶ b
@absent x; a ⟶ @absent
using Test; @testset "s" verbose = true begin x = 1; @test x == y atol = 1 end; x ⟶ y x
using Test; @test_throws Int a; @test b skip = true; @testset "$i" for i in 1:2 end ⟶
@assert a; @info "m" key = b; @inline f() = c; f(); r"x" ⟶ a b c
@enum E::Int a b = 2; @enum F begin c end; E, F, a, b, c, d ⟶ d
@kwdef struct S; a = 1; b = a; end; S ⟶
function f(); @label top; @goto top; end ⟶
(@main)(args) = args + a; main ⟶ a
@deprecate old(x) length(x); old(1) ⟶
f() = (@nexprs 2 i -> x_i = i; x_1 + y) ⟶ y
VERSION > 1 && a; if isdefined(Base, :b); b; end; @isdefined(c) || (d = 1); c ⟶
"Text."⏎f(x::T)⏎a ⟶ a"#,
        places,
    );
}

#[test]
fn the_nearest_spelling_is_a_fix_if_it_is_the_only_one() {
    let mended = |source: &str, found: &[Diagnostic]| match &found[0].fix {
        Some(fix) => [&source[..fix.span.start as usize], &fix.text, &source[fix.span.end as usize..]].concat(),
        None => found[0].help.clone().unwrap(),
    };
    assert_table(
        r#"
f(x) = lenght(x) ⟶ f(x) = length(x)
f(count) = "$(cuont)" ⟶ f(count) = "$(count)"
vector ⟶ Vector
@asert true ⟶ @assert true
module M; value = 1; end; M.valeu ⟶ module M; value = 1; end; M.value
cart = 1; card = 2; carp ⟶ did you mean `card` or `cart`?
x = 1; y ⟶ define it, or load the package that has it
module M⏎  f(x) = mean(x)⏎end ⟶ module M⏎  using Statistics⏎  f(x) = mean(x)⏎end"#,
        mended,
    );
}

/// The undefined names in the first of the files.
fn undefined_among(files: &[(&str, &str)]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let place = |path: &str| folder.path().join("top").join(path);
    for (path, text) in files {
        fs::create_dir_all(place(path).parent().unwrap()).unwrap();
        fs::write(place(path), text).unwrap();
    }
    let environment = Environment { load_path: vec![place("shelf")], depots: vec![place("depot")] };
    let workspace = Workspace::new(library(), Some(environment));
    places(files[0].1, &diagnose(&workspace, &workspace.file(&place(files[0].0)).unwrap(), Vec::new))
}

#[test]
fn a_file_sees_the_module_that_includes_it() {
    let main = "outer = 1\nmodule P\nown = 1\ninclude(\"parts/a.jl\")\ninclude(joinpath(@__DIR__, \"b.jl\"))\nend";
    let files = [("src/parts/a.jl", "own + later + outer"), ("src/P.jl", main), ("src/b.jl", "later = 1")];
    assert_eq!(undefined_among(&files), "outer");
    let two_programs =
        [("a.jl", "x + y + z"), ("b.jl", "x = 1; include(\"a.jl\")"), ("c.jl", "y = 1; include(\"a.jl\")")];
    assert_eq!(undefined_among(&two_programs), "z");
    assert_eq!(undefined_among(&[("a.jl", "include(\"b.jl\"); x + y"), ("b.jl", "include(\"a.jl\"); x = 1")]), "y");
    assert_eq!(undefined_among(&[("a.jl", "include(\"b.jl\"); f + y"), ("b.jl", "f(a b) = 1")]), "");
}

#[test]
fn a_computed_include_may_mean_a_file() {
    let runner = ("runtests.jl", "x = 1; for t in 1:2; include(\"test_$t.jl\"); end");
    assert_eq!(undefined_among(&[("test_1.jl", "x + y"), runner]), "");
    assert_eq!(undefined_among(&[("script.jl", "x + y"), runner]), "x y");
    let by_macro = ("runtests.jl", "macro run(path) :(include($path)) end; @run \"a.jl\"");
    assert_eq!(undefined_among(&[("a.jl", "x"), by_macro]), "");
    assert_eq!(undefined_among(&[("b.jl", "x"), by_macro]), "x");
    assert_eq!(undefined_among(&[("a.jl", "x"), ("b.jl", "module M end; Base.include(M, \"a.jl\")")]), "");
    let (project, main) =
        (("Project.toml", ""), ("src/P.jl", "module P; load(d) = include(joinpath(d, \"a.jl\")); end"));
    assert_eq!(undefined_among(&[("data/a.jl", "x"), project, main]), "");
    assert_eq!(undefined_among(&[("data/b.jl", "x"), project, main]), "x");
    // A part that includes any file does not make the main file a part of itself.
    let main = ("src/P.jl", "module P; x = 1; include(\"a.jl\"); include(\"b.jl\"); end");
    assert_eq!(undefined_among(&[("src/a.jl", "x"), project, main, ("src/b.jl", "foreach(include, 1)")]), "");
}

#[test]
fn packages_are_read_where_they_are_installed() {
    let package = "module Example\nexport hello\nhello() = 1\nhidden() = 2\nend";
    let user = ("a.jl", "using Example; hello(); Example.hidden(); hidden()");
    // Julia's `Base.version_slug` gives this folder for the UUID and tree.
    let manifest = "manifest_format = \"2.0\"\n[[deps.Example]]\nuuid = \"7876af07-990d-54b4-ab0e-23690620f79a\"\n\
        git-tree-sha1 = \"46e44e869b4d90b96bd8ed1fdcf32244fddfb6cc\"";
    let installed = ("depot/packages/Example/aqsx3/src/Example.jl", package);
    assert_eq!(undefined_among(&[user, ("Project.toml", ""), ("Manifest.toml", manifest), installed]), "hidden");
    assert_eq!(undefined_among(&[user, ("Project.toml", ""), ("Manifest.toml", manifest)]), "");
    assert_eq!(undefined_among(&[user, ("shelf/Example/src/Example.jl", package)]), "hidden");
    assert_eq!(undefined_among(&[("test/a.jl", user.1), ("Project.toml", ""), ("src/Example.jl", package)]), "hidden");
    let namesake = [user, ("Project.toml", "[deps]\nExample = \"\""), ("src/Example.jl", "module Example end")];
    assert_eq!(undefined_among(&namesake), "");
    let reexports = "module Example\nusing Reexport\n@reexport using Other\nend";
    assert_eq!(undefined_among(&[user, ("shelf/Example.jl", reexports)]), "");
}

/// These are slow if a name costs a look at all others.
#[test]
fn long_files_are_checked_in_linear_time() {
    for (line, warnings) in [("x = x + #", 0), ("f#(x) = @inline absent#(x)", 500), ("@m a#; y = b#", 500)] {
        let lines = (0..10_000).map(|number| line.replace('#', &number.to_string()) + "\n");
        let source = "macro m(x) esc(x) end\n".to_owned() + &lines.collect::<String>();
        assert_eq!(check_text(&source, library()).len(), warnings, "{line}");
    }
}

/// The parser's samples have every form of syntax.
#[test]
fn any_syntax_can_be_checked() {
    let samples =
        fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../compiler/tests/syntax/trees.txt"))
            .unwrap();
    let sources: Vec<_> = samples.lines().filter_map(|row| Some(row.split_once(" ⟶ ")?.0.replace('⏎', "\n"))).collect();
    let frames = [
        "·",
        "@eval ·",
        "struct S\n·\nend",
        "class C\n·\nend",
        "f(·) = 1",
        "(·) = 1",
        "global ·",
        "\"d\"\n·",
        "macro m() :(·) end; @m",
    ];
    assert!(sources.len() > 100);
    for (source, frame) in sources.iter().flat_map(|source| frames.map(|frame| (source, frame))) {
        let source = frame.replace('·', source);
        for diagnostic in check_text(&source, library()) {
            assert!(source.get(diagnostic.span().start as usize..diagnostic.span().end as usize).is_some(), "{source}");
        }
    }
    let long = format!("f(x) = x{}", " - x".repeat(20_000));
    assert_eq!(check_text(&long, library()), []);
}
