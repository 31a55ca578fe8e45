using LinearAlgebra
A = [2 1; 4 3]
println(det(A), tr(A), inv(A), A \ [3, 7])  # => 2.05[1.5 -0.5; -2.0 1.0][1.0, 1.0]
println(inv([1//1 2; 3 4]) == [-2 1; 3//2 -1//2], det(big.([1 2; 3 4])), rank([1 2; 2 4]))  # => true-21
L, U, p = lu(A)
println(L * U == A[p, :], [1 0; 1 1; 1 2] \ [1, 3, 5] ≈ [1, 2])  # => truetrue
H = [1 / (1 + abs(i - j)) + (i > j) for i in 1:12, j in 1:12]
println(H * inv(H) ≈ I)  # => true

# The right-hand side can be anything that scales and adds.
println([2 1; 1 1] \ [[3, 5], [2, 3]])  # newt only: Julia refuses it  # => [[1.0, 2.0], [1.0, 1.0]]
