# What a dictionary gets from `iterate`, `length`, `get`, `setindex!` and `delete!`.

export AbstractDict, haskey, get, get!, getkey, delete!, pop!, keytype, valtype, empty, empty!
export merge, merge!, mergewith, mergewith!, filter, filter!, sizehint!

abstract type AbstractDict{K,V} end

keytype(d::AbstractDict) = keytype(typeof(d))
valtype(d::AbstractDict) = valtype(typeof(d))
keytype(::Type{<:AbstractDict{K}}) where {K} = @isdefined(K) ? K : Any
valtype(::Type{<:AbstractDict{<:Any,V}}) where {V} = @isdefined(V) ? V : Any

function eltype(::Type{<:AbstractDict{K,V}}) where {K,V}
    @isdefined(K) && return @isdefined(V) ? Pair{K,V} : Pair{K}
    return @isdefined(V) ? (Pair{Key,V} where {Key}) : Pair
end

isempty(d::AbstractDict) = length(d) == 0
haskey(d::AbstractDict, key) = key in keys(d)
pairs(d::AbstractDict) = d
empty(d::AbstractDict) = empty(d, keytype(d), valtype(d))
empty(d::AbstractDict, ::Type{V}) where {V} = empty(d, keytype(d), V)
empty(::AbstractDict, ::Type{K}, ::Type{V}) where {K,V} = Dict{K,V}()
copy(d::AbstractDict) = merge!(empty(d), d)
copy!(target::AbstractDict, source::AbstractDict) = target === source ? target : merge!(empty!(target), source)
sizehint!(d::AbstractDict, n) = d

function getindex(d::AbstractDict, key)
    value = get(d, key, secret_table_token)
    value === secret_table_token && throw(KeyError(key))
    return value
end

getindex(d::AbstractDict, a, b, more...) = d[(a, b, more...)]
setindex!(d::AbstractDict, value, a, b, more...) = setindex!(d, value, (a, b, more...))
push!(d::AbstractDict, entry::Pair) = (setindex!(d, entry.second, entry.first); d)
get!(d::AbstractDict, key, default) = get!(() -> default, d, key)
get!(default::Callable, d::AbstractDict, key) = haskey(d, key) ? d[key] : (d[key] = default())

function in(entry::Pair, d::AbstractDict, same=(==))
    value = get(d, entry.first, secret_table_token)
    return value !== secret_table_token && same(value, entry.second)
end

function in(item, ::AbstractDict)
    throw(ErrorException("AbstractDict collections only contain Pairs;\nEither look for e.g. A=>B instead, or use " *
                         "the `keys` or `values`\nfunction if you are looking for a key or value respectively."))
end

struct KeySet{K,T<:AbstractDict{K}} <: AbstractSet{K}
    dict::T
end

struct ValueIterator{T<:AbstractDict}
    dict::T
end

keys(d::AbstractDict) = KeySet{keytype(d),typeof(d)}(d)
values(d::AbstractDict) = ValueIterator(d)
length(view::Union{KeySet,ValueIterator}) = length(view.dict)
isempty(view::Union{KeySet,ValueIterator}) = isempty(view.dict)
eltype(::Type{ValueIterator{D}}) where {D} = valtype(D)
in(key, view::KeySet) = get(view.dict, key, secret_table_token) !== secret_table_token
copy(view::KeySet) = copymutable(view)

function iterate(view::Union{KeySet,ValueIterator}, state...)
    next = iterate(view.dict, state...)
    next === nothing && return nothing
    return (view isa KeySet ? next[1][1] : next[1][2], next[2])
end

function map!(f, view::ValueIterator)
    for (key, value) in pairs(view.dict)
        view.dict[key] = f(value)
    end
    return view
end

function merge!(d::AbstractDict, others::AbstractDict...)
    for other in others
        haslength(d) && haslength(other) && sizehint!(d, length(d) + length(other))
        for (key, value) in other
            d[key] = value
        end
    end
    return d
end

function mergewith!(combine, d::AbstractDict, others::AbstractDict...)
    for other in others
        d isa Dict && haslength(other) && sizehint!(d, length(d) + length(other))
        for (key, value) in other
            d[key] = haskey(d, key) ? combine(d[key], value) : value
        end
    end
    return d
end

merge(d::AbstractDict, others::AbstractDict...) = merge!(promoted_dict(d, others), others...)
mergewith(combine, d::AbstractDict, others::AbstractDict...) = mergewith!(combine, promoted_dict(d, others), others...)
mergewith(combine) = (dicts...) -> mergewith(combine, dicts...)
mergewith!(combine) = (dicts...) -> mergewith!(combine, dicts...)
merge(combine::Callable, d::AbstractDict, others::AbstractDict...) = mergewith(combine, d, others...)
merge!(combine::Callable, d::AbstractDict, others::AbstractDict...) = mergewith!(combine, d, others...)

function promoted_dict(d::AbstractDict, others::Tuple)
    K = mapfoldl(keytype, promote_type, (d, others...))
    V = mapfoldl(valtype, promote_type, (d, others...))
    return Dict{K,V}(d)
end

function filter(f, d::AbstractDict)
    kept = empty(d)
    for entry in d
        f(entry) && (kept[entry.first] = entry.second)
    end
    return kept
end

function filter!(f, d::AbstractDict)
    for key in keytype(d)[entry.first for entry in d if !f(entry)]
        delete!(d, key)
    end
    return d
end

# For dictionaries that allow deletion during iteration.
function filter_in_one_pass!(f, d::AbstractDict)
    for entry in d
        f(entry) || delete!(d, entry.first)
    end
    return d
end

==(a::AbstractDict, b::AbstractDict) = same_entries(a, b, ==)
isequal(a::AbstractDict, b::AbstractDict) = same_entries(a, b, isequal)

function same_entries(a::AbstractDict, b::AbstractDict, same)
    a === b && same === isequal && return true
    ((a isa IdDict) == (b isa IdDict) && length(a) == length(b)) || return false
    return all(entry -> in(entry, b, same), a)
end

function hash(d::AbstractDict, h::UInt)
    combined = 0x6d35bb51952d5539
    for (key, value) in d
        combined = xor(combined, hash(key, hash(value)))
    end
    return hash(combined, h)
end

convert(::Type{T}, d::T) where {T<:AbstractDict} = d

function convert(::Type{T}, d::AbstractDict) where {T<:AbstractDict}
    converted = T(d)
    length(converted) == length(d) || throw(ErrorException("key collision during dictionary conversion"))
    return converted
end

# A dictionary of `entries`, whose element type is `T`. `dict_type(K, V)` is the type to make.
function dict_with_eltype(dict_type, entries, ::Type{T}) where {T}
    T !== Union{} && isconcretetype(T) && T <: Union{Pair,Tuple{Any,Any}} &&
        return dict_type(fieldtype(T, 1), fieldtype(T, 2))(entries)
    T isa DataType && T <: Tuple{Any,Any} && return dict_type(fieldtype(T, 1), fieldtype(T, 2))(entries)
    if entries isa Generator
        Inferred = default_eltype(entries)
        isconcretetype(Inferred) && Inferred <: Union{Pair,Tuple{Any,Any}} &&
            return dict_type(fieldtype(Inferred, 1), fieldtype(Inferred, 2))(entries)
    end
    return grow_to!(dict_type(Any, Any)(), entries)
end

function grow_to!(model::AbstractDict, entries)
    next = iterate(entries)
    next === nothing && return model
    key, value = next[1]
    result = empty(model, typeof(key), typeof(value))
    result[key] = value
    return grow_to!(result, entries, next[2])
end

function grow_to!(result::AbstractDict{K,V}, entries, state) where {K,V}
    while true
        next = iterate(entries, state)
        next === nothing && return result
        key, value = next[1]
        state = next[2]
        if !(key isa K && value isa V)
            wide = merge!(empty(result, promote_typejoin(K, typeof(key)), promote_typejoin(V, typeof(value))), result)
            wide[key] = value
            return grow_to!(wide, entries, state)
        end
        result[key] = value
    end
end

# What `Dict(entries)` and its kin come down to.
function dict_from_entries(dict_type, entries)
    T = eltype(entries)
    if isconcretetype(T) && !(T <: Union{Pair,Tuple}) && (T <: Union{Number,AbstractChar} || !isiterable(T)) ||
       T === Any && entries isa Array && any(entry -> entry isa Number, entries)
        throw(ArgumentError("$(nameof(dict_type(Any, Any)))(kv): kv needs to be an iterator of tuples or pairs"))
    end
    return dict_with_eltype(dict_type, entries, T)
end

function fill_dict!(d::AbstractDict, entries)
    for (key, value) in entries
        d[key] = value
    end
    return d
end
