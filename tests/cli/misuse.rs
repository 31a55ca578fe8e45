//! Programs that use the VM's intrinsics and data structures as nothing in the library does.

use crate::newt;

const SHARED: &str = "T = Tuple{}; for i in 1:60; global T = Tuple{T, T} end";

#[test]
fn structures_that_share_their_parts_take_no_exponential_time() {
    let doubled = |start, twice| format!("x = {start}; for i in 1:100; x = {twice} end; x");
    let pairs = doubled("1", "P(x, x)");
    let cases = [
        (format!("f() = ({}); print(length(f()))", doubled("()", "(x, x)")), "2"),
        (format!("f() = ({}); print(try Val(f()) catch e; typeof(e) end)", doubled("1", "(x, x)")), "TypeError"),
        (format!("{SHARED}; print(length(Vector{{T}}(undef, 1)))"), "1"),
        (format!("struct P; a; b; end; f() = ({pairs}); print(f() === f())"), "true"),
        (
            "struct W{T}; a::W{Tuple{T,T}}; b::W{Tuple{T}}; c::W{Tuple{T,Int}}; W{T}() where {T} = new() end
             print(isdefined(W{Int}(), :a))"
                .to_owned(),
            "false",
        ),
    ];
    for (source, expected) in cases {
        newt(&["--timeout=60", "-e", &source]).prints(expected);
    }
}

#[test]
fn values_nest_to_any_depth() {
    newt(&["-e", "t = 1; for i in 1:50_000; global t = (t,) end; print(length(t[1]), t === (t[1],))"]).prints("1true");
}

#[test]
fn a_primitive_type_has_no_values_until_its_size_is_settled() {
    let declared = "P = Base.declare_type(Main, :P, (), :primitive)";
    newt(&["-e", &format!("{declared}; Base.bitcast(P, 0x10)")]).fails(1, "not a leaf primitive type");
    let resized = "v = Base.array_new(Vector{P}, 1); Base.set_primitive_size(P, 128); Base.bind_type(Main, :Q, P)";
    newt(&["-e", &format!("{declared}; {resized}; Ref(v[1])")]).fails(1, "UndefRefError");
    newt(&["-e", &format!("{declared}; {resized}; reshape(v, 1, 1)")]).fails(1, "before its element type");
}

#[test]
fn running_code_may_rely_on_the_type_of_a_global() {
    let replaced = "g::Vector{Int} = [1]
        f() = for i in 1:1000; i == 900 && Base.replace_const(Main, :g, 12345); g[1] end; f()";
    newt(&["-e", replaced]).fails(1, "incompatible value");
    let declared_late = "Base.declare_global(Main, :g, Any); first_of_g() = g[1]
        f() = for i in 1:2000
            i == 900 && Base.declare_global(Main, :g, Vector{Int})
            i > 900 && (global g = 12345; Base.invokelatest(first_of_g))
        end; f()";
    newt(&["-e", declared_late]).fails(1, "convert");
}

#[test]
fn a_name_is_not_sought_through_modules_without_end() {
    let source = "m = Main
        for i in 1:10^5
            n = Base.new_module(:M, nothing, false); Base.use_module(n, m); Base.export_global(n, :x); global m = n
        end; m.x";
    newt(&["-e", source]).fails(1, "at most 500 modules");
}

#[test]
fn raw_bytes_cannot_make_a_value_that_its_type_does_not_have() {
    newt(&["-e", "v = [false]; Base.bytes_copy(v, 0, \"\\3\", 0, 1); print(Int(v[1]))"]).prints("1");
    newt(&["-e", "v = [(false, 0x00)]; Base.bytes_copy(v, 0, \"\\3b\", 0, 2); print(Int(v[1][1]))"]).prints("1");
    newt(&["-e", "Base.bytes_copy([(0x00, 0x00)], 0, \"abc\", 0, 3)"]).fails(1, "BoundsError");
    newt(&["-e", "Base.bytes_copy([(0x00, \"a\")], 0, \"ab\", 0, 2)"]).fails(1, "not plain data");
}

#[test]
fn bulk_work_counts_as_steps() {
    let setup = "s, t = \"a\"^10^6, \"a\"^10^6; v = Union{Int,Nothing}[]; long = Tuple(zeros(10^4))";
    for work in [
        "s === t",
        "Vector{UInt8}(undef, 10^6)",
        "resize!(v, 10^5); empty!(v)",
        "GC.gc()",
        "tuple(long...)",
        "Base.xoshiro_seed([0x01])",
        "occursin(Regex(\"(a|b)\"^200 * string(rand())), \"é\")",
    ] {
        let source = format!("{setup}; while true; {work}; print('.') end");
        let outcome = newt(&["--tier=generic", "--max-steps=200000", "-e", &source]);
        assert!((1..200).contains(&outcome.fails(1, "step limit").output.len()), "{work}");
    }
}
