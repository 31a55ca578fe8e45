# Sums, counts, searches and comparisons that the VM can do in one pass over an array's memory.

# Values of one of these types are equal exactly when their bits are.
const BitwiseEqual = Union{Bool,Char,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32,UInt64}

is_bitwise(::Type{T}) where {T} = T <: BitwiseEqual && isconcretetype(T)
is_bitwise_pair(A, B) = A isa Array && typeof(A) === typeof(B) && is_bitwise(eltype(A))

mapreduce_linear(::typeof(identity), ::Union{typeof(+),typeof(add_sum)}, A::Union{Array{Int},Array{Bool}}) =
    sum_integers(A)
count_true(::typeof(identity), A::Array{Bool}, total::Int) = total + mapreduce_linear(identity, +, A)

in(item::T, A::Array{T}) where {T<:BitwiseEqual} = is_bitwise(T) ? find_bits(A, item, 1) != 0 : any(==(item), A)

function findnext(B::Vector{Bool}, start::Integer)
    start < 1 && throw(BoundsError(B, (start,)))
    found = find_bits(B, true, Int(start))
    return found == 0 ? nothing : found
end

findfirst(B::Vector{Bool}) = findnext(B, 1)
