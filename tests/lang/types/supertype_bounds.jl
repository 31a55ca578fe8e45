# The bounds of a supertype hold for the types declared below it.
abstract type Scalar{R<:Real} end
struct Wrapped{R} <: Scalar{R} end
println(Wrapped{Int})  # => Wrapped{Int64}
Wrapped{String}
# error: TypeError: in Scalar, in R, expected R<:Real, got Type{String}
