//! Images built from small libraries: their guards, their entries, and what is reported of faulty source.

use newt_bytecode::library::{Definition, Library, instance_key, type_key};
use newt_compiler::library::{CompiledFile, Image};

const TYPES: &str = "const Vector{T} = Array{T,1}\nconst Word = Union{String,Symbol}\nstruct Point{T} end\ng() = 1\n";

fn image(files: &[(&str, &str)]) -> Vec<u8> {
    let image =
        Image::link(&files.iter().map(|(path, source)| CompiledFile::compile(path, source)).collect::<Vec<_>>());
    assert_eq!(image.problems, []);
    image.bytes
}

/// Whether the only method in `definition` may apply to a call. `Name` is an instance, and `:Name` is that type.
fn may_apply(definition: &str, call: &str) -> bool {
    let image = image(&[("base/a.jl", TYPES), ("base/b.jl", definition)]);
    let library = Library::open(&image).unwrap();
    let methods = library.find(0, "f").map_or(library.callable_methods(), |entry| entry.methods);
    assert_eq!(methods.len(), 1);
    let keys = |word: &str| match word.strip_prefix(':') {
        Some(name) => vec![instance_key("DataType"), type_key(name)],
        None => vec![instance_key(word)],
    };
    let arguments: Vec<_> = call.split(' ').map(keys).collect();
    library.may_apply(methods.start, &arguments.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

#[test]
fn guards_let_through_what_may_match_and_little_else() {
    let cases: &[(&str, &[&str], &[&str])] = &[
        ("f(x, y = 1; z = 2) = 0", &["f A", "f A B"], &["f", "f A B C"]),
        ("f(x::Int, rest::Word...) = 0", &["f Int64", "f Int64 String Symbol"], &["f Bool", "f Int64 String Char"]),
        ("f(::Vararg{Char,N}) where {N} = 0", &["f", "f Char Char"], &["f Bool"]),
        ("@inline f(@nospecialize(v::Vector{T}))::T where {T} = 0", &["f Array"], &["f Vector", "f :Array"]),
        ("f(x::S) where {T<:Real,S<:Union{T,Nothing}} = 0", &["f Real", "f Nothing"], &["f Char"]),
        ("f(x::Union{Point,Nothing}) where {Point} = 0", &["f Char"], &[]),
        ("f(x::Any, y::supertype(Int)) = 0", &["f Char Char"], &[]),
        ("f(::Type{Int}) = 0", &["f :Int64"], &["f Int64", "f :Char", "f Union"]),
        ("f(::Type{<:Real}) = 0", &["f :Real", "f Union", "f TypeofBottom"], &["f :Char"]),
        ("f(::Type{Word}, ::Type{Union{}}) = 0", &["f Union TypeofBottom"], &["f Union :Char"]),
        ("f(::Type) = 0", &["f :Char", "f Union", "f UnionAll"], &["f Char"]),
        ("f(::typeof(g)) = 0", &["f #g"], &["f #h"]),
        ("Vector{T}(n::Int) where {T} = 0", &[":Array Int64"], &[":Point Int64", "Array Int64"]),
        ("(::Type{T})(x) where {T<:Point} = 0", &[":Point A"], &[":Array A"]),
        ("(p::Point)() = 0", &["Point"], &[":Point"]),
    ];
    for (definition, passing, failing) in cases {
        passing.iter().for_each(|call| assert!(may_apply(definition, call), "{definition} must take {call}"));
        failing.iter().for_each(|call| assert!(!may_apply(definition, call), "{definition} must refuse {call}"));
    }
}

#[test]
fn methods_are_filed_under_the_function_that_they_extend() {
    let image = image(&[
        ("Extra/a.jl", "import Base: f\nusing Base.Inner\nexport h\nf(::Int) = 1\nBase.g(::Int) = 1\ng() = 2"),
        ("base/Inner/deep/a.jl", "export inner\nconst inner = 1"),
        ("base/a.jl", "\"Does f.\" f() = 0\nfunction g end\nconst h = g\nh(x, y) = 0\nexport typeof"),
    ]);
    let library = Library::open(&image).unwrap();
    let entry = |module, name| library.find(module, name).unwrap();
    assert_eq!([(0, "f"), (0, "g"), (1, "g")].map(|(module, name)| entry(module, name).methods.len()), [2, 2, 1]);
    assert_eq!(library.text(entry(0, "f").documentation.unwrap()).unwrap(), "Does f.");
    assert_eq!((entry(0, "typeof").documentation, entry(0, "typeof").definition), (None, Definition::Builtin));
    assert_eq!(entry(1, "h").definition, Definition::Alias { module: 0, name: "h" });
    assert_eq!((library.module(1).uses, entry(0, "Inner").definition), (vec![2], Definition::Module(2)));
}

#[test]
fn a_faulty_statement_is_reported_and_the_rest_is_kept() {
    let source =
        "f() = (1]\n\nconst A = 1\nconst A = 2\nx = 1\nimport Absent\nfor i in 1:2 end\ng() = @assert true\nh() = 1";
    let image = Image::link(&[CompiledFile::compile("base/a.jl", source)]);
    let mut lines: Vec<_> = image.problems.iter().map(|problem| problem.line).collect();
    lines.sort_unstable();
    assert_eq!(lines, [1, 4, 5, 6, 7, 8]);
    assert!(Library::open(&image.bytes).unwrap().find(0, "h").is_some());
}
