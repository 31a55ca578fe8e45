using LinearAlgebra
A = [1 2; 3 4]
println(A + I, A - 2I, Matrix{Int}(I, 2, 2), [A I])  # => [2 2; 3 5][-1 2; 3 2][1 0; 0 1][1 2 1 0; 3 4 0 1]
println(Diagonal([1, 2]) * A, triu(A), diag(A), diagm(1 => [5]))  # => [1 2; 6 8][1 2; 0 4][1, 4][0 5; 0 0]
println(Symmetric(A) == [1 2; 2 4], UpperTriangular(A) \ [3, 4], istril(LowerTriangular(A)))  # => true[1.0, 1.0]true
println(replace(repr("text/plain", Diagonal([1, 2])), '\n' => '|'))
# => 2×2 Diagonal{Int64, Vector{Int64}}:| 1  ⋅| ⋅  2
