println(typeof([1, 2] .> 1), typeof(Int[] ./ 2), typeof(identity.(Any[1, 2])))
# => BitVectorVector{Float64}Vector{Int64}
println((x -> x > 1 ? x / 2 : x).([1, 2]), [1, missing] .> 0)  # => Real[1, 1.0]Union{Missing, Bool}[true, missing]
println(((x, y) -> x > y ? nothing : x).([1, 2], [2 1]))  # => Union{Nothing, Int64}[1 1; 2 nothing]
