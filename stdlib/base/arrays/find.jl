# Finding the keys of the elements that satisfy a test, in arrays and in anything else with `pairs`.

export findfirst, findlast, findnext, findprev, findall, indexin

findfirst(collection) = findfirst(identity, collection)
findlast(collection) = findlast(identity, collection)
findall(collection) = findall(identity, collection)
findnext(collection, start) = findnext(identity, collection, start)
findprev(collection, start) = findprev(identity, collection, start)

const Indexable = Union{AbstractArray,Tuple}

function findfirst(test, collection)
    if collection isa Indexable
        for i in search_keys(collection)
            test(collection[i]) && return i
        end
    else
        for (key, x) in pairs(collection)
            test(x) && return key
        end
    end
    return nothing
end

search_keys(collection) = collection isa AbstractVector ? axes1(collection) : keys(collection)

function findlast(test, collection)
    collection isa Indexable &&
        return isempty(collection) ? nothing : findprev(test, collection, last(keys(collection)))
    found = nothing
    for (key, x) in pairs(collection)
        test(x) && (found = key)
    end
    return found
end

function findnext(test, collection, start)
    i = start isa Integer ? Int(start) : start
    stop = start isa Integer ? lastindex(collection) : last(keys(collection))
    while i <= stop
        test(collection[i]) && return i
        i = nextind(collection, i)
    end
    return nothing
end

function findprev(test, collection, start)
    i = start isa Integer ? Int(start) : start
    stop = start isa Integer ? firstindex(collection) : first(keys(collection))
    while i >= stop
        test(collection[i]) && return i
        i = prevind(collection, i)
    end
    return nothing
end

function findall(test, collection)
    collection isa Indexable || return collect(key for (key, x) in pairs(collection) if test(x))
    return test isa Fix2{typeof(in)} ? positions_within(test.x, collection) : positions_where(test, collection)
end

function positions_where(test, collection::Indexable)
    positions = search_keys(collection)
    return items_where(i -> test(collection[i]), positions, eltype(positions))
end

# A plain item is stored whether it passes or not, since a branch on the data is often guessed wrong.
function items_where(test, items, ::Type{T}) where {T}
    kept, count, next = Vector{T}(undef, min(length(items), 16)), 0, iterate(items)
    while next !== nothing
        count < length(kept) || resize!(kept, 2 * count + 1)
        # The room is made outside, since a call would slow this loop.
        while next !== nothing && count < length(kept)
            x, state = next
            passes = as_condition(test(x))
            (isbitstype(T) || passes) && (kept[count+1] = x)
            count += passes
            next = iterate(items, state)
        end
    end
    return resize!(kept, count)
end

# `x`, or the error of a condition that is no `Bool`.
as_condition(x) = x isa Bool ? x : x ? true : false

# Membership in a long list is looked up in a set.
function positions_within(wanted, A::Indexable)
    if A isa AbstractUnitRange{<:Integer} && wanted isa AbstractUnitRange{<:Integer}
        common = intersect(A, wanted)
        return UnitRange{Int}(common .+ (firstindex(A) - first(A)))
    end
    wanted isa Union{Number,Tuple,Array} && eltype(wanted) <: AbstractFloat &&
        return positions_where(in(Set(wanted)), A)
    lookup = wanted isa Array ? for_membership(wanted) : wanted
    return positions_where(x -> x in lookup, A)
end

function indexin(items, B::AbstractArray)
    K = keytype(B)
    positions = Dict{eltype(B),K}()
    for (key, x) in pairs(B)
        get!(positions, x, key)
    end
    return collect(Union{Nothing,K}, Generator(x -> get(positions, x, nothing), items))
end
