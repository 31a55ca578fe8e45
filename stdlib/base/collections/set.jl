# A hash set: the keys of a `Dict` whose values take no space.

export Set

"""
    Set([itr]), Set{T}([itr])

A collection of distinct values, compared with `isequal` and hashed with `hash`.
"""
struct Set{T} <: AbstractSet{T}
    dict::Dict{T,Nothing}
    Set{T}() where {T} = new{T}(Dict{T,Nothing}())
    Set{T}(s::Set{T}) where {T} = new{T}(copy(s.dict))

    # The keys keep their places.
    function Set{T}(view::KeySet{T,<:Dict{T}}) where {T}
        d = view.dict
        nothings = Vector{Nothing}(undef, length(d.slots))
        return new{T}(Dict{T,Nothing}(copy(d.slots), copy(d.keys), nothings, d.ndel, d.count, d.age, d.idxfloor,
                                      d.maxprobe))
    end
end

Set{T}(itr) where {T} = union!(Set{T}(), itr)
Set() = Set{Any}()

function Set(itr)
    IteratorEltype(itr) isa HasEltype && return Set{eltype(itr)}(itr)
    T = default_eltype(itr)
    return isconcretetype(T) ? Set{T}(itr) : grow_to!(Set{T}(), itr)
end

length(s::Set) = s.dict.count
isempty(s::Set) = s.dict.count == 0
copy(s::Set{T}) where {T} = Set{T}(s)
empty!(s::Set) = (empty!(s.dict); s)
sizehint!(s::Set, n; shrink::Bool=true) = (sizehint!(s.dict, n; shrink); s)
rehash!(s::Set) = (rehash!(s.dict); s)

@inline in(x, s::Set) = haskey(s.dict, x)
@inline push!(s::Set, x) = (setindex!(s.dict, nothing, x); s)
delete!(s::Set, x) = (delete!(s.dict, x); s)
filter!(f, s::Set) = (filter!(entry -> f(entry.first), s.dict); s)

@inline function in!(x, s::Set{T}) where {T}
    key = as_key(T, x)
    code = hash(key)::UInt
    i = probe_table(s.dict, key, code)
    i > 0 && return true
    insert_entry!(s.dict, -i, code, key, nothing)
    return false
end

pop!(s::Set, x) = (pop!(s.dict, x); x)
pop!(s::Set, x, default) = pop!(s.dict, x, missing) === missing ? default : x
pop!(s::Set) = isempty(s) ? throw(ArgumentError("set must be non-empty")) : pop!(s.dict).first

@inline iterate(s::Set) = table_item_at(s.dict.keys, first_filled_position(s.dict))
@inline iterate(s::Set, i::Int) = table_item_at(s.dict.keys, skip_deleted(s.dict, i))
