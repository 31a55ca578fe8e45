println(Tuple{String,Int,Int,Int,Int})  # => Tuple{String, Vararg{Int64, 4}}
println(NamedTuple{(:a,),Tuple{T}} where {T})  # => @NamedTuple{a::T} where T
println(StridedVector{Int})  # => StridedVector{Int64}
println(repr(Vector{Int}; context=:compact => false))  # => Array{Int64, 1}

a, b = TypeVar(:T), TypeVar(:T)
println(UnionAll(a, UnionAll(b, Tuple{a,b,b})))  # => Tuple{T, T1, T1} where {T, T1}

struct Circle end
struct Square end
const Shape = Union{Circle,Square}
println(Union{Shape,Nothing})  # => Union{Nothing, Shape}
