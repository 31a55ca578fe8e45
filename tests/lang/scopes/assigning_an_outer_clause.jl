# Each turn of a comprehension has its own copy of the variables of all its `for` clauses.
println([(t = (i, j); i = nothing; t) for i in 1:2 for j in 1:i]) # => [(1, 1), (2, 1), (2, 2)]
println([(i += j; j *= 2; i + j + k) for i in 1:1 for j in 1:2 for k in 0:1]) # => [4, 5, 7, 8]
println([(a += b) for (a, b) in [(1, 10), (2, 0)] if b > 0 for _ in 1:2]) # => [11, 11]
