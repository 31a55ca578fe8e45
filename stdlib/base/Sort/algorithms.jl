# How sorting is done. Every algorithm name gives a stable sort: numbers, characters, strings and tuples of them
# go to a kernel of the VM, and everything else is merge sorted. With `by`, each key is computed once.
# Those that name a part to put in order find it by quickselect.

import Base.Order: DirectOrdering

export Algorithm, InsertionSort, QuickSort, MergeSort, PartialQuickSort, DEFAULT_STABLE, DEFAULT_UNSTABLE,
    SMALL_ALGORITHM, SMALL_THRESHOLD

abstract type Algorithm end

struct InsertionSortAlg <: Algorithm end
struct QuickSortAlg <: Algorithm end
struct MergeSortAlg <: Algorithm end

struct PartialQuickSort{T<:Union{Integer,OrdinalRange}} <: Algorithm
    k::T
end

# Sorts what belongs at positions `lo` to `hi`, of which `missing` means the end.
struct ScratchQuickSort{L<:Union{Integer,Missing},H<:Union{Integer,Missing},T<:Algorithm} <: Algorithm
    lo::L
    hi::H
    next::T
end

ScratchQuickSort(next::Algorithm=SMALL_ALGORITHM) = ScratchQuickSort(missing, missing, next)
ScratchQuickSort(lo::Union{Integer,Missing}, hi::Union{Integer,Missing}) = ScratchQuickSort(lo, hi, SMALL_ALGORITHM)
ScratchQuickSort(k::Union{Integer,Missing}, next::Algorithm=SMALL_ALGORITHM) = ScratchQuickSort(k, k, next)
ScratchQuickSort(r::OrdinalRange, next::Algorithm=SMALL_ALGORITHM) = ScratchQuickSort(first(r), last(r), next)

const InsertionSort = InsertionSortAlg()
const QuickSort = QuickSortAlg()
const MergeSort = MergeSortAlg()
const DEFAULT_STABLE = MergeSortAlg()
const DEFAULT_UNSTABLE = MergeSortAlg()
const SMALL_ALGORITHM = InsertionSortAlg()

const BuiltinAlgorithm = Union{InsertionSortAlg,QuickSortAlg,MergeSortAlg}

defalg(::AbstractArray) = DEFAULT_STABLE

# Moves `missing` to its end, so that `next` need only sort the other elements.
struct InitialOptimizations{T<:Algorithm} <: Algorithm
    next::T
end

function sort!(v::AbstractVector{T}, lo::Integer, hi::Integer, alg::InitialOptimizations, o::Ordering) where {T}
    Missing <: T && o isa DirectOrdering || return (sort!(v, lo, hi, alg.next, o); v)
    present = collect(skipmissing(view(v, lo:hi)))
    sort!(present, 1, length(present), alg.next, o)
    v[lo:hi] .= missing
    return copyto!(v, o === Forward ? lo : hi - length(present) + 1, present)
end

# Spans up to this long are sorted by insertion.
const SMALL_THRESHOLD = 10

const KernelNumber = Union{Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32,UInt64,Float32,Float64,Char,Bool}

is_kernel_key(::Type{T}) where {T} = T === String || (T <: KernelNumber && isconcretetype(T))
is_kernel_tuple(::Type{T}) where {T} =
    T <: Tuple{Any,Vararg{Any}} && isconcretetype(T) && all(is_kernel_key, fieldtypes(T))

is_kernel_span(::Type{T}, o::Ordering) where {T} = o isa DirectOrdering && T <: KernelNumber && isconcretetype(T)

# But for plain numbers, the kernels sort everything sooner than a loop here could select a part.
sorts_in_kernel(::Type{T}, o::Ordering) where {T} =
    o isa By ? (K = promote_op(o.by, T); K !== Union{} && sorts_in_kernel(K, o.order)) :
    o isa DirectOrdering && (is_kernel_key(T) || is_kernel_tuple(T))

sort!(v, lo, hi, alg::Algorithm, o) = throw(ArgumentError("no method of `sort!` is defined for $alg and $(typeof(v))"))

sort!(v::AbstractVector, lo::Integer, hi::Integer, alg::PartialQuickSort, o::Ordering) =
    isempty(alg.k) ? v : sort_part!(v, lo, hi, alg.k isa Integer ? lo : minimum(alg.k), maximum(alg.k), o)
sort!(v::AbstractVector, lo::Integer, hi::Integer, alg::ScratchQuickSort, o::Ordering) =
    sort_part!(v, lo, hi, coalesce(alg.lo, lo), coalesce(alg.hi, hi), o)

function sort_part!(v::AbstractVector, lo::Integer, hi::Integer, from::Integer, to::Integer, o::Ordering)
    (from <= lo && to >= hi || lo >= hi) && return sort!(v, lo, hi, DEFAULT_STABLE, o)
    checkbounds(v, lo:hi)
    select! = is_kernel_span(eltype(v), o) ? select_numbers! : select_span!
    return select!(v, Int(lo), Int(hi), Int(from), Int(to), o)
end

# A user's algorithm adds a method like this one.
function sort!(v::AbstractVector{T}, lo::Integer, hi::Integer, alg::BuiltinAlgorithm, o::Ordering) where {T}
    lo < hi || return v
    checkbounds(v, lo:hi)
    T === Missing && o isa DirectOrdering && return v
    start, stop = Int(lo), Int(hi)
    if is_kernel_span(T, o)
        span = v isa Vector && stop - start + 1 == length(v) ? v : collect(view(v, start:stop))
        sort_numbers(span, o !== Forward)
        span === v || copyto!(v, start, span, 1, length(span))
    elseif stop - start < SMALL_THRESHOLD
        insertion_sort!(v, start, stop, o)
    elseif o isa DirectOrdering && T === Float16
        sort_halves!(v, start, stop, o)
    elseif o isa DirectOrdering && Missing <: T && T isa Union
        sort!(v, start, stop, InitialOptimizations(alg), o)
    elseif o isa By || sorts_in_kernel(T, o)
        items = v isa Vector ? v[start:stop] : collect(view(v, start:stop))
        place_in_order!(v, start - 1, items, sorting_permutation(items, o))
    else
        merge_sort!(v, start, stop, o, Vector{T}(undef, (stop - start) >> 1 + 1))
    end
    return v
end

# The bits of a float as an integer of the same order. Doing it twice gives the bits back.
flip_negative(bits::Signed) = bits ⊻ (bits >> (8 * sizeof(bits) - 1) & typemax(bits))

function sort_halves!(v::AbstractVector{Float16}, lo::Int, hi::Int, o::DirectOrdering)
    keys, nans = Int16[], Float16[]
    for i in lo:hi
        bits = reinterpret(Int16, v[i])
        bits & 0x7fff > 0x7c00 ? push!(nans, v[i]) : push!(keys, flip_negative(bits))
    end
    sort!(keys, DEFAULT_STABLE, o)
    numbers = map(key -> reinterpret(Float16, flip_negative(key)), keys)
    return copyto!(v, lo, o === Forward ? append!(numbers, nans) : append!(nans, numbers))
end

function place_in_order!(v::AbstractVector, offset::Int, items::Vector, order::Vector{Int})
    for k in 1:length(order)
        v[offset+k] = items[order[k]]
    end
    return v
end

"The positions of `keys` in sorted order, equal keys staying in theirs."
function sorting_permutation(keys::Vector{T}, o::Ordering) where {T}
    n = length(keys)
    n < 2 && return collect(1:n)
    o isa By && return sorting_permutation(map(o.by, keys), o.order)
    if o isa DirectOrdering
        is_kernel_key(T) && return sorted_positions(o !== Forward, keys)
        is_kernel_tuple(T) &&
            return sorted_positions(o !== Forward, ntuple(k -> key_column(keys, Val(k)), fieldcount(T))...)
    end
    return merge_sort!(collect(1:n), 1, n, By(i -> keys[i], o), Vector{Int}(undef, n >> 1 + 1))
end

key_column(keys::Vector{T}, ::Val{k}) where {T,k} = fieldtype(T, k)[key[k] for key in keys]

function insertion_sort!(v::AbstractVector, lo::Int, hi::Int, o::Ordering)
    for next in lo+1:hi
        x = v[next]
        hole = next
        while hole > lo
            before = v[hole-1]
            lt(o, x, before) || break
            v[hole] = before
            hole -= 1
        end
        v[hole] = x
    end
    return v
end

# Quickselect: puts in `from:to` what a stable sort of `lo:hi` would, with nothing greater before or less after.
function select_span!(v::AbstractVector{T}, lo::Int, hi::Int, from::Int, to::Int, o::Ordering) where {T}
    equal, greater = Vector{T}(), Vector{T}()
    # Unlucky pivots use up the rounds, and then what is left is sorted.
    for _ in 1:2*top_set_bit(hi - lo)
        (hi - lo < SMALL_THRESHOLD || 2 * (to - from) > hi - lo) && break
        pivot, boundary = v[any_place(lo, hi, 0)], lo
        for i in lo:hi
            x = v[i]
            if lt(o, x, pivot)
                v[boundary] = x
                boundary += 1
            else
                push!(lt(o, pivot, x) ? greater : equal, x)
            end
        end
        beyond = boundary + length(equal)
        copyto!(copyto!(v, boundary, equal, 1, length(equal)), beyond, greater, 1, length(greater))
        empty!(equal), empty!(greater)
        from >= boundary && (lo = beyond)
        to < beyond && (hi = boundary - 1)
        lo < hi || return v
    end
    return merge_sort!(v, lo, hi, o, Vector{T}(undef, (hi - lo) >> 1 + 1))
end

# An integer in the order of `isless`, which can be compared without a branch.
order_key(x::KernelNumber) = x isa Char ? reinterpret(UInt32, x) : x
function order_key(x::Union{Float32,Float64})
    key = flip_negative(reinterpret(x isa Float64 ? Int64 : Int32, x))
    return ifelse(isnan(x), typemax(key), key)
end

# Moves what passes `test` to the front of `lo:hi`, and gives the place after it. No branch depends on the data.
function move_to_front!(test, v::AbstractVector, lo::Int, hi::Int)
    boundary = lo
    for i in lo:hi
        x = v[i]
        v[i], v[boundary] = v[boundary], x
        boundary += test(x)
    end
    return boundary
end

# A span of fewer numbers than this is sorted whole.
const SHORT_SELECTION = 40

# Quickselect in place. It need not be stable, since equal numbers cannot be told apart.
function select_numbers!(v::AbstractVector, lo::Int, hi::Int, from::Int, to::Int, o::DirectOrdering)
    key(x) = o isa ForwardOrdering ? order_key(x) : ~order_key(x)
    for _ in 1:2*top_set_bit(hi - lo)
        (hi - lo < SHORT_SELECTION || 2 * (to - from) > hi - lo) && break
        a, b, c = key(v[any_place(lo, hi, 1)]), key(v[any_place(lo, hi, 2)]), key(v[any_place(lo, hi, 3)])
        pivot = max(min(a, b), min(max(a, b), c))
        boundary = move_to_front!(x -> key(x) < pivot, v, lo, hi)
        if to < boundary
            hi = boundary - 1
        elseif boundary == lo
            lo = move_to_front!(x -> key(x) == pivot, v, lo, hi)
            to < lo && return v
        elseif from >= boundary
            lo = boundary
        else
            select_numbers!(v, lo, boundary - 1, from, boundary - 1, o)
            from = lo = boundary
        end
    end
    return sort!(v, lo, hi, DEFAULT_STABLE, o)
end

any_place(lo::Int, hi::Int, salt::Int) = lo + (hash(lo + salt, hi % UInt) % (hi - lo + 1)) % Int

# `spare` holds the left half during a merge.
function merge_sort!(v::AbstractVector, lo::Int, hi::Int, o::Ordering, spare::Vector)
    hi - lo < SMALL_THRESHOLD && return insertion_sort!(v, lo, hi, o)
    middle = lo + (hi - lo) >> 1
    merge_sort!(v, lo, middle, o, spare)
    merge_sort!(v, middle + 1, hi, o, spare)
    lt(o, v[middle+1], v[middle]) || return v
    count = middle - lo + 1
    copyto!(spare, 1, v, lo, count)
    i, j, to = 1, middle + 1, lo
    left, right = spare[i], v[j]
    while true
        if lt(o, right, left)
            v[to] = right
            to += 1
            j == hi && return copyto!(v, to, spare, i, count - i + 1)
            j += 1
            right = v[j]
        else
            v[to] = left
            to += 1
            i == count && return v
            i += 1
            left = spare[i]
        end
    end
end
