# Writes values to a stream, for `deserialize` to read back. The format is Newt's own: a header, and then a tag byte
# before each value. A mutable object is written once, and referred to by its number after that.

export serialize, deserialize, AbstractSerializer

const HEADER = "newt-value-1\n"

const TAG_SEEN = 0x01
const TAG_UNDEFINED = 0x02
const TAG_STRING = 0x03
const TAG_SYMBOL = 0x04
const TAG_MODULE = 0x05
const TAG_BOTTOM = 0x06
const TAG_UNION = 0x07
const TAG_UNION_ALL = 0x08
const TAG_TYPE_VARIABLE = 0x09
const TAG_VARARG = 0x0a
const TAG_DATA_TYPE = 0x0b
const TAG_FUNCTION_TYPE = 0x0c
const TAG_PRIMITIVE = 0x0d
const TAG_TUPLE = 0x0e
const TAG_ARRAY = 0x0f
const TAG_TABLE = 0x10
const TAG_STRUCT = 0x11
const TAG_BIG_INTEGER = 0x12

const PlainPrimitive = Union{Bool,Char,BitInteger,IEEEFloat}

# Packages name this in methods of `serialize` and `deserialize`. Newt refuses to write such a type.
abstract type AbstractSerializer end

struct Writer
    io::IO
    numbers::IdDict{Any,Int}
end

"""
    serialize(io or filename, value)

Writes `value` and everything that it refers to. Shared and circular references are kept.
"""
function serialize(io::IO, value)
    write(io, HEADER)
    write_value(Writer(io, IdDict{Any,Int}()), value)
    return nothing
end

serialize(filename::AbstractString, value) = open(io -> serialize(io, value), filename, "w")

write_values(w::Writer, values) = (write(w.io, length(values)); foreach(x -> write_value(w, x), values))
write_tagged(w::Writer, tag::UInt8, parts...) = (write(w.io, tag); foreach(x -> write_value(w, x), parts))
write_text(w::Writer, tag::UInt8, text::String) = write(w.io, tag, ncodeunits(text), text)

# Writes a reference if `object` was written before; otherwise gives it the next number.
function refer_back(w::Writer, object)
    known = haskey(w.numbers, object)
    known ? write(w.io, TAG_SEEN, w.numbers[object]) : (w.numbers[object] = length(w.numbers) + 1)
    return known
end

write_value(w::Writer, text::String) = write_text(w, TAG_STRING, text)
write_value(w::Writer, name::Symbol) = write_text(w, TAG_SYMBOL, String(name))
write_value(w::Writer, n::BigInt) = write_text(w, TAG_BIG_INTEGER, string(n; base=16))
write_value(w::Writer, m::Module) = write_tagged(w, TAG_MODULE, fullname(m))
write_value(w::Writer, t::Tuple) = (write(w.io, TAG_TUPLE); write_values(w, t))
write_value(w::Writer, ::Union{Task,Box,Code}) = throw(unsupported("serializing a task or a closure"))

write_value(w::Writer, v::TypeofVararg) = write_tagged(w, TAG_VARARG, type_parts(v))

function write_value(w::Writer, variable::TypeVar)
    refer_back(w, variable) || write_tagged(w, TAG_TYPE_VARIABLE, variable.name, variable.lb, variable.ub)
end

function write_value(w::Writer, T::Type)
    T === Union{} && return write(w.io, TAG_BOTTOM)
    T isa Union && return write_tagged(w, TAG_UNION, T.a, T.b)
    T isa UnionAll && return write_tagged(w, TAG_UNION_ALL, T.var, T.body)
    owner = parentmodule(T)
    isdefined(owner, nameof(T)) && return write_tagged(w, TAG_DATA_TYPE, owner, nameof(T), (T.parameters...,))
    (T <: Function && issingletontype(T) && isdefined(owner, nameof(T.instance))) ||
        throw(unsupported("serializing an anonymous function"))
    return write_tagged(w, TAG_FUNCTION_TYPE, owner, nameof(T.instance))
end

function write_value(w::Writer, array::Array{T}) where {T}
    refer_back(w, array) && return nothing
    write_tagged(w, TAG_ARRAY, T, size(array))
    for i in eachindex(array)
        if isconcretetype(T) && T <: PlainPrimitive
            write_bits(w, array[i])
        else
            isassigned(array, i) ? write_value(w, array[i]) : write(w.io, TAG_UNDEFINED)
        end
    end
end

# Hashes may differ in the process that reads, so a table is written as its entries.
function write_value(w::Writer, table::Dict)
    refer_back(w, table) && return nothing
    write_tagged(w, TAG_TABLE, typeof(table), length(table))
    for (key, value) in table
        write_value(w, key)
        write_value(w, value)
    end
end

function write_value(w::Writer, @nospecialize(x))
    T = typeof(x)
    if isprimitivetype(T)
        write_tagged(w, TAG_PRIMITIVE)
        write(w.io, T === Int)
        T === Int || write_value(w, T)
        return write_bits(w, x)
    end
    haskey(w.numbers, x) && return refer_back(w, x)
    hasmethod(serialize, Tuple{AbstractSerializer,T}) && throw(unsupported("a `serialize` method of $T's own"))
    write_tagged(w, TAG_STRUCT, T)
    ismutable(x) && refer_back(w, x)
    for i in 1:nfields(x)
        isdefined(x, i) ? write_value(w, getfield(x, i)) : write(w.io, TAG_UNDEFINED)
    end
end

write_bits(w::Writer, x) = write(w.io, reinterpret(unsigned_of_size(typeof(x)), x))

unsigned_of_size(T::Type) = (UInt8, UInt16, UInt32, UInt64, UInt128)[trailing_zeros(sizeof(T))+1]
