special = Dict(NaN => 1, 0.0 => 2, -0.0 => 3, missing => 4)
println(length(special), special[NaN], special[-0.0], special[missing])  # => 4134
println(Dict("ab" => 1)[SubString("xab", 2)], Dict(1:2 => 2)[[1, 2]], Dict(Set([1]) => 3)[Set([1.0])])  # => 123
newest = Dict{Any,Int}(1 => 1)
newest[1.0] = 2
println(newest)  # => Dict{Any, Int64}(1.0 => 2)
grid = Dict{Tuple{Int,Int},Int}()
grid[1, 2] = 3
println(grid)  # => Dict((1, 2) => 3)
