# Beyond subtyping: a narrower declaration wins, and so does a fixed length.
f(::Array) = "array"
f(::AbstractVector) = "vector"
println(f([1]), " ", f(1:2))  # => array vector
g(::Int, ::Int...) = "many"
g(::Int) = "one"
println(g(1), " ", g(1, 2))  # => one many
h(::Union{Int,String}) = "union"
h(::Real) = "real"
println(h(1), " ", h(1.0))  # => union real
k(::Type{<:Real}) = "real"
k(::DataType) = "other"
println(k(Int), " ", k(Char))  # => real other
