A = [1 2 3; 4 5 6]
row = view(A, 2, :)
row[1] = 0
view(row, 2:3) .*= 10
println(A, parentindices(view(row, 2:3)))  # => [1 2 3; 0 50 60](2, 2:3)
println(summary(row))  # => 3-element view(::Matrix{Int64}, 2, :) with eltype Int64
println(view(A, [2, 1], 1:2)[2, :], strides(view(A, :, 1:2:3)))  # => [1, 2](1, 4)
println(map(sum, eachrow(A)), map(sum, eachcol(A)), selectdim(A, 2, 3))  # => [6, 110][1, 52, 63][3, 60]
v = [1, 2, 3, 4]
v[2:4] = view(v, 1:3)
println(v)  # => [1, 1, 2, 3]

# The slices of a view are views of its parent.
println(collect(eachrow(view([1 2 3; 4 5 6], :, 2:3))) == [[2, 3], [5, 6]])  # => true
