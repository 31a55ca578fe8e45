using Statistics
println(quantile([-1e20, 100], 1.0), " ", quantile(Int8[-68, 60], 0.5), " ", quantile([1, 2, 3, 4], [0, 1]))  # => 100.0 -4.0 [1, 4]
println(cov([[1, 2], [3, 6]]))  # => [2.0 4.0; 4.0 8.0]
println(var(x for x in 1:5), " ", var([1 2; 3 6]; dims=1, mean=[2 4]))  # => 2.5 [2.0 8.0]
