using LinearAlgebra, SparseArrays

display(sparse([1 0 2; 0 3 0])')
# => 3×2 Adjoint{Int64, SparseMatrixCSC{Int64, Int64}} with 3 stored entries:
# =>  1  ⋅
# =>  ⋅  3
# =>  2  ⋅
try spzeros(2, 2) + spzeros(2, 1) catch e; println(e.msg) end # => argument shapes must match

F = qr(sparse([1.0 0 0; 1 0 0; 0 2 0; 0 1 0; 0 0 1; 0 0 3]))
println(F.prow, F.pcol) # => [1, 3, 5, 6, 4, 2][1, 2, 3]
