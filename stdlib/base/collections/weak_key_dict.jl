# A dictionary that does not keep its keys alive. The entry of a collected key goes at the next change or count.

export WeakKeyDict

mutable struct WeakKeyDict{K,V} <: AbstractDict{K,V}
    const ht::Dict{WeakRef,V}
    const lock::ReentrantLock
    dirty::Bool  # whether a key has been finalized since the last sweep

    WeakKeyDict{K,V}() where {K,V} = new{K,V}(Dict{WeakRef,V}(), ReentrantLock(), false)
end

function without_dead_keys!(d::WeakKeyDict)
    d.dirty || return d.ht
    d.dirty = false
    return filter!(entry -> entry.first.value !== nothing, d.ht)
end

# A dead key reads as `nothing`, so that cannot be looked up.
live_key(key) = key === nothing ? throw(KeyError(nothing)) : key

IteratorSize(::Type{<:WeakKeyDict}) = SizeUnknown()
length(d::WeakKeyDict) = length(without_dead_keys!(d))
empty!(d::WeakKeyDict) = (empty!(d.ht); d)
sizehint!(d::WeakKeyDict, n) = (sizehint!(d.ht, n); d)
haskey(d::WeakKeyDict, key) = key !== nothing && haskey(d.ht, key)
getindex(d::WeakKeyDict, key) = d.ht[live_key(key)]
get(d::WeakKeyDict, key, default) = get(d.ht, live_key(key), default)
get(default::Callable, d::WeakKeyDict, key) = get(default, d.ht, live_key(key))
getkey(d::WeakKeyDict, key, default) = haskey(d, key) ? getkey(d.ht, key, nothing).value : default
delete!(d::WeakKeyDict, key) = (key === nothing || delete!(d.ht, key); d)
pop!(d::WeakKeyDict, key) = pop!(d.ht, live_key(key))
pop!(d::WeakKeyDict, key, default) = key === nothing ? default : pop!(d.ht, key, default)

for f in (:lock, :trylock)
    @eval $f(d::WeakKeyDict) = $f(d.lock)
    @eval $f(body::Callable, d::WeakKeyDict) = $f(body, d.lock)
end
unlock(d::WeakKeyDict) = unlock(d.lock)
islocked(d::WeakKeyDict) = islocked(d.lock)

function setindex!(d::WeakKeyDict{K}, value, key) where {K}
    check_key_type(K, key)
    key === nothing && throw(ArgumentError("`nothing` is not a valid WeakKeyDict key"))
    ismutable(key) ||
        throw(ErrorException("objects of type $(typeof(key)) cannot be finalized because they are not mutable"))
    table = without_dead_keys!(d)
    getkey(d, key, nothing) === key || finalizer(_ -> d.dirty = true, key)
    table[WeakRef(key)] = value
    return d
end

function iterate(d::WeakKeyDict{K,V}, state...) where {K,V}
    next = iterate(d.ht, state...)
    while next !== nothing
        key = next[1].first.value
        key === nothing || return (Pair{K,V}(key::K, next[1].second), next[2])
        next = iterate(d.ht, next[2])
    end
    return nothing
end
