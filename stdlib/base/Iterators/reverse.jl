# Iterating backwards. A type takes part by defining `iterate` on `Iterators.Reverse` of itself.

struct Reverse{T}
    itr::T
end

"""
    Iterators.reverse(itr)

Iterates over `itr` from its end, without a copy.
"""
reverse(itr) = Reverse(itr)
reverse(r::Reverse) = r.itr
reverse(itr::Union{AbstractRange,Pair,CartesianIndices}) = Base.reverse(itr)
reverse(itr::Union{Number,AbstractChar,Repeated,Take{<:Repeated}}) = itr
reverse(g::Generator) = Generator(g.f, reverse(g.iter))
reverse(kept::Filter) = Filter(kept.flt, reverse(kept.itr))
reverse(c::Cycle) = Cycle(reverse(c.xs))
reverse(p::ProductIterator) = ProductIterator(Base.map(reverse, p.iterators))
reverse(nested::Flatten) = Flatten(Generator(reverse, reverse(nested.it)))
reverse(e::Enumerate) = zip(length(e):-1:1, reverse(e.itr))
reverse(p::Pairs{K,V}) where {K,V} = Generator(key -> Pair{K,V}(key, p[key]), reverse(keys(p)))

function reverse(z::Zip)
    all(haslength, z.is) && allequal(length, z.is) ||
        throw(ArgumentError("Cannot reverse zipped iterators of unknown, infinite, or unequal lengths"))
    return Zip(Base.map(reverse, z.is))
end

Base.eltype(::Type{Reverse{T}}) where {T} = eltype(T)
Base.IteratorSize(::Type{Reverse{T}}) where {T} = IteratorSize(T)
Base.IteratorEltype(::Type{Reverse{T}}) where {T} = IteratorEltype(T)
Base.length(r::Reverse) = length(r.itr)
Base.size(r::Reverse) = size(r.itr)
Base.last(r::Reverse) = first(r.itr)

@inline function Base.iterate(r::Reverse{<:Union{AbstractArray,Tuple,NamedTuple}}, i::Int=Int(lastindex(r.itr)))
    return i < firstindex(r.itr) ? nothing : (r.itr[i], i - 1)
end

@inline function Base.iterate(r::Reverse{<:AbstractString}, i::Int=lastindex(r.itr))
    return i < 1 ? nothing : (r.itr[i], prevind(r.itr, i))
end

function Base.iterate(r::Reverse{<:EachStringIndex}, i::Int=last(r.itr))
    return i < 1 ? nothing : (i, prevind(r.itr.s, i))
end

Base.iterate(r::Reverse{<:CartesianIndices}, i::CartesianIndex) = iterate(Base.reverse(r.itr), i)
