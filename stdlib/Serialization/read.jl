# Reads what `serialize` wrote, in this release or an earlier one.

export deserialize

struct Undefined end

# A mutable struct whose fields are still being read. `object` is made early if one of them leads back to it.
mutable struct Pending
    const type::DataType
    object::Any
end

"""
    deserialize(io or filename)

Reads a value that `serialize` wrote. Its types must be defined.
"""
deserialize(io::IO) = deserialize(Serializer(io))
deserialize(filename::AbstractString) = open(deserialize, filename)

function deserialize(s::AbstractSerializer)
    tag = read(s.io, UInt8)
    tag == TAG_PRIMITIVE && return read_bits(s, read(s.io, Bool) ? Int : deserialize(s))
    tag == TAG_SEEN && return earlier_object(s, read(s.io, Int))
    tag == TAG_UNDEFINED && return Undefined()
    tag == TAG_STRING && return read_text(s)
    tag == TAG_SYMBOL && return Symbol(read_text(s))
    tag == TAG_BIG_INTEGER && return parse(BigInt, read_text(s); base=16)
    tag == TAG_TUPLE && return ntuple(_ -> deserialize(s), read(s.io, Int))
    tag == TAG_STRUCT && return read_struct(s, deserialize(s)::DataType)
    tag == OBJECT_TAG && return deserialize(s, deserialize(s)::DataType)
    tag == TAG_MODULE && return find_module(deserialize(s)...)
    tag == TAG_BOTTOM && return Union{}
    tag == TAG_UNION && return Union{deserialize(s),deserialize(s)}
    tag == TAG_UNION_ALL && return UnionAll(deserialize(s), deserialize(s))
    tag == TAG_VARARG && return with_parameters(Vararg, deserialize(s))
    tag in TYPE_TAGS && s.format == 1 && return read_type(s, tag)
    tag > TAG_ANONYMOUS_TYPE && (read_header(s, tag); return deserialize(s))
    # What is left may be referred to later, by the order in which it began.
    number = length(push!(s.objects, nothing))
    tag in TYPE_TAGS && return s.objects[number] = read_type(s, tag)
    tag == TAG_TYPE_VARIABLE && return s.objects[number] = TypeVar(deserialize(s), deserialize(s), deserialize(s))
    tag == TAG_ARRAY && return read_elements!(s, remember!(s, number, Array{deserialize(s)}(undef, deserialize(s))))
    tag == TAG_TABLE && return read_entries!(s, remember!(s, number, (deserialize(s)::Type{<:AbstractDict})()))
    throw(damaged_data())
end

# For a type whose method of `serialize` writes each of its fields.
deserialize(s::AbstractSerializer, T::DataType) = instance(T, Any[deserialize(s) for _ in 1:fieldcount(T)])
deserialize(s::AbstractSerializer, ::Type{Regex}) = Regex(deserialize(s)...)

# Gives `object` the number that `serialize_cycle` gave it.
deserialize_cycle(s::AbstractSerializer, @nospecialize(object)) = (push!(s.objects, object); nothing)

remember!(s::Serializer, number::Int, object) = s.objects[number] = object

damaged_data() = ArgumentError("the data is damaged, or was not serialized by Newt")

function read_header(s::Serializer, first_byte::UInt8)
    header = String([first_byte; read(s.io, ncodeunits(HEADER) - 1)])
    startswith(header, JULIA_HEADER) &&
        throw(ArgumentError("the data was serialized by Julia, whose format Newt cannot read"))
    format = header == HEADER ? tryparse(Int, readline(s.io)) : nothing
    (format === nothing || format < 1) && throw(damaged_data())
    format <= FORMAT || throw(ArgumentError("the data was serialized by a newer Newt, in format $format"))
    start_anew(s, format)
end

function read_text(s::Serializer)
    n = read(s.io, Int)
    n >= 0 || throw(damaged_data())
    bytes = read(s.io, n)
    return length(bytes) == n ? String(bytes) : throw(EOFError())
end

read_bits(s::Serializer, T::Type) = load_plain(T, read!(s.io, Vector{UInt8}(undef, sizeof(T))), 0)
read_bits(s::Serializer, T::Type{<:Base.BitInteger}) = read(s.io, T)

function read_type(s::Serializer, tag::UInt8)
    owner, name = deserialize(s), deserialize(s)
    tag == TAG_FUNCTION_TYPE && return typeof(getglobal(owner, name))
    if tag == TAG_ANONYMOUS_TYPE
        f = getglobal(owner, name)
        f isa Function && any(origin(f) .== deserialize(s)) && return typeof(f)
        throw(ArgumentError("`$name` no longer holds the anonymous function that was serialized"))
    end
    return with_parameters(s.format == 1 ? format_1_type(owner, name) : getglobal(owner, name), deserialize(s))
end

with_parameters(T, parameters::Tuple) = isempty(parameters) && T !== Tuple ? T : T{parameters...}

function find_module(root::Symbol, path::Symbol...)
    start = root === :Main ? Main : isdefined(Main, root) ? getglobal(Main, root) : find_root_module(root)
    start isa Module || throw(KeyError(root))
    return foldl(getglobal, path; init=start)
end

function read_elements!(s::Serializer, array::Array{T}) where {T}
    isconcretetype(T) && T <: PlainNumber && return read!(s.io, array)
    for i in eachindex(array)
        element = T === Char ? read_bits(s, T) : deserialize(s)
        element isa Undefined || (array[i] = element)
    end
    return array
end

function read_entries!(s::Serializer, table::AbstractDict)
    count = deserialize(s)::Int
    sizehint!(table, count)
    for _ in 1:count
        key = deserialize(s)
        table[key] = deserialize(s)
    end
    return table
end

function read_struct(s::Serializer, T::DataType)
    layout = get!(() -> s.format == 1 ? format_1_layout(T) : Layout(read(s.io, Bool), deserialize(s)), s.layouts, T)
    pending = Pending(T, nothing)
    layout.is_mutable && push!(s.objects, pending)
    fields = Any[deserialize(s) for _ in layout.names]
    s.format == 1 && has_migration(T) && return pending.object = migrate(s, T, layout, (fields...,))
    length(fields) == fieldcount(T) ||
        throw(ArgumentError("$T had the fields $(layout.names) when it was serialized, and has $(fieldnames(T)) now"))
    return pending.object = pending.object === nothing ? instance(T, fields) : with_fields!(pending.object, fields)
end

function instance(T::DataType, fields::Vector{Any})
    unset = findfirst(field -> field isa Undefined, fields)
    unset === nothing && return new_from_tuple(T, (fields...,))
    object = new_from_tuple(T, (fields[1:unset-1]...,))
    return ismutable(object) ? with_fields!(object, fields) : object
end

function with_fields!(@nospecialize(object), fields::Vector{Any})
    for (i, field) in enumerate(fields)
        field isa Undefined || replace_field(object, i, field)
    end
    return object
end

function earlier_object(s::Serializer, number::Int)
    1 <= number <= length(s.objects) || throw(damaged_data())
    earlier = s.objects[number]
    earlier isa Pending || return earlier
    earlier.object === nothing && (earlier.object = blank_instance(earlier.type, Type[]))
    return earlier.object
end

# An instance of the struct `T` with stand-ins for as many of its fields as have one.
function blank_instance(T::DataType, enclosing::Vector{Type})
    fields = Iterators.map(F -> stand_in(F, Type[enclosing; T]), fieldtypes(T))
    return new_from_tuple(T, (Iterators.takewhile(x -> !(x isa Undefined), fields)...,))
end

function stand_in(T::Type, enclosing::Vector{Type})
    for candidate in (nothing, missing, 0, "", :_)
        candidate isa T && return candidate
    end
    (isconcretetype(T) && !(T in enclosing)) || return Undefined()
    isbitstype(T) && return Vector{T}(undef, 1)[1]
    return T <: Array ? T(undef, ntuple(_ -> 0, ndims(T))) : blank_instance(T, enclosing)
end
