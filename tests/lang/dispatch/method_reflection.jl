f(x::Int; scale=1) = 1
f(x::Real, rest...) = 2
println(length(methods(f)), " ", length(methods(f, (Float64,))))  # => 2 1
println(hasmethod(f, Tuple{Int}), " ", hasmethod(f, Tuple{String}))  # => true false
println(hasmethod(f, Tuple{Int}, (:scale,)), " ", hasmethod(f, Tuple{Int}, (:other,)))  # => true false
println(which(f, (Float64,)).sig)  # => Tuple{typeof(f), Real, Vararg{Any}}
println(split(string(which(f, (Int,))), " @ ")[1])  # => f(x::Int64; scale)
