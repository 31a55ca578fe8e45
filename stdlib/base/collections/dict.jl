# The hash table: open addressing with linear probing. Its size and growth are Julia's, so that entries come in
# the same order. Only a large table with `Int` keys places them otherwise: by their values, which keeps neighbours
# together. The searches are in `vm/src/heap/tables.rs`.
#
# `slots` has a byte for each position: empty, deleted, or the high bit and seven bits of the key's hash (for an `Int`,
# of a product). At most two thirds of the positions are ever not empty, so every probe ends.

export Dict

const EMPTY_SLOT = 0x00
const DELETED_SLOT = 0x7f
const SMALLEST_TABLE = 16
const LARGEST_TABLE_IN_JULIAS_ORDER = 1024

# Probe limits that packages with hash tables of their own share.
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
    count::Int
    room::Int      # how many more empty positions may be filled before the table is rebuilt
    ndel::Int
    idxfloor::Int  # no position before this one is filled
    age::UInt      # only for packages that count their own changes here

    function Dict{K,V}() where {K,V}
        n = SMALLEST_TABLE
        return new{K,V}(array_new(Array{UInt8,1}, n), array_new(Array{K,1}, n), array_new(Array{V,1}, n),
                        0, table_room(n), 0, 1, 0)
    end

    function Dict{K,V}(d::Dict{K,V}) where {K,V}
        return new{K,V}(copy(d.slots), copy(d.keys), copy(d.vals), d.count, d.room, d.ndel, d.idxfloor, d.age)
    end
end

function Dict{K,V}(entries) where {K,V}
    d = Dict{K,V}()
    haslength(entries) && sizehint_at_least!(d, length(entries))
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
table_room(positions::Int) = div_int(2 * positions, 3)

hashindex(key, positions::Integer) = (((hash(key)::UInt % Int) & (positions - 1)) + 1, slot_tag(hash(key)))
@inline slot_tag(code::UInt) = or_int(wrap_int(UInt8, lshr_int(code, 57)), 0x80)
@inline isslotfilled(d::Dict, i::Int) = lt_int(DELETED_SLOT, array_get(d.slots, i))

# One method, so that it is inlined even where the stored key's type is unknown.
@inline function same_key(key, stored)
    stored isa typeof(key) || return isequal(key, stored)::Bool
    return key === stored || (!(key isa Union{BitInteger,Char,Symbol,String}) && isequal(key, stored)::Bool)
end

# Keys of these types are equal just if their words are, and an intrinsic compares those.
const WordKey = Union{BitInteger64,Bool,Char,Symbol}
const PlainKey = Union{UInt,Symbol,NTuple{2,WordKey},NTuple{3,WordKey},NTuple{4,WordKey}}

# Tables of integers and of strings are searched by intrinsics that do the hashing too. `nothing` stands for the code.
const TextDict = Union{Dict{String},Dict{SubString{String}}}

search_code(::Dict, key) = hash(key)::UInt
search_code(::Dict{Int}, key) = nothing
search_code(::TextDict, ::DenseString) = nothing

is_placed_by_value(d::Dict{K}) where {K} = K === Int && array_length(d.slots) > LARGEST_TABLE_IN_JULIAS_ORDER

# The only `Int` that has this hash, by undoing each step of the mixer.
function integer_with_hash(code::UInt)
    bits = code * 0x3fffffff80000001
    bits = (bits ⊻ bits >> 28 ⊻ bits >> 56) * 0xcf3cf3cf3cf3cf3d
    bits = (bits ⊻ bits >> 14 ⊻ bits >> 28 ⊻ bits >> 42 ⊻ bits >> 56) * 0xd38ff08b1c03dd39
    return ((bits ⊻ bits >> 24 ⊻ bits >> 48) + 1) * 0x7ffffbffffdfffff % Int
end

# The position of `key`; if it is absent, the negated position where it would go. Specialized code keeps the answer
# until an array changes, so `d[k] = get(d, k, 0) + 1` searches once.
@inline function probe_table(d::Dict{K}, key, code::UInt) where {K}
    key isa PlainKey && typeof(key) === K && return table_find_words(d.slots, d.keys, d.vals, code, key)
    i = table_find_slot(d.slots, slot_tag(code), wrap_int(Int, code))
    while i > 0 && !same_key(key, array_get(d.keys, i))
        i = table_find_slot(d.slots, slot_tag(code), i)
    end
    return i
end

probe_table(d::Dict{Int}, key::Int, ::Nothing) = table_find_integer(d.slots, d.keys, d.vals, key)

function probe_table(d::Dict{Int}, key, ::Nothing)
    candidate = key isa BitInteger64 ? wrap_int(Int, key) : integer_with_hash(hash(key)::UInt)
    i = probe_table(d, candidate, nothing)
    return i > 0 && !isequal(key, candidate) ? -i : i
end

probe_table(d::TextDict, key::String, ::Nothing) = table_find_string(d.slots, d.keys, d.vals, key)

function probe_table(d::TextDict, key::SubString{String}, ::Nothing)
    return table_find_span(d.slots, d.keys, d.vals, key.string, key.offset, key.ncodeunits)
end

@inline ht_keyindex(d::Dict, key) = probe_table(d, key, search_code(d, key))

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
    code = search_code(d, stored_key)
    i = probe_table(d, stored_key, code)
    i > 0 ? replace_entry!(d, i, stored_key, stored_value) : insert_entry!(d, neg_int(i), code, stored_key, stored_value)
    return d
end

function replace_entry!(d::Dict{K}, i::Int, key, value) where {K}
    # Equal keys of other types, such as `1` and `1.0`, can be told apart, and the newer one is kept.
    (isconcretetype(K) && K <: Union{BitInteger,Char,Symbol,DenseString}) || array_set(d.keys, key, i)
    valtype(d) === Nothing || array_set(d.vals, value, i)
    return d
end

# Adds a key that `probe_table` did not find, at the empty position `i` or at a deleted one on the way there.
@noinline function insert_entry!(d::Dict{K}, i::Int, searched::Union{UInt,Nothing}, new_key, value) where {K}
    key = new_key isa K ? new_key : convert(K, new_key)
    # The tag of an integer comes from a product, which costs its searches less than the hash would.
    code = K === Int ? bitcast(UInt, key) * 0x9e3779b97f4a7c15 : searched === nothing ? hash(key)::UInt : searched
    d.ndel == 0 || (i = reuse_deleted_slot!(d, key, code))
    array_set(d.slots, slot_tag(code), i)
    array_set(d.keys, key, i)
    valtype(d) === Nothing || array_set(d.vals, value, i)
    i < d.idxfloor && (d.idxfloor = i)
    d.count += 1
    room = d.room - 1
    d.room = room
    room < 0 && rehash!(d, d.count > 64000 || is_placed_by_value(d) ? 2 * d.count : 4 * d.count)
    return d
end

# The names under which packages search and then insert.
ht_keyindex2!(d::Dict, key) = ht_keyindex(d, key)

_setindex!(d::Dict{K,V}, value, key, i::Int) where {K,V} = insert_entry!(d, i, nothing, key, convert(V, value))

function reuse_deleted_slot!(d::Dict{K}, key, code::UInt) where {K}
    i = K === Int ? table_vacancy_for_integer(d.slots, key) : table_vacancy(d.slots, code)
    if array_get(d.slots, i) === DELETED_SLOT
        d.ndel -= 1
        d.room += 1
    end
    return i
end

@inline function get!(d::Dict{K,V}, key, default) where {K,V}
    stored_key = as_key(K, key)
    code = search_code(d, stored_key)
    i = probe_table(d, stored_key, code)
    i > 0 && return array_get(d.vals, i)
    value = default isa V ? default : convert(V, default)::V
    insert_entry!(d, neg_int(i), code, stored_key, value)
    return value
end

function get!(default::Callable, d::Dict{K,V}, key) where {K,V}
    stored_key = as_key(K, key)
    code = search_code(d, stored_key)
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
    slots, keys, vals = array_new(Array{UInt8,1}, n), array_new(Array{K,1}, n), array_new(Array{V,1}, n)
    (K === Int && isbitstype(V) ? table_copy_integers : move_entries!)(d.slots, d.keys, d.vals, slots, keys, vals)
    d.slots, d.keys, d.vals = slots, keys, vals
    d.room = table_room(n) - d.count
    d.ndel = 0
    d.idxfloor = 1
    return d
end

function move_entries!(old_slots::Vector{UInt8}, old_keys::Vector, old_vals::Vector, slots::Vector{UInt8},
                       keys::Vector{K}, vals::Vector{V}) where {K,V}
    from = table_next_filled(old_slots, 1)
    while from != 0
        key = array_get(old_keys, from)
        to = K === Int ? table_vacancy_for_integer(slots, key) : table_vacancy(slots, hash(key)::UInt)
        array_set(slots, array_get(old_slots, from), to)
        array_set(keys, key, to)
        V === Nothing || array_set(vals, array_get(old_vals, from), to)
        from = table_next_filled(old_slots, from + 1)
    end
end

function sizehint!(d::Dict, n::Integer; shrink::Bool=true)
    wanted = _tablesz(cld(3 * max(min(Int(n), most_distinct_values(keytype(d))), d.count), 2))
    return wanted > length(d.slots) || (shrink && wanted < length(d.slots)) ? rehash!(d, wanted) : d
end

sizehint_at_least!(d::Dict, n::Integer) = n > d.count + d.room ? sizehint!(d, n; shrink=false) : d

most_distinct_values(T::Type) = T === Bool ? 2 : T <: Union{Int8,UInt8} ? 256 : typemax(Int) >> 3

function _delete!(d::Dict, i::Int)
    isbitstype(keytype(d)) || array_unset(d.keys, i)
    isbitstype(valtype(d)) || array_unset(d.vals, i)
    d.count -= 1
    slots, mask = d.slots, length(d.slots) - 1
    array_set(slots, DELETED_SLOT, i)
    d.ndel += 1
    # No linear probe needs to pass deleted positions that lead only to an empty one.
    if !is_placed_by_value(d) && array_get(slots, (i & mask) + 1) === EMPTY_SLOT
        while array_get(slots, i) === DELETED_SLOT
            array_set(slots, EMPTY_SLOT, i)
            d.ndel -= 1
            d.room += 1
            i = ((i - 2) & mask) + 1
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
    d.count = d.ndel = 0
    d.room = table_room(n)
    d.idxfloor = 1
    return d
end

# The first filled position from `i` on, or 0.
skip_deleted(d::Dict, i::Int) = table_next_filled(d.slots, i)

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
