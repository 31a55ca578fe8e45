# A variable used twice stands for one concrete type, unless a parameter fixes it.
same(::T, ::T) where {T} = true
same(x, y) = false
println(same(1, 2), " ", same(1, 2.0), " ", same(Int, Char))  # => true false true
fits(::Vector{T}, ::T, ::T) where {T} = T
println(fits(Real[], 1, 2.0))  # => Real
