# `@views` and `@.` combine in either order.
u, v = [1, 2, 4, 8], zeros(Int, 4)
@views @. v[2:end-1] = u[1:end-2] + u[3:end]
println(v)  # => [0, 5, 10, 0]
@. @views v[1:2] += 2 * u[3:4]
println(v)  # => [8, 21, 10, 0]
A = reshape(collect(1:12), 3, 4)
@views A[2, 1:2:end] .= A[1:2, 4] .- A[1, 2]
println(A, view(A, 2:3, 2:2) .+ view(A, 1:1, 4:-1:3))  # => [1 4 7 10; 6 5 7 11; 3 6 9 12][15 12; 16 13]
