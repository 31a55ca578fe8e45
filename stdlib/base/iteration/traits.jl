# What an iterator tells about itself, and the functions that follow from `iterate` alone.

export iterate, length, eltype, isempty, first, last, only, foreach, keys, values, eachindex, push!, pushfirst!

"""
    iterate(itr[, state])

The next element of `itr` and the state after it, or `nothing` at the end.
"""
function iterate end

abstract type IteratorSize end
struct SizeUnknown <: IteratorSize end
struct HasLength <: IteratorSize end
struct HasShape{N} <: IteratorSize end
struct IsInfinite <: IteratorSize end

IteratorSize(x) = IteratorSize(typeof(x))
IteratorSize(::Type) = HasLength()
IteratorSize(::Type{Any}) = SizeUnknown()
IteratorSize(::Type{Union{}}) = SizeUnknown()

haslength(itr) = IteratorSize(itr) isa Union{HasLength,HasShape}

abstract type IteratorEltype end
struct EltypeUnknown <: IteratorEltype end
struct HasEltype <: IteratorEltype end

IteratorEltype(x) = IteratorEltype(typeof(x))
IteratorEltype(::Type) = HasEltype()
IteratorEltype(::Type{Any}) = EltypeUnknown()
IteratorEltype(::Type{Union{}}) = EltypeUnknown()

"""
    eltype(collection or type)

The type of the elements that iteration gives. A new type defines the method on its type.
"""
eltype(x) = eltype(typeof(x))
eltype(::Type) = Any
eltype(::Type{Union{}}) = Union{}

isiterable(T) = hasmethod(iterate, Tuple{T})

# Lets an iterator that is used up by iteration tell whether it is at its end. `missing` means "iterate and see".
isdone(itr, state...) = missing

function isempty(itr)
    done = isdone(itr)
    return done === missing ? iterate(itr) === nothing : done
end

values(itr) = itr
eachindex(itrs...) = keys(itrs...)

function first(itr)
    next = iterate(itr)
    next === nothing && throw(ArgumentError("collection must be non-empty"))
    return next[1]
end

function first(itr, n::Integer)
    n < 0 && throw(ArgumentError("Number of elements must be nonnegative"))
    return collect(Iterators.take(itr, n))
end

last(itr) = itr[end]

function last(itr, n::Integer)
    n < 0 && throw(ArgumentError("Number of elements must be nonnegative"))
    return reverse!(collect(Iterators.take(Iterators.reverse(itr), n)))
end

"""
    only(collection)

The one element of `collection`. It is an error if there are none or more.
"""
function only(itr)
    next = iterate(itr)
    next === nothing && throw(ArgumentError("Collection is empty, must contain exactly 1 element"))
    iterate(itr, next[2]) === nothing ||
        throw(ArgumentError("Collection has multiple elements, must contain exactly 1 element"))
    return next[1]
end

function only(t::Union{Tuple,NamedTuple})
    length(t) == 1 && return t[1]
    kind = t isa Tuple ? "Tuple" : "NamedTuple"
    throw(ArgumentError("$kind contains $(length(t)) elements, must contain exactly 1 element"))
end

foreach(f) = (f(); nothing)

function foreach(f, itr)
    for x in itr
        f(x)
    end
    return nothing
end

foreach(f, itrs...) = foreach(splat(f), zip(itrs...))

push!(collection, a, b) = push!(push!(collection, a), b)
push!(v::AbstractVector) = v
pushfirst!(v::AbstractVector) = v
push!(collection, a, b, c, more...) = foldl(push!, (a, b, c, more...); init=collection)
pushfirst!(collection, a, b, more...) = foldr((x, c) -> pushfirst!(c, x), (a, b, more...); init=collection)
