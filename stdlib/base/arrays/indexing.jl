# Indexing any array with any indices. Indices are first converted to `Int`s and arrays of them (`to_indices`), then
# checked, and at last turned into the one form that the array's type defines: linear or Cartesian.

export getindex, setindex!, checkbounds, checkindex, to_indices, get

# Converting indices

to_index(i::Int) = i
to_index(i::Integer) = convert(Int, i)::Int
to_index(i::Bool) = throw(ArgumentError("invalid index: $i of type Bool"))
to_index(I::AbstractArray{<:Union{Integer,CartesianIndex}}) = I
function to_index(I::AbstractArray)
    eltype(I) <: Union{AbstractArray,Colon} && throw(ArgumentError("invalid index: $(repr(I)) of type $(typeof(I))"))
    for i in I
        i isa Real || throw(ArgumentError("unable to check bounds for indices of type $(typeof(i))"))
    end
    return eltype(I) === Any ? collect(Int, map(to_index, I)) : (foreach(to_index, I); collect(Int, I))
end
to_index(i) = throw(ArgumentError("invalid index: $(repr(i)) of type $(typeof(i))"))
to_index(A, i) = to_index(i)

function to_indices(A, I::Tuple)
    I isa Tuple{Union{Array{Bool},BitArray}} && A isa AbstractArray && IndexStyle(A) isa IndexLinear &&
        return (LogicalIndex{Int}(I[1]),)
    return to_indices(A, indexed_axes(A, I), I)
end
to_indices(A, I::Tuple{Vararg{Union{Integer,CartesianIndex}}}) =
    I isa Tuple{Vararg{Int}} ? I : to_indices(A, indexed_axes(A, I), I)

# A lone index counts through the whole array.
indexed_axes(A, I::Tuple) = axes(A)
indexed_axes(A, I::Tuple{Any}) = index_rank(I[1]) == 1 ? (eachindex(IndexLinear(), A),) : axes(A)

to_indices(A, axes, ::Tuple{}) = ()
function to_indices(A, axes, I::Tuple{Any,Vararg{Any}})
    i = I[1]
    # A package may pass the one linear axis for a mask of the whole array.
    I isa Tuple{Union{Array{Bool},BitArray}} && axes isa Tuple{Any} && 1 < ndims(i) == ndims(A) &&
        return (LogicalIndex{Int}(i),)
    return (expand_index(A, axes, i)..., to_indices(A, skip_axes(axes, rank_marks(i)), tail(I))...)
end

expand_index(A, axes::Tuple, i) = (to_index(A, i),)
expand_index(A, axes::Tuple, ::Colon) = (Slice(first_axis(axes)),)
expand_index(A, axes::Tuple, i::CartesianIndex) = i.I
expand_index(A, axes::Tuple, I::CartesianIndices) = ndims(I) == 0 ? (I,) : I.indices
expand_index(A, axes::Tuple, mask::AbstractArray{Bool}) = (LogicalIndex(mask),)

# The positions where a mask is true. Its bounds are checked by the mask's shape.
struct LogicalIndex{T,A<:AbstractArray{Bool}} <: AbstractVector{T}
    mask::A
    positions::Vector{T}
end

LogicalIndex(mask::AbstractArray{Bool}) = LogicalIndex(mask, findall(mask))
LogicalIndex{Int}(mask::AbstractArray{Bool}) = LogicalIndex(mask, findall(vec(mask)))

size(I::LogicalIndex) = size(I.positions)
getindex(I::LogicalIndex, k::Int) = I.positions[k]

mask_fits(dims::Tuple, mask::AbstractArray) = axes(mask) == leading_axes(dims, rank_marks(mask))

# Indices that can only be iterated add a method that collects them.
ensure_indexable(::Tuple{}) = ()
ensure_indexable(I::Tuple{Any,Vararg{Any}}) =
    (I[1] isa LogicalIndex ? I[1].positions : I[1], ensure_indexable(tail(I))...)

# One `nothing` for each dimension that an index covers. A tuple, so that the count is known from the types.
rank_marks(i) = (nothing,)
rank_marks(i::CartesianIndex) = map(_ -> nothing, i.I)
rank_marks(::AbstractArray{CartesianIndex{N}}) where {N} = ntuple(_ -> nothing, Val(N))
rank_marks(mask::AbstractArray{Bool}) = map(_ -> nothing, size(mask))
index_rank(i) = length(rank_marks(i))

skip_axes(axes::Tuple, ::Tuple{}) = axes
skip_axes(axes::Tuple, marks::Tuple) = skip_axes(later_axes(axes), tail(marks))
leading_axes(axes::Tuple, ::Tuple{}) = ()
leading_axes(axes::Tuple, marks::Tuple) = (first_axis(axes), leading_axes(later_axes(axes), tail(marks))...)

# The axes of the result of indexing.
index_shape() = ()
index_shape(::Real, rest...) = index_shape(rest...)
index_shape(I::AbstractArray, rest...) = (axes(I)..., index_shape(rest...)...)

# Bounds

@noinline throw_boundserror(A, I) = throw(BoundsError(A, I))

function checkbounds(A::AbstractArray, I...)
    checkbounds(Bool, A, I...) || throw(BoundsError(A, I))
    return nothing
end

function checkbounds(::Type{Bool}, A::AbstractArray, I...)
    I isa Tuple{LogicalIndex} && return checkbounds(Bool, A, I[1].mask)
    return checkbounds_indices(Bool, indexed_axes(A, I), I)
end

checkbounds_indices(::Type{Bool}, axes::Tuple, ::Tuple{}) = all_singleton(axes)
checkbounds_indices(::Type{Bool}, axes::Tuple, I::Tuple) = indices_fit(axes, I[1], tail(I))

all_singleton(::Tuple{}) = true
all_singleton(axes::Tuple) = length(axes[1]) == 1 && all_singleton(tail(axes))

indices_fit(axes::Tuple, i, rest::Tuple) =
    checkindex(Bool, first_axis(axes), i) && checkbounds_indices(Bool, later_axes(axes), rest)
indices_fit(axes::Tuple, i::CartesianIndex, rest::Tuple) = checkbounds_indices(Bool, axes, (i.I..., rest...))
indices_fit(axes::Tuple, I::LogicalIndex, rest::Tuple) = indices_fit(axes, I.mask, rest)
indices_fit(axes::Tuple, I::LogicalIndex{CartesianIndex{N}}, rest::Tuple) where {N} = indices_fit(axes, I.mask, rest)
indices_fit(axes::Tuple, mask::AbstractArray{Bool}, rest::Tuple) =
    mask_fits(axes, mask) && checkbounds_indices(Bool, skip_axes(axes, rank_marks(mask)), rest)

function indices_fit(axes::Tuple, I::AbstractArray{CartesianIndex{N}}, rest::Tuple) where {N}
    covered = leading_axes(axes, rank_marks(I))
    return all(i -> checkbounds_indices(Bool, covered, i.I), I) &&
           checkbounds_indices(Bool, skip_axes(axes, rank_marks(I)), rest)
end

checkindex(::Type{Bool}, axis::AbstractUnitRange, i) =
    throw(ArgumentError("unable to check bounds for indices of type $(typeof(i))"))
checkindex(::Type{Bool}, axis::AbstractUnitRange, i::Real) = first(axis) <= i && i <= last(axis)
checkindex(::Type{Bool}, axis::AbstractUnitRange, ::Colon) = true
checkindex(::Type{Bool}, axes::Tuple, I::AbstractArray) = checkbounds_indices(Bool, axes, (I,))

function checkindex(::Type{Bool}, axis::AbstractUnitRange, I::AbstractArray)
    eltype(I) === Bool && return axes(I) == (axis,)
    I isa AbstractRange && return isempty(I) || (checkindex(Bool, axis, first(I)) && checkindex(Bool, axis, last(I)))
    for i in I
        checkbounds_indices(Bool, (axis,), (i,)) || return false
    end
    return true
end

# Between linear and Cartesian positions. Neither checks bounds.

linear_position(axes::Tuple, I::Tuple) = linear_offset(axes, I) + 1
linear_position(axes::Tuple{Any}, I::Tuple) = I === () ? first(axes[1]) : I[1]
linear_offset(axes::Tuple, I::Tuple) =
    axes === () || I === () ? 0 :
    tail(axes) === () ? I[1] - first(axes[1]) :
    I[1] - first(axes[1]) + length(axes[1]) * linear_offset(tail(axes), tail(I))

cartesian_position(axes::Tuple, i::Int) = subscripts_at(axes, i - 1)
cartesian_position(axes::Tuple{Any}, i::Int) = (i,)
subscripts_at(::Tuple{}, offset::Int) = ()
subscripts_at(axes::Tuple{Any}, offset::Int) = (offset + Int(first(axes[1])),)
function subscripts_at(axes::Tuple, offset::Int)
    n = Int(length(axes[1]))
    rest = div(offset, n)
    return (offset - rest * n + Int(first(axes[1])), subscripts_at(tail(axes), rest)...)
end

# Exactly one subscript for each axis: extra ones are dropped, and missing ones added.
fit_subscripts(axes::Tuple, I::Tuple) =
    axes === () ? () : (I === () ? Int(first(axes[1])) : I[1], fit_subscripts(tail(axes), later_axes(I))...)

is_canonical(::IndexLinear, A::AbstractArray, I::Tuple) = I isa Tuple{Int}
is_canonical(::IndexCartesian, A::AbstractArray{T,N}, I::Tuple) where {T,N} = I isa Tuple{Vararg{Int,N}}

# The same element's position in the form that the array's type defines.
function canonical_position(A::AbstractArray, I::Tuple)
    style = IndexStyle(A)
    (is_canonical(style, A, I) || (A isa Array && length(I) == ndims(A) > 0)) && return I
    checkbounds(A, I...)
    style isa IndexLinear && return (linear_position(axes(A), I),)
    return length(I) == 1 ? cartesian_position(axes(A), I[1]) : fit_subscripts(axes(A), I)
end

# Reading

function getindex(A::AbstractArray, I...)
    is_canonical(IndexStyle(A), A, I) && throw(CanonicalIndexError("getindex", typeof(A)))
    return read_indexed(A, to_indices(A, I))
end

function read_indexed(A::AbstractArray, I::Tuple{Vararg{Int}})
    position = canonical_position(A, I)
    return A isa Array ? array_get(A, position...) : A[position...]
end

const PlainIndices = Tuple{Vararg{Union{Real,AbstractArray}}}

function read_indexed(A::AbstractArray, I::Tuple)
    I isa PlainIndices || return _getindex(IndexStyle(A), A, I...)
    checkbounds(A, I...)
    return _unsafe_getindex(IndexStyle(A), A, ensure_indexable(I)...)
end

function _unsafe_getindex(::IndexStyle, A::AbstractArray, I::Vararg{Union{Real,AbstractArray}})
    dest = similar(A, index_shape(I...))
    gather!(dest, firstindex(dest), A, I, ())
    return dest
end

# Whether `A[run, outer...]` lies in one piece, and can be copied as it is to or from `other`.
is_memory_run(A::AbstractArray{T}, other::AbstractArray, run, outer::Tuple) where {T} =
    (A isa Array && other isa Array{T} || A isa BitArray && other isa BitArray) && run isa AbstractUnitRange{Int} &&
    outer isa Tuple{Vararg{Int}}

copy_run!(dest::Array, to::Int, src::Array, from::Int, n::Int) = array_copy(dest, to, src, from, n)
copy_run!(dest::BitArray, to::Int, src::BitArray, from::Int, n::Int) =
    copy_chunks!(dest.chunks, to, src.chunks, from, n)

# One nested loop for each index, the last outermost. Returns the next free position of `dest`.
function gather!(dest::AbstractArray, k::Int, A::AbstractArray, I::Tuple, outer::Tuple)
    for j in I[end]
        k = gather!(dest, k, A, front(I), (j, outer...))
    end
    return k
end

function gather!(dest::AbstractArray, k::Int, A::AbstractArray, I::Tuple{Any}, outer::Tuple)
    if is_memory_run(A, dest, I[1], outer)
        n = length(I[1])
        n > 0 && copy_run!(dest, k, A, linear_position(axes(A), (first(I[1]), outer...)), n)
        return k + n
    end
    for i in I[1]
        dest[k] = A[i, outer...]
        k += 1
    end
    return k
end

function isassigned(A::AbstractArray, I::Union{Integer,CartesianIndex}...)
    I isa Tuple{Vararg{Integer}} || return isassigned(A, flat_subscripts(I...)...)
    checkbounds(Bool, A, I...) || return false
    try
        A[I...]
    catch error
        error isa Union{UndefRefError,BoundsError} ? (return false) : rethrow()
    end
    return true
end

unsafe_getindex(A::AbstractArray, I...) = A[I...]
unsafe_setindex!(A::AbstractArray, x, I...) = setindex!(A, x, I...)

isstored(A::AbstractArray, I::Integer...) = (checkbounds(A, I...); true)

get(A::AbstractArray, i::Union{Integer,CartesianIndex}, default) = checkbounds(Bool, A, i) ? A[i] : default
get(A::AbstractArray, I::Tuple{Vararg{Integer}}, default) = checkbounds(Bool, A, I...) ? A[I...] : default
get(A::AbstractArray, I::AbstractArray{<:Integer}, default) = typeof(default)[get(A, i, default) for i in I]
get(A::AbstractArray, I::Tuple{AbstractVector{Int},Vararg{AbstractVector{Int}}}, default) =
    typeof(default)[get(A, i, default) for i in Iterators.product(I...)]
get(A::AbstractArray, I::AbstractVector{<:AbstractVector{Int}}, default) = get(A, Tuple(I), default)
get(f::Union{Function,Type}, A::AbstractArray, i::Union{Integer,CartesianIndex}) = checkbounds(Bool, A, i) ? A[i] : f()
get(f::Union{Function,Type}, A::AbstractArray, I::Tuple{Vararg{Integer}}) = checkbounds(Bool, A, I...) ? A[I...] : f()

# Writing

function setindex!(A::AbstractArray, x, I...)
    is_canonical(IndexStyle(A), A, I) && throw(CanonicalIndexError("setindex!", typeof(A)))
    write_indexed!(A, x, to_indices(A, I))
    return A
end

function write_indexed!(A::AbstractArray{T}, x, I::Tuple{Vararg{Int}}) where {T}
    position = canonical_position(A, I)
    return A isa Array ? array_set(A, convert(T, x), position...) : setindex!(A, x, position...)
end

function write_indexed!(A::AbstractArray, values, I::Tuple)
    I isa PlainIndices || return _setindex!(IndexStyle(A), A, values, I...)
    checkbounds(A, I...)
    setindex_shape_check(values, map(length, I)...)
    source = unalias(A, values)
    return scatter!(A, source, firstindex(source), map(i -> unalias(A, i), ensure_indexable(I)), ())
end

function scatter!(A::AbstractArray, source::AbstractArray, k::Int, I::Tuple, outer::Tuple)
    for j in I[end]
        k = scatter!(A, source, k, front(I), (j, outer...))
    end
    return k
end

function scatter!(A::AbstractArray, source::AbstractArray, k::Int, I::Tuple{Any}, outer::Tuple)
    if is_memory_run(A, source, I[1], outer)
        n = length(I[1])
        n > 0 && copy_run!(A, linear_position(axes(A), (first(I[1]), outer...)), source, k, n)
        return k + n
    end
    for i in I[1]
        A[i, outer...] = source[k]
        k += 1
    end
    return k
end

setindex_shape_check(value, counts::Integer...) = throw(ArgumentError(
    "indexed assignment with a single value to possibly many locations is not supported; " *
    "perhaps use broadcasting `.=` instead?"))

# Dimensions of length 1 are ignored on both sides, and a vector or a single index matches on length alone.
function setindex_shape_check(values::AbstractArray, counts::Integer...)
    if length(values) == element_count(counts)
        (length(counts) == 1 || ndims(values) == 1 || size(values) == counts) && return nothing
        filter(!=(1), collect(size(values))) == filter(!=(1), collect(counts)) && return nothing
    end
    length(counts) == 1 &&
        throw(DimensionMismatch("tried to assign $(length(values)) elements to $(counts[1]) destinations"))
    throw(DimensionMismatch("tried to assign $(dims2string(size(values))) array to $(dims2string(counts)) destination"))
end
