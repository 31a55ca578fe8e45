# Products, transposes and broadcasts that walk the stored elements agree with dense ones.
using SparseArrays, LinearAlgebra
S = sparse([1, 3, 2, 3], [1, 1, 3, 3], [1 + 2im, 0, 3im, 4])
D, F = [complex(i, 2j) for i in 1:3, j in 1:3], Matrix(S)
flips = Any[identity, adjoint, transpose]
println(all(f(D) * g(S) == f(D) * g(F) && g(S) * f(D) == g(F) * f(D) for f in flips, g in flips))  # => true
println(mul!(copy(D), D', S', 2, 3) == 2D' * F' + 3D, mul!(fill(NaN, 3, 3), real(D), real(S)) == real(D) * real(F))  # => truetrue
println(ones(2, 0) * spzeros(0, 1), try D * spzeros(2, 2) catch e; typeof(e) end)  # => [0.0; 0.0;;]DimensionMismatch
println(adjoint!(spzeros(Complex{Int}, 3, 3), S) == F', nnz(transpose!(sparse(D), S)), size(permutedims(spzeros(0, 2))))  # => true4(2, 0)

A, B = sparse([1, 3, 2], [1, 1, 3], [1.0, 0.0, NaN]), sparse([2, 3, 3], [1, 1, 2], [5.0, 6.0, 7.0], 3, 3)
for f in ((a, b) -> a .* b .+ a, (a, b) -> a .+ b .+ 1, (a, b) -> a .* [1, 2, 3] .- b', (a, b) -> a .+ b[:, 1])
    print(isequal(Matrix(f(A, B)), f(Matrix(A), Matrix(B)) .+ 0.0), ' ')
end
println()  # => true true true true
println(findnz(sparsevec([2, 9], [1, 2], 10^12) .- sparsevec([5, 9], [3, 2], 10^12)))  # => ([2, 5], [1, -3])
