# What `a, b = x`, `a, rest... = x` and `a, middle..., z = x` call.

# Element `i` of a destructured collection, and the state from which to get the next.
indexed_iterate(t::Tuple, i::Int) = (getfield(t, i), i + 1)
indexed_iterate(t::Tuple, i::Int, state) = (getfield(t, i), i + 1)
indexed_iterate(a::Array, i::Int) = (a[i], i + 1)
indexed_iterate(a::Array, i::Int, state) = (a[i], i + 1)

function indexed_iterate(itr, i::Int)
    next = iterate(itr)
    next === nothing && throw(BoundsError(itr, i))
    return next
end

function indexed_iterate(itr, i::Int, state)
    next = iterate(itr, state)
    next === nothing && throw(BoundsError(itr, i))
    return next
end

"""
    Base.rest(collection[, state])

What is left of `collection` from the iteration state `state` on.
"""
rest(itr, state...) = Iterators.rest(itr, state...)
rest(t::Tuple) = t
@inline rest(t::Tuple, i::Int) = tuple_slice(t, i, nfields(t))
rest(a::Array, i::Int=1) = a[i:end]
rest(a::AbstractArray, state...) = vec(collect(eltype(a), Iterators.rest(a, state...)))
rest(s::Union{String,SubString{String}}, i::Int=1) = SubString(s, i)
rest(s::AbstractString, state...) = join(Iterators.rest(s, state...))

"""
    Base.split_rest(collection, n[, state])

What is left of `collection`, as two parts of which the second has the last `n` elements.
"""
function split_rest(itr, n::Int, state...)
    IteratorSize(itr) isa IsInfinite && throw(ArgumentError("Cannot split an infinite iterator in the middle."))
    return split_off_last(rest(itr, state...), n)
end

function split_off_last(itr, n::Int)
    elements = itr isa Union{Tuple,AbstractVector} ? itr : collect(itr)
    check_split_length(length(elements), n)
    return elements[begin:end-n], elements[end-n+1:end]
end

function split_off_last(s::AbstractString, n::Int)
    check_split_length(length(s), n)
    return chop(s; tail=n), last(s, n)
end

function check_split_length(available::Int, n::Int)
    available >= n && return nothing
    throw(ArgumentError("The iterator only contains $available elements, but at least $n were requested."))
end
