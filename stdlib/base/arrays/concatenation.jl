# Joining arrays: `cat` and its special cases, which bracket syntax calls, then `stack` and `repeat`.
# A "block" is an array, or any other value, which counts as an array of one element.

export vcat, hcat, hvcat, hvncat, cat, stack, repeat

block_size(x, d::Int) = x isa AbstractArray ? Int(size(x, d)) : 1
block_ndims(x) = x isa AbstractArray ? ndims(x) : 0
block_eltype(x) = x isa AbstractArray ? eltype(x) : typeof(x)

# Folds a property of the blocks. Short tuples are unrolled, so that the result is known from their types.
@inline function fold_blocks(property, op, neutral, blocks)
    blocks isa Tuple && !is_long_tuple(blocks) || return mapfoldl(property, op, blocks; init=neutral)
    return blocks === () ? neutral : op(property(blocks[1]), fold_blocks(property, op, neutral, tail(blocks)))
end

are_alike(blocks) = isconcretetype(eltype(blocks))
blocks_eltype(blocks) =
    are_alike(blocks) ? block_eltype(first(blocks)) : fold_blocks(block_eltype, promote_type, Union{}, blocks)
blocks_ndims(blocks) = are_alike(blocks) ? block_ndims(first(blocks)) : fold_blocks(block_ndims, max, 0, blocks)
promote_eltype(arrays...) = fold_blocks(eltype, promote_type, Union{}, arrays)
promote_eltypeof(blocks...) = blocks_eltype(blocks)

function similar_to_blocks(blocks, ::Type{T}, dims::Tuple) where {T}
    model = first(blocks)
    return model isa AbstractArray ? similar(model, T, dims) : new_array(T, dims)
end

# Joins blocks along dimension `dim` into an array of `N` dimensions.
function join_blocks(::Type{T}, blocks, dim::Int, ::Val{N}) where {T,N}
    total = 0
    for block in blocks
        total += block_size(block, dim)
        for d in 1:N
            d == dim || block_size(block, d) == block_size(first(blocks), d) ||
                throw(block_mismatch(blocks, block, d, dim))
        end
    end
    dims = joined_dims(first(blocks), dim, total, Val(N))
    dest = similar_to_blocks(blocks, T, dims)
    isempty(dest) && return dest
    slab = 1
    for d in 1:dim-1
        slab *= dims[d]
    end
    start = 1
    for block in blocks
        run = slab * block_size(block, dim)
        place_runs!(dest, start, slab * total, block, run)
        start += run
    end
    return dest
end

joined_dims(model, dim::Int, total::Int, n::Val) = ntuple(d -> d == dim ? total : block_size(model, d), n)

# Copies `block` in runs of `run` elements, which land `spacing` apart.
function place_runs!(dest::AbstractArray, start::Int, spacing::Int, block, run::Int)
    block isa AbstractArray || return setindex!(dest, block, start)
    run == 0 && return dest
    if dest isa Array && block isa Array{eltype(dest)} && run == length(block)
        array_copy(dest, start, block, 1, run)
        return dest
    end
    for from in firstindex(block):run:lastindex(block)
        run == 1 && isbitstype(eltype(block)) ? (dest[start] = block[from]) : copyto!(dest, start, block, from, run)
        start += spacing
    end
    return dest
end

function block_mismatch(blocks, block, d::Int, joined_along::Integer)
    if d <= 2 && joined_along <= 2 && all(x -> x isa AbstractVecOrMat, blocks)
        all(x -> x isa Vector, blocks) && return DimensionMismatch("vectors must have same lengths")
        sizes = Tuple(size(x, d) for x in blocks)
        return DimensionMismatch("number of $(d == 1 ? "rows" : "columns") of each array must match (got $sizes)")
    end
    expected = block_size(first(blocks), d)
    return DimensionMismatch("mismatch in dimension $d (expected $expected got $(block_size(block, d)))")
end

# A kind of array that is best joined in a way of its own says so, and adds a method to `join_specially`.
joins_specially(block) = false
function join_specially end

function join_along(::Type{T}, blocks, dim::Int) where {T}
    if any(joins_specially, blocks) && T <: Number && dim <= 2 && blocks_ndims(blocks) <= 2
        return join_specially(blocks[findfirst(joins_specially, blocks)], T, blocks, dim)
    end
    return join_blocks(T, blocks, dim, Val(max(dim, blocks_ndims(blocks))))
end

vcat() = Any[]
hcat() = Any[]
join_vertically(blocks...) =
    has_elastic_block(blocks) ? hvcat(1, blocks...) : typed_vcat(blocks_eltype(blocks), blocks...)
join_horizontally(blocks...) =
    has_elastic_block(blocks) ? hvcat(length(blocks), blocks...) : typed_hcat(blocks_eltype(blocks), blocks...)

# A value that stands for an array without being one, such as an orthogonal factor, gives that array.
as_block(x) = x
as_blocks(blocks::Tuple) = blocks isa Tuple{Vararg{Union{Number,AbstractArray}}} ? blocks : map(as_block, blocks)

# These are Julia's signatures. They keep a method for `Union{AbstractVector,Other}...` from taking over plain vectors.
for Block in (:Any, :(Union{Number,AbstractArray}), :Number, :AbstractArray, :AbstractVecOrMat, :Vector)
    @eval vcat(blocks::$Block...) = join_vertically(as_blocks(blocks)...)
    @eval hcat(blocks::$Block...) = join_horizontally(as_blocks(blocks)...)
end
vcat(blocks::AbstractVector...) = join_vertically(blocks...)

for Block in (:Any, :(Union{Number,AbstractArray}), :Number, :AbstractArray)
    @eval hvcat(rows::Tuple{Vararg{Int}}, blocks::$Block...) = join_rows(rows, as_blocks(blocks)...)
end
hvcat(rows::Tuple{Vararg{Int}}) = Any[]

typed_vcat(::Type{T}, blocks...) where {T} = blocks === () ? T[] : join_along(T, blocks, 1)
typed_hcat(::Type{T}, blocks...) where {T} = blocks === () ? T[] : join_along(T, blocks, 2)
typed_hcat(::AbstractArray, blocks...) = throw(ArgumentError(
    "It is unclear whether you intend to perform an indexing operation or typed concatenation. If you intend to " *
    "perform indexing (v[1 + 2]), adjust spacing or insert missing operator to clarify. If you intend to perform " *
    "typed concatenation (T[1 2]), ensure that T is a type."))

vcat(vectors::Vector{T}...) where {T} = joined_vectors(vectors)

@inline function joined_vectors(vectors)
    n = 0
    for v in vectors
        n += length(v)
    end
    joined, at = similar(first(vectors), n), 1
    for v in vectors
        isempty(v) || array_copy(joined, at, v, 1, length(v))
        at += length(v)
    end
    return joined
end

function reduce(op::Union{typeof(vcat),typeof(hcat)}, blocks::AbstractVector{<:AbstractVecOrMat})
    isempty(blocks) && throw(empty_reduction_error())
    op === vcat && eltype(blocks) <: Vector && isconcretetype(eltype(blocks)) && return joined_vectors(blocks)
    return join_along(blocks_eltype(blocks), blocks, op === vcat ? 1 : 2)
end

cat(values...; dims) = (blocks = as_blocks(values); cat_t(blocks_eltype(blocks), blocks...; dims))

function cat_t(::Type{T}, blocks...; dims) where {T}
    along = Tuple(unique(dims isa Val ? typeof(dims).parameters[1] : dims))
    all(>(0), along) || throw(ArgumentError("All cat dimensions must be positive integers, but got $along"))
    blocks === () && return Any[]
    if blocks isa Tuple{Bool,Vararg{Union{Bool,BitArray}}} && any(x -> x isa BitArray, blocks)
        return cat_t(T, BitArray(blocks[1]), tail(blocks)...; dims)
    end
    return length(along) == 1 ? join_along(T, blocks, Int(along[1])) : join_diagonally(T, blocks, along)
end

function join_diagonally(::Type{T}, blocks::Tuple, along::Tuple) where {T}
    N = max(maximum(along), blocks_ndims(blocks))
    dims = ntuple(d -> d in along ? sum(x -> block_size(x, d), blocks) : block_size(blocks[1], d), N)
    dest = fill!(similar_to_blocks(blocks, T, dims), zero(T))
    corner = zeros(Int, N)
    for block in blocks
        for d in 1:N
            d in along || block_size(block, d) == dims[d] || throw(block_mismatch(blocks, block, d, maximum(along)))
        end
        dest[ntuple(d -> corner[d]+1:corner[d]+block_size(block, d), N)...] = block isa AbstractArray ? block : [block]
        for d in along
            corner[d] += block_size(block, d)
        end
    end
    return dest
end

# A block such as `LinearAlgebra.I` has no size of its own, and `resolve_blocks` replaces it with an array that fits.
is_elastic_block(block) = false
has_elastic_block(blocks::Tuple) = any(is_elastic_block, blocks) && any(x -> x isa AbstractArray, blocks)
function resolve_blocks end

function join_rows(rows::Tuple{Vararg{Int}}, blocks...)
    has_elastic_block(blocks) &&
        return hvcat(rows, resolve_blocks(blocks[findfirst(is_elastic_block, blocks)], blocks, rows)...)
    return typed_hvcat(blocks_eltype(blocks), rows, blocks...)
end

function hvcat(per_row::Int, blocks...)
    length(blocks) % per_row == 0 ||
        throw(ArgumentError(
            "number of arrays $(length(blocks)) is not a multiple of the requested number of block columns $per_row"))
    return hvcat(ntuple(_ -> per_row, div(length(blocks), per_row)), blocks...)
end

function typed_hvcat(::Type{T}, rows::Tuple{Vararg{Int}}, blocks...) where {T}
    blocks === () && return T[]
    if !(blocks isa Tuple{Vararg{Number}}) && any(x -> x isa AbstractArray, blocks)
        sum(rows) == length(blocks) || throw(block_count_mismatch(sum(rows), length(blocks)))
        joined = join_along(T, join_groups(T, Any[blocks...], rows, 2), 1)
        return blocks isa Tuple{Vararg{Union{Number,VecOrMat}}} ? joined::Matrix{T} : joined
    end
    m, n = length(rows), rows[1]
    m * n == length(blocks) || throw(ragged_rows(rows, blocks))
    A = Matrix{T}(undef, m, n)
    for i in 1:m
        rows[i] == n || throw(mismatched_row(rows, i))
        for j in 1:n
            A[i, j] = blocks[(i-1)*n+j]
        end
    end
    return A
end

mismatched_row(rows::Tuple, i::Int) =
    DimensionMismatch("row $i has mismatched number of columns (expected $(rows[1]), got $(rows[i]))")

function ragged_rows(rows::Tuple, blocks::Tuple)
    blocks isa Tuple{Vararg{Number}} && return block_count_mismatch(length(rows) * rows[1], length(blocks))
    return DimensionMismatch("number of columns of each array must match (got $rows)")
end

block_count_mismatch(expected::Int, got::Int) =
    ArgumentError("argument count does not match specified shape (expected $expected, got $got)")

# Joins each run of `counts[k]` neighbouring blocks along `dim`.
function join_groups(::Type{T}, blocks::Vector{Any}, counts, dim::Int) where {T}
    joined, done = Any[], 0
    for n in counts
        push!(joined, join_along(T, blocks[done+1:done+n], dim))
        done += n
    end
    return joined
end

hvncat(dim::Int, blocks...) = typed_hvncat(blocks === () ? Any : blocks_eltype(blocks), dim, blocks...)
hvncat(shape::Tuple, row_first::Bool, blocks...) = typed_hvncat(blocks_eltype(blocks), shape, row_first, blocks...)

function typed_hvncat(::Type{T}, dim::Int, blocks...) where {T}
    dim < 0 && throw(ArgumentError("concatenation dimension must be nonnegative"))
    dim > 0 && return blocks === () ? new_array(T, ntuple(_ -> 0, dim)) : join_along(T, blocks, dim)
    length(blocks) == 1 || throw(ArgumentError("a 0-dimensional array may only contain exactly one element"))
    return blocks[1] isa AbstractArray ? collect(T, blocks[1]) : fill!(new_array(T, ()), blocks[1])
end

function check_block_shape(shape::Tuple)
    if shape isa Tuple{Vararg{Int}}
        all(>(0), shape) || throw(ArgumentError("`dims` argument must contain positive integers"))
    else
        all(level -> !isempty(level) && all(>(0), level), shape) ||
            throw(ArgumentError("`shape` argument must consist of positive integers"))
        length(shape[end]) == 1 || throw(ArgumentError("last level of shape must contain only one integer"))
    end
    return nothing
end

# `shape` gives each dimension's number of blocks or, for each level of nesting, how many blocks each group has in all.
function typed_hvncat(::Type{T}, shape::Tuple, row_first::Bool, blocks...) where {T}
    shape === () && return typed_hvncat(T, 0, blocks...)
    check_block_shape(shape)
    regular = shape isa Tuple{Vararg{Int}}
    expected = regular ? element_count(shape) : sum(shape[1])
    expected == length(blocks) || throw(block_count_mismatch(expected, length(blocks)))
    parts, ends = Any[blocks...], collect(1:length(blocks))
    for level in 1:length(shape)
        dim = row_first && level <= 2 && (length(shape) > 1 || !regular) ? 3 - level : level
        group_ends = regular ? ends[shape[dim]:shape[dim]:end] : cumsum(collect(shape[level]))
        counts = diff([0; [searchsortedlast(ends, stop) for stop in group_ends]])
        parts, ends = join_groups(T, parts, counts, dim), group_ends
    end
    return only(parts)
end

stack(f, items; dims=(:)) = stack(Generator(f, items); dims)
stack(f, items, others...; dims=(:)) = stack(Generator(f, items, others...); dims)

function stack(items; dims=(:))
    slices = map(x -> x isa AbstractArray ? x : collect(x), items isa AbstractArray ? items : collect(items))
    isempty(slices) && throw(ArgumentError("`stack` on an empty collection is not allowed"))
    inner = axes(first(slices))
    for x in slices
        axes(x) == inner ||
            throw(DimensionMismatch("stack expects uniform slices, got axes(x) == $(map(UnitRange, axes(x))) " *
                                    "while first had $(map(UnitRange, axes(first(slices))))"))
    end
    T = mapreduce(eltype, promote_type, slices)
    if dims isa Colon
        shape, run = (inner..., axes(slices)...), length(first(slices))
    else
        1 <= dims <= length(inner) + 1 ||
            throw(ArgumentError("cannot stack slices ndims(x) = $(length(inner)) along dims = $dims"))
        shape = (inner[1:dims-1]..., eachindex(IndexLinear(), slices), inner[dims:end]...)
        run = element_count(map(length, inner[1:dims-1]))
    end
    dest = similar(first(slices), T, shape)
    for (k, x) in enumerate(slices)
        place_runs!(dest, (k - 1) * run + firstindex(dest), run * length(slices), x, run)
    end
    return dest
end

repeat(A::AbstractArray, counts...) = repeat(A; outer=counts)

function repeat(A::AbstractArray; inner=nothing, outer=nothing)
    each, whole = repetitions(inner, :inner), repetitions(outer, :outer)
    inner === nothing || length(each) >= ndims(A) || throw(ArgumentError(
        "number of inner repetitions ($(length(each))) cannot be less than " *
        "number of dimensions of input ($(ndims(A)))"))
    return repeated(A, each, whole, Val(max(ndims(A), length(each), length(whole))))
end

function repetitions(counts, kind::Symbol)
    counts === nothing && return ()
    any(<(0), counts) && throw(ArgumentError("no $kind repetition count may be negative; got $counts"))
    return as_dims(Tuple(counts))
end

function repeated(A::AbstractArray, each::Tuple, whole::Tuple, n::Val)
    if A isa Vector && each === () && whole isa Tuple{Int}
        copies = similar(A, checked_mul(length(A), whole[1]))
        isempty(copies) || foreach(at -> array_copy(copies, at, A, 1, length(A)), 1:length(A):length(copies))
        return copies
    end
    sources = ntuple(d -> repeated_axis(axes(A, d), get(each, d, 1), get(whole, d, 1)), n)
    return A[sources...]
end

function repeated_axis(axis::AbstractUnitRange, each::Int, whole::Int)
    period = checked_mul(Int(length(axis)), each)
    sources = Vector{Int}(undef, checked_mul(period, whole))
    isempty(sources) && return sources
    for k in 1:period
        sources[k] = first(axis) + div(k - 1, each)
    end
    for k in period+1:length(sources)
        sources[k] = sources[k-period]
    end
    return sources
end
