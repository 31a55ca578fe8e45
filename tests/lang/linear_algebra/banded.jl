# Banded matrices keep their structure, and none of this makes a dense one.
using LinearAlgebra

n = 2000
T = Tridiagonal(fill(2.0, n - 1), fill(0.5, n), fill(2.0, n - 1))
S = SymTridiagonal(fill(4.0, n), fill(-1.0, n - 1))
D = Diagonal(1.0:n)
x = collect(1.0:n)
println(T * (T \ x) ≈ x, " ", S * (S \ x) ≈ x)  # => true true
println(map(nameof ∘ typeof, (T + D, S + I, D * S, 2 .* D, sqrt.(D))))  # => (:Tridiagonal, :SymTridiagonal, :Tridiagonal, :Diagonal, :Diagonal)

small = Tridiagonal([3, 1], [1, 2, 5], [1, 1])
F = lu(small)
println(F.L * F.U ≈ small[F.p, :], " ", det(small))  # => true -6
println(typeof(Diagonal([1, 2]) .+ 1), " ", typeof(similar(Diagonal([1, 2]))))  # => Matrix{Int64} Diagonal{Int64, Vector{Int64}}

# A product calls the `mul!` of a program's own type.
struct Doubling <: AbstractMatrix{Int} end
Base.size(::Doubling) = (2, 2)
LinearAlgebra.mul!(y::AbstractVector, ::Doubling, v::AbstractVector) = y .= 2 .* v
println(Doubling() * [1, 2])  # => [2, 4]

blocks = SymTridiagonal([[1 2; 3 4], [1 2; 3 4]], [[5 6; 7 8]])
println(blocks[1, 1], blocks[2, 1])  # => [1 2; 2 4][5 7; 6 8]
