struct Point{T<:Real}; x::T end
Point{String}
# error: TypeError: in Point, in T, expected T<:Real, got Type{String}
