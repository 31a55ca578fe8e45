//! Turns any bytes into a program that calls intrinsics directly, with arguments that the library would never pass.

use newt_vm::Intrinsic;

const PRELUDE: &str = r#"
struct Two; a::UInt8; b::Bool; end
mutable struct Cell; a::Int; b::Any; Cell() = new(); end
primitive type Odd 24 end
@noinline opaque(x) = x
v0, v1, v2, v3 = [3, 1, 2], UInt8[0x61, 0xff, 0x62, 0x00], [1.5 2.5; NaN 0.0], Any["s", 2]
"#;

/// By kind, since most intrinsics look no further than an argument of the wrong kind.
#[rustfmt::skip]
const ARGUMENTS: &[&[&str]] = &[
    &["0", "1", "2", "3", "4", "-1", "10", "64", "65", "1000", "1 << 20", "1 << 32", "1 << 55", "typemax(Int)", "typemin(Int)"],
    &["1", "2", "3", "0"],
    &["true", "false", "0x00", "0xff", "Int8(-128)", "Int32(7)", "typemax(UInt)", "typemin(Int128)", "typemax(UInt128)", "'a'", "'\\xff'",
        "1.5", "-0.0", "NaN", "Inf", "1e308", "5e-324", "2.5f0", "Float16(1)"],
    &["\"\"", "\"a\"", "\"é∀x\"", "\"\\xff\\xe2\\x80\"", "\"12\"", "\"(a*)*\\\\1\"", "\"a\\0b\"", "\"\\1\\5\\7\"", "v1"],
    &["v0", "v1", "v2", "v3", "r0", "r1", "r2"],
    &["Int[]", "UInt8[]", "[1.5, NaN, 0.0]", "[true, false]", "[\"b\", \"a\"]", "Vector{String}(undef, 2)", "Vector{Symbol}(undef, 1)",
        "Vector{Nothing}(undef, 1 << 55)", "Array{Float64}(undef, 0, 1 << 55)", "Array{Int}(undef)", "[Two(1, true)]", "[(1, \"a\")]",
        "UInt64[1, 2, 3, 4]", "Union{Int,Nothing}[1, nothing]", "Base.array_reshape(v0, 1, 3)", "[2f0 1f0]", "['a']"],
    &["Int", "UInt8", "Bool", "Int128", "Float64", "Char", "String", "Symbol", "Any", "Union{}", "Union{Int,Nothing}", "Tuple", "Tuple{}",
        "Tuple{Int,Vararg{Any}}", "Tuple{typeof(opaque),Any}", "Vector", "Vector{Int}", "Matrix{Any}", "Vector.body", "Type", "Type{Int}",
        "DataType", "Union", "NamedTuple", "NamedTuple{(:a,)}", "Vararg", "Vararg{Int}", "TypeVar(:T)", "Two", "Cell", "Odd", "Base.Box",
        "Base.Code", "Base.Unassigned", "Module", "Base.declare_type(Main, :Open, (), :struct)", "Base.declare_type(Main, :Raw, (), :primitive)"],
    &["nothing", ":a", ":b", ":struct", ":v0", ":Int", "Main", "Base", "()", "(1, 2)", "(:a,)", "(Int,)", "(0,)", "(a = 1,)", "Two(1, true)",
        "Cell()", "opaque", "(() -> v0)", "Base.apply", "Base.stack_switch", ":(1 + x)", "Expr(:function)", "Int.name"],
];

/// Each call stands in a function of its own. Later calls may take the results of earlier ones.
pub fn program(bytes: &[u8]) -> String {
    const MOST_CALLS: usize = 12;
    let intrinsics = Intrinsic::names_and_arities(newt_builtins::TABLES);
    let mut bytes = bytes.iter().copied().map(usize::from);
    let mut text = format!("{PRELUDE}r0 = r1 = r2 = 1\n");
    for number in 0..MOST_CALLS {
        let (Some(high), Some(low), Some(style)) = (bytes.next(), bytes.next(), bytes.next()) else { break };
        let (name, arity) = intrinsics[(high << 8 | low) % intrinsics.len()];
        let argument = |_| {
            let kind = ARGUMENTS[bytes.next().unwrap_or(0) % ARGUMENTS.len()];
            kind[bytes.next().unwrap_or(0) % kind.len()]
        };
        let arguments: Vec<&str> = (0..arity + [0, 0, 0, 0, 0, 1, 1, 2][style % 8]).map(argument).collect();
        let arguments: String = arguments.iter().map(|argument| format!("{argument}, ")).collect();
        // The specializer sees either the arguments themselves or only their types.
        let call = match style / 8 % 2 {
            0 => format!("(() -> Base.:({name})({arguments}))()"),
            _ => format!("((x...) -> Base.:({name})(x...))({arguments})"),
        };
        text += &format!("try global r{} = {call} catch end\n", number % 3);
    }
    text
}
