# Short vectors are compared pair by pair, with the results that sets give.
println(unique([0.0, -0.0, NaN, NaN]), intersect([3, 1, 3, 2], (2.0, 3.0)), setdiff([3, 1, 3, 2], [2], (1,)))  # => [0.0, -0.0, NaN][3.0, 2.0][3]
println(reduce(vcat, [[1], Int[], [2, 3]]), repeat([1, 2], 2), repeat(Int[], 3))  # => [1, 2, 3][1, 2, 1, 2]Int64[]
