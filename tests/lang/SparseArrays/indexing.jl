# Rows, columns and blocks agree with those of the dense matrix, and keep stored zeros.
using SparseArrays, LinearAlgebra
A = sparse([1, 3, 2, 3, 5], [1, 1, 2, 4, 4], [1.0, 0.0, NaN, 4.0, 5.0], 5, 4)
D = Matrix(A)
agrees(indices...) = (S = A[indices...]; issparse(S) && isequal(Array(S), D[indices...]))
picks = Any[:, 2:4, 3:2, 4:-2:1, [3, 1, 3], Int[], repeat([4, 1, 3], 30)]
println(all(agrees(I, J) for I in picks, J in picks))  # => true
println(all(agrees(I, 4) && agrees(3, I) for I in picks))  # => true
println(agrees([true, false, true, true, false], BitVector([1, 0, 0, 1])))  # => true
println(findnz(A[[3, 1, 3], 1]), findnz(A[3, 4:-1:1]))  # => ([1, 2, 3], [0.0, 1.0, 0.0])([1, 4], [4.0, 0.0])
println(nnz(A[repeat([3, 1], 50), [1, 1]]))  # => 200

x = sparsevec([2, 5, 10^12], [1, 0, 3])
println(findnz(x[2:6]), findnz(x[[10^12, 2, 2, 7]]))  # => ([1, 4], [1, 0])([1, 2, 3], [3, 1, 1])
println(findnz(x[[100:-1:1; 10^12]]))  # => ([96, 99, 101], [0, 1, 3])
println(typeof(SparseMatrixCSC{Float64,Int32}(A)[[2, 1], :]))  # => SparseMatrixCSC{Float64, Int32}
for indices in ((0:2, 1), (1, [5]), ([6], :), (:, 5))
    print(try A[indices...] catch e; e isa BoundsError end, ' ')
end
println()  # => true true true true

banded = Any[Diagonal([1, 0]), Bidiagonal([1, 0], [2], :L), Tridiagonal([0], [1, 0], [3]), SymTridiagonal([1, 2], [3, 4])]
println([nnz(sparse(B)) for B in banded], all(B -> sparse(B) == B, banded))  # => [1, 3, 4, 4]true
println(size(sparse(Diagonal(Int[]))))  # => (0, 0)
