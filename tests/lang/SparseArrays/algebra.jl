using LinearAlgebra, SparseArrays
D = [2.0 0 1; 0 3 0; 4 0 5]
A = sparse(D)
for f in (M -> M * M, M -> M' * M, M -> M - 2I, M -> M + M / 2, M -> kron(M, M), M -> [M M], M -> vcat(M, M))
    print(issparse(f(A)) && f(A) == f(D), " ")
end
println(nnz(A - A))  # => true true true true true true true 0
println(A * [1, 2, 3], " ", A \ [5, 6, 19] ≈ 1:3, " ", norm(A, 1))  # => [5.0, 6.0, 19.0] true 15.0
huge = sparse(I, 5000, 5000)
println(sum(huge * huge))  # => 5000
