# The stored elements of a view of a sparse column, and the names by which packages dispatch on it.
using SparseArrays
column = view(sparse([1, 3, 2], [2, 2, 1], [5, 6, 7]), :, 2)
println(column isa SparseArrays.SparseVectorUnion, nnz(column), nonzeros(column), SparseArrays.nonzeroinds(column))  # => true2[5, 6][1, 3]
println(Base.BroadcastStyle(SparseVector{Int,Int}) isa SparseArrays.HigherOrderFns.SparseVecStyle)  # => true
