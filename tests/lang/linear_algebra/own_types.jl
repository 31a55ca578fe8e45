# A program's operators and factorizations take part by a few loosely typed methods.
using LinearAlgebra

struct Scaling <: Factorization{Float64}
    by::Float64
end
Base.size(::Scaling, d) = 2
Base.iterate(F::Scaling, state=1) = state == 1 ? (F.by, 2) : nothing
LinearAlgebra.ldiv!(F::Scaling, x) = x ./= F.by
println(size(Scaling(2), 1), " ", first(Scaling(2)), " ", Scaling(2) \ [2, 6])  # => 2 2.0 [1.0, 3.0]

struct Doubling end
LinearAlgebra.mul!(y, ::Doubling, x, α, β) = y .= 2α .* x .+ β .* y
LinearAlgebra.lmul!(::Doubling, x) = x .*= 2
LinearAlgebra.ldiv!(y, ::Doubling, x) = y .= x ./ 2
println(mul!([1, 1], Doubling(), [1, 2]), lmul!(Doubling(), [3]), ldiv!([0.0], Doubling(), [3]))  # => [2, 4][6][1.5]

F = lu([1.0 2; 3 4])
println(typeof(convert(Factorization{Float32}, F)), " ", Factorization{Float64}(F) === F, " ", eltype(SVD{ComplexF64}(svd([1.0;;]))))
# => LU{Float32, Matrix{Float32}, Vector{Int64}} true ComplexF64
println(typeof(map(+, [1, 2]', [3, 4]')), " ", typeof(transpose([1.0, 2]) / [1.0 2; 3 4]), " ", kron([1, 2]', [1, 3]'))
# => Adjoint{Int64, Vector{Int64}} Transpose{Float64, Vector{Float64}} [1 3 2 6]
println(typeof(cholesky(SymTridiagonal([4.0, 5], [2.0])).factors), " ", typeof(sin(Symmetric([1.0 2; 2 1]))), " ", det(big.([2 1; 7 5])))
# => Bidiagonal{Float64, Vector{Float64}} Symmetric{Float64, Matrix{Float64}} 3
println(BLAS.sbmv('U', 1, [0.0 1; 2 3], [1.0, 1]), BLAS.spmv!('U', 1.0, [1.0, 2, 3], [1.0, 1], 0.0, zeros(2)), BLAS.syr2k('U', 'N', [1.0;;], [3.0;;]))
# => [3.0, 4.0][3.0, 5.0][6.0;;]
