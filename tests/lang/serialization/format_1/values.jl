# The values in `values.bin`, which the first release wrote with `write_samples`. That file is never written again, so
# nothing may be added here: a type whose fields change needs a migration in `stdlib/Serialization`.

using Dates, LinearAlgebra, Logging, Markdown, Printf, Random, Serialization, SHA, SharedArrays, SparseArrays, UUIDs

struct Point{T}
    x::T
    y::T
end

mutable struct Node
    label::String
    next::Node
    Node(label) = new(label)
end

module Shapes
struct Empty end
area(side) = side^2
end

primitive type Word 16 end
@enum Colour red green = 5 blue

open class Account(.id::Int) end
class Savings <: Account
    const rate::Float64
    new(id, .rate)
        super.new(id)
    end
end

function ring(labels...)
    nodes = map(Node, labels)
    foreach((node, next) -> node.next = next, nodes, (nodes[2:end]..., nodes[1]))
    return nodes[1]
end

after(step, x) = (step(x); x)
pattern(n) = BitVector(i % 3 == 0 for i in 1:n)
square() = [4.0 1.0 0.5; 1.0 3.0 0.25; 0.5 0.25 2.0]
caught(f) = try f() catch problem; problem end

entries(table) = (length(table), sort!([repr(entry) for entry in table]), all(in(table), collect(table)))
draws(rng) = (rand(rng, 3), rand(rng, UInt64), rand(rng, 1:100), randn(rng), rand(rng, 1200)[end])
contents(io) = (position(io), isreadable(io), iswritable(io), ismarked(io), read(io, String))
solved(factors) = round.(factors \ [1.0, 2.0, 3.0]; digits=9)
rebuilt(factors) = round.(Matrix(factors); digits=9) .+ 0.0
message(problem) = first(split(sprint(showerror, problem), '\n'))

# Each kind has a function that tells whether two values work alike, by giving equal results for them, and the values.
samples() = [
    "integers" => (identity, Any[true, Int8(-8), Int16(16), Int32(-32), typemin(Int), typemax(Int128), 0x08, 0x0016,
        0x00000032, typemax(UInt), typemax(UInt128), big(0), -big(7)^80]),
    "floats" => (identity, Any[Float16(1.5), 2.5f0, -0.0, NaN, -Inf, big"1.1", big(-0.0), big(Inf), big(NaN)]),
    "precision" => (x -> (x, precision(x)), Any[BigFloat(1 // 3; precision=40), BigFloat(-2 // 7; precision=1000)]),
    "other numbers" => (identity, Any[3 // 4, big(2) // 3, 1 + 2im, 1.5f0im, im, π, ℯ, RoundUp, Base.TwicePrecision(1.0, 1e-20)]),
    "text" => (identity, Any["", "héllo\0\xff", 'x', '😀', '\xff', :name, Symbol("a b"), SubString("héllo", 2, 4),
        split("a b"), codeunits("é"), lazy"a$(1)", s"\1-\g<x>", v"1.2.3-rc.1+b5", UUID(UInt128(77)), MIME("text/html"),
        `ls -l "a b"`]),
    "regex" => (r -> (r, match(r, "x\nAb1 é").match), Any[r"b\d", r"^ab"im, r"x . A"sx, r"\w+ \W"a, r"(?<name>é)"]),
    "match" => (m -> (m.match, m.captures, m.offset, m.offsets, m.regex, m[:n]), Any[match(r"(?<n>\d+)(x)?"i, "ab 12")]),
    "matches" => (ms -> [m.match for m in ms], Any[eachmatch(r"\d\d", "1234"; overlap=true)]),
    "wrappers" => (identity, Any[nothing, missing, (), (1, "a", (2.0,)), (a=1, b="x"), :k => 2, Some(1), Val(3), :, undef,
        CartesianIndex(1, 2), Base.Order.Reverse, Logging.Warn, Base.PkgId("Name")]),
    "boxes" => (box -> box[], Any[Ref(1), Ref{Any}("a"), Ref([1, 2], 2), Threads.Atomic{Int}(4)]),
    "arrays" => (identity, Any[Int[], [1, 2], [1.5 2; 3 4], fill(0x01), reshape(collect(1:24), 2, 3, 4), ['a', 'é'],
        [true, false], ["a", "b"], Any[1, "a", [2]], [1, missing], Union{Nothing,Float64}[nothing, 1.0], [(1, 2.0)],
        [1 + 2im], [big(1)], [[1], [2, 3]]]),
    "unset elements" => (v -> [isassigned(v, i) for i in 1:2], Any[after(v -> v[2] = "a", Vector{String}(undef, 2))]),
    "bit arrays" => (B -> (B, count(B), .!B), Any[falses(0), trues(), pattern(5), pattern(64), pattern(200),
        reshape(pattern(70), 7, 10), trues(2, 2, 2), after(B -> B.chunks, pattern(130))]),
    "views" => (identity, Any[view([1, 2, 3], 2:3), view(square(), :, 2), view(square(), [1, 3], 2:3),
        view(pattern(9), 2:2:8), reshape(1:6, 2, 3), reshape(view(square(), 1:2, :), 3, 2),
        PermutedDimsArray([1 2 3], (2, 1)), reinterpret(UInt8, [0x0102]), reinterpret(reshape, Int, [(1, 2)]),
        eachcol([1 2; 3 4]), CartesianIndices((2, 3)), LinearIndices((2, 3)), SharedArray([1, 2])]),
    "ranges" => (r -> (r, collect(r)), Any[1:3, 1:0, 10:-3:1, Base.OneTo(2), 'a':'e', 0x01:0x03, big(1):big(3), 0:0.1:0.5,
        0.0f0:0.5f0:1.0f0, range(0, 1; length=4), LinRange(0, 1, 3), 1//2:5//2, Base.IdentityUnitRange(2:3),
        logrange(1, 100, 3), Date(2020):Month(1):Date(2020, 3)]),
    "tables" => (entries, Any[Dict(), Dict("a" => 1, "b" => 2), Dict{Any,Any}(1 => :a, (2, 3) => [4], nothing => 1.5),
        Dict(i => -i for i in 1:800), Dict("k$i" => i for i in 1:100), after(d -> delete!(d, 2), Dict(1 => 1, 2 => 2)),
        Set{Int}(), Set([:a, :b]), Set(1:800), Set([Point(1, 2)]), BitSet(), BitSet([-70, 1, 500]),
        IdDict{Any,Int}(:a => 1, 2 => 2), IdDict([1] => 1), Base.IdSet{Any}([:a, [1]]),
        Base.ImmutableDict(:a => 1, :b => 2), keys(Dict(1 => 2)), values(Dict(1 => 2)), pairs((a=1,))]),
    "weak keys" => (((key, d),) -> d[key], Any[(key -> (key, WeakKeyDict(key => 2)))([1])]),
    "iterators" => (xs -> collect(Iterators.take(xs, 5)), Any[zip(1:2, "ab"), enumerate([5]), Base.Generator(abs, -2:0),
        Iterators.filter(isodd, 1:5), Iterators.take(1:9, 2), Iterators.drop(1:3, 1), Iterators.product(1:2, 1:2),
        Iterators.flatten([1:2, 3:4]), Iterators.partition(1:5, 2), Iterators.countfrom(3), Iterators.cycle(1:2),
        Iterators.repeated(1), Iterators.reverse(1:3), skipmissing([1, missing]), eachsplit("a,b", ','),
        after(popfirst!, Iterators.Stateful(1:3))]),
    "functions" => (f -> f(4), Any[sqrt, -, Shapes.area, ==(4), Base.Fix1(-, 1), sqrt ∘ abs, Returns(1), splat(abs), !isodd]),
    "generators" => (draws, Any[Xoshiro(1), after(rand, Xoshiro(2)), MersenneTwister(3),
        after(rng -> (rand(rng, 5); rand(rng, UInt64); rand(rng)), MersenneTwister(4))]),
    "dates" => (identity, Any[Date(2024, 2, 29), DateTime(2001, 2, 3, 4, 5, 6, 7), Time(1, 2, 3, 4, 5, 6), Year(1),
        Quarter(2), Month(3), Week(4), Day(5), Hour(6), Minute(7), Second(8), Millisecond(9), Microsecond(10),
        Nanosecond(11), Day(1) + Hour(2)]),
    "date formats" => (f -> DateTime(Dates.format(DateTime(2001, 2, 3, 16), f), f), Any[dateformat"e, d U yyyy II p"]),
    "number formats" => (f -> Printf.format(f, 1.5, "a"), Any[Printf.Format("<%+06.2f %-3s>")]),
    "sparse" => (A -> (A, nnz(A), 2A), Any[sparse([1, 3], [2, 3], [1.5, 2.5]), spzeros(Int, 2, 2), sparsevec([2], [7], 5)]),
    "structured" => (identity, Any[2I, [1 2im]', transpose([1, 2]), Diagonal([1, 2]), Bidiagonal([1, 2], [3], :L),
        Tridiagonal([1], [2, 3], [4]), SymTridiagonal([1, 2], [3]), UpperTriangular(square()), LowerTriangular(square()),
        UnitUpperTriangular(square()), UnitLowerTriangular(square()), UpperHessenberg(square()), Symmetric(square(), :L),
        Hermitian([1 2im; 0 3])]),
    "solvers" => (solved, Any[lu(square()), cholesky(square()), cholesky(square(), RowMaximum()), qr(square()),
        qr(square(), ColumnNorm()), lq(square()), svd(square()), bunchkaufman(square()), hessenberg(square()),
        ldlt(SymTridiagonal([4.0, 3, 2], [1.0, 1])), lu(sparse(square()))]),
    "decompositions" => (rebuilt, Any[eigen(square()), schur(square())]),
    "buffers" => (contents, Any[IOBuffer("text"), after(io -> (read(io, 2); mark(io)), IOBuffer("text")),
        after(io -> (write(io, "written"); seek(io, 3)), IOBuffer()), after(io -> write(io, "piped"), PipeBuffer())]),
    "digests" => (context -> digest!(after(c -> update!(c, b"def"), context)),
        Any[after(c -> update!(c, b"abc"), context) for context in (SHA1_CTX(), SHA256_CTX(), SHA512_CTX(), SHA3_256_CTX())]),
    "documents" => (Markdown.html, Any[Markdown.parse("# Title\n\n*a* `b` [c](d)\n\n- e\n")]),
    "code" => (identity, Any[:(f(x; k=1) + 2), QuoteNode(:a), LineNumberNode(3, :file), GlobalRef(Base, :sin), Main, Base,
        Shapes, Dates, Base.Iterators]),
    "types" => (identity, Any[Int, Any, Union{}, Vector, Matrix{Float64}, Union{Int,Nothing}, Tuple{}, Tuple{Int,Vararg{String}},
        NTuple{2,Int}, Vector{<:Real}, Point, Point{Int}, typeof(sin), Type{Int}, @NamedTuple{a::Int}, Dict{String,Int},
        BitVector, IOBuffer, Regex, Xoshiro, Set{Int}, IdDict{Any,Any}, Date, Savings]),
    "exceptions" => (message, Any[ErrorException("e"), ArgumentError("a"), KeyError(:k), BoundsError([1], 2), DivideError(),
        DomainError(-1, "d"), DimensionMismatch("m"), AssertionError("s"), OverflowError("o"), EOFError(),
        UndefVarError(:v), UndefKeywordError(:k), caught(() -> Int(1.5)), caught(() -> 1::String), caught(() -> sin("a")),
        SystemError("opening", 2), StringIndexError("é", 2), LoadError("file", 1, ErrorException("e")),
        CompositeException([ErrorException("e")]), SingularException(1)]),
    "structs" => (identity, Any[Point(1, 2), Point("a", "b"), [Point(1.0, 2.0)], Shapes.Empty(), reinterpret(Word, 0x0102),
        green, [red, blue]]),
    "classes" => (a -> (a.id, a isa Savings && a.rate), Any[Account(1), Savings(2, 0.5)]),
    "unset fields" => (node -> (node.label, isdefined(node, :next)), Any[Node("last")]),
    "rings" => (node -> (node.next.label, node.next.next === node), Any[ring("a"), ring("a", "b")]),
    "cycles" => (x -> x[1] === x, Any[after(v -> push!(v, v), []), after(d -> d[1] = d, Dict()), after(d -> d[1] = d, IdDict())]),
    "sharing" => (((a, b, c),) -> (a === b, a === c), Any[(x, x, deepcopy(x)) for x in
        ([1], pattern(3), Dict(1 => 2), Set(1), IdDict(1 => 2), Xoshiro(1), IOBuffer(), Ref(1), Node("n"))]),
]

function write_samples(path)
    serialized(value) = take!(after(io -> serialize(io, value), IOBuffer()))
    serialize(path, [(kind, map(serialized, values)) for (kind, (_, values)) in samples()])
end
