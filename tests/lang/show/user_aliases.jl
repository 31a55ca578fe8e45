struct Grid{T,N} end
const Line{T} = Grid{T,1}
println(Grid{Int,1}, " ", Grid{Int,2})  # => Line{Int64} Grid{Int64, 2}
