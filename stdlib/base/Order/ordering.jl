# Orderings: values that say how to compare, which the sorting keywords `lt`, `by`, `rev` and `order` come down to.

export Ordering, ForwardOrdering, ReverseOrdering, DirectOrdering, Forward, Reverse, By, Lt, Perm, lt, ord, ordtype

abstract type Ordering end

struct ForwardOrdering <: Ordering end

struct ReverseOrdering{Fwd<:Ordering} <: Ordering
    fwd::Fwd
end

struct By{T,O} <: Ordering
    by::T
    order::O
end

struct Lt{T} <: Ordering
    lt::T
end

# Orders positions by the elements of `data` there, and equal elements by position.
struct Perm{O<:Ordering,V<:AbstractVector} <: Ordering
    order::O
    data::V
end

const Forward = ForwardOrdering()
const Reverse = ReverseOrdering{ForwardOrdering}(ForwardOrdering())
const DirectOrdering = Union{ForwardOrdering,ReverseOrdering{ForwardOrdering}}

By(by) = By(by, Forward)
ReverseOrdering() = Reverse
ReverseOrdering(o::ReverseOrdering) = o.fwd
ReverseOrdering(o::By) = By(o.by, ReverseOrdering(o.order))
ReverseOrdering(o::Perm) = Perm(ReverseOrdering(o.order), o.data)
Base.reverse(o::Ordering) = ReverseOrdering(o)

# The type of the values that an ordering compares.
ordtype(::Ordering, v::AbstractArray) = eltype(v)
ordtype(o::ReverseOrdering, v::AbstractArray) = ordtype(o.fwd, v)
ordtype(o::Perm, ::AbstractArray) = ordtype(o.order, o.data)
ordtype(o::By, v::AbstractArray) = isempty(v) ? Any : typeof(o.by(first(v)))

lt(::ForwardOrdering, a, b) = isless(a, b)
lt(o::ReverseOrdering, a, b) = lt(o.fwd, b, a)
lt(o::By, a, b) = lt(o.order, o.by(a), o.by(b))
lt(o::Lt, a, b) = o.lt(a, b)

function lt(o::Perm, i::Integer, j::Integer)
    a, b = o.data[i], o.data[j]
    return lt(o.order, a, b) || (i < j && !lt(o.order, b, a))
end

@inline function ord(less, by, rev::Union{Bool,Nothing}, order::Ordering=Forward)
    if less === isless
        compared = order
    elseif order isa DirectOrdering
        compared = order isa ForwardOrdering ? Lt(less) : ReverseOrdering(Lt(less))
    else
        error("Passing both lt= and order= arguments is ambiguous; please pass order=Forward or order=Reverse ",
              "(or leave default)")
    end
    keyed = by === identity ? compared : By(by, compared)
    return rev === true ? ReverseOrdering(keyed) : keyed
end
