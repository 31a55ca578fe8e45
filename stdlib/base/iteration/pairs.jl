# `pairs`: an indexable collection seen as a dictionary. Keyword arguments are collected in one.

export pairs

struct Pairs{K,V,I,A} <: AbstractDict{K,V}
    data::A
    itr::I
end

Pairs{K,V}(data::A, itr::I) where {K,V,I,A} = Pairs{K,V,I,A}(data, itr)
Pairs(data, itr) = Pairs{eltype(itr),eltype(data)}(data, itr)

"""
    pairs(collection)

Iterates over `key => value` for anything that has `keys` and `values`.
"""
pairs(collection) = Generator(Pair, keys(collection), values(collection))
pairs(nt::NamedTuple{names,T}) where {names,T} = Pairs{Symbol,eltype(T),typeof(names),typeof(nt)}(nt, names)
pairs(t::Tuple) = Pairs{Int,eltype(t)}(t, keys(t))
pairs(array::AbstractArray) = Pairs(array, keys(array))
pairs(::IndexLinear, array::AbstractArray) = Pairs(array, LinearIndices(array))
pairs(::IndexCartesian, array::AbstractArray) = Pairs(array, CartesianIndices(axes(array)))

values(p::Pairs) = getfield(p, :data)
keys(p::Pairs) = getfield(p, :itr)
length(p::Pairs) = length(keys(p))
axes(p::Pairs) = axes(keys(p))
size(p::Pairs) = size(keys(p))
IteratorSize(::Type{<:Pairs{K,V,I}}) where {K,V,I} = IteratorSize(I)

@inline function iterate(p::Pairs{K,V}, state...) where {K,V}
    next = iterate(keys(p), state...)
    next === nothing && return nothing
    return (Pair{K,V}(next[1], values(p)[next[1]]), next[2])
end

function last(p::Pairs{K,V}) where {K,V}
    key = last(keys(p))
    return Pair{K,V}(key, p[key])
end

haskey(p::Pairs, key) = key in keys(p)
getindex(p::Pairs, key) = values(p)[key]
setindex!(p::Pairs, value, key) = (values(p)[key] = value; p)
get(p::Pairs, key, default) = haskey(p, key) ? p[key] : default
get(f::Callable, p::Pairs, key) = haskey(p, key) ? p[key] : f()

function showarg(io::IO, p::Pairs, outermost)
    data = values(p)
    style = !(data isa AbstractArray) ? "" :
        keys(p) isa LinearIndices ? (data isa AbstractVector ? "" : "IndexLinear(), ") :
            (data isa AbstractVector ? "IndexCartesian(), " : "")
    print(io, "pairs(", style, "::", data isa NamedTuple ? "NamedTuple" : typeof(data), ")")
end

function summary(io::IO, p::Pairs)
    showarg(io, p, true)
    values(p) isa AbstractArray && return print(io, "(...)")
    print(io, " with ", length(p), length(p) == 1 ? " entry" : " entries")
end

"""
    Base.@Kwargs{a::Int, b::String}

The type in which a function collects those keyword arguments.
"""
macro Kwargs(fields)
    return Expr(:call, keyword_pairs_type, named_tuple_type_expression(fields))
end

function keyword_pairs_type(NT::Type{NamedTuple{names,T}}) where {names,T}
    return Pairs{Symbol,eltype(T),typeof(names),NT}
end
