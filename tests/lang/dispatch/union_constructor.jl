abstract type Shape end
struct Disc <: Shape end
struct Square <: Shape end
(::Type{T})(::Int) where {T<:Shape} = :made
println(Union{Disc,Square}(1), " ", Union{Float64,Int}(1.0))  # => made 1.0
