# Products need no `using`.
A = [1 2; 3 4]
println(A * A, A * [1, 1], [1, 2]' * [3, 4], [1, 2] * [3 4])  # => [7 10; 15 22][3, 7]11[3 4; 6 8]
println(A^3, A', kron([1, 2], [1, 10]), 2A - A / 2)  # => [37 54; 81 118][1 3; 2 4][1, 10, 2, 20][1.5 3.0; 4.5 6.0]
B, C = reshape(1:63, 7, 9), reshape(1:90, 9, 10)
println(float(B) * float(C) == B * C, [1 + im, 2]' * [1 + im, 2])  # => true6 + 0im

# Callers can tell what these give.
println(Base.promote_op(\, Matrix{Int}, Vector{Int}), " ", Base.promote_op(rand, Int, Int))  # => Vector{Float64} Matrix{Float64}
