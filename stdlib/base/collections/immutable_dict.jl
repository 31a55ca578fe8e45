# A dictionary as a linked list, for a few entries that are added to without changing the original.

struct ImmutableDict{K,V} <: AbstractDict{K,V}
    parent::ImmutableDict{K,V}
    key::K
    value::V
    ImmutableDict{K,V}() where {K,V} = new{K,V}()
    ImmutableDict{K,V}(key, value) where {K,V} = new{K,V}(ImmutableDict{K,V}(), key, value)
    ImmutableDict{K,V}(parent::ImmutableDict, key, value) where {K,V} = new{K,V}(parent, key, value)
end

ImmutableDict(entry::Pair{K,V}, more::Pair...) where {K,V} = ImmutableDict(ImmutableDict{K,V}(), entry, more...)

function ImmutableDict(parent::ImmutableDict{K,V}, entries::Pair...) where {K,V}
    return foldl((d, entry) -> ImmutableDict{K,V}(d, entry.first, entry.second), entries; init=parent)
end

isempty(d::ImmutableDict) = !isdefined(d, :parent)
length(d::ImmutableDict) = count(Returns(true), d)
empty(::ImmutableDict, ::Type{K}, ::Type{V}) where {K,V} = ImmutableDict{K,V}()
haskey(d::ImmutableDict, key) = get(d, key, secret_table_token) !== secret_table_token
get(default::Callable, d::ImmutableDict, key) = haskey(d, key) ? d[key] : default()

function iterate(d::ImmutableDict{K,V}, link::ImmutableDict{K,V}=d) where {K,V}
    return isempty(link) ? nothing : (Pair{K,V}(link.key, link.value), link.parent)
end

function get(d::ImmutableDict, key, default)
    while !isempty(d)
        isequal(d.key, key) && return d.value
        d = d.parent
    end
    return default
end

# A key may have several entries, and any of them counts.
function in(entry::Pair, d::ImmutableDict, same=(==))
    return any(link -> isequal(link.first, entry.first) && same(entry.second, link.second), d)
end
