using LinearAlgebra, SparseArrays

A = sparse([1, 3], [1, 2], [2.0, 5.0], 3, 3)
println(A .* [1, 2, 3], " ", nnz(A .+ 1), " ", nnz(A .- A))  # => sparse([1, 3], [1, 2], [2.0, 15.0], 3, 3) 9 0
println(A[[3, 1], 1:2], " ", A[3, :])  # => sparse([2, 1], [1, 2], [2.0, 5.0], 2, 2)   [2]  =  5.0
println(issparse([A ones(3); ones(1, 4)]), " ", issparse(A + ones(3, 3)), " ", issparse(Symmetric(A) + I))  # => true false true
println(sparse(Any[1], Any[2], [7]))  # => sparse([1], [2], [7], 1, 2)

# The Laplacian of a grid, with its points in a scrambled order.
n = 20
line = spdiagm(-1 => fill(-1.0, n - 1), 0 => fill(2.0, n), 1 => fill(-1.0, n - 1))
order = mod1.(7 .* (1:n^2), n^2)
L = (kron(line, I(n)) + kron(I(n), line))[order, order]
b = collect(1.0:n^2)
println(L * (L \ b) ≈ b, " ", L * (cholesky(L) \ b) ≈ b, " ", (L - 3I) * (lu(L - 3I) \ b) ≈ b)  # => true true true
println(det(sparse([0 2; 3 0])))  # => -6.0

display(sparse([1, 4, 3, 5], [4, 7, 18, 9], [1, 2, -5, 3]))
# => 5×18 SparseMatrixCSC{Int64, Int64} with 4 stored entries:
# => ⎡⠀⠈⠀⠀⠀⠀⠀⠀⢀⎤
# => ⎣⠀⠀⠀⠂⡀⠀⠀⠀⠀⎦
