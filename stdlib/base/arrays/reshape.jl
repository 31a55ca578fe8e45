# The same elements in another shape or order of dimensions: `reshape`, `vec`, `dropdims` and `permutedims`.

export reshape, vec, dropdims, insertdims, permutedims, permutedims!, PermutedDimsArray

# `MI` is here because Julia's type has it.
struct ReshapedArray{T,N,P<:AbstractArray,MI<:Tuple} <: AbstractArray{T,N}
    parent::P
    dims::Tuple{Vararg{Int,N}}
    mi::MI
end

ReshapedArray(A::AbstractArray{T}, dims::Tuple{Vararg{Int,N}}, mi::Tuple) where {T,N} =
    ReshapedArray{T,N,typeof(A),typeof(mi)}(A, dims, mi)

size(A::ReshapedArray) = A.dims
sizeof(A::ReshapedArray) = sizeof(A.parent)
elsize(::Type{<:ReshapedArray{T,N,P}}) where {T,N,P} = elsize(P)
parentindices(A::ReshapedArray) = map(oneto, size(A.parent))
parent(A::ReshapedArray) = A.parent
dataids(A::ReshapedArray) = dataids(A.parent)
IndexStyle(::Type{<:ReshapedArray}) = IndexLinear()
similar(A::ReshapedArray, ::Type{T}, dims::Tuple{Vararg{Int}}) where {T} = similar(A.parent, T, dims)
getindex(A::ReshapedArray, i::Int) = (checkbounds(A, i); A.parent[i+firstindex(A.parent)-1])

function setindex!(A::ReshapedArray, x, i::Int)
    A.parent isa AbstractRange && error("indexed assignment fails for a reshaped range; consider calling collect")
    checkbounds(A, i)
    A.parent[i+firstindex(A.parent)-1] = x
    return A
end

# Names an element by its index in the parent.
struct ReshapedIndex{T}
    parentindex::T
end

getindex(A::ReshapedArray, i::ReshapedIndex) = A.parent[i.parentindex]
setindex!(A::ReshapedArray, x, i::ReshapedIndex) =
    setindex!(A, x, LinearIndices(A.parent)[i.parentindex] - firstindex(A.parent) + 1)

reshape(A::AbstractArray, dims::Union{DimOrInd,Colon}...) = reshape(A, dims)
reshape(A::AbstractArray, dims::Tuple{Vararg{Union{DimOrInd,Colon}}}) = reshape(A, resolved_dims(A, dims))
reshape(A::AbstractArray, dims::Tuple{Vararg{Union{Integer,OneTo,Colon}}}) = reshape(A, resolved_dims(A, dims))
reshape(v::AbstractVector, ::Tuple{Colon}) = v

function reshape(A::AbstractArray, dims::Tuple{Vararg{Int}})
    if any(<(0), dims)
        throw(ArgumentError("invalid Array dimensions"))
    elseif element_count(dims) != length(A)
        A isa Union{Array,BitArray} &&
            throw(DimensionMismatch("new dimensions $dims must be consistent with array size $(length(A))"))
        throw(DimensionMismatch("parent has $(length(A)) elements, which is incompatible with size $dims"))
    end
    return with_shape(A, dims)
end

reshape(A::AbstractArray, rank::Val{N}) where {N} = ndims(A) == N ? A : reshape(A, rdims(rank, axes(A)))

# The axes in another number of dimensions, where `ones` has one of length 1 for each. Packages add methods for theirs.
rdims(::Val{N}, shape::Tuple) where {N} = rdims(ntuple(_ -> OneTo(1), Val(N)), shape)

function rdims(ones::Tuple, shape::Tuple)
    (ones === () || shape === ()) && return ones
    length(ones) == 1 < length(shape) && return (OneTo(rdims_trailing(shape...)),)
    return (shape[1], rdims(tail(ones), tail(shape))...)
end

rdims_trailing(shape...) = element_count(map(length, shape))

with_shape(A::Array, dims::Tuple) = ndims(A) == length(dims) && size(A) == dims ? A : array_reshape(A, dims...)
with_shape(A::ReshapedArray, dims::Tuple) = with_shape(A.parent, dims)
with_shape(A::AbstractArray, dims::Tuple) =
    ndims(A) == length(dims) == 1 && !has_offset_axes(A) ? A : ReshapedArray(A, dims, ())

function resolved_dims(A::AbstractArray, dims::Tuple)
    open = count(d -> d isa Colon, dims)
    open > 1 &&
        throw(DimensionMismatch("new dimensions $dims may have at most one omitted dimension specified by `Colon()`"))
    known = element_count(map(d -> d isa Colon ? 1 : as_dimension(d), dims))
    rest = open == 0 || isempty(A) ? 0 : div(Int(length(A)), known)
    open == 0 || rest * known == length(A) ||
        throw(DimensionMismatch("array size $(length(A)) must be divisible by the product of the new dimensions $dims"))
    return map(d -> d isa Colon ? rest : as_dimension(d), dims)
end

_reshape_uncolon(A::AbstractArray, dims::Tuple) = resolved_dims(A, dims)

vec(A::AbstractArray) = reshape(A, (Int(length(A)),))
vec(v::AbstractVector) = v

function dropdims(A::AbstractArray; dims)
    dropped = Tuple(dims)
    for d in dropped
        1 <= d <= ndims(A) || throw(ArgumentError("dropped dims must be in range 1:ndims(A)"))
        size(A, d) == 1 || throw(ArgumentError("dropped dims must all be size 1"))
    end
    allunique(dropped) || throw(ArgumentError("dropped dims must be unique"))
    kept = Int[d for d in 1:ndims(A) if !(d in dropped)]
    return reshape(A, ntuple(k -> axes(A, kept[k]), Val(ndims(A) - length(dropped))))
end

"`A` with a new dimension of length 1 at each of `dims`."
function insertdims(A::AbstractArray; dims)
    added = Tuple(dims)
    all(in(1:ndims(A)+length(added)), added) || throw(ArgumentError("inserted dims must be in range of the result"))
    allunique(added) || throw(ArgumentError("inserted dims must be unique"))
    return reshape(A, ntuple(d -> d in added ? 1 : size(A, d - count(<(d), added)), ndims(A) + length(added)))
end

struct PermutedDimsArray{T,N,perm,iperm,AA<:AbstractArray} <: AbstractArray{T,N}
    parent::AA
end

function PermutedDimsArray(A::AbstractArray{T,N}, order) where {T,N}
    perm = checked_dimension_order(A, order)
    return PermutedDimsArray{T,N,perm,invperm(perm),typeof(A)}(A)
end

function checked_dimension_order(A::AbstractArray{T,N}, order) where {T,N}
    length(order) == N && isperm(order) || throw(ArgumentError("no valid permutation of dimensions"))
    return ntuple(d -> Int(order[d]), Val(N))
end

parent(A::PermutedDimsArray) = A.parent
dataids(A::PermutedDimsArray) = dataids(A.parent)
size(A::PermutedDimsArray{T,N,perm}) where {T,N,perm} = map(d -> size(A.parent, d), perm)
axes(A::PermutedDimsArray{T,N,perm}) where {T,N,perm} = map(d -> axes(A.parent, d), perm)
similar(A::PermutedDimsArray, ::Type{T}, dims::Tuple{Vararg{Int}}) where {T} = similar(A.parent, T, dims)
elsize(::Type{<:PermutedDimsArray{T,N,perm,iperm,P}}) where {T,N,perm,iperm,P} = elsize(P)
getindex(A::PermutedDimsArray{T,N,perm,iperm}, I::Vararg{Int,N}) where {T,N,perm,iperm} =
    (checkbounds(A, I...); A.parent[map(d -> I[d], iperm)...])
setindex!(A::PermutedDimsArray{T,N,perm,iperm}, x, I::Vararg{Int,N}) where {T,N,perm,iperm} =
    (checkbounds(A, I...); A.parent[map(d -> I[d], iperm)...] = x; A)

permutedims(v::AbstractVector) = reshape(v, (1, length(v)))

function permutedims(A::AbstractMatrix)
    rows, columns = axes(A)
    B = similar(A, (columns, rows))
    for j in columns, i in rows
        B[j, i] = A[i, j]
    end
    return B
end

permutedims(A::AbstractArray, order) =
    permutedims!(similar(A, map(d -> axes(A, d), checked_dimension_order(A, order))), A, order)

function permutedims!(dest, A::AbstractArray, order)
    source = PermutedDimsArray(A, order)
    size(dest) == size(source) || throw(DimensionMismatch("destination tensor of incorrect size"))
    IndexStyle(A) isa IndexLinear && ndims(A) > 1 && !isempty(A) || return (copyto!(dest, source); dest)
    spacings = size_to_strides(1, as_dims(size(A))...)
    return gather_strided!(dest, unalias(dest, A), ntuple(d -> spacings[order[d]], Val(ndims(A))))
end

# Fills `dest` from the linear positions of `A`, of which a step along dimension `d` of `dest` skips `spacings[d]`.
function gather_strided!(dest::AbstractArray, A::AbstractArray, spacings::Tuple)
    to = firstindex(dest)
    for column in CartesianIndices(tail(size(dest)))
        from = firstindex(A) + sum(map((j, spacing) -> (j - 1) * spacing, column.I, tail(spacings)))
        for _ in 1:size(dest, 1)
            dest[to] = A[from]
            to, from = to + 1, from + spacings[1]
        end
    end
    return dest
end
