println(typeof([x for x in Any[1, 2]]))  # => Vector{Int64}
println([x for x in Any[1, 2.5]])  # => Real[1, 2.5]
println([isodd(x) ? x : nothing for x in 1:2])  # => Union{Nothing, Int64}[1, nothing]
println([x for x in Any[1, "a", 2] if x != 2])  # => Any[1, "a"]
println([x / 2 for x in 1:0])  # => Float64[]
println([string(x) for x in 1:3 if x > 5])  # => String[]
println([10i + j for i in 1:2, j in 1:3])  # => [11 12 13; 21 22 23]
println([(i, j) for i in 1:2 for j in i:2])  # => [(1, 1), (1, 2), (2, 2)]
