# Reads what `serialize` wrote.

struct Reader
    io::IO
    objects::Vector{Any}
end

struct Undefined end

# A mutable struct whose fields are still being read. `object` is made early if one of them leads back to it.
mutable struct Pending
    const type::DataType
    const fields::Vector{Any}
    object::Any
end

"""
    deserialize(io or filename)

Reads a value that `serialize` wrote. Its types must be defined.
"""
function deserialize(io::IO)
    eof(io) && throw(EOFError())
    String(read(io, ncodeunits(HEADER))) == HEADER || throw(damaged_data())
    return read_value(Reader(io, Any[]))
end

deserialize(filename::AbstractString) = open(deserialize, filename)

damaged_data() = ArgumentError("the data is damaged, or was not serialized by Newt")

function read_text(r::Reader)
    n = read(r.io, Int)
    n >= 0 || throw(damaged_data())
    bytes = read(r.io, n)
    return length(bytes) == n ? String(bytes) : throw(EOFError())
end

read_bits(r::Reader, T::Type) = reinterpret(T, read(r.io, unsigned_of_size(T)))

function read_value(r::Reader)
    tag = read(r.io, UInt8)
    tag == TAG_PRIMITIVE && return read_bits(r, read(r.io, Bool) ? Int : read_value(r))
    tag == TAG_SEEN && return earlier_object(r, read(r.io, Int))
    tag == TAG_UNDEFINED && return Undefined()
    tag == TAG_STRING && return read_text(r)
    tag == TAG_SYMBOL && return Symbol(read_text(r))
    tag == TAG_BIG_INTEGER && return parse(BigInt, read_text(r); base=16)
    tag == TAG_TUPLE && return ntuple(_ -> read_value(r), read(r.io, Int))
    tag == TAG_MODULE && return find_module(read_value(r)...)
    tag == TAG_BOTTOM && return Union{}
    tag == TAG_UNION && return Union{read_value(r),read_value(r)}
    tag == TAG_UNION_ALL && return UnionAll(read_value(r), read_value(r))
    tag == TAG_FUNCTION_TYPE && return typeof(getglobal(read_value(r), read_value(r)))
    tag == TAG_VARARG && return with_parameters(Vararg, read_value(r))
    tag == TAG_DATA_TYPE && return with_parameters(getglobal(read_value(r), read_value(r)), read_value(r))
    # What is left may be referred to later, by the order in which it began.
    tag == TAG_STRUCT && return read_struct(r, read_value(r)::DataType)
    number = length(push!(r.objects, nothing))
    tag == TAG_TYPE_VARIABLE && return r.objects[number] = TypeVar(read_value(r), read_value(r), read_value(r))
    tag == TAG_ARRAY && return read_elements!(r, remember!(r, number, Array{read_value(r)}(undef, read_value(r))))
    tag == TAG_TABLE && return read_entries!(r, remember!(r, number, (read_value(r)::Type{<:Dict})()), read_value(r))
    throw(damaged_data())
end

with_parameters(T, parameters::Tuple) = isempty(parameters) && T !== Tuple ? T : T{parameters...}

function find_module(root::Symbol, path::Symbol...)
    start = root === :Main ? Main : isdefined(Main, root) ? getglobal(Main, root) : find_root_module(root)
    start isa Module || throw(KeyError(root))
    return foldl(getglobal, path; init=start)
end

function read_elements!(r::Reader, array::Array{T}) where {T}
    for i in eachindex(array)
        element = isconcretetype(T) && T <: PlainPrimitive ? read_bits(r, T) : read_value(r)
        element isa Undefined || (array[i] = element)
    end
    return array
end

function read_entries!(r::Reader, table::Dict, n::Int)
    for _ in 1:n
        key = read_value(r)
        table[key] = read_value(r)
    end
    return table
end

function read_struct(r::Reader, T::DataType)
    pending = Pending(T, Any[], nothing)
    ismutabletype(T) && push!(r.objects, pending)
    for _ in 1:fieldcount(T)
        push!(pending.fields, read_value(r))
    end
    if pending.object === nothing
        pending.object = new_from_tuple(T, (Iterators.takewhile(x -> !(x isa Undefined), pending.fields)...,))
    end
    if ismutabletype(T)
        for (i, field) in enumerate(pending.fields)
            field isa Undefined || replace_field(pending.object, i, field)
        end
    end
    return pending.object
end

function earlier_object(r::Reader, number::Int)
    1 <= number <= length(r.objects) || throw(damaged_data())
    earlier = r.objects[number]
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

remember!(r, number::Int, object) = r.objects[number] = object
