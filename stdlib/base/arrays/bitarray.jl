# `BitArray`. It keeps a byte for each element, because in an interpreter the shifts and masks of a packed form
# would make every access several times slower.

export BitArray, BitVector, BitMatrix, trues, falses

struct BitArray{N} <: AbstractArray{Bool,N}
    bits::Array{Bool,N}
    packed::PackedBits

    BitArray{N}(bits::Array{Bool,N}, ::Unchecked) where {N} = new{N}(bits, PackedBits())
end

const BitVector = BitArray{1}
const BitMatrix = BitArray{2}

wrap_bits(bits::Array{Bool,N}) where {N} = BitArray{N}(bits, Unchecked())

BitArray(::UndefInitializer, dims::Integer...) = wrap_bits(new_array(Bool, as_dims(dims)))
BitArray(::UndefInitializer, dims::Tuple{Vararg{Integer}}) = wrap_bits(new_array(Bool, as_dims(dims)))
BitArray{N}(::UndefInitializer, dims::Vararg{Integer,N}) where {N} = BitArray(undef, dims)
BitArray{N}(::UndefInitializer, dims::Tuple{Vararg{Integer,N}}) where {N} = BitArray(undef, dims)
BitArray{1}() = falses(0)
BitArray(items) = items isa UndefInitializer ? falses() : wrap_bits(collect(Bool, items))

function BitArray{N}(items) where {N}
    B = BitArray(items)
    ndims(B) == N ||
        throw(DimensionMismatch("cannot create a $N-dimensional BitArray from a $(ndims(B))-dimensional iterator"))
    return B
end

convert(::Type{T}, A::AbstractArray) where {T<:BitArray} = A isa T ? A : T(A)

falses(dims::DimOrInd...) = falses(dims)
falses(dims::Tuple{Vararg{Union{Integer,OneTo}}}) = wrap_bits(new_array(Bool, as_dims(dims)))
trues(dims::DimOrInd...) = trues(dims)
trues(dims::Tuple{Vararg{Union{Integer,OneTo}}}) = fill!(falses(dims), true)

IndexStyle(::Type{<:BitArray}) = IndexLinear()
size(B::BitArray) = size(B.bits)
length(B::BitArray) = length(getfield(B, :bits)) + getfield(B, :packed).length
sizeof(B::BitArray) = 8 * cld(length(B), 64)
dataids(B::BitArray) = (getfield(B, :bits),)
copy(B::BitArray) = wrap_bits(copy(B.bits))
with_shape(B::BitArray, dims::Tuple) = wrap_bits(with_shape(B.bits, dims))
similar(::BitArray, ::Type{T}, dims::Tuple{Vararg{Int}}) where {T} = T === Bool ? falses(dims) : new_array(T, dims)

getindex(B::BitArray, i::Int) = array_get(getfield(B, :bits), i)
getindex(B::BitArray, i::Int, j::Int, more::Int...) = B.bits[i, j, more...]
getindex(B::BitArray, r::UnitRange{Int}) = (checkbounds(B, r); wrap_bits(B.bits[r]))
setindex!(B::BitArray, x, i::Int) = (getfield(B, :bits)[i] = x; B)
setindex!(B::BitArray, x, i::Int, j::Int, more::Int...) = (B.bits[i, j, more...] = x; B)
iterate(B::BitArray) = iterate(B.bits)
iterate(B::BitArray, i::Int) = iterate(getfield(B, :bits), i)

unsafe_getindex(A::AbstractArray, I...) = A[I...]
unsafe_setindex!(A::AbstractArray, x, I...) = setindex!(A, x, I...)

fill!(B::BitArray, x) = (fill!(B.bits, x); B)
copyto!(dest::BitArray, src::BitArray) = (copyto!(dest.bits, src.bits); dest)
copyto!(dest::BitArray, to::Integer, src::BitArray, from::Integer, n::Integer) =
    (copyto!(dest.bits, to, src.bits, from, n); dest)

for name in (:push!, :pushfirst!, :append!, :prepend!, :deleteat!)
    @eval $name(B::BitVector, x) = ($name(B.bits, x); B)
end

pop!(B::BitVector) = pop!(B.bits)
popfirst!(B::BitVector) = popfirst!(B.bits)
empty!(B::BitVector) = (empty!(B.bits); B)
resize!(B::BitVector, n::Integer) = (resize!(B.bits, n); B)
insert!(B::BitVector, i::Integer, x) = (insert!(B.bits, i, x); B)
splice!(B::BitVector, i::Integer, items=()) = splice!(B.bits, i, items)
splice!(B::BitVector, r::AbstractUnitRange{<:Integer}, items=()) = wrap_bits(splice!(B.bits, r, items))

function (<<)(B::BitVector, n::Int)
    shifted = falses(length(B))
    kept = length(B) - min(abs(n), length(B))
    return n >= 0 ? copyto!(shifted, 1, B, n + 1, kept) : copyto!(shifted, 1 - n, B, 1, kept)
end
(>>)(B::BitVector, n::Int) = B << -n
(>>>)(B::BitVector, n::Int) = B << -n

findnextnot(B::BitArray, start::Integer) = findnext(!, B.bits, start)
findprevnot(B::BitArray, start::Integer) = findprev(!, B.bits, start)
findfirstnot(B::BitArray) = findfirst(!, B.bits)
findlastnot(B::BitArray) = findlast(!, B.bits)
