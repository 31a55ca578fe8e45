# `IdDict` and `IdSet`, which compare keys with `===`. Each wraps a `Dict`.

export IdDict, IdSet

struct IdentityKey
    object::Any
end

hash(key::IdentityKey) = hash_bits(object_identity(key.object))
isequal(a::IdentityKey, b::IdentityKey) = a.object === b.object

struct IdDict{K,V} <: AbstractDict{K,V}
    table::Dict{IdentityKey,V}
    IdDict{K,V}() where {K,V} = new{K,V}(Dict{IdentityKey,V}())
end

for Table in (:IdDict, :WeakKeyDict)
    @eval $Table{K,V}(entries) where {K,V} = fill_dict!($Table{K,V}(), entries)
    @eval $Table{K,V}(entries::Pair...) where {K,V} = $Table{K,V}(entries)
    @eval $Table{K,V}(entry::Pair) where {K,V} = $Table{K,V}((entry,))
    @eval $Table() = $Table{Any,Any}()
    @eval $Table(entries::Pair...) = $Table{shared_field_type(entries, 1),shared_field_type(entries, 2)}(entries)
    @eval $Table(entry::Pair{K,V}) where {K,V} = $Table{K,V}(entry)
    @eval $Table(entries) = dict_from_entries((K, V) -> $Table{K,V}, entries)
    @eval empty(::$Table, ::Type{K}, ::Type{V}) where {K,V} = $Table{K,V}()
end

function shared_field_type(entries::Tuple, field::Int)
    T = fieldtype(typeof(entries[1]), field)
    return all(entry -> fieldtype(typeof(entry), field) === T, entries) ? T : Any
end

check_key_type(::Type{K}, key) where {K} =
    key isa K || throw(ArgumentError("$(repr(key)) is not a valid key for type $K"))

length(d::IdDict) = length(d.table)
empty!(d::IdDict) = (empty!(d.table); d)
sizehint!(d::IdDict, n) = (sizehint!(d.table, n; shrink=false); d)
haskey(d::IdDict, key) = haskey(d.table, IdentityKey(key))
getindex(d::IdDict, key) = get(() -> throw(KeyError(key)), d, key)
get(d::IdDict, key, default) = get(d.table, IdentityKey(key), default)
get(default::Callable, d::IdDict, key) = get(default, d.table, IdentityKey(key))
getkey(d::IdDict, key, default) = haskey(d, key) ? key : default
delete!(d::IdDict, key) = (delete!(d.table, IdentityKey(key)); d)
pop!(d::IdDict, key, default) = pop!(d.table, IdentityKey(key), default)
pop!(d::IdDict, key) = haskey(d, key) ? pop!(d.table, IdentityKey(key)) : throw(KeyError(key))
setindex!(d::IdDict{K}, value, key) where {K} = (check_key_type(K, key); d.table[IdentityKey(key)] = value; d)
get!(default::Callable, d::IdDict{K}, key) where {K} =
    (check_key_type(K, key); get!(default, d.table, IdentityKey(key)))

function iterate(d::IdDict{K,V}, state...) where {K,V}
    next = iterate(d.table, state...)
    return next === nothing ? nothing : (Pair{K,V}(next[1].first.object::K, next[1].second), next[2])
end

struct IdSet{T} <: AbstractSet{T}
    dict::IdDict{T,Nothing}
    IdSet{T}() where {T} = new{T}(IdDict{T,Nothing}())
end

IdSet{T}(itr) where {T} = union!(IdSet{T}(), itr)
IdSet() = IdSet{Any}()
IdSet(itr) = IdSet{eltype(itr)}(itr)

length(s::IdSet) = length(s.dict)
in(x, s::IdSet) = haskey(s.dict, x)
push!(s::IdSet, x) = (s.dict[x] = nothing; s)
delete!(s::IdSet, x) = (delete!(s.dict, x); s)
pop!(s::IdSet, x) = (pop!(s.dict, x); x)
pop!(s::IdSet, x, default) = x in s ? pop!(s, x) : default
empty!(s::IdSet) = (empty!(s.dict); s)
copy(s::IdSet) = typeof(s)(s)
copymutable(s::IdSet) = copy(s)
empty(s::IdSet{T}, ::Type{U}=T) where {T,U} = IdSet{U}()
emptymutable(s::IdSet{T}, ::Type{U}=T) where {T,U} = IdSet{U}()
iterate(s::IdSet, state...) = iterate(keys(s.dict), state...)
