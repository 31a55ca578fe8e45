# Lazy iterators over part of another: `filter`, `take`, `drop`, their `while` forms, and `rest`.

export take, drop, takewhile, dropwhile, rest, peel

struct Filter{F,I}
    flt::F
    itr::I
end

struct Take{I}
    xs::I
    n::Int
end

struct Drop{I}
    xs::I
    n::Int
end

struct TakeWhile{I,P}
    pred::P
    xs::I
end

struct DropWhile{I,P}
    pred::P
    xs::I
end

struct Rest{I,S}
    itr::I
    st::S
end

for Part in (:Take, :Drop, :TakeWhile, :DropWhile, :Rest)
    @eval Base.eltype(::Type{<:$Part{I}}) where {I} = eltype(I)
    @eval Base.IteratorEltype(::Type{<:$Part{I}}) where {I} = IteratorEltype(I)
end

"""
    Iterators.filter(f, itr)

Iterates over the elements of `itr` for which `f` is true, calling it only as they are needed.
"""
filter(f, itr) = Filter(f, itr)

Base.eltype(::Type{Filter{F,I}}) where {F,I} = eltype(I)
Base.IteratorEltype(::Type{Filter{F,I}}) where {F,I} = IteratorEltype(I)
Base.IteratorSize(::Type{<:Filter}) = SizeUnknown()
Base.last(kept::Filter) = first(reverse(kept))

@inline function Base.iterate(kept::Filter, state...)
    next = iterate(kept.itr, state...)
    while next !== nothing
        kept.flt(next[1]) && return next
        next = iterate(kept.itr, next[2])
    end
    return nothing
end

function take(itr, n::Integer)
    n < 0 && throw(ArgumentError("Take length must be nonnegative"))
    return itr isa Take ? Take(itr.xs, min(Int(n), itr.n)) : Take(itr, Int(n))
end

Base.IteratorSize(::Type{Take{I}}) where {I} = IteratorSize(I) isa SizeUnknown ? SizeUnknown() : HasLength()
Base.length(t::Take) = IteratorSize(t.xs) isa IsInfinite ? t.n : min(t.n, length(t.xs))
Base.isdone(t::Take) = t.n == 0 || isdone(t.xs)

@inline function Base.iterate(t::Take)
    t.n == 0 && return nothing
    next = iterate(t.xs)
    return next === nothing ? nothing : (next[1], (t.n - 1, next[2]))
end

@inline function Base.iterate(t::Take, state)
    state[1] == 0 && return nothing
    next = iterate(t.xs, state[2])
    return next === nothing ? nothing : (next[1], (state[1] - 1, next[2]))
end

function drop(itr, n::Integer)
    n < 0 && throw(ArgumentError("Drop length must be nonnegative"))
    itr isa Take && return take(drop(itr.xs, n), max(itr.n - Int(n), 0))
    return itr isa Drop ? Drop(itr.xs, itr.n + Int(n)) : Drop(itr, Int(n))
end

Base.IteratorSize(::Type{Drop{I}}) where {I} = IteratorSize(I) isa HasShape ? HasLength() : IteratorSize(I)
Base.length(d::Drop) = max(length(d.xs), d.n) - d.n
Base.iterate(d::Drop, state) = iterate(d.xs, state)

function Base.iterate(d::Drop)
    next = iterate(d.xs)
    for _ in 1:d.n
        next === nothing && break
        next = iterate(d.xs, next[2])
    end
    return next
end

takewhile(f, itr) = TakeWhile(f, itr)

Base.IteratorSize(::Type{<:TakeWhile}) = SizeUnknown()

@inline function Base.iterate(t::TakeWhile, state...)
    next = iterate(t.xs, state...)
    return next !== nothing && t.pred(next[1]) ? next : nothing
end

dropwhile(f, itr) = DropWhile(f, itr)

Base.IteratorSize(::Type{<:DropWhile}) = SizeUnknown()
Base.iterate(d::DropWhile, state) = iterate(d.xs, state)

function Base.iterate(d::DropWhile)
    next = iterate(d.xs)
    while next !== nothing && d.pred(next[1])
        next = iterate(d.xs, next[2])
    end
    return next
end

"""
    Iterators.rest(itr, state)

Iterates over `itr` from the iteration state `state` on.
"""
rest(itr) = itr
rest(itr, state) = Rest(itr, state)
rest(itr::Rest, state) = Rest(itr.itr, state)

Base.IteratorSize(::Type{<:Rest{I}}) where {I} = IteratorSize(I) isa IsInfinite ? IsInfinite() : SizeUnknown()
Base.iterate(r::Rest) = iterate(r.itr, r.st)
Base.iterate(r::Rest, state) = iterate(r.itr, state)
Base.isdone(r::Rest, state=r.st) = isdone(r.itr, state)

"""
    Iterators.peel(itr)

The first element and an iterator over the others, or `nothing` if there are none.
"""
function peel(itr)
    next = iterate(itr)
    return next === nothing ? nothing : (next[1], rest(itr, next[2]))
end

"""
    Iterators.nth(itr, n)

Element number `n` of `itr`, counting from 1.
"""
function nth(itr, n::Integer)
    next = n >= 1 ? iterate(drop(itr, n - 1)) : nothing
    return next === nothing ? throw(BoundsError(itr, n)) : next[1]
end

nth(n::Integer) = Fix2(nth, n)
