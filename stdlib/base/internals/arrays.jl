# Undocumented names of Julia's arrays that packages use nonetheless.

const AbstractZeroDimArray{T} = AbstractArray{T,0}
const DimsOrInds{N} = NTuple{N,DimOrInd}
const IntOrInd = Union{Int,AbstractUnitRange}
const ScalarIndex = Real
const ViewIndex = Union{Real,AbstractArray}
const SlowSubArray{T,N,P,I} = SubArray{T,N,P,I,false}
const ReshapedArrayLF{T,N,P<:AbstractArray} = ReshapedArray{T,N,P,Tuple{}}
const ReshapedRange{T,N,R<:AbstractRange} = ReshapedArray{T,N,R,Tuple{}}
const ReshapedUnitRange{T,N,R<:AbstractUnitRange} = ReshapedArray{T,N,R,Tuple{}}
const DimsInteger{N} = NTuple{N,Integer}
const RangeIndex = Union{Int,AbstractRange{Int}}

# The elements of an `Array`, with no conversion. The first argument asks for the bounds check, which is always made.
arrayref(::Bool, A::Array, i::Int...) = A[i...]
const_arrayref(check::Bool, A::Array, i::Int...) = arrayref(check, A, i...)
arrayset(::Bool, A::Array{T}, x, i::Int...) where {T} =
    x isa T ? setindex!(A, x, i...) : throw(TypeError(:arrayset, "", T, x))
arraylen(A::Array) = length(A)
arraysize(A::Array, dimension::Int) = size(A, dimension)

_sub2ind(dims::Tuple, subscripts::Integer...) = linear_position(map(int_axis, dims), as_dims(subscripts))
_sub2ind(A::AbstractArray, subscripts::Integer...) = _sub2ind(axes(A), subscripts...)
_ind2sub(A::AbstractArray, position::Integer) = _ind2sub(axes(A), position)
_ind2sub(dims::Tuple, position::Integer) = cartesian_position(map(int_axis, dims), Int(position))

swaprows!(A::AbstractMatrix, i::Integer, j::Integer) = (A[[i, j], :] = A[[j, i], :]; nothing)
swapcols!(A::AbstractMatrix, i::Integer, j::Integer) = (A[:, [i, j]] = A[:, [j, i]]; nothing)

_reshape(A::AbstractArray, dims::Tuple{Vararg{Int}}) = invoke(reshape, Tuple{AbstractArray,Tuple{Vararg{Int}}}, A, dims)
_typed_hcat(::Type{T}, arrays) where {T} = typed_hcat(T, arrays...)
_typed_vcat(::Type{T}, arrays) where {T} = typed_vcat(T, arrays...)

# One `true` for each dimension of the result of indexing.
index_dimsum() = ()
index_dimsum(i, rest...) =
    (ntuple(Returns(true), i isa Colon ? 1 : i isa AbstractArray ? ndims(i) : 0)..., index_dimsum(rest...)...)

# Indexing comes here when `to_indices` gives a type of a package's own.
function _getindex end
function _setindex! end

# One `true` for each dimension that the indices stand for.
index_ndims() = ()
index_ndims(i, rest...) =
    ((i isa AbstractArray{Bool} ? (true,) : map(Returns(true), rank_marks(i)))..., index_ndims(rest...)...)

trailingsize(A::AbstractArray, from::Integer) = prod(size(A)[from:end])
unsafe_length(r) = length(r)
viewindexing(I::Tuple) = is_evenly_spaced(I) ? IndexLinear() : IndexCartesian()
compute_linindex(A::AbstractArray, I::Tuple) = linear_position(axes(A), map(first, I))
_to_linear_index(A::AbstractArray, I::Integer...) = LinearIndices(A)[I...]
_to_subscript_indices(A::AbstractArray, I::Integer...) = Tuple(CartesianIndices(A)[I...])

function _unsafe_getindex!(dest::AbstractArray, source::AbstractArray, I::ViewIndex...)
    for (to, from) in zip(eachindex(dest), Iterators.product(I...))
        dest[to] = source[from...]
    end
    return dest
end

function _unsafe_setindex!(::IndexStyle, dest::AbstractArray, source, I::ViewIndex...)
    setindex_shape_check(source, map(length, I)...)
    for (to, x) in zip(Iterators.product(I...), unalias(dest, source))
        dest[to...] = x
    end
    return dest
end

throw_checksize_error(A::AbstractArray, wanted::Tuple) =
    throw(DimensionMismatch("output array is the wrong size; expected $wanted, got $(size(A))"))

# Complains of the indices that every array of this style must handle itself.
function error_if_canonical_getindex(style::IndexStyle, A::AbstractArray, I...)
    is_canonical = I isa Tuple{Vararg{Int}} && length(I) == (style isa IndexLinear ? 1 : ndims(A))
    return is_canonical ? throw(CanonicalIndexError("getindex", typeof(A))) : nothing
end

# Of two array types, the one with elements of type `T`, or failing that their common supertype.
el_same(T::Type, A::Type, B::Type) = A === B ? A : eltype(A) === eltype(B) === T ? typejoin(A, B) :
    ndims(A) != ndims(B) ? typejoin(A, B) : eltype(A) === T ? A : eltype(B) === T ? B : typejoin(A, B)

reducedim_initarray(A::AbstractArrayOrBroadcasted, dims, init, ::Type{T}=typeof(init)) where {T} =
    fill!(similar(A, T, reduced_indices(axes(A), dims)), init)

mapreduce_impl(f, op, A::AbstractArrayOrBroadcasted, from::Integer, to::Integer) =
    mapfoldl(i -> f(A[i]), op, from:to)

# These may spoil the permutation too.
permute!!(v, p::AbstractVector{<:Integer}) = permute!(v, p)
invpermute!!(v, p::AbstractVector{<:Integer}) = invpermute!(v, p)
