using SparseArrays
A = sparse([1, 3, 1], [1, 2, 1], [1, 2, 4])
println(A)  # => sparse([1, 3], [1, 2], [5, 2], 3, 2)
A[2, 1] = 7
A[1, 1] = 0
println(nnz(A), " ", nnz(dropzeros(A)), " ", Matrix(dropzeros(A)))  # => 3 2 [0 0; 7 0; 0 2]
println(A[:, 2])  # =>   [3]  =  2
println(issparse(A[1:2, :]), " ", issparse(A'), " ", sum(A; dims=1))  # => true true [7 2]
println(findnz(spdiagm(1 => [1, 2])))  # => ([1, 2], [2, 3], [1, 2])
display(sparse([1 0; 0 2]))
# => 2×2 SparseMatrixCSC{Int64, Int64} with 2 stored entries:
# =>  1  ⋅
# =>  ⋅  2
println(nnz(sprand(3, 4, 1.0)), " ", size(sprand(5, 0.5)))  # => 12 (5,)
