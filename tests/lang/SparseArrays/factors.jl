using LinearAlgebra, SparseArrays
A = sparse([1.0 4 0 0; 5 1 2 0; 0 7 1 3; 0 0 9 1])
F = lu(A)
println(F.L * F.U ≈ (F.Rs .* A)[F.p, F.q], " ", istril(F.L), " ", istriu(F.U))  # => true true true
println(lu!(F, 2A) \ (A * [2.0, 4, 6, 8]) ≈ 1:4)  # => true

S = sparse([4.0 0 2; 0 9 0; 2 0 2])
C = cholesky(S)
L = sparse(C.L)
println(L * L' ≈ S[C.p, C.p])  # => true
println(Matrix(sparse(cholesky(S; perm=1:3).L)))  # => [2.0 0.0 0.0; 0.0 3.0 0.0; 1.0 0.0 1.0]
