# Parameters are invariant, tuples are covariant, and a bound makes a family.
println(Vector{Int} <: Vector{Real})  # => false
println(Vector{Int} <: Vector{<:Real})  # => true
println(Tuple{Int,Int} <: Tuple{Real,Any})  # => true
println(Tuple{Union{Int,Char}} == Union{Tuple{Int},Tuple{Char}})  # => true
println(NTuple{3,Int} <: Tuple{Vararg{Integer}})  # => true
println(Real >: Int, " ", Union{} <: Int)  # => true true
println(Vector{Vector} === Vector{Vector{T} where T})  # => true
