# Work on a sparse matrix follows its stored elements, so a huge one with few of them is quick.
using SparseArrays, LinearAlgebra

n = 2_000
huge = sparse([1, 2, n], [1, n, 2], [3.0, -4.0, 5.0], n, n)
println(sum(abs2, huge), " ", extrema(huge), " ", count(iszero, huge), " ", dot(huge, huge), " ", sum(maximum(huge; dims=2)))
# => 50.0 (-4.0, 5.0) 3999997 50.0 8.0
println(findall(vec(any(<(0), huge; dims=1))), " ", nonzeros(rmul!(copy(huge), 2)), " ", sum(LowerTriangular(huge + I) \ ones(n)))
# => [2000] [6.0, 10.0, -8.0] 1994.25

small = sparse([1 0; 2 3])
println(prod(small; dims=1), sum(x -> x + 1, small; dims=2), minimum(small; dims=(1, 2)), " ", typeof(Symmetric(small) * small))
# => [2 0][3; 7;;][0;;] SparseMatrixCSC{Int64, Int64}
println(Matrix(sparse_hcat([1, 0], [0 2; 0 0])), Matrix(permute!(copy(small), [2, 1], [1, 2])), Matrix(ftranspose!(copy(small), small, -)))
# => [1 0 2; 0 0 0][2 3; 1 0][-1 -2; 0 -3]
