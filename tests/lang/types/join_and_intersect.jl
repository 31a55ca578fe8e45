println(typejoin(Int, Float64), " ", typejoin(Vector{Int}, Vector{Char}))  # => Real Vector
println(typejoin(Tuple{Int,Int}, Tuple{Int,Float64}))  # => Tuple{Int64, Real}
println(typeintersect(Vector, AbstractArray{Int}), " ", typeintersect(Int, String))  # => Vector{Int64} Union{}
