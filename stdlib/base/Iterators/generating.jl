# Iterators that make their elements: endless ones, and lazy `map` and `accumulate`.

export countfrom, cycle, repeated

struct Count{T,S}
    start::T
    step::S
end

countfrom(start=1) = Count(start, oneunit(start))
countfrom(start, step) = Count(convert(typeof(start + step), start), step)
countfrom(start::Number, step::Number) = Count(promote(start, step)...)

Base.eltype(::Type{<:Count{T}}) where {T} = T
Base.IteratorSize(::Type{<:Count}) = IsInfinite()
Base.iterate(c::Count, current=c.start) = (current, current + c.step)

struct Cycle{I}
    xs::I
end

cycle(itr) = Cycle(itr)
cycle(itr, n::Integer) = flatten(repeated(itr, n))

Base.eltype(::Type{Cycle{I}}) where {I} = eltype(I)
Base.IteratorEltype(::Type{Cycle{I}}) where {I} = IteratorEltype(I)
Base.IteratorSize(::Type{<:Cycle}) = IsInfinite()
Base.last(c::Cycle) = last(c.xs)
Base.isdone(c::Cycle) = isdone(c.xs)
Base.isdone(::Cycle, state) = false
Base.iterate(c::Cycle) = iterate(c.xs)

@inline function Base.iterate(c::Cycle, state)
    next = iterate(c.xs, state)
    return next === nothing ? iterate(c.xs) : next
end

struct Repeated{T}
    x::T
end

repeated(x) = Repeated(x)
repeated(x, n::Integer) = take(Repeated(x), n)

Base.eltype(::Type{Repeated{T}}) where {T} = T
Base.IteratorSize(::Type{<:Repeated}) = IsInfinite()
Base.last(r::Repeated) = r.x
Base.last(t::Take{<:Repeated}) = first(t)
Base.iterate(r::Repeated, state=nothing) = (r.x, nothing)

map(f, itr, more...) = Generator(f, itr, more...)

struct Accumulate{F,I,T}
    f::F
    itr::I
    init::T
end

accumulate(op, itr; init=_InitialValue()) = Accumulate(op, itr, init)

Base.IteratorSize(::Type{<:Accumulate{F,I}}) where {F,I} = IteratorSize(I)
Base.IteratorEltype(::Type{<:Accumulate}) = EltypeUnknown()
Base.length(a::Accumulate) = length(a.itr)
Base.size(a::Accumulate) = size(a.itr)

function Base.iterate(a::Accumulate, state=(a.init,))
    next = iterate(a.itr, tail(state)...)
    next === nothing && return nothing
    total = fold_step(identity, a.f, state[1], next[1])
    return (total, (total, next[2]))
end
