# Iterating over several things in step: `enumerate` and `zip`.

export enumerate, zip

struct Enumerate{I}
    itr::I
end

"""
    enumerate(itr)

Iterates over `(i, x)`, where `i` counts the elements of `itr` from 1.
"""
enumerate(itr) = Enumerate(itr)

Base.length(e::Enumerate) = length(e.itr)
Base.size(e::Enumerate) = size(e.itr)
Base.axes(e::Enumerate) = axes(e.itr)
Base.last(e::Enumerate) = (length(e.itr), last(e.itr))
Base.eltype(::Type{Enumerate{I}}) where {I} = tuple_type_of(Int, eltype(I))
Base.IteratorSize(::Type{Enumerate{I}}) where {I} = IteratorSize(I)
Base.IteratorEltype(::Type{Enumerate{I}}) where {I} = IteratorEltype(I)
Base.isdone(e::Enumerate) = isdone(e.itr)
Base.isdone(e::Enumerate, state) = isdone(e.itr, state[2])

@inline function Base.iterate(e::Enumerate)
    next = iterate(e.itr)
    next === nothing && return nothing
    return ((1, next[1]), (1, next[2]))
end

@inline function Base.iterate(e::Enumerate, state)
    next = iterate(e.itr, state[2])
    next === nothing && return nothing
    i = state[1] + 1
    return ((i, next[1]), (i, next[2]))
end

# The position in an array is the count itself, so one integer is all the state.
@inline Base.iterate(e::Enumerate{<:Array}) = iterate(e, 1)

@inline function Base.iterate(e::Enumerate{<:Array}, i::Int)
    return i <= array_length(e.itr) ? ((i, array_get(e.itr, i)), i + 1) : nothing
end

Base.isdone(::Enumerate{<:Array}, ::Int) = missing

tuple_type_of(A::Type, B::Type) = A === Union{} || B === Union{} ? Union{} : Tuple{A,B}

# The tuple of the element types of a tuple type of iterators.
function tuple_eltype_of(::Type{Is}) where {Is<:Tuple}
    types = ntuple(i -> eltype(fieldtype(Is, i)), Val{fieldcount(Is)}())
    return any(T -> T === Union{}, types) ? Union{} : Tuple{types...}
end

function common_eltype_trait(::Type{Is}) where {Is<:Tuple}
    known = ntuple(i -> IteratorEltype(fieldtype(Is, i)) isa HasEltype, Val{fieldcount(Is)}())
    return all(known) ? HasEltype() : EltypeUnknown()
end

size_traits(::Type{Is}) where {Is<:Tuple} = ntuple(i -> IteratorSize(fieldtype(Is, i)), Val{fieldcount(Is)}())

struct Zip{Is<:Tuple}
    is::Is
end

"""
    zip(itrs...)

Iterates over tuples of one element from each argument, until one of them ends.
"""
zip(itrs...) = Zip(itrs)

Base.eltype(::Type{Zip{Is}}) where {Is} = tuple_eltype_of(Is)
Base.IteratorEltype(::Type{Zip{Is}}) where {Is} = common_eltype_trait(Is)
Base.IteratorSize(::Type{Zip{Is}}) where {Is} = Is === Tuple{} ? IsInfinite() : foldl(zipped_size, size_traits(Is))

function zipped_size(a::IteratorSize, b::IteratorSize)
    a === b && return a
    return a isa SizeUnknown || b isa SizeUnknown ? SizeUnknown() : HasLength()
end

# What packages that zip in other ways use.
zip_iteratorsize(traits::IteratorSize...) = isempty(traits) ? IsInfinite() : foldl(zipped_size, traits)
zip_iteratoreltype(traits::IteratorEltype...) = all(==(HasEltype()), traits) ? HasEltype() : EltypeUnknown()
_counttuple(T::Type{<:Tuple}) = fieldcount(T)

function Base.length(z::Zip)
    finite = Base.filter(itr -> !(IteratorSize(itr) isa IsInfinite), z.is)
    isempty(finite) && throw(ArgumentError("iterator is of undefined length"))
    return minimum(length, finite)
end

Base.axes(z::Zip) = mapfoldl(axes, zipped_axes, z.is)
Base.size(z::Zip) = Base.map(length, axes(z))
zipped_axes(a::Tuple{OneTo}, b::Tuple{OneTo}) = (OneTo(min(length(a[1]), length(b[1]))),)
zipped_axes(a::Tuple, b::Tuple) = promote_shape(a, b)

function Base.last(z::Zip)
    n = length(z)
    return Base.map(itr -> first(drop(itr, n - 1)), z.is)
end

Base.isdone(z::Zip) = any(isdone, z.is)
Base.isdone(z::Zip, states) = any(Base.map((itr, state) -> isdone(itr, state...), z.is, states))

# An iterator that is used up by iteration is advanced after the others, so that it loses nothing when one ends.
@inline function Base.iterate(z::Zip{<:Tuple{Any,Any}})
    a, b = z.is
    isdone(a) === missing || return advance_each(z.is, ((), ()))
    x = iterate(a)
    x === nothing && return nothing
    y = iterate(b)
    y === nothing && return nothing
    return ((x[1], y[1]), ((x[2],), (y[2],)))
end

@inline function Base.iterate(z::Zip{<:Tuple{Any,Any}}, states)
    a, b = z.is
    isdone(a, states[1][1]) === missing || return advance_each(z.is, states)
    x = iterate(a, states[1][1])
    x === nothing && return nothing
    y = iterate(b, states[2][1])
    y === nothing && return nothing
    return ((x[1], y[1]), ((x[2],), (y[2],)))
end

@inline Base.iterate(z::Zip) = advance_each(z.is, Base.map(_ -> (), z.is))
@inline Base.iterate(z::Zip, states) = advance_each(z.is, states)

advance_each(::Tuple{}, ::Tuple{}) = ((), ())

@inline function advance_each(itrs::Tuple, states::Tuple)
    done = isdone(itrs[1], states[1]...)
    if done === missing
        next = iterate(itrs[1], states[1]...)
        next === nothing && return nothing
        others = advance_each(tail(itrs), tail(states))
        others === nothing && return nothing
        return ((next[1], others[1]...), ((next[2],), others[2]...))
    end
    done && return nothing
    later = advance_each(tail(itrs), tail(states))
    later === nothing && return nothing
    own = iterate(itrs[1], states[1]...)
    own === nothing && return nothing
    return ((own[1], later[1]...), ((own[2],), later[2]...))
end

function Base.show(io::IO, z::Zip)
    print(io, "zip(")
    for (i, itr) in enumerate(z.is)
        i > 1 && print(io, ", ")
        show(io, itr)
    end
    print(io, ')')
end

function Base.show(io::IO, e::Enumerate)
    print(io, "enumerate(")
    show(io, e.itr)
    print(io, ')')
end
