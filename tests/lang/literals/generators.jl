println([(i, j) for i in 1:2 for j in 1:i if i + j != 3])  # => [(1, 1), (2, 2)]
println([i * j for i in 1:2, j in 1:2], Float64[x for x in 1:2])  # => [1 2; 2 4][1.0, 2.0]
println(sum(a * b for (a, b) in zip(1:2, 3:4)))  # => 11
