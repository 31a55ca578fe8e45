# Ordering, equality and membership for any values. A type defines `==` and `isless` or `<`, and gets the rest.

export <, >, <=, >=, ≤, ≥, isless, isequal, isunordered, cmp, min, max, minmax, in, ∈, ∉, ∋, ∌, hash

<(x, y) = isless(x, y)
>(x, y) = y < x
<=(x, y) = (x < y) | (x == y)
>=(x, y) = y <= x
const ≤ = <=
const ≥ = >=

"""
    isless(x, y)

The total order that sorting uses: `NaN` comes after every number, and `missing` after everything.
"""
function isless end

"""
    isequal(x, y)

The equality that `Dict` and `Set` use: like `==`, but `NaN` and `missing` equal themselves and `-0.0` is not `0.0`.
"""
isequal(x, y) = (x == y)::Bool

isunordered(x) = false
isunordered(x::AbstractFloat) = isnan(x)

# The reverse of `isless`, except that unordered values still come last.
isgreater(x, y) = isunordered(x) || isunordered(y) ? isless(x, y) : isless(y, x)

cmp(x, y) = isless(x, y) ? -1 : isless(y, x) ? 1 : 0
cmp(less::Function, x, y) = less(x, y) ? -1 : less(y, x) ? 1 : 0

max(x, y) = isless(y, x) ? x : y
min(x, y) = isless(y, x) ? y : x
minmax(x, y) = isless(y, x) ? (y, x) : (x, y)
max(x::Real) = x
min(x::Real) = x
minmax(x::Real) = (x, x)
max(a, b, c) = max(max(a, b), c)
min(a, b, c) = min(min(a, b), c)
max(a, b, c, d, more...) = afoldl(max, max(max(a, b), c), d, more...)
min(a, b, c, d, more...) = afoldl(min, min(min(a, b), c), d, more...)

# Folds arguments from the left. Short runs unroll; long ones loop, so as not to make a method for each length.
afoldl(op, a) = a
afoldl(op, a, b) = op(a, b)
@inline function afoldl(op, a, b, c, more...)
    nfields(more) <= LONGEST_UNROLLED_TUPLE && return afoldl(op, op(op(a, b), c), more...)
    result = op(op(a, b), c)
    for x in more
        result = op(result, x)
    end
    return result
end

"""
    in(item, collection)

Whether an element of `collection` is `==` to `item`; `missing` if that cannot be told. Sets and dictionaries use
`isequal`.
"""
@inline in(item, collection) = collection isa Tuple ? in_tuple(item, collection) : in_iterated(item, collection)

function in_iterated(item, collection)
    found = false
    for element in collection
        same = element == item
        if same === missing
            found = missing
        elseif same
            return true
        end
    end
    return found
end

const ∈ = in
∉(item, collection) = !in(item, collection)
∋(collection, item) = in(item, collection)
∌(collection, item) = !in(item, collection)

for op in (:(==), :(!=), :(<), :(<=), :(>), :(>=), :isequal, :in, :∉, :∋, :∌)
    @eval $op(y) = Fix2($op, y)
end

"""
    hash(x[, h::UInt])

A code that is the same for values that are `isequal`, mixed with `h`. A new type defines the two-argument form.
"""
hash(x) = hash(x, UInt(0))
hash(@nospecialize(x), h::UInt) = hash_identity(object_identity(x), h)
hash_identity(id::UInt, h::UInt) = hash_bits(3h - id)
