# Docstrings for the everyday functions on collections, whose methods are spread over many files or built into the VM.

"""
    length(collection)

The number of elements. For a string it counts characters, not bytes.
"""
length

"""
    size(A[, d]), ndims(A), axes(A[, d])

The length of each dimension, the number of dimensions, and the range of valid indices along each.
"""
size, ndims, axes

"""
    isempty(collection)

Whether it has no elements.
"""
isempty

"""
    first(collection[, n]), last(collection[, n])

The first or last element, or with `n` that many elements.
"""
first, last

"""
    firstindex(collection[, d]), lastindex(collection[, d])

What `begin` and `end` stand for in an index.
"""
firstindex, lastindex

"""
    eachindex(A...)

The indices that reach every element, in an efficient order. Several arrays must have the same indices.
"""
eachindex

"""
    getindex(collection, keys...), setindex!(collection, value, keys...)

What `collection[keys...]` and `collection[keys...] = value` call.
"""
getindex, setindex!

"""
    keys(collection), values(collection)

The keys of a dictionary or the indices of an array, and the values in the same order.
"""
keys, values

"""
    haskey(collection, key)

Whether the collection has a value for `key`.
"""
haskey

"""
    get(collection, key, default), get(f, collection, key), get!(collection, key, default), get!(f, collection, key)

The value for `key`, or else `default` or `f()`. `get!` also stores that value.
"""
get, get!

"""
    push!(collection, items...), pushfirst!(collection, items...)

Add items at the end or at the start, and return the collection.
"""
push!, pushfirst!

"""
    pop!(collection), pop!(dict, key[, default]), popfirst!(collection), popat!(vector, i[, default])

Remove and return the last item, the one with `key`, the first, or the one at `i`.
"""
pop!, popfirst!, popat!

"""
    append!(vector, collections...), prepend!(vector, collections...)

Add all the elements of the collections at the end or at the start.
"""
append!, prepend!

"""
    insert!(vector, i, item)

Put `item` at index `i`, and move the later elements up.
"""
insert!

"""
    delete!(collection, key)

Remove `key` from a dictionary or set, if it is there, and return the collection.
"""
delete!

"""
    deleteat!(vector, indices), keepat!(vector, indices)

Remove the elements at, or all but those at, the sorted indices or Boolean mask.
"""
deleteat!, keepat!

"""
    splice!(vector, indices[, replacement])

Remove and return the elements at an index or range, and put `replacement` there.
"""
splice!

"""
    empty(collection[, types...]), empty!(collection)

A new empty collection of the same kind, or the same one with its elements removed.
"""
empty, empty!

"""
    resize!(vector, n), sizehint!(collection, n)

Change the length to `n`, or only make room for `n` elements.
"""
resize!, sizehint!

"""
    copy(x), copy!(destination, source), copyto!(destination, [start,] source[, start, n])

A shallow copy; make `destination` equal to `source`; overwrite elements of `destination` in order.
"""
copy, copy!, copyto!

"""
    filter(f, collection), filter!(f, collection)

The elements for which `f` is true, as a new collection or in place. For a dictionary `f` gets each pair.
"""
filter, filter!

"""
    foreach(f, collections...)

Call `f` on each element, or on the elements of several collections in step, and return `nothing`.
"""
foreach

"""
    map!(f, destination, collections...)

Like `map`, with the results stored in `destination`.
"""
map!

"""
    reduce(op, itr; init), foldl(op, itr; init), foldr(op, itr; init), mapfoldl(f, op, itr; init), mapfoldr(f, op, itr;
    init)

Combine the elements with `op`: in any grouping, from the left, or from the right. The `map` forms apply `f` first.
"""
reduce, foldl, foldr, mapfoldl, mapfoldr

"""
    sum([f,] itr; init, dims), prod([f,] itr; init, dims)

The sum or product of the elements, or of `f` of each. Small integers are widened to `Int`.
"""
sum, prod

"""
    maximum([f,] itr; init, dims), minimum([f,] itr; init, dims), extrema([f,] itr; init, dims)

The largest element, the smallest, or both as `(smallest, largest)`.
"""
maximum, minimum, extrema

"""
    findmin([f,] collection; dims), argmin(collection), argmin(f, itr)

The smallest value with its index; that index alone; the element for which `f` is smallest.
"""
findmin, argmin

"""
    any([f,] itr; dims), all([f,] itr; dims), count([f,] itr; dims)

Whether `f` is true for some element, whether it is for every one, and for how many it is.
"""
any, all, count

"""
    allequal(itr), allunique(itr)

Whether all elements are equal under `isequal`, and whether no two are.
"""
allequal, allunique

"""
    accumulate(op, itr; init, dims), cumsum(itr; dims), cumprod(itr; dims)

Each step of a fold from the left.
"""
accumulate, cumsum, cumprod

"""
    diff(A; dims)

The differences between neighbouring elements.
"""
diff

"""
    findfirst([f,] A), findlast([f,] A), findnext([f,] A, i), findprev([f,] A, i), findall([f,] A)

The index, or all indices, at which `f` is true; `nothing` if there is none. In a string they find a pattern and give
its range.
"""
findfirst, findlast, findnext, findprev, findall

"""
    sort(v; by, lt, rev, dims), sort!(v; ...), sortperm(v; ...), issorted(itr; ...)

A sorted copy; sort in place; the indices that would sort `v`; whether it is sorted. Elements are compared by `lt(by(a),
by(b))`, and equal ones keep their order.
"""
sort, sort!, sortperm, issorted

"""
    partialsort(v, k; by, lt, rev), partialsort!(v, k; ...), partialsortperm(v, k; ...)

The element that sorting would put at position `k`, or its index. `k` may be a range.
"""
partialsort, partialsort!, partialsortperm

"""
    searchsorted(v, x), searchsortedfirst(v, x), searchsortedlast(v, x), insorted(x, v)

Binary search in a sorted vector: the range equal to `x`, the first index not below it, the last not above it, and
whether it is there.
"""
searchsorted, searchsortedfirst, searchsortedlast, insorted

"""
    reverse(collection; dims), reverse!(collection; dims)

The elements in the opposite order, as a copy or in place.
"""
reverse, reverse!

"""
    unique!([f,] vector), replace!(collection, old => new...; count)

The forms of `unique` and `replace` that change their argument.
"""
unique!, replace!

"""
    union(a, others...), intersect(a, others...), setdiff(a, others...), symdiff(a, others...)

The elements in any, in all, in `a` alone, and in an odd number of the collections. The forms with `!` change `a`.
"""
union, intersect, setdiff, symdiff, union!, intersect!, setdiff!, symdiff!

"""
    issubset(a, b), issetequal(a, b), isdisjoint(a, b)

Whether every element of `a` is in `b`, whether that holds both ways, and whether none is.
"""
issubset, issetequal, isdisjoint

"""
    merge(a, others...), mergewith(combine, a, others...)

All the entries of the dictionaries or named tuples. For a shared key the last value wins, or `combine` joins them. The
forms with `!` change `a`.
"""
merge, merge!, mergewith, mergewith!

"""
    zeros([T,] dims...), ones([T,] dims...), fill(x, dims...), trues(dims...), falses(dims...)

An array with the same value everywhere. `T` is `Float64` by default. `fill` does not copy `x`.
"""
zeros, ones, fill, trues, falses

"""
    fill!(A, x)

Set every element of `A` to `x`.
"""
fill!

"""
    similar(A[, T][, dims...])

An array like `A` whose elements are not set.
"""
similar

"""
    range(start, stop, length), range(start; stop, step, length), step(r)

Evenly spaced values from any three of the four settings, and the spacing of a range.
"""
range, step

"""
    reshape(A, dims...), vec(A), dropdims(A; dims)

The same data in another shape. One of `dims` given to `reshape` may be `:`.
"""
reshape, vec, dropdims

"""
    view(A, indices...)

Like `A[indices...]`, but sharing the data of `A`.
"""
view

"""
    vcat(As...), hcat(As...), cat(As...; dims), stack([f,] itr; dims)

Join arrays along the first dimension, the second, those in `dims`, or a new one.
"""
vcat, hcat, cat, stack

"""
    repeat(A, counts...), repeat(A; inner, outer), repeat(s, n)

An array or string, repeated.
"""
repeat

"""
    circshift(A, shifts), circshift!(vector, shift)

Move the elements along, with those that fall off the end coming back at the start.
"""
circshift, circshift!

"""
    permutedims(A[, order]), transpose(A), adjoint(A)

A copy with its dimensions in another order; a transposed view; the conjugate of that, also written `A'`.
"""
permutedims, transpose, adjoint

"""
    eachrow(A), eachcol(A), eachslice(A; dims), mapslices(f, A; dims)

Views of the rows, columns or slices, and an array of `f` of each slice.
"""
eachrow, eachcol, eachslice, mapslices

"""
    broadcast(f, args...), broadcast!(f, destination, args...)

`f.(args...)` and `destination .= f.(args...)`. Dimensions of length 1 are stretched to fit.
"""
broadcast, broadcast!

"""
    isassigned(A, indices...), checkbounds([Bool,] A, indices...)

Whether the element has been set, and whether the indices are valid; without `Bool`, invalid ones raise `BoundsError`.
"""
isassigned, checkbounds

"""
    Array{T,N}(undef, dims...), Vector{T}(undef, n), Matrix{T}(undef, m, n)

Dense arrays, stored column by column and indexed from 1. With `undef`, elements are zero if they are plain data and
otherwise unset.
"""
Array, Vector, Matrix, undef

"""
    AbstractArray{T,N}

The supertype of arrays. A subtype that defines `size` and `getindex` gets iteration, slicing, broadcasting and display.
"""
AbstractArray, AbstractVector, AbstractMatrix

"""
    (a, b), tuple(xs...), NTuple{N,T}, (x = a, y = b)

Fixed, immutable sequences whose type holds the type of each element, and for a named tuple the names.
"""
Tuple, NTuple, NamedTuple, tuple

"""
    a => b

Two values, in the fields `first` and `second`. Dictionaries are made of them.
"""
Pair, :(=>)

"""
    IdDict{K,V}(pairs...), BitSet(integers)

A dictionary whose keys are compared with `===`, and a sorted set of integers that lie close together.
"""
IdDict, BitSet
