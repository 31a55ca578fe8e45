# The hash table: open addressing with linear probing. When it grows, and to what size, is as in Julia, so that entries
# come in the same order.
#
# `slots` has a byte for each position: empty, deleted, or the high bit and the top seven bits of the key's hash. At
# most two thirds of the positions are ever not empty, so every probe ends.

export Dict

const EMPTY_SLOT = 0x00
const DELETED_SLOT = 0x7f
const SMALLEST_TABLE = 16
const MOST_IN_SMALLEST_TABLE = 10
# A table with more entries than this grows twofold, and a smaller one fourfold.
const MANY_ENTRIES = 64000

# A table grows rather than put a key this far from its home, or this fraction of its size, as a power of two.
const maxallowedprobe = 16
const maxprobeshift = 6

"""
    Dict([itr]), Dict{K,V}([itr]), Dict(key => value, ...)

A hash table whose keys are compared with `isequal` and hashed with `hash`.
"""
mutable struct Dict{K,V} <: AbstractDict{K,V}
    slots::Vector{UInt8}
    keys::Vector{K}
    vals::Vector{V}
    ndel::Int
    count::Int
    age::UInt      # only for packages that count their own changes here
    idxfloor::Int  # no position before this one is filled
    maxprobe::Int  # no key is further than this from its home, the position that its hash picks
end

function Dict{K,V}() where {K,V}
    n = SMALLEST_TABLE
    return Dict{K,V}(array_new(Array{UInt8,1}, n), array_new(Array{K,1}, n), array_new(Array{V,1}, n),
                     0, 0, 0x0000000000000000, 1, 0)
end

function Dict{K,V}(d::Dict{K,V}) where {K,V}
    return Dict{K,V}(copy(d.slots), copy(d.keys), copy(d.vals), d.ndel, d.count, d.age, d.idxfloor, d.maxprobe)
end

function Dict{K,V}(entries) where {K,V}
    d = Dict{K,V}()
    haslength(entries) && sizehint!(d, length(entries))
    return fill_dict!(d, entries)
end

Dict{K,V}(entries::Pair...) where {K,V} = Dict{K,V}(entries)
Dict{K,V}(entry::Pair) where {K,V} = setindex!(Dict{K,V}(), entry.second, entry.first)
Dict() = Dict{Any,Any}()
Dict(entries::Pair...) = Dict(entries)
Dict(entry::Pair{K,V}) where {K,V} = Dict{K,V}(entry)
Dict(entries) = dict_from_entries((K, V) -> Dict{K,V}, entries)

copy(d::Dict{K,V}) where {K,V} = Dict{K,V}(d)
length(d::Dict) = d.count
isempty(d::Dict) = d.count == 0

_tablesz(n::Integer) = n < SMALLEST_TABLE ? oftype(n, SMALLEST_TABLE) : one(n) << top_set_bit(n - 1)

hashindex(key, positions::Integer) = (((hash(key)::UInt % Int) & (positions - 1)) + 1, slot_tag(hash(key)))
@inline slot_tag(code::UInt) = or_int(wrap_int(UInt8, lshr_int(code, 57)), 0x80)
@inline isslotfilled(d::Dict, i::Int) = lt_int(DELETED_SLOT, array_get(d.slots, i))

# One method, so that it is inlined even where the stored key's type is unknown.
@inline function same_key(key, stored)
    stored isa typeof(key) || return isequal(key, stored)::Bool
    return key === stored || (!(key isa Union{BitInteger,Char,Symbol,String}) && isequal(key, stored)::Bool)
end

@inline home_position(code::UInt, mask::Int) = add_int(and_int(wrap_int(Int, code), mask), 1)
@inline next_position(i::Int, mask::Int) = add_int(and_int(i, mask), 1)

# The position of `key`, whose hash is `code`. If it is absent, the negated empty position that ended the search.
@inline function probe_table(d::Dict, key, code::UInt)
    slots, tag = d.slots, slot_tag(code)
    mask = sub_int(array_length(slots), 1)
    i = home_position(code, mask)
    while true
        slot = array_get(slots, i)
        slot === tag && same_key(key, array_get(d.keys, i)) && return i
        slot === EMPTY_SLOT && return neg_int(i)
        i = next_position(i, mask)
    end
end

# The first position from the home of `code` on that is empty or deleted.
@inline function vacant_position(slots::Vector{UInt8}, code::UInt)
    mask = sub_int(array_length(slots), 1)
    i = home_position(code, mask)
    while lt_int(DELETED_SLOT, array_get(slots, i))
        i = next_position(i, mask)
    end
    return i
end

@inline function distance_from_home(slots::Vector{UInt8}, code::UInt, i::Int)
    return and_int(sub_int(sub_int(i, 1), wrap_int(Int, code)), sub_int(array_length(slots), 1))
end

@inline ht_keyindex(d::Dict, key) = probe_table(d, key, hash(key)::UInt)

@inline function getindex(d::Dict, key)
    i = ht_keyindex(d, key)
    return i > 0 ? array_get(d.vals, i) : throw(KeyError(key))
end

@inline function get(d::Dict, key, default)
    i = ht_keyindex(d, key)
    return i > 0 ? array_get(d.vals, i) : default
end

function get(default::Callable, d::Dict, key)
    i = ht_keyindex(d, key)
    return i < 0 ? default() : array_get(d.vals, i)
end

@inline haskey(d::Dict, key) = ht_keyindex(d, key) > 0
@inline in(key, view::KeySet{<:Any,<:Dict}) = haskey(view.dict, key)

function getkey(d::Dict, key, default)
    i = ht_keyindex(d, key)
    return i < 0 ? default : array_get(d.keys, i)
end

@inline function as_key(::Type{K}, key) where {K}
    key isa K && return key
    # A string is converted only once it turns out to be new.
    key isa DenseString && (K === String || K === SubString{String}) && return key
    converted = convert(K, key)::K
    isequal(converted, key) || throw(ArgumentError("$(repr(key)) is not a valid key for type $K"))
    return converted
end

@inline function setindex!(d::Dict{K,V}, value, key) where {K,V}
    stored_key = as_key(K, key)
    stored_value = value isa V ? value : convert(V, value)::V
    code = hash(stored_key)::UInt
    i = probe_table(d, stored_key, code)
    return i > 0 ? replace_entry!(d, i, stored_key, stored_value) :
           insert_entry!(d, neg_int(i), code, stored_key, stored_value)
end

function replace_entry!(d::Dict{K}, i::Int, key, value) where {K}
    # Equal keys of other types, such as `1` and `1.0`, can be told apart, and the newer one is kept.
    (isconcretetype(K) && K <: Union{BitInteger,Char,Symbol,DenseString}) || array_set(d.keys, key, i)
    valtype(d) === Nothing || array_set(d.vals, value, i)
    return d
end

# Adds a key that `probe_table` did not find, at the empty position `i` or at a deleted one on the way there.
@noinline function insert_entry!(d::Dict{K}, i::Int, code::UInt, new_key, value) where {K}
    key = new_key isa K ? new_key : convert(K, new_key)
    d.ndel == 0 || (i = vacant_position(d.slots, code))
    distance = distance_from_home(d.slots, code, i)
    if d.maxprobe < distance
        distance < maxallowedprobe ? (d.maxprobe = distance) : (i = far_position!(d, code))
    end
    slots = d.slots
    array_get(slots, i) === DELETED_SLOT && (d.ndel -= 1)
    array_set(slots, slot_tag(code), i)
    array_set(d.keys, key, i)
    valtype(d) === Nothing || array_set(d.vals, value, i)
    i < d.idxfloor && (d.idxfloor = i)
    count = d.count += 1
    3 * (count + d.ndel) > 2 * array_length(slots) && rehash!(d, growth_factor(d) * count)
    return d
end

growth_factor(d::Dict) = d.count > MANY_ENTRIES ? 2 : 4

# The position for a key that would be far from its home. The table may grow first.
@noinline function far_position!(d::Dict, code::UInt)
    while true
        i, positions = vacant_position(d.slots, code), array_length(d.slots)
        distance = distance_from_home(d.slots, code, i)
        if distance <= d.maxprobe || distance < max(maxallowedprobe, positions >> maxprobeshift)
            d.maxprobe = max(d.maxprobe, distance)
            return i
        end
        rehash!(d, growth_factor(d) * positions)
    end
end

# The names under which packages search and then insert.
ht_keyindex2!(d::Dict, key) = ht_keyindex(d, key)
ht_keyindex2_shorthash!(d::Dict, key) = (ht_keyindex(d, key), slot_tag(hash(key)::UInt))

function _setindex!(d::Dict{K,V}, value, key, i::Int, tag::UInt8=0x00) where {K,V}
    return insert_entry!(d, i, hash(key)::UInt, key, convert(V, value))
end

@inline function get!(d::Dict{K,V}, key, default) where {K,V}
    stored_key = as_key(K, key)
    code = hash(stored_key)::UInt
    i = probe_table(d, stored_key, code)
    i > 0 && return array_get(d.vals, i)
    value = default isa V ? default : convert(V, default)::V
    insert_entry!(d, neg_int(i), code, stored_key, value)
    return value
end

function get!(default::Callable, d::Dict{K,V}, key) where {K,V}
    stored_key = as_key(K, key)
    code = hash(stored_key)::UInt
    i = probe_table(d, stored_key, code)
    i > 0 && return array_get(d.vals, i)
    value = convert(V, default())::V
    # `default` may have changed the table, as memoized recursion does.
    i = probe_table(d, stored_key, code)
    i > 0 ? array_set(d.vals, value, i) : insert_entry!(d, neg_int(i), code, stored_key, value)
    return value
end

@noinline function rehash!(d::Dict{K,V}, wanted::Int=length(d.slots)) where {K,V}
    n = _tablesz(max(wanted, cld(3 * d.count, 2)))
    old_slots, old_keys, old_vals = d.slots, d.keys, d.vals
    slots, keys, vals = array_new(Array{UInt8,1}, n), array_new(Array{K,1}, n), array_new(Array{V,1}, n)
    furthest = 0
    for from in 1:array_length(old_slots)
        tag = array_get(old_slots, from)
        lt_int(DELETED_SLOT, tag) || continue
        key = array_get(old_keys, from)
        code = hash(key)::UInt
        to = vacant_position(slots, code)
        furthest = max(furthest, distance_from_home(slots, code, to))
        array_set(slots, tag, to)
        array_set(keys, key, to)
        V === Nothing || array_set(vals, array_get(old_vals, from), to)
    end
    d.slots, d.keys, d.vals = slots, keys, vals
    d.ndel, d.idxfloor, d.maxprobe = 0, 1, furthest
    return d
end

function sizehint!(d::Dict, n; shrink::Bool=true)
    # Most tables are small, and are spared the arithmetic below.
    array_length(d.slots) == SMALLEST_TABLE && n <= MOST_IN_SMALLEST_TABLE && return d
    wanted = _tablesz(cld(3 * max(min(Int(n), max_values(keytype(d)), typemax(Int) >> 3), d.count), 2))
    return wanted > length(d.slots) || (shrink && wanted < length(d.slots)) ? rehash!(d, wanted) : d
end

# How many distinct values a type has, or for most types `typemax(Int)`.
function max_values(T::Type)
    T isa Union && return min(max_values(T.a), typemax(Int) - max_values(T.b)) + max_values(T.b)
    return T === Nothing ? 1 : T === Bool ? 2 : T !== Union{} && T <: BitInteger32 ? 1 << 8sizeof(T) : typemax(Int)
end

function _delete!(d::Dict, i::Int)
    isbitstype(keytype(d)) || array_unset(d.keys, i)
    isbitstype(valtype(d)) || array_unset(d.vals, i)
    d.count -= 1
    slots, mask = d.slots, length(d.slots) - 1
    array_set(slots, DELETED_SLOT, i)
    d.ndel += 1
    # No probe needs to pass deleted positions that lead only to an empty one.
    if array_get(slots, next_position(i, mask)) === EMPTY_SLOT
        while array_get(slots, i) === DELETED_SLOT
            array_set(slots, EMPTY_SLOT, i)
            d.ndel -= 1
            i = next_position(i - 2, mask)
        end
    end
    return d
end

function delete!(d::Dict, key)
    i = ht_keyindex(d, key)
    return i < 0 ? d : _delete!(d, i)
end

function pop_position!(d::Dict, i::Int)
    value = array_get(d.vals, i)
    _delete!(d, i)
    return value
end

function pop!(d::Dict, key)
    i = ht_keyindex(d, key)
    i < 0 && throw(KeyError(key))
    return pop_position!(d, i)
end

function pop!(d::Dict, key, default)
    i = ht_keyindex(d, key)
    return i < 0 ? default : pop_position!(d, i)
end

function pop!(d::Dict)
    isempty(d) && throw(ArgumentError("dict must be non-empty"))
    i = first_filled_position(d)
    return array_get(d.keys, i) => pop_position!(d, i)
end

function empty!(d::Dict)
    n = length(d.slots)
    array_fill(d.slots, EMPTY_SLOT)
    resize!(empty!(d.keys), n)
    resize!(empty!(d.vals), n)
    d.count = d.ndel = d.maxprobe = 0
    d.idxfloor = 1
    return d
end

# The first filled position from `i` on, or 0.
@inline function skip_deleted(d::Dict, i::Int)
    slots = d.slots
    while le_int(i, array_length(slots))
        lt_int(DELETED_SLOT, array_get(slots, i)) && return i
        i = add_int(i, 1)
    end
    return 0
end

# Remembers where the entries start, so that emptying a table from the front takes linear time.
function first_filled_position(d::Dict)
    i = skip_deleted(d, d.idxfloor)
    i == 0 || (d.idxfloor = i)
    return i
end

@inline function entry_at(d::Dict{K,V}, i::Int) where {K,V}
    return i == 0 ? nothing : (Pair{K,V}(array_get(d.keys, i), array_get(d.vals, i)), i + 1)
end

@inline table_item_at(items::Vector, i::Int) = i == 0 ? nothing : (array_get(items, i), i + 1)

@inline iterate(d::Dict) = entry_at(d, first_filled_position(d))
@inline iterate(d::Dict, i::Int) = entry_at(d, skip_deleted(d, i))
@inline iterate(view::KeySet{<:Any,<:Dict}) = table_item_at(view.dict.keys, first_filled_position(view.dict))
@inline iterate(view::KeySet{<:Any,<:Dict}, i::Int) = table_item_at(view.dict.keys, skip_deleted(view.dict, i))
@inline iterate(view::ValueIterator{<:Dict}) = table_item_at(view.dict.vals, first_filled_position(view.dict))
@inline iterate(view::ValueIterator{<:Dict}, i::Int) = table_item_at(view.dict.vals, skip_deleted(view.dict, i))

function filter!(f, d::Dict{K,V}) where {K,V}
    for i in 1:length(d.slots)
        isslotfilled(d, i) && !f(Pair{K,V}(d.keys[i], d.vals[i])) && _delete!(d, i)
    end
    return d
end

function map!(f, view::ValueIterator{<:Dict})
    d = view.dict
    for i in 1:length(d.slots)
        isslotfilled(d, i) && (d.vals[i] = f(d.vals[i]))
    end
    return view
end
