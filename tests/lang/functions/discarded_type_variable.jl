# newt only: Julia cannot read `_`
value_type(::Type{Dict{_,V}}) where {_,V} = V
println(value_type(Dict{Int,String}), " ", (Vector{_} where _) == Vector)  # => String true
f(x::1) = x  # error: invalid type for argument x in method definition for f
