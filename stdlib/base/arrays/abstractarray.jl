# What every `AbstractArray` gets from `size` and `getindex`: shape queries, iteration, `similar`, copying and equality.

export size, axes, ndims, eachindex, firstindex, lastindex, similar, copy, copy!, copyto!, unsafe_copyto!, empty,
    parent, parentindices, promote_shape

eltype(::Type{<:AbstractArray{T}}) where {T} = @isdefined(T) ? T : Any
eltype(::AbstractArray{T}) where {T} = T
ndims(::AbstractArray{T,N}) where {T,N} = N
ndims(::Type{<:AbstractArray{<:Any,N}}) where {N} = N
IteratorSize(::Type{<:AbstractArray{<:Any,N}}) where {N} = @isdefined(N) ? HasShape{N}() : HasLength()
keytype(A::AbstractArray) = keytype(typeof(A))
keytype(T::Type{<:AbstractArray}) = ndims(T) == 1 ? Int : CartesianIndex{ndims(T)}
valtype(A::AbstractArray) = eltype(A)
valtype(T::Type{<:AbstractArray}) = eltype(T)
elsize(A::AbstractArray) = elsize(typeof(A))

element_count(::Tuple{}) = 1
element_count(dims::Tuple{Any}) = dims[1]
element_count(dims::Tuple) = dims[1] * element_count(tail(dims))

length(A::AbstractArray) = element_count(size(A))
isempty(A::AbstractArray) = length(A) == 0
size(A::AbstractArray{T,N}, d) where {T,N} = d::Integer <= N ? size(A)[d] : 1
axes(A) = map(oneto, size(A))
axes(A, d) = d::Integer <= length(axes(A)) ? axes(A)[d] : OneTo(1)
axes1(A) = first_axis(axes(A))
unsafe_indices(A) = axes(A)
first_axis(::Tuple{}) = OneTo(1)
first_axis(axes::Tuple) = axes[1]
later_axes(::Tuple{}) = ()
later_axes(axes::Tuple) = tail(axes)

has_offset_axes() = false
has_offset_axes(A, more...) =
    (A isa AbstractArray && any(axis -> first(axis) != 1, axes(A))) || has_offset_axes(more...)
require_one_based_indexing(arrays...) =
    !has_offset_axes(arrays...) ||
    throw(ArgumentError("offset arrays are not supported but got an array with index other than 1"))

keys(A::AbstractArray) = CartesianIndices(axes(A))
keys(A::AbstractVector) = LinearIndices(A)
keys(style::IndexStyle, arrays::AbstractArray...) = eachindex(style, arrays...)

eachindex(A::AbstractArray) = eachindex(IndexStyle(A), A)
eachindex(A::AbstractVector) = axes1(A)
eachindex(::IndexLinear, A::AbstractArray) = ndims(A) == 1 ? axes1(A) : oneto(length(A))
eachindex(::IndexCartesian, A::AbstractArray) = CartesianIndices(axes(A))

function eachindex(A::AbstractArray, B::AbstractArray, more::AbstractArray...)
    all_vectors = (A, B, more...) isa Tuple{Vararg{AbstractVector}}
    return eachindex(all_vectors ? IndexLinear() : IndexStyle(A, B, more...), A, B, more...)
end

function eachindex(style::IndexStyle, A::AbstractArray, B::AbstractArray, more::AbstractArray...)
    indices = eachindex(style, A)
    same = style isa IndexLinear ? indices == eachindex(style, B, more...) :
        axes(A) == axes(eachindex(style, B, more...))
    same || throw(eachindex_mismatch(style, (A, B, more...)))
    return indices
end

function eachindex_mismatch(style::IndexStyle, arrays::Tuple)
    linear = style isa IndexLinear
    shapes = join(map(A -> repr(linear ? eachindex(style, A) : axes(A)), arrays), ", ", " and ")
    return DimensionMismatch("all inputs to eachindex must have the same $(linear ? "indices" : "axes"), got $shapes")
end

firstindex(A::AbstractArray) = first(eachindex(IndexLinear(), A))
lastindex(A::AbstractArray) = last(eachindex(IndexLinear(), A))
firstindex(A, d) = first(axes(A, d))
lastindex(A, d) = last(axes(A, d))
first(A::AbstractArray) = A[first(eachindex(A))]
last(A::AbstractArray) = A[lastindex(A)]
nextind(::AbstractArray, i::Integer) = Int(i) + 1
prevind(::AbstractArray, i::Integer) = Int(i) - 1

function first(v::AbstractVector, n::Integer)
    n < 0 && throw(ArgumentError("Number of elements must be nonnegative"))
    return v[firstindex(v):firstindex(v)+Int(min(n, length(v)))-1]
end

function last(v::AbstractVector, n::Integer)
    n < 0 && throw(ArgumentError("Number of elements must be nonnegative"))
    return v[lastindex(v)-Int(min(n, length(v)))+1:lastindex(v)]
end

function iterate(A::AbstractArray)
    indices = eachindex(A)
    next = iterate(indices)
    return next === nothing ? nothing : (A[next[1]], (indices, next[2]))
end

# A state that a package makes for itself may hold only the indices.
function iterate(A::AbstractArray, state)
    next = nfields(state) === 2 ? iterate(state[1], state[2]) : iterate(state...)
    return next === nothing ? nothing : (A[next[1]], (state[1], next[2]))
end

parent(A::AbstractArray) = A
parentindices(A::AbstractArray) = axes(A)

# Making arrays like others

similar(A::AbstractArray) = similar(A, eltype(A))
similar(A::AbstractArray, ::Type{T}) where {T} = similar(A, T, to_shape(axes(A)))
similar(A::AbstractArray, dims::Tuple) = similar(A, eltype(A), to_shape(dims))
similar(A::AbstractArray, dim::DimOrInd, dims::DimOrInd...) = similar(A, eltype(A), to_shape((dim, dims...)))
similar(A::AbstractArray, ::Type{T}, dim::DimOrInd, dims::DimOrInd...) where {T} =
    similar(A, T, to_shape((dim, dims...)))
similar(A::AbstractArray, ::Type{T}, dims::Tuple{Vararg{DimOrInd}}) where {T} = similar(A, T, as_dims(dims))
similar(A::AbstractArray, ::Type{T}, dims::OneBasedShape) where {T} = similar(A, T, as_dims(dims))
similar(::AbstractArray, ::Type{T}, dims::Tuple{Vararg{Int}}) where {T} = new_array(T, dims)
similar(::Type{T}, dims::DimOrInd...) where {T<:AbstractArray} = similar(T, dims)
similar(::Type{T}, dims::Tuple{Vararg{DimOrInd}}) where {T<:AbstractArray} = T(undef, as_dims(dims))
similar(::Type{T}, dims::OneBasedShape) where {T<:AbstractArray} = similar(T, as_dims(dims))
similar(::Type{T}, dims::Tuple{Vararg{Int}}) where {T<:AbstractArray} = T(undef, dims)

to_dim(n::Integer) = n
to_dim(axis::OneTo) = last(axis)

to_shape(dims::Tuple) = map(to_shape, dims)
to_shape(n::Integer) = Int(n)
to_shape(axis::OneTo) = Int(last(axis))
to_shape(axis::AbstractUnitRange) = axis

empty(::AbstractVector{T}, ::Type{S}=T) where {T,S} = Vector{S}()
emptymutable(::AbstractVector{T}, ::Type{S}=T) where {T,S} = S[]
copy(A::AbstractArray) = copymutable(A)
copymutable(A::AbstractArray) = copyto!(similar(A), A)
collect(A::AbstractArray) = collect(eltype(A), A)

AbstractArray{T}(A::AbstractArray) where {T} = copyto!(similar(A, T), A)
AbstractArray{T,N}(A::AbstractArray{S,N}) where {T,N,S} = copyto!(similar(A, T), A)
convert(::Type{AbstractArray{T}}, A::AbstractArray) where {T} = A isa AbstractArray{T} ? A : AbstractArray{T}(A)
convert(::Type{AbstractArray{T,N}}, A::AbstractArray{S,N}) where {T,N,S} = T === S ? A : AbstractArray{T,N}(A)

function fill!(A::AbstractArray{T}, x) where {T}
    item = convert(T, x)
    for i in eachindex(A)
        A[i] = item
    end
    return A
end

# Aliasing

# The objects that hold an array's elements. Wrappers forward to their parent.
dataids(A::AbstractArray) = (A,)
dataids(::AbstractRange) = ()
dataids(_) = ()

mightalias(A, B) = false
mightalias(A::AbstractArray, B::AbstractArray) = any(a -> any(b -> shares_storage(a, b), dataids(B)), dataids(A))
shares_storage(a, b) = a isa Array && b isa Array ? eltype(a) === eltype(b) && arrays_overlap(a, b) : a === b

"`source`, or a copy of it if writing to `dest` could change it."
unalias(dest, source) = mightalias(dest, source) ? unaliascopy(source) : source
unaliascopy(A::AbstractArray) = copy(A)

# Copying

function check_copy_span(dest::AbstractArray, to::Integer, src::AbstractArray, from::Integer, n::Integer)
    n < 0 && throw(ArgumentError("tried to copy n=$n elements, but n should be nonnegative"))
    (to >= firstindex(dest) && n - 1 <= lastindex(dest) - to) || throw(BoundsError(dest, (to:to+n-1,)))
    (from >= firstindex(src) && n - 1 <= lastindex(src) - from) || throw(BoundsError(src, (from:from+n-1,)))
    return nothing
end

function copyto!(dest::AbstractArray, src::AbstractArray)
    isempty(src) && return dest
    length(src) <= length(dest) || throw(BoundsError(dest, (1:length(src),)))
    source = unalias(dest, src)
    if IndexStyle(dest) isa IndexCartesian && axes(dest) == axes(source)
        for i in eachindex(dest)
            dest[i] = source[i]
        end
    else
        k = firstindex(dest)
        for x in source
            dest[k] = x
            k += 1
        end
    end
    return dest
end

function copyto!(dest::AbstractArray, items)
    k, stop = firstindex(dest), lastindex(dest)
    for x in items
        k > stop && throw(ArgumentError("destination has fewer elements than required"))
        dest[k] = x
        k += 1
    end
    return dest
end

function copyto!(dest::AbstractArray, to::Integer, items)
    items isa AbstractArray && return copyto!(dest, to, items, firstindex(items), length(items))
    k = Int(to)
    for x in items
        dest[k] = x
        k += 1
    end
    return dest
end

function check_source_start(collected::Array, from::Integer)
    from < 1 && throw(ArgumentError("source start offset ($from) is < 1"))
    from <= length(collected) || throw(ArgumentError(
        "source has fewer elements than required, expected at least $from, got $(length(collected))"))
    return nothing
end

function copyto!(dest::AbstractArray, to::Integer, items, from::Integer)
    source = items isa AbstractArray ? items : collect(items)
    items isa AbstractArray ? checkbounds(source, from) : check_source_start(source, from)
    return copyto!(dest, to, source, from, lastindex(source) - from + 1)
end

function copyto!(dest::AbstractArray, to::Integer, items, from::Integer, n::Integer)
    n == 0 && return dest
    source = items isa AbstractArray ? unalias(dest, items) : collect(Iterators.take(items, max(from + n - 1, 0)))
    items isa AbstractArray || n < 0 || check_source_start(source, from)
    check_copy_span(dest, to, source, from, n)
    for k in 0:Int(n)-1
        dest[to+k] = source[from+k]
    end
    return dest
end

function copyto!(dest::AbstractArray, to::CartesianIndices, src::AbstractArray, from::CartesianIndices)
    size(to) == size(from) ||
        throw(ArgumentError("source and destination must have same size (got $(size(from)) and $(size(to)))"))
    dest[to] = src[from]
    return dest
end

copyto!(dest::AbstractVecOrMat, to_rows::AbstractRange{Int}, to_columns::AbstractRange{Int}, src::AbstractVecOrMat,
        rows::AbstractRange{Int}, columns::AbstractRange{Int}) =
    copyto!(dest, CartesianIndices((to_rows, to_columns)), src, CartesianIndices((rows, columns)))

unsafe_copyto!(dest::AbstractArray, to::Integer, src::AbstractArray, from::Integer, n::Integer) =
    copyto!(dest, to, src, from, n)

function copy!(dest::AbstractArray, src::AbstractArray)
    if dest isa AbstractVector && src isa AbstractVector
        length(dest) == length(src) || resize!(dest, length(src))
    elseif axes(dest) != axes(src)
        throw(ArgumentError("arrays must have the same axes for copy! (consider using `copyto!`)"))
    end
    return copyto!(dest, src)
end

# Comparison

function (==)(A::AbstractArray, B::AbstractArray)
    axes(A) == axes(B) || return false
    is_bitwise_pair(A, B) && return equal_bits(A, B)
    result = true
    for i in eachindex(A, B)
        same = A[i] == B[i]
        if same === missing
            result = missing
        elseif !same
            return false
        end
    end
    return result
end

function isequal(A::AbstractArray, B::AbstractArray)
    A === B && return true
    axes(A) == axes(B) || return false
    is_bitwise_pair(A, B) && return equal_bits(A, B)
    A isa Union{Array{Float32},Array{Float64}} && typeof(A) === typeof(B) && return are_equal_floats(A, B)
    for i in eachindex(A, B)
        isequal(A[i], B[i]) || return false
    end
    return true
end

# Floats with the same bits are equal, and others only if both are NaN.
function are_equal_floats(A::Array{T}, B::Array{T}) where {T}
    for i in eachindex(A, B)
        A[i] === B[i] || isnan(A[i]) && isnan(B[i]) || return false
    end
    return true
end

function cmp(a::AbstractVector, b::AbstractVector)
    for k in 0:min(length(a), length(b))-1
        x, y = a[firstindex(a)+k], b[firstindex(b)+k]
        isequal(x, y) || return isless(x, y) ? -1 : 1
    end
    return cmp(length(a), length(b))
end

isless(a::AbstractVector, b::AbstractVector) = cmp(a, b) < 0

"The shape that two arrays share, apart from trailing dimensions of length 1."
promote_shape(A::AbstractArray, B::AbstractArray) = promote_shape(axes(A), axes(B))

function promote_shape(a::Tuple, b::Tuple)
    length(a) < length(b) && return promote_shape(b, a)
    a == b && return a
    for d in 1:length(a)
        if d <= length(b)
            a[d] == b[d] ||
                throw(DimensionMismatch("dimensions must match: a has dims $a, b has dims $b, mismatch at $d"))
        elseif a[d] != 1 && a[d] != 1:1
            throw(DimensionMismatch("dimensions must match: a has dims $a, must have singleton at dim $d"))
        end
    end
    return a
end
