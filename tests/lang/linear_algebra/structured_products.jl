# Products and sums that visit only the bands or the triangle agree with those of dense matrices.
using LinearAlgebra
M = [complex(3i - j, i * j % 5) for i in 1:4, j in 1:4] .+ 0.0
x = ComplexF64[1, 2im, -3, 4]
triangles = Any[UpperTriangular(M), UnitLowerTriangular(M), UpperTriangular(M)', transpose(UnitUpperTriangular(M)),
                Symmetric(M, :L), Hermitian(M)]
println(all(A -> A * x == Matrix(A) * x, triangles))  # => true
println(mul!(copy(x), Hermitian(M, :L), x, 2, 3) == 2 * Matrix(Hermitian(M, :L)) * x + 3x)  # => true
println(UpperTriangular([1.0 2; 3 4]) * [NaN, 1])  # => [NaN, 4.0]

d, e, X = [1, 2, 3, 4], [5, 6, 7], [i + 2j for i in 1:4, j in 1:2]
for A in (Bidiagonal(d, e, :U), Bidiagonal(d, e, :L), Tridiagonal(e, d, -e), SymTridiagonal(d, d))
    D = Matrix(A)
    print(A * d == D * d && A * X == D * X && A * A == D * D && A + A == 2D && typeof(A - A) == typeof(A), ' ')
end
println()  # => true true true true
println(Bidiagonal(d, e, :U) + Bidiagonal(d, e, :L) == Tridiagonal(e, 2d, e))  # => true
println(SymTridiagonal([2], Int[]) * [3], size(SymTridiagonal(Int[], Int[]) + SymTridiagonal(Int[], Int[])))  # => [6](0, 0)
println(BLAS.gbmv('N', 3, 1, 0, [1.0 2 3; 4 5 6], [1.0, 10, 100]))  # => [1.0, 24.0, 350.0]

println(sqrt(UpperTriangular([4 5 9; 0 9 14; 0 0 16])))  # => [2.0 1.0 1.1666666666666667; 0.0 3.0 2.0; 0.0 0.0 4.0]
println(sqrt(UnitLowerTriangular([7 7; 2 7])) isa UnitLowerTriangular{Float64})  # => true
println(sqrt(LowerTriangular([-4 0; 1 9]))^2 ≈ [-4 0; 1 9], sqrt(UpperTriangular([NaN 1; 0 9])))  # => true[NaN NaN; 0.0 3.0]
println(norm(fill(3f30, 64)), ' ', norm(fill(1f-30, 100)), ' ', norm([ones(Float32, 40); NaN32]))  # => 2.4e31 1.0e-29 NaN
