# `view`: indexing that shares the parent's elements, and the collections of views that `eachrow` and its kin give.

export view, SubArray, selectdim, eachrow, eachcol, eachslice, Slices, AbstractSlices, RowSlices, ColumnSlices

# When `L` is true the elements are evenly spaced in the parent: element `i` is at `offset1 + stride1 * i`.
struct SubArray{T,N,P,I,L} <: AbstractArray{T,N}
    parent::P
    indices::I
    offset1::Int
    stride1::Int
end

const FastSubArray = SubArray{T,N,P,I,true} where {T,N,P,I}
const FastContiguousSubArray =
    SubArray{T,N,P,I,true} where {T,N,P,I<:Union{Tuple{Vararg{Real}},Tuple{AbstractUnitRange,Vararg{Any}}}}
const BlockIndices = Tuple{Vararg{Union{Int,AbstractRange{Int}}}}

@inline function view(A::AbstractArray, I...)
    indices = to_indices(A, I)
    checkbounds(A, indices...)
    # Writing through the view must not change its own indices.
    return unsafe_view(A, map(i -> i isa Union{Number,AbstractRange} ? i : unalias(A, i), ensure_indexable(indices))...)
end

view(r::AbstractRange, s::Union{AbstractRange{Int},Colon}) = r[s]
view(R::CartesianIndices{N}, I::CartesianIndices{N}) where {N} = R[I]
view(R::CartesianIndices{N}, I::Vararg{Union{OrdinalRange{Int},Colon},N}) where {N} = R[I...]

@inline function unsafe_view(A::AbstractArray, I...)
    I isa Tuple{Any} && ndims(A) > 1 && index_rank(I[1]) == 1 && return SubArray(vec(A), I)
    # A view of a view goes straight to the first parent.
    A isa SubArray && length(I) == ndims(A) && is_orthogonal(I) && is_orthogonal(A.indices) &&
        return SubArray(A.parent, reindex(A.indices, I))
    return SubArray(A, I)
end

is_orthogonal(::Tuple) = false
is_orthogonal(::Tuple{Vararg{Union{Int,AbstractVector{<:Integer}}}}) = true

@inline function SubArray(A::AbstractArray{T}, I::Tuple) where {T}
    linear = IndexStyle(A) isa IndexLinear && is_evenly_spaced(I) && index_shape(I...) isa Tuple{Vararg{OneTo}}
    View = SubArray{T,length(index_sizes(I...)),typeof(A),typeof(I),linear}
    linear || return View(A, I, 0, 0)
    spacing = I isa Tuple{Vararg{Int}} ? 1 : view_spacing(axes(A), I)
    return View(A, I, linear_position(axes(A), map(first, I)) - spacing, spacing)
end

function is_evenly_spaced(I::Tuple)
    I === () && return true
    i, rest = I[1], tail(I)
    i isa Int && return is_evenly_spaced(rest)
    i isa Slice && rest isa Tuple{AbstractUnitRange{Int},Vararg{Any}} && return is_evenly_spaced(rest)
    return i isa OrdinalRange{Int} && rest isa Tuple{Vararg{Int}}
end

view_spacing(axes::Tuple, I::Tuple) =
    I === () ? 1 : I[1] isa Int ? Int(length(first_axis(axes))) * view_spacing(later_axes(axes), tail(I)) :
        Int(step(I[1]))

index_sizes() = ()
index_sizes(::Real, rest...) = index_sizes(rest...)
index_sizes(I::AbstractArray, rest...) = (size(I)..., index_sizes(rest...)...)

# The parent's indices for the view's indices `I`.
@inline function reindex(indices::Tuple, I::Tuple)
    indices === () && return ()
    index, rest = indices[1], tail(indices)
    index isa Real && return (index, reindex(rest, I)...)
    index isa Slice && return (I[1], reindex(rest, tail(I))...)
    index isa AbstractVector && return (index_into(index, I[1]), reindex(rest, tail(I))...)
    marks = map(_ -> nothing, size(index))
    return (index[leading_axes(I, marks)...], reindex(rest, skip_axes(I, marks))...)
end

index_into(index::AbstractVector, i) = i isa Slice ? index : index[i]
index_into(index::Union{UnitRange,StepRange,OneTo}, i::Int) = unsafe_getindex(index, i)

size(V::SubArray) = index_sizes(V.indices...)
axes(V::SubArray) = index_shape(V.indices...)
parent(V::SubArray) = V.parent
parentindices(V::SubArray) = V.indices
first_index(V::SubArray) = linear_position(axes(V.parent), flat_subscripts(map(first, V.indices)...))
dataids(V::SubArray) = dataids(V.parent)
sizeof(V::SubArray) = length(V) * elsize(V.parent)
elsize(::Type{<:SubArray{T,N,P}}) where {T,N,P} = elsize(P)
iscontiguous(V::SubArray) = iscontiguous(typeof(V))
iscontiguous(::Type{SubArray{T,N,P,I,L}}) where {T,N,P,I,L} = L && I <: Tuple{Union{Int,AbstractUnitRange},Vararg{Any}}
similar(V::SubArray, ::Type{T}, dims::Tuple{Vararg{Int}}) where {T} = similar(V.parent, T, dims)
copy(V::SubArray) = ndims(V) == 0 ? copymutable(V) : V.parent isa Array ? V.parent[V.indices...] : copymutable(V)
IndexStyle(::Type{SubArray{T,N,P,I,L}}) where {T,N,P,I,L} = L ? IndexLinear() : IndexCartesian()

# Two blocks of one array are apart if they are along any one dimension.
function mightalias(A::SubArray, B::SubArray)
    if A.parent === B.parent && A.indices isa BlockIndices && B.indices isa BlockIndices &&
       length(A.indices) == length(B.indices)
        return all(map((a, b) -> !isempty(a) && !isempty(b) && minimum(a) <= maximum(b) && minimum(b) <= maximum(a),
                       A.indices, B.indices))
    end
    return mightalias(A.parent, B.parent)
end

@inline function parent_position(V::SubArray{T,N,P,J,L}, I::Tuple) where {T,N,P,J,L}
    if L && length(I) == 1
        i = I[1]
        1 <= i <= length(V) || throw(BoundsError(V, I))
        return (J <: Tuple{AbstractUnitRange,Vararg{Any}} ? V.offset1 + i : V.offset1 + V.stride1 * i,)
    end
    checkbounds(V, I...)
    return reindex(V.indices, length(I) == 1 ? cartesian_position(axes(V), I[1]) : fit_subscripts(axes(V), I))
end

@inline getindex(V::SubArray, I::Int...) = V.parent[parent_position(V, I)...]
@inline getindex(V::SubArray, i::CartesianIndex) = V[i.I...]
@inline setindex!(V::SubArray, x, i::CartesianIndex) = setindex!(V, x, i.I...)
@inline setindex!(V::SubArray, x, I::Int...) = (V.parent[parent_position(V, I)...] = x; V)

# Iteration steps through the subscripts, or the parent's positions, without checking them again.
@inline function iterate(V::SubArray{T,N,P,I,true}, i::Int=1) where {T,N,P,I}
    return i > length(V) ? nothing : (V.parent[V.offset1+V.stride1*i], i + 1)
end

@inline function iterate(V::SubArray{T,N,P,I,false}, state...) where {T,N,P,I}
    next = iterate(CartesianIndices(axes(V)), state...)
    return next === nothing ? nothing : (V.parent[reindex(V.indices, next[1].I)...], next[2])
end

# What `@views` and `.=` turn indexing into.
maybeview(A, I...) = getindex(A, I...)
maybeview(A::AbstractArray, I...) = I isa Tuple{Vararg{Union{Number,CartesianIndex}}} ? A[I...] : view(A, I...)

function selectdim(A::AbstractArray, d::Integer, i)
    d >= 1 || throw(ArgumentError("dimension must be ≥ 1, got $d"))
    d <= ndims(A) || i == 1 || throw(BoundsError(A, ntuple(k -> k == d ? i : Colon(), d)))
    return view(A, ntuple(k -> k == d ? i : Colon(), Val(ndims(A)))...)
end

abstract type AbstractSlices{T,N} <: AbstractArray{T,N} end

# `slicemap` has an entry for each dimension of the parent: `:`, or which of the subscripts goes there.
struct Slices{P,SM,AX,S,N} <: AbstractSlices{S,N}
    parent::P
    slicemap::SM
    axes::AX
end

const RowSlices = Slices{P,Tuple{Int,Colon},AX,S,1} where {P<:AbstractMatrix,AX,S<:AbstractVector}
const ColumnSlices = Slices{P,Tuple{Colon,Int},AX,S,1} where {P<:AbstractMatrix,AX,S<:AbstractVector}

function Slices(A::AbstractArray, slicemap::Tuple, shape::Tuple)
    sample = map((entry, axis) -> entry isa Colon ? entry : Int(first(axis)), slicemap, axes(A))
    S = A isa Array ? typeof(SubArray(A, to_indices(A, sample))) :
        any_empty(shape) ? promote_op(view, typeof(A), map(typeof, sample)...) : typeof(view(A, sample...))
    return Slices{typeof(A),typeof(slicemap),typeof(shape),S,length(shape)}(A, slicemap, shape)
end

size(s::Slices) = map(length, s.axes)
axes(s::Slices) = s.axes
parent(s::Slices) = s.parent
dataids(s::Slices) = dataids(s.parent)

function slice_indices(s::Slices, I::Tuple)
    checkbounds(s, I...)
    return map(entry -> entry isa Colon ? entry : I[entry], s.slicemap)
end

getindex(s::Slices{P,SM,AX,S,N}, I::Vararg{Int,N}) where {P,SM,AX,S,N} = view(s.parent, slice_indices(s, I)...)
setindex!(s::Slices{P,SM,AX,S,N}, x, I::Vararg{Int,N}) where {P,SM,AX,S,N} = (s.parent[slice_indices(s, I)...] = x; s)

eachrow(A::AbstractMatrix) = Slices(A, (1, :), (axes(A, 1),))
eachcol(A::AbstractMatrix) = Slices(A, (:, 1), (axes(A, 2),))
eachrow(v::AbstractVector) = eachrow(reshape(v, length(v), 1))
eachcol(v::AbstractVector) = eachcol(reshape(v, length(v), 1))

function eachslice(A::AbstractArray{T,N}; dims, drop::Bool=true) where {T,N}
    chosen = Tuple(dims)
    for d in chosen
        1 <= d <= N || throw(DimensionMismatch("Invalid dimension $d"))
    end
    allunique(chosen) || throw(DimensionMismatch("Dimensions $chosen are not unique"))
    drop && return Slices(A, ntuple(d -> something(findfirst(==(d), chosen), :), N), map(d -> axes(A, d), chosen))
    return Slices(A, ntuple(d -> d in chosen ? d : Colon(), N), ntuple(d -> d in chosen ? axes(A, d) : OneTo(1), N))
end
