# Linear algebra on one thread. `newt benches/algebra.jl JULIA` times each operation in Newt and in that Julia, taking
# turns, and prints the ratios. Further arguments choose the operations whose names contain them.
using LinearAlgebra, Random, SparseArrays

const FEWEST_TRIES = 3
const LEAST_SECONDS = 0.2

random(T::Type, dims::Int...) = randn(Xoshiro(sum(dims)), T, dims...)
hermitian(T::Type, n::Int) = (A = random(T, n, n); Hermitian(A + A'))

function poisson(side::Int)
    line = spdiagm(-1 => fill(-1.0, side - 1), 0 => fill(2.0, side), 1 => fill(-1.0, side - 1))
    return kron(line, one(line)) + kron(one(line), line)
end

function scattered(m::Int, n::Int)
    rng = Xoshiro(n)
    return sparse(rand(rng, 1:m, 4m), rand(rng, 1:n, 4m), rand(rng, 4m), m, n) + sparse(4.0I, m, n)
end

# Each is a name, the operation, and a function that makes its operands.
function dense_operations(T::Type, n::Int)
    square() = (random(T, n, n),)
    operations = [
        ("A * B", *, () -> (random(T, n, n), random(T, n, n))),
        ("A * A'", A -> A * A', square),
        ("mul! of views", (C, A) -> mul!(view(C, 1:n, :), view(A, 2:n+1, :)', view(A, 1:n, :), 2, 1),
         () -> (random(T, n + 1, n), random(T, n + 1, n))),
        ("triangular solve", \, () -> (UpperTriangular(random(T, n, n) + n * I), random(T, n, n))),
        ("A \\ b", \, () -> (random(T, n, n), random(T, n))),
        ("cholesky", cholesky, () -> (Matrix(hermitian(T, n)) + n * I,)),
        ("qr", qr, square),
        ("pivoted qr", A -> qr(A, ColumnNorm()), square),
        ("bunchkaufman", bunchkaufman, () -> (hermitian(T, n),)),
        ("svd", svd, square),
        ("Hermitian eigen", eigen, () -> (hermitian(T, n),)),
        ("general eigen", eigen, square),
    ]
    T <: Real || return operations
    return [operations; ("tridiagonal eigen", eigen, () -> (SymTridiagonal(random(T, n), random(T, n - 1)),))]
end

with_right_side(A::SparseMatrixCSC) = (A, random(Float64, size(A, 1)))

function all_operations()
    sizes = ((Float64, 300), (Float64, 1000), (Float32, 600), (ComplexF64, 400), (ComplexF32, 500))
    dense = [("$name, $T, $n", rest...) for (T, n) in sizes for (name, rest...) in dense_operations(T, n)]
    return [dense;
            ("sparse solve, Poisson, 90000", \, () -> with_right_side(poisson(300)));
            ("sparse lu, Poisson, 40000", lu, () -> (poisson(200),));
            ("sparse ldlt, Poisson, 40000", ldlt, () -> (poisson(200),));
            ("sparse qr, Poisson, 10000", qr, () -> (poisson(100),));
            ("sparse solve, random, 3000", \, () -> with_right_side(scattered(3000, 3000)));
            ("sparse cholesky, random, 3000", cholesky, () -> (A = scattered(3000, 3000); (A + A',)));
            ("sparse least squares, random, 3000×1000", \, () -> with_right_side(scattered(3000, 1000)))]
end

# The best of some tries, after one that compiles.
function seconds(operation, make_operands)
    operands = make_operands()
    operation(operands...)
    times = Float64[]
    while length(times) < FEWEST_TRIES || sum(times) < LEAST_SECONDS
        push!(times, @elapsed operation(operands...))
    end
    return minimum(times)
end

function serve(operations::Vector)
    for line in eachline(stdin)
        println(seconds(operations[parse(Int, line)][2:3]...))
        flush(stdout)
    end
end

function compare(operations::Vector, julia::String, wanted::Vector{String})
    peer = open(`$julia --startup-file=no $(@__FILE__) --serve`, "r+")
    println("| operation | ms | Julia's ms | ÷ Julia |\n| --- | ---: | ---: | ---: |")
    ratios = Float64[]
    for (index, (name, operation, make_operands)) in enumerate(operations)
        all(part -> occursin(part, name), wanted) || continue
        println(peer, index)
        theirs = parse(Float64, readline(peer))
        ours = seconds(operation, make_operands)
        push!(ratios, ours / theirs)
        println("| $name | ", join(round.((1000ours, 1000theirs, ours / theirs); digits=2), " | "), " |")
    end
    close(peer)
    println("| geometric mean | | | ", round(exp(sum(log, ratios) / length(ratios)); digits=2), " |")
end

BLAS.set_num_threads(1)
isempty(ARGS) && error("give the path of a Julia")
ARGS[1] == "--serve" ? serve(all_operations()) : compare(all_operations(), ARGS[1], ARGS[2:end])
