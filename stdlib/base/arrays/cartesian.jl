# `CartesianIndex`, and the arrays of all positions of an array: `CartesianIndices` and `LinearIndices`.

export CartesianIndex, CartesianIndices, LinearIndices

abstract type AbstractCartesianIndex{N} end

struct CartesianIndex{N} <: AbstractCartesianIndex{N}
    I::Tuple{Vararg{Int,N}}
    CartesianIndex{N}(index::Tuple{Vararg{Integer,N}}) where {N} = new{N}(as_dims(index))
end

CartesianIndex(index::Tuple{Vararg{Integer}}) = CartesianIndex{nfields(index)}(index)
CartesianIndex(index::Integer...) = CartesianIndex{nfields(index)}(index)
CartesianIndex(index::Union{Integer,CartesianIndex}...) = CartesianIndex(flat_subscripts(index...))
CartesianIndex(index::Tuple{Vararg{Union{Integer,CartesianIndex}}}) = CartesianIndex(index...)
CartesianIndex{N}(index::Integer...) where {N} = CartesianIndex{N}(fill_to_length(index, 1, Val(N)))
CartesianIndex{N}(index::Tuple{Vararg{Integer}}) where {N} = CartesianIndex{N}(index...)

flat_subscripts() = ()
flat_subscripts(i::Integer, rest...) = (i, flat_subscripts(rest...)...)
flat_subscripts(i::CartesianIndex, rest...) = (i.I..., flat_subscripts(rest...)...)

Tuple(i::CartesianIndex) = i.I
length(::CartesianIndex{N}) where {N} = N
length(::Type{CartesianIndex{N}}) where {N} = N
eltype(::Type{<:CartesianIndex}) = Int
getindex(i::CartesianIndex, d::Integer) = i.I[d]
setindex(i::CartesianIndex, x::Integer, d::Integer) = CartesianIndex(setindex(i.I, x, d))
iterate(::CartesianIndex) =
    error("iteration is deliberately unsupported for CartesianIndex. Use `I` rather than `I...`, or use `Tuple(I)...`")
convert(::Type{T}, i::CartesianIndex{1}) where {T<:Number} = convert(T, i.I[1])
convert(::Type{T}, i::CartesianIndex) where {T<:Tuple} = convert(T, i.I)

zero(i::CartesianIndex) = zero(typeof(i))
zero(::Type{CartesianIndex{N}}) where {N} = CartesianIndex(ntuple(_ -> 0, Val(N)))
oneunit(i::CartesianIndex) = oneunit(typeof(i))
oneunit(::Type{CartesianIndex{N}}) where {N} = CartesianIndex(ntuple(_ -> 1, Val(N)))
one(i::CartesianIndex) = oneunit(i)

for op in (:+, :-, :min, :max)
    @eval $op(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = CartesianIndex{N}(map($op, a.I, b.I))
end
-(i::CartesianIndex) = CartesianIndex(map(-, i.I))
*(n::Integer, i::CartesianIndex) = CartesianIndex(map(x -> n * x, i.I))
*(i::CartesianIndex, n::Integer) = n * i
==(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = a.I == b.I
isless(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = isless(reverse(a.I), reverse(b.I))
hash(i::CartesianIndex, h::UInt) = afoldl((h, n) -> hash(n, h), h + 0xd60ca92f8284b8b0, i.I...)
show(io::IO, i::CartesianIndex) = print(io, "CartesianIndex", i.I)

struct CartesianIndices{N,R<:Tuple} <: AbstractArray{CartesianIndex{N},N}
    indices::R
end

function CartesianIndices(dims::Tuple{Vararg{Union{Integer,OrdinalRange{<:Integer}}}})
    ranges = map(int_axis, dims)
    return CartesianIndices{nfields(ranges),typeof(ranges)}(ranges)
end
CartesianIndices(A::AbstractArray) = CartesianIndices(axes(A))
CartesianIndices(last::CartesianIndex) = CartesianIndices(last.I)

int_axis(n::Integer) = OneTo{Int}(n)
int_axis(r::OrdinalRange) =
    eltype(r) === Int ? r : r isa AbstractUnitRange ? AbstractUnitRange{Int}(r) :
        (Int(first(r)):Int(step(r)):Int(last(r)))

(::Colon)(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = CartesianIndices(map(:, a.I, b.I))
(::Colon)(a::CartesianIndex{N}, step::CartesianIndex{N}, b::CartesianIndex{N}) where {N} =
    CartesianIndices(map(:, a.I, step.I, b.I))

size(R::CartesianIndices) = map(length, R.indices)
axes(R::CartesianIndices) = map(axes1, R.indices)
first(R::CartesianIndices) = CartesianIndex(map(first, R.indices))
last(R::CartesianIndices) = CartesianIndex(map(last, R.indices))
step(R::CartesianIndices) = CartesianIndex(map(step, R.indices))
convert(::Type{T}, R::CartesianIndices) where {T<:Tuple} = convert(T, map(UnitRange, R.indices))
convert(::Type{CartesianIndices{N,I}}, R::CartesianIndices{N}) where {N,I} = CartesianIndices{N,I}(R.indices)
promote_rule(::Type{CartesianIndices{N,I}}, ::Type{CartesianIndices{N,J}}) where {N,I,J} =
    CartesianIndices{N,promoted_ranges(I, J)}
dataids(::CartesianIndices) = ()
in(i::CartesianIndex, R::CartesianIndices) = length(i) == ndims(R) && all(map(in, i.I, R.indices))
intersect(a::CartesianIndices{N}, b::CartesianIndices{N}) where {N} =
    CartesianIndices(map(intersect, a.indices, b.indices))

function reverse(R::CartesianIndices{N}; dims=(:)) where {N}
    dims isa Colon && return CartesianIndices(map(reverse, R.indices))
    check_reversed_dims(R, dims)
    return CartesianIndices(ntuple(d -> d in dims ? reverse(R.indices[d]) : R.indices[d], Val(N)))
end

function getindex(R::CartesianIndices{N}, I::Vararg{Int,N}) where {N}
    checkbounds(R, I...)
    return CartesianIndex{N}(map(getindex, R.indices, I))
end

function read_indexed_ranges(R::CartesianIndices, I::Tuple)
    checkbounds(R, I...)
    return CartesianIndices(map(getindex, R.indices, I))
end
getindex(R::CartesianIndices{N}, i::Union{OrdinalRange{Int},Colon}, I::Union{OrdinalRange{Int},Colon}...) where {N} =
    length(I) + 1 == N ? read_indexed_ranges(R, (i, I...)) : read_indexed(R, to_indices(R, (i, I...)))

getindex(R::CartesianIndices{N}, I::CartesianIndices{N}) where {N} = read_indexed_ranges(R, I.indices)

function iterate(R::CartesianIndices)
    any_empty(R.indices) && return nothing
    i = first(R)
    return (i, i)
end

@inline function iterate(R::CartesianIndices{N}, i::CartesianIndex{N}) where {N}
    N == 0 && return nothing
    rows, row = R.indices[1], i.I[1]
    is_before_end(row, rows) && return (j = CartesianIndex{N}((row + step(rows), tail(i.I)...)); (j, j))
    more, column = next_subscripts(tail(R.indices), tail(i.I))
    return more ? (j = CartesianIndex{N}((first(rows), column...)); (j, j)) : nothing
end

is_before_end(i::Int, r::OrdinalRange) = r isa AbstractUnitRange || step(r) > 0 ? i < last(r) : i > last(r)

any_empty(::Tuple{}) = false
any_empty(ranges::Tuple) = isempty(ranges[1]) || any_empty(tail(ranges))

# Counts like an odometer, the first subscript fastest. The flag is false once every subscript has wrapped.
@inline function next_subscripts(ranges::Tuple, I::Tuple)
    I === () && return (false, ())
    r = ranges[1]
    is_before_end(I[1], r) && return (true, (I[1] + step(r), tail(I)...))
    more, rest = next_subscripts(tail(ranges), tail(I))
    return (more, (first(r), rest...))
end

function nextind(A::AbstractArray, i::CartesianIndex)
    more, next = next_subscripts(axes(A), i.I)
    return CartesianIndex(more ? next : (front(next)..., i.I[end] + 1))
end

function prevind(A::AbstractArray, i::CartesianIndex)
    more, previous = next_subscripts(map(reverse, axes(A)), i.I)
    return CartesianIndex(more ? previous : (front(previous)..., i.I[end] - 1))
end

function show(io::IO, R::CartesianIndices)
    print(io, "CartesianIndices(")
    show(io, map(r -> r isa OneTo ? last(r) : r, R.indices))
    print(io, ")")
end
show(io::IO, ::MIME{Symbol("text/plain")}, R::CartesianIndices) = show(io, R)

struct LinearIndices{N,R<:Tuple} <: AbstractArray{Int,N}
    indices::R
end

function LinearIndices(dims::Tuple{Vararg{DimOrInd}})
    ranges = map(int_axis, dims)
    return LinearIndices{nfields(ranges),typeof(ranges)}(ranges)
end
LinearIndices(A::AbstractArray) = LinearIndices(axes(A))

convert(::Type{LinearIndices{N,I}}, L::LinearIndices{N}) where {N,I} = LinearIndices{N,I}(L.indices)
promote_rule(::Type{LinearIndices{N,I}}, ::Type{LinearIndices{N,J}}) where {N,I,J} =
    LinearIndices{N,promoted_ranges(I, J)}
promoted_ranges(I::Type, J::Type) = Tuple{map(promote_type, fieldtypes(I), fieldtypes(J))...}

IndexStyle(::Type{<:LinearIndices}) = IndexLinear()
size(L::LinearIndices) = map(length, L.indices)
axes(L::LinearIndices) = map(axes1, L.indices)
first(L::LinearIndices) = ndims(L) == 1 ? first(L.indices[1]) : 1
last(L::LinearIndices) = ndims(L) == 1 ? last(L.indices[1]) : length(L)
getindex(L::LinearIndices, i::Int) = first(L) <= i <= last(L) ? i : throw(BoundsError(L, (i,)))
getindex(L::LinearIndices, r::OrdinalRange{Int}) = (checkbounds(L, r); r isa OneTo ? UnitRange(r) : r)
iterate(L::LinearIndices) = iterate(first(L):last(L))
iterate(L::LinearIndices, i::Int) = i == last(L) ? nothing : (i + 1, i + 1)
dataids(::LinearIndices) = ()
