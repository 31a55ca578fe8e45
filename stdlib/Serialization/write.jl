# Writes values to a stream, for `deserialize` to read back.

export serialize

"""
    serialize(io or filename, value)

Writes `value` and everything that it refers to. Shared and circular references are kept.

A type can have a form of its own: `serialize(s::AbstractSerializer, x::T)` calls `serialize_type(s, T)` and then writes
the parts, which `deserialize(s::AbstractSerializer, ::Type{T})` reads.
"""
function serialize(io::IO, value)
    s = Serializer(io)
    writeheader(s)
    serialize(s, value)
    return nothing
end

# A value that is refused must not cost the file that was there.
function serialize(filename::AbstractString, value)
    buffer = IOBuffer()
    serialize(buffer, value)
    write(filename, seekstart(buffer))
    return nothing
end

serialize(s::AbstractSerializer, @nospecialize(value)) = (write_value(s, value); nothing)

"Writes what tells `deserialize` the format of the values that follow."
function writeheader(s::AbstractSerializer)
    start_anew(s, FORMAT)
    print(s.io, HEADER, FORMAT, '\n')
end

writetag(io::IO, tag::Integer) = write(io, UInt8(tag))
serialize_type(s::AbstractSerializer, T::DataType) = write_tagged(s, OBJECT_TAG, T)

# Writes a reference if `object` was written before, and says so; otherwise gives it the next number.
function serialize_cycle(s::AbstractSerializer, @nospecialize(object))
    number = get(s.numbers, object, 0)
    number > 0 ? write(s.io, TAG_SEEN, number) : (s.numbers[object] = length(s.numbers) + 1)
    return number > 0
end

# A compiled pattern belongs to the process.
function serialize(s::AbstractSerializer, regex::Regex)
    serialize_type(s, Regex)
    serialize(s, (regex.pattern, regex.compile_options, regex.match_options))
end

# Neither the rest of the string nor an address is of use to the reader.
serialize(s::AbstractSerializer, text::SubString{String}) = (write_value(s, SubString(String(text))); nothing)
serialize(s::AbstractSerializer, pointer::Ptr) = (write_value(s, typeof(pointer)(0)); nothing)

write_tagged(s::Serializer, tag::UInt8, parts...) = (write(s.io, tag); foreach(x -> serialize(s, x), parts))
write_text(s::Serializer, tag::UInt8, text::String) = write(s.io, tag, ncodeunits(text), text)
write_bits(s::Serializer, x) = write(s.io, Base.stored_bytes(x))
write_bits(s::Serializer, x::Base.BitInteger) = write(s.io, x)

write_value(s::Serializer, text::String) = write_text(s, TAG_STRING, text)
write_value(s::Serializer, name::Symbol) = write_text(s, TAG_SYMBOL, String(name))
write_value(s::Serializer, n::BigInt) = write_text(s, TAG_BIG_INTEGER, string(n; base=16))
write_value(s::Serializer, m::Module) = write_tagged(s, TAG_MODULE, fullname(m))
write_value(s::Serializer, t::Tuple) = (write(s.io, TAG_TUPLE, length(t)); foreach(x -> serialize(s, x), t))
write_value(s::Serializer, ::Union{Task,Box,Code}) = throw(unsupported("serializing a task or a closure"))
write_value(s::Serializer, v::TypeofVararg) = write_tagged(s, TAG_VARARG, type_parts(v))

function write_value(s::Serializer, variable::TypeVar)
    serialize_cycle(s, variable) || write_tagged(s, TAG_TYPE_VARIABLE, variable.name, variable.lb, variable.ub)
end

function write_value(s::Serializer, @nospecialize(T::Type))
    T === Union{} && return write(s.io, TAG_BOTTOM)
    T isa Union && return write_tagged(s, TAG_UNION, T.a, T.b)
    T isa UnionAll && return write_tagged(s, TAG_UNION_ALL, T.var, T.body)
    serialize_cycle(s, T) && return nothing
    owner = parentmodule(T)
    isdefined(owner, nameof(T)) && return write_tagged(s, TAG_DATA_TYPE, owner, nameof(T), (T.parameters...,))
    T <: Function && issingletontype(T) || throw(unsupported("serializing a closure"))
    isdefined(owner, nameof(T.instance)) && return write_tagged(s, TAG_FUNCTION_TYPE, owner, nameof(T.instance))
    # Code is not written, so the reader has to find an anonymous function by a global that holds it.
    for name in names(owner; all=true)
        isdefined(owner, name) && getglobal(owner, name) isa T &&
            return write_tagged(s, TAG_ANONYMOUS_TYPE, owner, name, origin(T.instance))
    end
    throw(unsupported("serializing an anonymous function that no global holds"))
end

function write_value(s::Serializer, array::Array{T}) where {T}
    serialize_cycle(s, array) && return nothing
    write_tagged(s, TAG_ARRAY, T, size(array))
    isconcretetype(T) && T <: PlainNumber && return write(s.io, array)
    for i in eachindex(array)
        if T === Char
            write_bits(s, array[i])
        else
            isassigned(array, i) ? serialize(s, array[i]) : write(s.io, TAG_UNDEFINED)
        end
    end
end

# Hashes may differ in the process that reads, so a table is written as its entries.
function write_value(s::Serializer, table::Union{Dict,IdDict,WeakKeyDict})
    serialize_cycle(s, table) && return nothing
    write_tagged(s, TAG_TABLE, typeof(table), length(table))
    for (key, value) in table
        serialize(s, key)
        serialize(s, value)
    end
end

function write_value(s::Serializer, @nospecialize(x))
    T = typeof(x)
    if isprimitivetype(T)
        write(s.io, TAG_PRIMITIVE, T === Int)
        T === Int || serialize(s, T)
        return write_bits(s, x)
    end
    ismutable(x) && haskey(s.numbers, x) && return serialize_cycle(s, x)
    write_tagged(s, TAG_STRUCT, T)
    if !haskey(s.layouts, T)
        layout = s.layouts[T] = Layout(T)
        write(s.io, layout.is_mutable)
        serialize(s, layout.names)
    end
    ismutable(x) && serialize_cycle(s, x)
    for i in 1:nfields(x)
        isdefined(x, i) ? serialize(s, getfield(x, i)) : write(s.io, TAG_UNDEFINED)
    end
end
