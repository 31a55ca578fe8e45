# An iterator that remembers its position, so that several loops can each consume a part of it.

"""
    Iterators.Stateful(itr)

Wraps `itr` so that iteration, and `popfirst!`, use its elements up. `peek` looks at the next one.
"""
mutable struct Stateful{T,VS}
    itr::T
    upcoming::Union{VS,Nothing}
    taken::Int
    Stateful(itr::T) where {T} = new{T,step_type(itr)}(itr, iterate(itr), 0)
end

# The type of every step, where that is certain.
step_type(itr) =
    itr isa Union{Array,String,UnitRange{Int}} && isconcretetype(eltype(itr)) ? Tuple{eltype(itr),Int} : Any

function reset!(s::Stateful, itr=s.itr)
    s.itr = itr
    s.upcoming = iterate(itr)
    s.taken = 0
    return s
end

function Base.popfirst!(s::Stateful)
    next = s.upcoming
    next === nothing && throw(EOFError())
    s.upcoming = iterate(s.itr, next[2])
    s.taken += 1
    return next[1]
end

Base.peek(s::Stateful, sentinel=nothing) = s.upcoming === nothing ? sentinel : s.upcoming[1]
Base.iterate(s::Stateful, state=nothing) = s.upcoming === nothing ? nothing : (popfirst!(s), nothing)
Base.isdone(s::Stateful, state=nothing) = s.upcoming === nothing
Base.length(s::Stateful) = s.itr isa Stateful ? length(s.itr) + !isdone(s) : length(s.itr) - s.taken
Base.eltype(::Type{<:Stateful{T}}) where {T} = eltype(T)
Base.IteratorEltype(::Type{<:Stateful{T}}) where {T} = IteratorEltype(T)
Base.IteratorSize(::Type{<:Stateful{T}}) where {T} = IteratorSize(T) isa HasShape ? HasLength() : IteratorSize(T)

# The type of what `iterate` gives for an iterator of type `T`, as far as inference knows.
approx_iter_type(T::Type) = Union{return_type(iterate, Tuple{T}),Nothing}
