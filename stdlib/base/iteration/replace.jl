# `replace` and `replace!` on arrays, tuples, sets and dictionaries.

export replace, replace!

# Gives the second of the first pair whose first is equal to its argument.
struct PairReplacer{P<:Tuple} <: Function
    replacements::P
end

function (replacer::PairReplacer)(x)
    for replacement in replacer.replacements
        isequal(replacement.first, x) && return replacement.second
    end
    return x
end

function replacement_limit(count::Union{Integer,Nothing})
    count === nothing && return typemax(Int)
    count < 0 && throw(DomainError(count, "`count` must not be negative (got $count)"))
    return Int(min(count, typemax(Int)))
end

const Replaceable = Union{AbstractArray,AbstractSet,AbstractDict}

function replace!(collection::Replaceable, replacements::Pair...; count::Integer=typemax(Int))
    return replace_into!(PairReplacer(replacements), collection, collection, replacement_limit(count))
end

function replace!(new::Callable, collection::Replaceable; count::Integer=typemax(Int))
    return replace_into!(new, collection, collection, replacement_limit(count))
end

function replace(collection::Replaceable, replacements::Pair...; count::Union{Integer,Nothing}=nothing)
    T = eltype(collection)
    if count === nothing
        # Every `nothing` or `missing` that is replaced is gone from the result's type.
        for replacement in replacements
            Old = typeof(replacement.first)
            issingletontype(Old) && (T = typesplit(T, Old))
        end
    end
    for replacement in replacements
        T = promote_type(T, typeof(replacement.second))
    end
    result = replacement_target(collection, T)
    return replace_into!(PairReplacer(replacements), result, collection, replacement_limit(count))
end

function replace(new::Callable, collection::Replaceable; count::Integer=typemax(Int))
    result = replacement_target(collection, eltype(collection))
    return replace_into!(new, result, collection, replacement_limit(count))
end

function replace(t::Tuple, replacements::Pair...; count::Integer=typemax(Int))
    return replace(PairReplacer(replacements), t; count)
end

replace(new::Callable, t::Tuple; count::Integer=typemax(Int)) = (replace!(new, Any[t...]; count)...,)

replacement_target(array::AbstractArray, T::Type) = similar(array, T)
replacement_target(set::AbstractSet, T::Type) = emptymutable(set, T)
replacement_target(dict::AbstractDict, ::Type{Pair{K,V}}) where {K,V} = empty(dict, K, V)
replacement_target(dict::AbstractDict, ::Type) = empty(dict)

function replace_into!(new, result::AbstractArray, source::AbstractArray, limit::Int)
    for i in eachindex(source)
        old = source[i]
        replacement = limit > 0 ? new(old) : old
        limit -= replacement !== old
        result[i] = replacement
    end
    return result
end

# All old elements go before any new one comes, so that a replacement is never replaced in turn.
function replace_into!(new, result, source::Union{AbstractSet,AbstractDict}, limit::Int)
    if result !== source && source isa Union{Set,Dict} && typeof(result) === typeof(source)
        # In a copy, the elements that stay keep their order.
        source = result = copy(source)
    end
    changes = Any[]
    for old in source
        replacement = length(changes) < limit ? new(old) : old
        if replacement !== old
            push!(changes, (old, replacement))
        elseif result !== source
            push!(result, old)
        end
    end
    if result === source
        for (old, replacement) in changes
            if !(source isa AbstractDict)
                delete!(result, old)
            elseif !isequal(old.first, first(replacement))
                delete!(result, old.first)
            end
        end
    end
    for (_, replacement) in changes
        push!(result, replacement)
    end
    return result
end
