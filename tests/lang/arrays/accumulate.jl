println(cumsum(1:4), cumprod([1.5, 2]), cumsum((1, 2, 3)))  # => [1, 3, 6, 10][1.5, 3.0](1, 3, 6)
println(cumsum(Int8[100, 100]), cumsum([true, true]), cumsum(Int[]))  # => [100, 200][1, 2]Int64[]
println(cumsum([1 2; 3 4]; dims=1), cumsum([1 2; 3 4]; dims=2))  # => [1 2; 4 6][1 3; 3 7]
println(accumulate(min, [3, 1, 2]; init=2), accumulate(/, [8, 2]))  # => [2, 1, 1][8.0, 4.0]
