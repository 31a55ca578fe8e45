# A type can be taken apart.
T = Dict{String,Int}
println(T.parameters, " ", T.parameters[2], " ", T.name.name)  # => svec(String, Int64) Int64 Dict
println(T.name.wrapper === Dict, " ", T.super)  # => true AbstractDict{String, Int64}
println(Vector.var, " ", Vector.var.ub, " ", Vector.body)  # => T Any Array{T, 1}
U = Union{Int,Nothing}
println(U.a, " ", U.b)  # => Nothing Int64
V = TypeVar(:V, Real)
println(V, " ", UnionAll(V, Vector{V}))  # => V<:Real Vector{V} where V<:Real
