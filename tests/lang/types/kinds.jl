# Types are values, and have types of their own.
println(typeof(Int), " ", typeof(Vector), " ", typeof(Union{Int,Char}))  # => DataType UnionAll Union
println(Int isa Type{Int}, " ", Int isa Type{Real}, " ", Int isa Type{<:Real})  # => true false true
println(typeof(Union{}))  # => Core.TypeofBottom
println(supertype(Float64), " ", supertype(Any), " ", supertype(Vector{Int}))  # => AbstractFloat Any DenseVector{Int64}
