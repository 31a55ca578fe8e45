# A literal's element type is the promotion of its elements' types.
println([1, 2, 3])  # => [1, 2, 3]
println([1, 2.5])  # => [1.0, 2.5]
println([1, "a"])  # => Any[1, "a"]
println([])  # => Any[]
println(Int8[1, 2, 3, 4, 5])  # => Int8[1, 2, 3, 4, 5]
println([1, nothing])  # => Union{Nothing, Int64}[1, nothing]
println([[1], [2.5]])  # => [[1.0], [2.5]]
println([1, 2, 3, 4 // 1])  # => Rational{Int64}[1, 2, 3, 4]
println(typeof([Int, Float64]))  # => Vector{DataType}
println([1:2, 3:4])  # => UnitRange{Int64}[1:2, 3:4]
