# Growing and shrinking vectors: `push!`, `pop!`, `insert!`, `deleteat!`, `splice!` and their kin.

export push!, pop!, pushfirst!, popfirst!, popat!, append!, prepend!, insert!, deleteat!, keepat!, splice!, resize!,
    sizehint!, empty!

# The vectors that can open and close a gap in the middle.
const Spliceable = Union{Vector,BitVector}

function push!(a::Array{T,1}, x) where {T}
    array_push(a, x isa T ? x : convert(T, x))
    return a
end

pop!(a::Vector) = array_length(a) === 0 ? throw(ArgumentError("array must be non-empty")) : array_pop(a)

function pushfirst!(a::Array{T,1}, x) where {T}
    item = x isa T ? x : convert(T, x)
    array_grow_front(a, 1)
    array_set(a, item, 1)
    return a
end

function popfirst!(a::Vector)
    array_length(a) === 0 && throw(ArgumentError("array must be non-empty"))
    item = array_get(a, 1)
    array_delete_front(a, 1)
    return item
end

function resize!(a::Vector, n::Integer)
    n < 0 && throw(ArgumentError("new length must be ≥ 0"))
    array_resize(a, Int(n))
    return a
end

function sizehint!(a::Vector, n::Integer; first::Bool=false, shrink::Bool=true)
    n > length(a) && array_reserve(a, Int(n))
    return a
end
sizehint!(a::AbstractVector, _) = a

empty!(a::Vector) = (array_resize(a, 0); a)

# Any vector type with `resize!` and `setindex!` can be pushed to and appended to.
function push!(a::AbstractVector{T}, x) where {T}
    item = convert(T, x)
    resize!(a, length(a) + 1)
    a[end] = item
    return a
end

function append!(a::Array{T,1}, items::Array{T}) where {T}
    old, n = length(a), length(items)
    n == 0 && return a
    array_resize(a, old + n)
    array_copy(a, old + 1, items, 1, n)
    return a
end

function append!(a::AbstractVector, items)
    for x in (items isa AbstractArray ? unalias(a, items) : items)
        push!(a, x)
    end
    return a
end

function append!(a::AbstractVector, collections...)
    for items in collections
        append!(a, items)
    end
    return a
end

as_elements_of(::Vector{T}, items) where {T} = append!(T[], items)

prepend!(a::Spliceable, items) = replace_span!(a, 1, 0, as_elements_of(a, items))

function prepend!(a::AbstractVector, items)
    for x in reverse!(vec(collect(items)))
        pushfirst!(a, x)
    end
    return a
end

function prepend!(a::AbstractVector, collections...)
    for i in length(collections):-1:1
        prepend!(a, collections[i])
    end
    return a
end

# Opens `n` slots at position `i`, moving whichever side is shorter.
function open_gap!(a::Vector, i::Int, n::Int)
    before, after = i - 1, length(a) - i + 1
    if before < after
        array_grow_front(a, n)
        before > 0 && array_copy(a, 1, a, n + 1, before)
    else
        array_resize(a, length(a) + n)
        after > 0 && array_copy(a, i + n, a, i, after)
    end
    return a
end

# Removes the `n` slots from position `i` on, moving whichever side is shorter.
function close_gap!(a::Vector, i::Int, n::Int)
    before, after = i - 1, length(a) - i - n + 1
    if before < after
        before > 0 && array_copy(a, n + 1, a, 1, before)
        array_delete_front(a, n)
    else
        after > 0 && array_copy(a, i, a, i + n, after)
        array_resize(a, length(a) - n)
    end
    return a
end

# Julia's names for these steps, which packages that wrap a vector call.
function _growat!(a::Vector, i::Integer, n::Integer)
    (n >= 0 && 1 <= i <= length(a) + 1) || throw(BoundsError(a, i))
    open_gap!(a, Int(i), Int(n))
    return nothing
end

function _deleteat!(a::Vector, i::Integer, n::Integer)
    (n >= 0 && 1 <= i <= length(a) - n + 1) || throw(BoundsError(a, i))
    close_gap!(a, Int(i), Int(n))
    return nothing
end

_growbeg!(a::Vector, n::Integer) = _growat!(a, 1, n)
_growend!(a::Vector, n::Integer) = _growat!(a, length(a) + 1, n)
_deletebeg!(a::Vector, n::Integer) = _deleteat!(a, 1, n)
_deleteend!(a::Vector, n::Integer) = _deleteat!(a, length(a) - n + 1, n)

function replace_span!(a::Spliceable, i::Int, n::Int, items::AbstractArray)
    m = length(items)
    m > n && open_gap!(a, i, m - n)
    m < n && close_gap!(a, i, n - m)
    return copyto!(a, i, items, 1, m)
end

function insert!(a::Spliceable, i::Integer, x)
    item = convert(eltype(a), x)
    1 <= i <= length(a) + 1 || throw(BoundsError(a, (i,)))
    open_gap!(a, Int(i), 1)
    a[i] = item
    return a
end

function deleteat!(a::Spliceable, i::Integer)
    checkbounds(a, to_index(i))
    return close_gap!(a, Int(i), 1)
end

function deleteat!(a::Spliceable, indices)
    if indices isa AbstractVector{Bool}
        length(indices) == length(a) || throw(BoundsError(a, indices))
        return keepat!(a, map(!, indices))
    elseif indices isa AbstractUnitRange && eltype(indices) <: Integer
        checkbounds(a, indices)
        return isempty(indices) ? a : close_gap!(a, Int(first(indices)), Int(length(indices)))
    end
    doomed = ascending_positions(a, indices)
    isempty(doomed) && return a
    to = doomed[1]
    for k in 1:length(doomed)
        from = doomed[k] + 1
        n = (k == length(doomed) ? length(a) + 1 : doomed[k+1]) - from
        copyto!(a, to, a, from, n)
        to += n
    end
    return resize!(a, to - 1)
end

function ascending_positions(a::AbstractVector, indices)
    positions = Int[]
    for i in indices
        checkbounds(a, i)
        position = to_indices(a, (i,))[1]
        isempty(positions) || position > positions[end] || throw(ArgumentError("indices must be unique and sorted"))
        push!(positions, position)
    end
    return positions
end

function keepat!(a::AbstractVector, indices)
    is_mask = indices isa AbstractVector{Bool}
    is_mask && length(indices) != length(a) && throw(BoundsError(a, indices))
    kept = is_mask ? findall(indices) : ascending_positions(a, indices)
    for k in 1:length(kept)
        k == kept[k] || (a[k] = a[kept[k]])
    end
    return resize!(a, length(kept))
end

function popat!(a::AbstractVector, i)
    item = a[i]
    deleteat!(a, i)
    return item
end
popat!(a::AbstractVector, i, default) = checkbounds(Bool, a, i) ? popat!(a, i) : default

const _default_splice = ()

function splice!(a::Spliceable, i::Integer, items=())
    removed = a[i]
    replace_span!(a, Int(i), 1, as_elements_of(a, items))
    return removed
end

function splice!(a::Spliceable, r::AbstractUnitRange{<:Integer}, items=())
    removed = a[r]
    inserted = as_elements_of(a, items)
    isempty(r) && isempty(inserted) && return removed
    1 <= first(r) <= length(a) + 1 || throw(BoundsError(a, (r,)))
    replace_span!(a, Int(first(r)), length(removed), inserted)
    return removed
end

function splice!(a::Spliceable, indices)
    removed = a[collect(indices)]
    deleteat!(a, indices)
    return removed
end
