# Set operations: for sets, which need `iterate`, `length`, `in`, `push!` and `delete!`, and for other collections,
# whose order they keep.

export AbstractSet, union, union!, ∪, intersect, intersect!, ∩, setdiff, setdiff!, symdiff, symdiff!
export issubset, ⊆, ⊇, ⊊, ⊋, ⊈, ⊉, issetequal, isdisjoint, in!

abstract type AbstractSet{T} end

eltype(::Type{<:AbstractSet{T}}) where {T} = @isdefined(T) ? T : Any
empty(s::AbstractSet{T}, ::Type{U}=T) where {T,U} = Set{U}()
emptymutable(s::AbstractSet{T}, ::Type{U}=T) where {T,U} = Set{U}()
copymutable(s::AbstractSet{T}) where {T} = Set{T}(s)
copy!(target::AbstractSet, source::AbstractSet) = target === source ? target : union!(empty!(target), source)
sizehint!(s::AbstractSet, n) = s

convert(::Type{T}, s::T) where {T<:AbstractSet} = s
convert(::Type{T}, s::AbstractSet) where {T<:AbstractSet} = T(s)

"""
    in!(x, set)

Whether `x` was in `set`; if not, it is added.
"""
in!(x, s::AbstractSet) = x in s || (push!(s, x); false)

promoted_eltype_of(itrs::Tuple) = mapfoldl(eltype, promote_type, itrs)

union(s, itrs...) = union!(emptymutable(s, promoted_eltype_of((s, itrs...))), s, itrs...)
union(s::AbstractSet) = copy(s)
const ∪ = union

union!(s::AbstractSet, itrs...) = foldl(union!, itrs; init=s)

function union!(s::AbstractSet, itr)
    haslength(itr) && sizehint!(s, length(s) + Int(length(itr)))
    for x in itr
        push!(s, x)
    end
    return s
end

function union!(v::AbstractVector, itrs...)
    seen = Set{eltype(v)}()
    unique!(identity, v; seen)
    for itr in itrs, x in itr
        in!(x, seen) || push!(v, x)
    end
    return v
end

# Whether `in` takes constant time.
hasfastin(x) = hasfastin(typeof(x))
hasfastin(T::Type) = T <: Union{AbstractSet,AbstractDict,AbstractRange}

as_lookup_set(itr) = itr isa AbstractSet ? itr : Set(itr)

# Scanning a short collection costs less than building a set of it. One of unknown length may have only `in`.
for_membership(itr) = hasfastin(itr) || !haslength(itr) || length(itr) <= 70 ? itr : Set(itr)

intersect(s) = union(s)
const ∩ = intersect

function intersect(s::AbstractSet, itr)
    common = emptymutable(s, promoted_eltype_of((s, itr)))
    scanned, searched = hasfastin(itr) && haslength(itr) && length(s) < length(itr) ? (s, itr) : (itr, s)
    for x in scanned
        x in searched && push!(common, x)
    end
    return common
end

# Starting with the shortest leaves the least for the others to do.
function intersect(s::AbstractSet, itr, more...)
    others = (itr, more...)
    shortest = all(haslength, others) ? argmin(map(length, others)) : 1
    T = promoted_eltype_of((s, others...))
    common = T == promoted_eltype_of((s, others[shortest])) ? intersect(s, others[shortest]) :
             intersect!(union!(emptymutable(s, T), s), others[shortest])
    return intersect!(common, others[1:shortest-1]..., others[shortest+1:end]...)
end

function intersect(s, itr, more...)
    # A range may be too long to make a set of.
    if s isa AbstractRange && itr isa AbstractRange && !isempty(more)
        return intersect(intersect(s, itr), more...)
    elseif isempty(more) && s isa AbstractVector && itr isa AbstractVector && hasfastin(s) != hasfastin(itr)
        range, items = hasfastin(s) ? (s, itr) : (itr, s)
        return unique!(promoted_eltype_of((s, itr))[x for x in items if x in range])
    end
    if isempty(more) && s isa Vector && is_short_list(s) && is_short_list(itr)
        return unique(promoted_eltype_of((s, itr))[x for x in s if any(isequal(x), itr)])
    end
    remaining = intersect!(Set{promoted_eltype_of((s, itr, more...))}(s), itr, more...)
    return take_each_once!(emptymutable(s, eltype(remaining)), s, remaining)
end

# Pushes the elements of `itr` that are in `remaining`, which is used up.
function take_each_once!(result, itr, remaining::AbstractSet)
    for x in itr
        x in remaining || continue
        delete!(remaining, x)
        push!(result, x)
    end
    return result
end

intersect!(s::AbstractSet, itrs...) = foldl(intersect!, itrs; init=s)
intersect!(s::AbstractSet, itr) = filter!(in(as_lookup_set(itr)), s)
intersect!(v::AbstractVector, itrs...) = foldl((v, itr) -> filter!(in(as_lookup_set(itr)), v), itrs; init=unique!(v))

setdiff(s::AbstractSet, itrs...) = setdiff!(copymutable(s), itrs...)

function setdiff(s, itrs...)
    if s isa Vector && is_short_list(s) && all(is_short_list, itrs)
        return unique(filter(x -> !any(itr -> any(isequal(x), itr), itrs), s))
    end
    return take_each_once!(emptymutable(s, eltype(s)), s, setdiff!(Set(s), itrs...))
end

setdiff!(s::AbstractSet, itrs...) = foldl(setdiff!, itrs; init=s)
setdiff!(v::AbstractVector, itrs...) = foldl((v, itr) -> filter!(∉(as_lookup_set(itr)), v), itrs; init=unique!(v))

function setdiff!(s::AbstractSet, itr)
    s === itr && return empty!(s)
    for x in itr
        delete!(s, x)
    end
    return s
end

symdiff(s, itrs...) = symdiff!(emptymutable(s, promoted_eltype_of((s, itrs...))), s, itrs...)
symdiff(s) = union(s)
symdiff!(s::AbstractSet, itrs...) = foldl(symdiff!, itrs; init=s)

function symdiff!(s::AbstractSet, itr)
    s === itr && return empty!(s)
    for x in as_lookup_set(itr)
        x in s ? delete!(s, x) : push!(s, x)
    end
    return s
end

function symdiff!(v::AbstractVector, itrs...)
    remaining = symdiff!(Set{eltype(v)}(), v, itrs...)
    ordered = foldl((result, itr) -> take_each_once!(result, itr, remaining), (v, itrs...); init=eltype(v)[])
    return append!(empty!(v), ordered)
end

function issubset(a, b)
    a isa AbstractSet && haslength(b) && length(a) > length(b) && return false
    container = for_membership(b)
    for x in a
        x in container || return false
    end
    return true
end

const ⊆ = issubset
⊇(a, b) = b ⊆ a
⊈(a, b) = !(a ⊆ b)
⊉(a, b) = b ⊈ a
⊋(a, b) = b ⊊ a
⊊(a, b) = as_lookup_set(a) ⊊ as_lookup_set(b)
⊊(a::AbstractSet, b::AbstractSet) = length(a) < length(b) && a ⊆ b

==(a::AbstractSet, b::AbstractSet) = length(a) == length(b) && a ⊆ b
<(a::AbstractSet, b::AbstractSet) = a ⊊ b
<=(a::AbstractSet, b::AbstractSet) = a ⊆ b
issetequal(a, b) = as_lookup_set(a) == as_lookup_set(b)

function isdisjoint(a, b)
    swap = hasfastin(a) && (!hasfastin(b) || length(a) > length(b))
    return swap ? !any(in(a), b) : !any(in(for_membership(b)), a)
end

function isdisjoint(a::AbstractRange{T}, b::AbstractRange{T}) where {T}
    (isempty(a) || isempty(b) || maximum(a) < minimum(b) || maximum(b) < minimum(a)) && return true
    T <: Integer && !iszero(step(a)) && !iszero(step(b)) || return invoke(isdisjoint, Tuple{Any,Any}, a, b)
    unbounded(r) = BigInt(first(r)):BigInt(step(r)):BigInt(last(r))
    return !(a isa AbstractUnitRange && b isa AbstractUnitRange) && isempty(intersect(unbounded(a), unbounded(b)))
end

for op in (:issubset, :⊇, :⊊, :⊋, :⊈, :⊉, :issetequal, :isdisjoint)
    @eval $op(b) = Fix2($op, b)
end

function hash(s::AbstractSet, h::UInt)
    combined = 0x852ada37cfe8e0ce
    for x in s
        combined = xor(combined, hash(x))
    end
    return hash(combined, h)
end

function filter(f, s::AbstractSet)
    kept = emptymutable(s)
    for x in s
        f(x) && push!(kept, x)
    end
    return kept
end

filter!(f, s::AbstractSet) = foldl(delete!, collect(Iterators.filter(x -> !f(x), s)); init=s)
