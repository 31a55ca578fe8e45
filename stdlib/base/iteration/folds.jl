# Folds and `mapreduce`, with their rules for no elements and for one.

export foldl, foldr, mapfoldl, mapfoldr, reduce, mapreduce

# Stands for an `init` that was not given.
struct _InitialValue end

mapfoldl(f, op, itr; init=_InitialValue()) = mapfoldl_impl(f, op, init, itr)
foldl(op, itr; init=_InitialValue()) = mapfoldl_impl(identity, op, init, itr)
mapfoldr(f, op, itr; init=_InitialValue()) = mapfoldr_impl(f, op, init, itr)
foldr(op, itr; init=_InitialValue()) = mapfoldr_impl(identity, op, init, itr)

"""
    mapreduce(f, op, itrs...; [init])

Combines the results of `f` with `op`, which must be associative. On arrays it takes `dims` too.
"""
mapreduce(f, op, itr; init=_InitialValue()) = mapfoldl_impl(f, op, init, itr)
mapreduce(f, op, itrs...; kw...) = reduce(op, map(f, itrs...); kw...)

reduce(op, itr; dims=(:), init=_InitialValue()) = reduce_over(identity, op, itr, dims, init)

# What `sum`, `maximum` and their kin come down to. A type's own method of `mapreduce` serves for all of them.
@inline function reduce_over(f, op, itr, dims, init)
    if dims isa Colon
        itr isa Array && init isa _InitialValue && return mapreduce_linear(f, op, itr)
        itr isa Union{Array,Tuple,Generator} && return mapfoldl_impl(f, op, init, itr)
        return init isa _InitialValue ? mapreduce(f, op, itr) : mapreduce(f, op, itr; init)
    end
    return init isa _InitialValue ? mapreduce(f, op, itr; dims) : mapreduce(f, op, itr; dims, init)
end

function mapfoldl_impl(f, op, init, itr)
    next = iterate(itr)
    next === nothing && return init isa _InitialValue ? mapreduce_empty_iter(f, op, itr) : init
    result = fold_step(f, op, init, next[1])
    state = next[2]
    while true
        next = iterate(itr, state)
        next === nothing && return result
        state = next[2]
        result = op(result, f(next[1]))
    end
end

@inline function mapfoldl_impl(f, op, init, t::Tuple)
    isempty(t) && return init isa _InitialValue ? mapreduce_empty_iter(f, op, t) : init
    is_long_tuple(t) && return mapfoldl_impl(f, op, init, Iterators.rest(t, 1))
    return mapfoldl_impl(f, op, fold_step(f, op, init, getfield(t, 1)), tail(t))
end

# Nested loops, so that no state of the outer iterator is carried from element to element.
function mapfoldl_impl(f, op, init, nested::Iterators.Flatten)
    result = init
    for inner in nested.it, x in inner
        result = fold_step(f, op, result, x)
    end
    return result isa _InitialValue ? mapreduce_empty_iter(f, op, nested) : result
end

# A generator over ranges is plain loops in its caller, where their bounds may be constants.
@inline function mapfoldl_impl(f, op, init, g::Generator{<:AbstractUnitRange})
    result = init
    for i in g.iter
        result = fold_step(f, op, result, g.f(i))
    end
    return result isa _InitialValue ? mapreduce_empty_iter(f, op, g) : result
end

@inline function mapfoldl_impl(f, op, init, g::Generator{<:Iterators.ProductIterator{<:NTuple{2,AbstractRange}}})
    result, (rows, columns) = init, g.iter.iterators
    for j in columns, i in rows
        result = fold_step(f, op, result, g.f((i, j)))
    end
    return result isa _InitialValue ? mapreduce_empty_iter(f, op, g) : result
end

@inline fold_step(f, op, result, x) = result isa _InitialValue ? mapreduce_first(f, op, x) : op(result, f(x))

struct FlipArgs{F}
    f::F
end

(flipped::FlipArgs)(x, y) = flipped.f(y, x)

mapfoldr_impl(f, op, init, itr) = mapfoldl_impl(f, FlipArgs(op), init, Iterators.reverse(itr))
mapfoldr_impl(f, op, init, t::Tuple) = mapfoldl_impl(f, FlipArgs(op), init, reverse(t))

# Sums and products of small integers are taken in a machine word.
const SmallSigned = Union{Int8,Int16,Int32}
const SmallUnsigned = Union{UInt8,UInt16,UInt32}
const BitSignedSmall = SmallSigned
const BitUnsignedSmall = SmallUnsigned

add_sum(x, y) = x + y
add_sum(x::SmallSigned, y::SmallSigned) = Int(x) + Int(y)
add_sum(x::SmallUnsigned, y::SmallUnsigned) = UInt(x) + UInt(y)
mul_prod(x, y) = x * y
mul_prod(x::SmallSigned, y::SmallSigned) = Int(x) * Int(y)
mul_prod(x::SmallUnsigned, y::SmallUnsigned) = UInt(x) * UInt(y)

widen_to_word(x) = x
widen_to_word(x::SmallSigned) = Int(x)
widen_to_word(x::SmallUnsigned) = UInt(x)

# The reduction of the single element `x`, in the type that more elements would give.
mapreduce_first(f, op, x) = reduce_first(op, f(x))
reduce_first(op, x) = x
reduce_first(::typeof(+), x::Bool) = Int(x)
reduce_first(::typeof(*), x::AbstractChar) = string(x)
reduce_first(::typeof(add_sum), x) = widen_to_word(reduce_first(+, x))
reduce_first(::typeof(mul_prod), x) = widen_to_word(reduce_first(*, x))
reduce_first(flipped::FlipArgs, x) = reduce_first(flipped.f, x)

empty_reduction_error() = ArgumentError("reducing over an empty collection is not allowed")

function mapreduce_empty_iter(f, op, itr)
    IteratorEltype(itr) isa HasEltype || throw(empty_reduction_error())
    return mapreduce_empty(f, op, eltype(itr))
end

function mapreduce_empty_iter(f, op, g::Generator)
    g.f === identity && return mapreduce_empty_iter(f, op, g.iter)
    return mapreduce_empty_iter(f === identity ? g.f : f ∘ g.f, op, g.iter)
end

reduce_empty_iter(op, itr) = mapreduce_empty_iter(identity, op, itr)

# The neutral element of `op` among the results of `f` on values of type `T`.
function mapreduce_empty(f, op, T::Type)
    f === identity && return reduce_empty(op, T)
    (f === abs || f === abs2) && return f(op === max ? zero(T) : reduce_empty(op, T))
    (op === (&) || op === (|)) && return op === (&)
    throw(MethodError(mapreduce_empty, (f, op, T)))
end

function reduce_empty(op, T::Type)
    T === Union{} && op in (+, *, add_sum, mul_prod) && throw(ArgumentError(
        "reducing with $op over an empty collection of element type Union{} is not allowed.\n" *
        "You may be able to prevent this error by supplying an `init` value to the reducer."))
    op === (+) && return T === Bool ? 0 : zero(T)
    op === (*) && return T <: AbstractChar ? "" : one(T)
    op === add_sum && return widen_to_word(reduce_empty(+, T))
    op === mul_prod && return widen_to_word(reduce_empty(*, T))
    op isa FlipArgs && return reduce_empty(op.f, T)
    T === Bool && (op === (&) || op === (|) || op === xor) && return op === (&)
    throw(MethodError(reduce_empty, (op, T)))
end
