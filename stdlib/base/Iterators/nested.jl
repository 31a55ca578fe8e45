# Iterators over several loops at once: `product` and `flatten`; and `partition`, which makes one loop into two.

export product, flatten, flatmap, partition

struct ProductIterator{Is<:Tuple}
    iterators::Is
end

"""
    Iterators.product(itrs...)

Iterates over every tuple of one element from each argument. The first changes fastest.
"""
product(itrs...) = ProductIterator(itrs)

Base.eltype(::Type{ProductIterator{Is}}) where {Is} = tuple_eltype_of(Is)
Base.IteratorEltype(::Type{ProductIterator{Is}}) where {Is} = common_eltype_trait(Is)
Base.IteratorSize(::Type{ProductIterator{Is}}) where {Is} = foldl(product_size, size_traits(Is); init=HasShape{0}())

product_size(a::IteratorSize, b::IteratorSize) = a isa IsInfinite || b isa IsInfinite ? IsInfinite() : SizeUnknown()
product_size(::HasShape{M}, ::HasShape{N}) where {M,N} = HasShape{M + N}()
product_size(::HasShape{M}, ::HasLength) where {M} = HasShape{M + 1}()

Base.axes(p::ProductIterator) = product_axes(p.iterators)
Base.size(p::ProductIterator) = Base.map(length, axes(p))
Base.ndims(p::ProductIterator) = length(axes(p))
Base.length(p::ProductIterator) = foldl(checked_mul, size(p); init=1)
Base.last(p::ProductIterator) = Base.map(last, p.iterators)
Base.intersect(a::ProductIterator, b::ProductIterator) = ProductIterator(intersect.(a.iterators, b.iterators))

product_axes(::Tuple{}) = ()
product_axes(itrs::Tuple) = (factor_axes(itrs[1], IteratorSize(itrs[1]))..., product_axes(tail(itrs))...)
factor_axes(itr, ::HasShape) = axes(itr)
factor_axes(itr, ::HasLength) = (OneTo(Int(length(itr))),)
factor_axes(itr, ::IteratorSize) = throw(ArgumentError("Cannot compute indices for object of type $(typeof(itr))"))

# The state is the latest result of `iterate` on each factor.
@inline function Base.iterate(p::ProductIterator)
    positions = start_factors(p.iterators)
    return positions === nothing ? nothing : (Base.map(first, positions), positions)
end

@inline function Base.iterate(p::ProductIterator, previous)
    positions = advance_factors(p.iterators, previous)
    return positions === nothing ? nothing : (Base.map(first, positions), positions)
end

start_factors(::Tuple{}) = ()

@inline function start_factors(itrs::Tuple)
    next = iterate(itrs[1])
    next === nothing && return nothing
    others = start_factors(tail(itrs))
    return others === nothing ? nothing : (next, others...)
end

advance_factors(::Tuple{}, positions) = nothing

@inline function advance_factors(itrs::Tuple, positions)
    next = iterate(itrs[1], positions[1][2])
    next === nothing || return (next, tail(positions)...)
    others = advance_factors(tail(itrs), tail(positions))
    others === nothing && return nothing
    restarted = iterate(itrs[1])
    return restarted === nothing ? nothing : (restarted, others...)
end

struct Flatten{I}
    it::I
end

"""
    Iterators.flatten(itrs)

Iterates over the elements of each element of `itrs`.
"""
flatten(itrs) = Flatten(itrs)
flatmap(f, itrs...) = Flatten(map(f, itrs...))

Base.eltype(::Type{Flatten{I}}) where {I} = eltype(eltype(I))

function Base.eltype(::Type{Flatten{I}}) where {I<:Union{Tuple,NamedTuple}}
    return mapfoldl(eltype, promote_typejoin, fieldtypes(I); init=Union{})
end

function Base.IteratorEltype(::Type{Flatten{I}}) where {I}
    I === Tuple{} && return HasEltype()
    return IteratorEltype(I) isa HasEltype ? IteratorEltype(eltype(I)) : EltypeUnknown()
end

function Base.IteratorSize(::Type{Flatten{I}}) where {I}
    return IteratorEltype(I) isa HasEltype ? flatten_iteratorsize(IteratorSize(I), eltype(I)) : SizeUnknown()
end

Base.length(nested::Flatten) = flatten_length(nested, eltype(nested.it))

# Packages add methods to these two for inner types of a fixed length.
function flatten_iteratorsize(outer, Inner)
    is_fixed = Inner <: Number || (Inner <: Tuple && isconcretetype(Inner))
    return is_fixed && outer isa Union{HasLength,HasShape} ? HasLength() : SizeUnknown()
end
flatten_iteratorsize(::Union{HasLength,HasShape}, ::Type{Union{}}) = HasLength()
flatten_length(::Flatten, ::Type{Union{}}) = 0

function flatten_length(nested, Inner)
    haslength(nested) ||
        throw(ArgumentError("Iterates of the argument to Flatten are not known to have constant length"))
    return isempty(nested.it) ? 0 : length(nested.it) * length(first(nested.it))
end

Base.last(nested::Flatten) = first(reverse(nested))

@inline Base.iterate(nested::Flatten) = enter_inner(nested.it, iterate(nested.it))

@inline function Base.iterate(nested::Flatten, state)
    outer_state, inner, inner_state = state
    next = iterate(inner, inner_state)
    next === nothing || return (next[1], (outer_state, inner, next[2]))
    return enter_inner(nested.it, iterate(nested.it, outer_state))
end

@inline function enter_inner(outer, position)
    while position !== nothing
        inner = position[1]
        next = iterate(inner)
        next === nothing || return (next[1], (position[2], inner, next[2]))
        position = iterate(outer, position[2])
    end
    return nothing
end

struct PartitionIterator{T}
    c::T
    n::Int
end

"""
    Iterators.partition(collection, n)

Iterates over runs of `n` elements; the last may be shorter. Runs of an array are views.
"""
function partition(collection, n::Integer)
    n < 1 && throw(ArgumentError("cannot create partitions of length $n"))
    return PartitionIterator(collection, Int(n))
end

Base.length(p::PartitionIterator) = cld(length(p.c), p.n)
Base.eltype(::Type{PartitionIterator{T}}) where {T} = Vector{eltype(T)}
Base.eltype(::Type{PartitionIterator{T}}) where {T<:AbstractArray} =
    T <: Vector ? SubArray{eltype(T),1,T,Tuple{UnitRange{Int}},true} :
    T <: AbstractUnitRange{<:Integer} ? UnitRange{eltype(T)} :
    T <: Union{StepRange{Int,Int},StepRangeLen,LinRange} ? T : AbstractVector{eltype(T)}
Base.eltype(::Type{PartitionIterator{T}}) where {T<:AbstractString} = SubString{String}

function Base.IteratorEltype(::Type{PartitionIterator{T}}) where {T}
    return T <: AbstractArray && !isconcretetype(eltype(PartitionIterator{T})) ? EltypeUnknown() : IteratorEltype(T)
end

function Base.IteratorSize(::Type{PartitionIterator{T}}) where {T}
    return IteratorSize(T) isa HasShape ? HasLength() : IteratorSize(T)
end

function Base.iterate(p::PartitionIterator{<:AbstractArray}, start=firstindex(p.c))
    start > lastindex(p.c) && return nothing
    stop = start + min(p.n - 1, lastindex(p.c) - start)
    return (p.c isa AbstractRange ? p.c[start:stop] : view(p.c, start:stop), stop + 1)
end

function Base.iterate(p::PartitionIterator{<:AbstractString}, start=1)
    start > ncodeunits(p.c) && return nothing
    stop = min(nextind(p.c, start, p.n - 1), lastindex(p.c))
    return (SubString(p.c, start, stop), nextind(p.c, stop))
end

# The state is the arguments with which to go on iterating, or `nothing` after the end.
function Base.iterate(p::PartitionIterator, state=())
    state === nothing && return nothing
    run = Vector{eltype(p.c)}()
    next = iterate(p.c, state...)
    while next !== nothing
        push!(run, next[1])
        length(run) == p.n && return (run, (next[2],))
        next = iterate(p.c, next[2])
    end
    return isempty(run) ? nothing : (run, nothing)
end
