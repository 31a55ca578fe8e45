struct Hollow <: AbstractVector{Int} end
Base.size(::Hollow) = (1,)
Hollow()[1]
# error: CanonicalIndexError: getindex not defined for Hollow
