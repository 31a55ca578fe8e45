# The signs of the vectors are those that LAPACK gives.
using LinearAlgebra
rounded(A) = round.(A; digits=4)

println(eigvals([1 2; 3 4]))  # => [-0.3722813232690143, 5.372281323269014]
println(rounded(eigvecs([1 2; 3 4])))  # => [-0.8246 -0.416; 0.5658 -0.9094]
println(rounded(eigvecs([2 1; 1 2])))  # => [-0.7071 0.7071; 0.7071 0.7071]
println(rounded(eigvecs([1 2 3; 4 5 6; 7 8 9])[:, 3]))  # => [-0.232, -0.5253, -0.8187]
println(eigvals([0 1; -1 0]))  # => ComplexF64[0.0 - 1.0im, 0.0 + 1.0im]
println(rounded(svd([1 2; 3 4; 5 6]).U))  # => [-0.2298 0.8835; -0.5247 0.2408; -0.8196 -0.4019]
println(rounded(svd([1 2 3; 4 5 6]).Vt[2, :]))  # => [0.806, 0.1124, -0.5812]

A = [mod(i^2 * j + 3j^2, 7) - 3.0 for i in 1:6, j in 1:6]
for M in (A, A + A', A + im * A', Hermitian(A + im * A^2))
    values, vectors = eigen(M)
    F = schur(M)
    print(M * vectors ≈ vectors * Diagonal(values), " ", F.Z * F.T * F.Z' ≈ M, " ", Matrix(svd(M)) ≈ M, " ")
end
println()  # => true true true true true true true true true true true true

F = schur(A)
G = ordschur(F, real.(F.values) .> 0)
println(G.Z * G.T * G.Z' ≈ A, " ", issorted(real.(G.values) .<= 0))  # => true true
X = sylvester(A + 20I, A, A')
println((A + 20I) * X + X * A ≈ -A', " ", sin(asin(A / 20)) ≈ A / 20)  # => true true
