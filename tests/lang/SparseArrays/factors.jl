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

# A star has no narrow band, and fills in nothing if its hub comes last.
n = 300
star = sparse([1:n; 2:n; fill(1, n - 1)], [1:n; fill(1, n - 1); 2:n], [n; fill(2.0, n - 1); ones(2n - 2)])
println(nnz(sparse(cholesky(star).L)), " ", star \ (star * ones(n)) ≈ ones(n), " ", lu(star)' \ (star * ones(n)) ≈ ones(n))  # => 599 true true
println(ldlt(S - 3I) \ ((S - 3I) * [1, 2, 3]) ≈ 1:3, " ", det(A) ≈ det(Matrix(A)), " ", issuccess(lu(spzeros(2, 2); check=false)))  # => true true false

G = ldlt(S; perm=[3, 1, 2])
println(Matrix(sparse(G.LD)), " ", G.DUP \ (G.PtL \ [6.0, 9, 4]) ≈ ones(3), " ", G.UP \ (G.PtLD \ [6.0, 9, 4]) ≈ ones(3))
# => [2.0 0.0 0.0; 1.0 2.0 0.0; 0.0 0.0 9.0] true true
println(typeof(C \ sparse([6.0, 9, 4])), " ", sparse(lowrankupdate(C, [1.0, 0, 1])) ≈ S + [1 0 1; 0 0 0; 1 0 1])
# => SparseVector{Float64, Int64} true

R = qr(sparse([1.0 2 0; 0 0 3; 2 4 0; 0 0 4]))
println(typeof(R), " ", rank(R), " ", size(R.R), " ", count(iszero, R \ [1.0, 3, 2, 4]))
# => SparseArrays.SPQR.QRSparse{Float64, Int64} 2 (3, 3) 1
