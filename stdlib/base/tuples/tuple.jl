# Tuples as collections. Most functions recurse over `tail`, which the specializer unrolls.

export NTuple, ntuple

const NTuple{N,T} = Tuple{Vararg{T,N}}

# Longer tuples are handled by loops: recursion would take quadratic time and a specialization for each length.
const LONGEST_UNROLLED_TUPLE = 16

is_long_tuple(t::Tuple) = nfields(t) > LONGEST_UNROLLED_TUPLE

length(t::Tuple) = nfields(t)
isempty(t::Tuple) = nfields(t) == 0
firstindex(::Tuple) = 1
lastindex(t::Tuple) = nfields(t)
size(t::Tuple, d::Integer) = d == 1 ? length(t) : throw(ArgumentError("invalid tuple dimension $d"))
axes(t::Tuple) = (OneTo(length(t)),)
keys(t::Tuple) = OneTo(length(t))
keys(t::Tuple, more::Tuple...) = OneTo(max(length(t), maximum(length, more)))
keytype(::Tuple) = Int
keytype(::Type{<:Tuple}) = Int
valtype(t::Tuple) = eltype(t)
valtype(T::Type{<:Tuple}) = eltype(T)
prevind(::Tuple, i::Integer) = Int(i) - 1
nextind(::Tuple, i::Integer) = Int(i) + 1
empty(::Tuple) = ()

getindex(t::Tuple, i::Int) = getfield(t, i)
getindex(t::Tuple, i::Integer) = getfield(t, convert(Int, i))
getindex(t::Tuple, i::CartesianIndex{1}) = t[i[1]]
getindex(t::Tuple, ::Colon) = t
getindex(t::Tuple, indices::AbstractVector) = ntuple(k -> t[indices[k + firstindex(indices) - 1]], length(indices))

# Constant bounds give a tuple of known type.
@inline getindex(t::Tuple, range::UnitRange{Int}) = tuple_slice(t, range.start, range.stop)
@inline tuple_slice(t::Tuple, start::Int, stop::Int) = ntuple(k -> getfield(t, k + start - 1), stop - start + 1)

function getindex(t::Tuple, mask::AbstractVector{Bool})
    length(mask) == length(t) || throw(BoundsError(t, mask))
    return t[findall(mask)]
end

get(t::Tuple, i::Integer, default) = 1 <= i <= length(t) ? t[i] : default
get(f::Callable, t::Tuple, i::Integer) = 1 <= i <= length(t) ? t[i] : f()

"""
    Base.setindex(t, value, i)

A copy of the tuple or named tuple `t` with `value` at `i`.
"""
function setindex(t::Tuple, value, i::Integer)
    1 <= i <= length(t) || throw(BoundsError(t, i))
    return ntuple(k -> k == i ? value : getfield(t, k), Val{nfields(t)}())
end

iterate(t::Tuple) = nfields(t) == 0 ? nothing : (getfield(t, 1), 2)
iterate(t::Tuple, i::Int) = i <= nfields(t) ? (getfield(t, i), i + 1) : nothing

first(t::Tuple) = getfield(t, 1)
first(::Tuple{}) = throw(ArgumentError("tuple must be non-empty"))
last(t::Tuple) = getfield(t, nfields(t))

argtail(x, rest...) = rest

"""
    Base.tail(t)

All but the first element of a tuple or named tuple.
"""
tail(t::Tuple) = argtail(t...)
tail(::Tuple{}) = throw(ArgumentError("Cannot call tail on an empty tuple."))
safe_tail(t::Tuple) = tail(t)
safe_tail(::Tuple{}) = ()

"""
    Base.front(t)

All but the last element of a tuple or named tuple.
"""
front(t::Tuple) = is_long_tuple(t) ? t[1:end-1] : (getfield(t, 1), front(tail(t))...)
front(::Tuple{Any}) = ()
front(::Tuple{}) = throw(ArgumentError("Cannot call front on an empty tuple."))

reverse(t::Tuple) = is_long_tuple(t) ? t[end:-1:1] : (reverse(tail(t))..., getfield(t, 1))
reverse(::Tuple{}) = ()

circshift(t::Tuple, shift::Integer) = ntuple(i -> t[mod1(i - shift, length(t))], Val{nfields(t)}())

"""
    ntuple(f, n)

The tuple `(f(1), ..., f(n))`. With `n` a `Val`, its length is known to the compiler.
"""
@inline function ntuple(f, n::Integer)
    n == 0 && return ()
    n == 1 && return (f(1),)
    n == 2 && return (f(1), f(2))
    n == 3 && return (f(1), f(2), f(3))
    n == 4 && return (f(1), f(2), f(3), f(4))
    return 0 < n <= LONGEST_UNROLLED_TUPLE ? ntuple(f, Val{Int(n)}()) : ntuple_by_loop(f, Int(n))
end

@inline function ntuple(f, ::Val{N}) where {N}
    N::Int
    N == 0 && return ()
    N == 1 && return (f(1),)
    N == 2 && return (f(1), f(2))
    N == 3 && return (f(1), f(2), f(3))
    N == 4 && return (f(1), f(2), f(3), f(4))
    (N < 0 || N > 2 * LONGEST_UNROLLED_TUPLE) && return ntuple_by_loop(f, N)
    return (ntuple(f, Val{N - 4}())..., f(N - 3), f(N - 2), f(N - 1), f(N))
end

@noinline function ntuple_by_loop(f, n::Int)
    n >= 0 || throw(ArgumentError("tuple length should be ≥ 0, got $n"))
    elements = array_new(Array{Any,1}, n)
    for i in 1:n
        array_set(elements, f(i), i)
    end
    return apply(tuple, elements)
end

fill_to_length(t::Tuple, value, ::Val{N}) where {N} =
    length(t) <= N ? ntuple(i -> i <= length(t) ? t[i] : value, Val{N}()) :
    throw(ArgumentError("input tuple of length $(length(t)), requested $N"))

map(f, ::Tuple{}) = ()
map(f, t::Tuple{Any}) = (f(getfield(t, 1)),)
map(f, t::Tuple{Any,Any}) = (f(getfield(t, 1)), f(getfield(t, 2)))
map(f, t::Tuple{Any,Any,Any}) = (f(getfield(t, 1)), f(getfield(t, 2)), f(getfield(t, 3)))

@inline function map(f, t::Tuple)
    is_long_tuple(t) && return map_by_loop(f, t)
    return (f(getfield(t, 1)), map(f, tail(t))...)
end

# A closure would hold a copy of the tuple, and copy that again for each element.
@noinline function map_by_loop(f, t::Tuple)
    elements = array_new(Array{Any,1}, nfields(t))
    for i in 1:nfields(t)
        array_set(elements, f(getfield(t, i)), i)
    end
    return apply(tuple, elements)
end

@inline function map(f, a::Tuple, b::Tuple)
    (isempty(a) || isempty(b)) && return ()
    is_long_tuple(a) && return ntuple_by_loop(i -> f(a[i], b[i]), min(length(a), length(b)))
    return (f(getfield(a, 1), getfield(b, 1)), map(f, tail(a), tail(b))...)
end

function map(f, a::Tuple, b::Tuple, c::Tuple, more::Tuple...)
    tuples = (a, b, c, more...)
    any(isempty, tuples) && return ()
    return (f(map(first, tuples)...), map(f, map(tail, tuples)...)...)
end

function filter(f, t::Tuple)
    is_long_tuple(t) && return (filter(f, Any[t...])...,)
    isempty(t) && return ()
    return f(t[1]) ? (t[1], filter(f, tail(t))...) : filter(f, tail(t))
end

function foreach(f, t::Tuple)
    foldl((_, x) -> (f(x); nothing), t; init=nothing)
    return nothing
end

@inline function in_tuple(item, t::Tuple)
    isempty(t) && return false
    is_long_tuple(t) && return any(==(item), t)
    same = getfield(t, 1) == item
    same === missing && return missing | in_tuple(item, tail(t))
    return same || in_tuple(item, tail(t))
end

@inline function ==(a::Tuple, b::Tuple)
    nfields(a) == nfields(b) || return false
    isempty(a) && return true
    is_long_tuple(a) && return all(i -> a[i] == b[i], 1:length(a))
    same = getfield(a, 1) == getfield(b, 1)
    same === missing && return missing & (tail(a) == tail(b))
    return same && tail(a) == tail(b)
end

@inline function isequal(a::Tuple, b::Tuple)
    nfields(a) == nfields(b) || return false
    isempty(a) && return true
    is_long_tuple(a) && return all(i -> isequal(a[i], b[i]), 1:length(a))
    return isequal(getfield(a, 1), getfield(b, 1)) && isequal(tail(a), tail(b))
end

@inline function isless(a::Tuple, b::Tuple)
    isempty(b) && return false
    isempty(a) && return true
    is_long_tuple(a) && return isless(Any[a...], Any[b...])
    x, y = getfield(a, 1), getfield(b, 1)
    return isless(x, y) || (isequal(x, y) && isless(tail(a), tail(b)))
end

@inline function <(a::Tuple, b::Tuple)
    isempty(b) && return false
    isempty(a) && return true
    x, y = getfield(a, 1), getfield(b, 1)
    same = x == y
    same === missing && return missing
    return same ? tail(a) < tail(b) : x < y
end

const tuplehash_seed = 0x77cfa1eef01bca90

hash(::Tuple{}, h::UInt) = h + tuplehash_seed

@inline function hash(t::Tuple, h::UInt)
    is_long_tuple(t) || return hash(getfield(t, 1), hash(tail(t), h))
    h += tuplehash_seed
    for i in length(t):-1:1
        h = hash(t[i], h)::UInt
    end
    return h
end

eltype(::Type{Tuple{}}) = Union{}
eltype(T::Type{<:Tuple{Vararg{E}}}) where {E} = @isdefined(E) ? E : tuple_eltype(T)
eltype(T::Type{<:Tuple}) = tuple_eltype(T)

function tuple_eltype(T::Type)
    T isa Union && return promote_typejoin(tuple_eltype(T.a), tuple_eltype(T.b))
    isconcretetype(T) && return join_field_types(T, Val{fieldcount(T)}())
    joined = Union{}
    for parameter in unwrap_unionall(T).parameters
        joined = promote_typejoin(joined, rewrap_unionall(unwrapva(parameter), T))
    end
    return joined
end

function join_field_types(::Type{T}, ::Val{N}) where {T,N}
    N > LONGEST_UNROLLED_TUPLE && return foldl(promote_typejoin, fieldtypes(T))
    return N == 0 ? Union{} : promote_typejoin(join_field_types(T, Val{N - 1}()), fieldtype(T, N))
end

tuple_type_head(T::Type) = fieldtype(T, 1)

function tuple_type_tail(T::Type)
    T isa UnionAll && return UnionAll(T.var, tuple_type_tail(T.body))
    T isa Union && return Union{tuple_type_tail(T.a),tuple_type_tail(T.b)}
    parameters = (T.parameters...,)
    return length(parameters) == 1 && isvarargtype(parameters[1]) ? T : Tuple{tail(parameters)...}
end

convert(::Type{T}, t::T) where {T<:Tuple} = t

function convert(::Type{T}, t::Tuple) where {T<:Tuple}
    Fitting = typeintersect(T, NTuple{nfields(t),Any})
    Fitting === Union{} && throw(MethodError(convert, (T, t)))
    converted = ntuple(i -> convert(fieldtype(Fitting, i), getfield(t, i)), Val{nfields(t)}())
    # As in Julia, the result need not be a `T`: a parameter that is left free does not make the elements one type.
    return T isa Union ? converted::T : converted
end

(::Type{T})(t::Tuple) where {T<:Tuple} = t isa T ? t : convert(T, t)

function (::Type{T})(itr) where {T<:Tuple}
    T === Tuple && return (itr...,)
    Body = T isa DataType ? T : unwrap_unionall(T)
    (Body isa DataType && !isvatuple(Body)) || return convert(T, (itr...,))::T
    return convert(T, take_as_tuple(T, itr, Val{fieldcount(T)}()))::T
end

# The first `N` elements of `itr`, which may be longer or endless.
function take_as_tuple(T::Type, itr, ::Val{N}, state...) where {N}
    N == 0 && return ()
    if N > LONGEST_UNROLLED_TUPLE
        elements = (Iterators.take(itr, N)...,)
        length(elements) == N && return elements
    else
        next = iterate(itr, state...)
        next === nothing || return (next[1], take_as_tuple(T, itr, Val{N - 1}(), next[2])...)
    end
    throw(ArgumentError("too few elements for tuple type $T"))
end

prod(::Tuple{}) = 1

function show(io::IO, t::Tuple)
    print(io, '(')
    if !show_circular(io, t)
        context = IOContext(io, :SHOWN_SET => t)
        known = get(io, :typeinfo, Any)
        fields_known = known isa DataType && known <: Tuple && !isvatuple(known) && fieldcount(known) == length(t)
        for i in 1:length(t)
            i > 1 && print(io, ", ")
            show(IOContext(context, :typeinfo => fields_known ? fieldtype(known, i) : Any), t[i])
        end
        length(t) == 1 && print(io, ',')
    end
    print(io, ')')
end
