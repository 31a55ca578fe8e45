println(Matrix{Int}, " ", Array{Int,3}, " ", Array{Int}, " ", Vector)  # => Matrix{Int64} Array{Int64, 3} Array{Int64} Vector
println(Vector{<:Real})  # => Vector{<:Real}
println(Dict{K,Int} where {K})  # => Dict{K, Int64} where K
println(Tuple{T,S} where {T,S<:T})  # => Tuple{T, S} where {T, S<:T}
println(Vector{T} where {Int<:T<:Real})  # => Vector{T} where Int64<:T<:Real
println(Union{String,Int,Nothing})  # => Union{Nothing, Int64, String}
println(NTuple{3,Int}, " ", NTuple{4,Int}, " ", Tuple{}, " ", Tuple)  # => Tuple{Int64, Int64, Int64} NTuple{4, Int64} Tuple{} Tuple
println(typeof((a=1, b="")))  # => @NamedTuple{a::Int64, b::String}
println(Val{:x}, " ", typeof(sin), " ", Base.OneTo{Int})  # => Val{:x} typeof(sin) Base.OneTo{Int64}
display(Vector{Int})  # => Vector{Int64} (alias for Array{Int64, 1})
