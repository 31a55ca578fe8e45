# `IdDict` and `IdSet`, which compare keys with `===`, and `WeakKeyDict`. Each wraps a `Dict`.

export IdDict, IdSet, WeakKeyDict

struct IdentityKey
    object::Any
end

hash(key::IdentityKey) = hash_bits(objectid(key.object))
isequal(a::IdentityKey, b::IdentityKey) = a.object === b.object

struct IdDict{K,V} <: AbstractDict{K,V}
    table::Dict{IdentityKey,V}
    IdDict{K,V}() where {K,V} = new{K,V}(Dict{IdentityKey,V}())
end

# The VM has no weak references, so the keys are kept alive like those of any other dictionary.
struct WeakKeyDict{K,V} <: AbstractDict{K,V}
    table::Dict{K,V}
    WeakKeyDict{K,V}() where {K,V} = new{K,V}(Dict{K,V}())
end

table_key(::IdDict, @nospecialize(key)) = IdentityKey(key)
table_key(::WeakKeyDict, key) = key

for Wrapper in (:IdDict, :WeakKeyDict)
    @eval $Wrapper{K,V}(entries) where {K,V} = fill_dict!($Wrapper{K,V}(), entries)
    @eval $Wrapper{K,V}(entries::Pair...) where {K,V} = $Wrapper{K,V}(entries)
    @eval $Wrapper{K,V}(entry::Pair) where {K,V} = $Wrapper{K,V}((entry,))
    @eval $Wrapper() = $Wrapper{Any,Any}()
    @eval $Wrapper(entries::Pair...) = $Wrapper(entries)
    @eval $Wrapper(entry::Pair) = $Wrapper((entry,))
    @eval $Wrapper(entries) = dict_from_entries((K, V) -> $Wrapper{K,V}, entries)
    @eval empty(::$Wrapper, ::Type{K}, ::Type{V}) where {K,V} = $Wrapper{K,V}()
    @eval length(d::$Wrapper) = length(d.table)
    @eval empty!(d::$Wrapper) = (empty!(d.table); d)
    @eval sizehint!(d::$Wrapper, n::Integer) = (sizehint!(d.table, n); d)
    @eval haskey(d::$Wrapper, key) = haskey(d.table, table_key(d, key))
    @eval getindex(d::$Wrapper, key) = get(() -> throw(KeyError(key)), d, key)
    @eval get(d::$Wrapper, key, default) = get(d.table, table_key(d, key), default)
    @eval get(default::Callable, d::$Wrapper, key) = get(default, d.table, table_key(d, key))
    @eval delete!(d::$Wrapper, key) = (delete!(d.table, table_key(d, key)); d)
    @eval pop!(d::$Wrapper, key, default) = pop!(d.table, table_key(d, key), default)
    @eval pop!(d::$Wrapper, key) = haskey(d, key) ? pop!(d.table, table_key(d, key)) : throw(KeyError(key))
end

function setindex!(d::IdDict{K}, value, key) where {K}
    key isa K || throw(ArgumentError("$(repr(key)) is not a valid key for type $K"))
    d.table[IdentityKey(key)] = value
    return d
end

function setindex!(d::WeakKeyDict{K}, value, key) where {K}
    key isa K || throw(ArgumentError("$(repr(key)) is not a valid key for type $K"))
    ismutable(key) ||
        throw(ErrorException("objects of type $(typeof(key)) cannot be finalized because they are not mutable"))
    d.table[key] = value
    return d
end

getkey(d::IdDict, key, default) = haskey(d, key) ? key : default
getkey(d::WeakKeyDict, key, default) = getkey(d.table, key, default)
iterate(d::WeakKeyDict, state...) = iterate(d.table, state...)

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
