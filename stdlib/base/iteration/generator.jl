# `(f(x) for x in itr)`, and `map` on anything iterable.

export map

struct Generator{I,F}
    f::F
    iter::I
end

Generator(::Type{T}, iter::I) where {T,I} = Generator{I,Type{T}}(T, iter)
Generator(f, a, b, more...) = Generator(splat(f), zip(a, b, more...))

@inline function iterate(g::Generator)
    next = iterate(g.iter)
    next === nothing && return nothing
    return (g.f(next[1]), next[2])
end

@inline function iterate(g::Generator, state)
    next = iterate(g.iter, state)
    next === nothing && return nothing
    return (g.f(next[1]), next[2])
end

IteratorSize(::Type{<:Generator{I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{<:Generator}) = EltypeUnknown()
length(g::Generator) = length(g.iter)
size(g::Generator) = size(g.iter)
axes(g::Generator) = axes(g.iter)
ndims(g::Generator) = ndims(g.iter)
keys(g::Generator) = keys(g.iter)
last(g::Generator) = g.f(last(g.iter))
isempty(g::Generator) = isempty(g.iter)
isdone(g::Generator, state...) = isdone(g.iter, state...)

"""
    map(f, collections...)

The results of `f` on each element, or on the elements of several collections in step.
"""
map(f) = f()
map(f, itr) = collect(Generator(f, itr))
map(f, itrs...) =
    itrs isa Tuple{AbstractArray,AbstractArray} ? map_two_arrays(f, itrs...) : collect(Generator(f, itrs...))
map(f, ::AbstractDict) = throw(ErrorException("map is not defined on dictionaries"))
map(f, ::AbstractSet) = throw(ErrorException("map is not defined on sets"))

filter(f) = Fix1(filter, f)
