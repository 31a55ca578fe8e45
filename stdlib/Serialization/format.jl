# The format of `serialize`, which is Newt's own: a header, and then a tag byte before each value. A mutable object or a
# type is written once, and referred to by its number after that. The first struct of each type has its `Layout` before
# its fields. Format 1 had no layouts, and did not number types. Format 2 had no code, and wrote the elements of complex
# arrays one by one.

export AbstractSerializer, Serializer

const FORMAT = 3
const HEADER = "newt-value-"
const JULIA_HEADER = "7JL"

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
# A type, and then whatever its own method of `serialize` writes.
const OBJECT_TAG = 0x13
# Only in format 2: an anonymous function, by the name of a global that holds it.
const TAG_ANONYMOUS_TYPE = 0x14
const TAG_CLOSURE_TYPE = 0x15
# As `OBJECT_TAG`, for an object that has been given a number.
const TAG_SHARED_OBJECT = 0x16

const TYPE_TAGS = (TAG_DATA_TYPE, TAG_FUNCTION_TYPE, TAG_ANONYMOUS_TYPE, TAG_CLOSURE_TYPE)

const PlainNumber = Union{Bool,BitInteger,IEEEFloat}

# Whether the elements of an array are written as they lie in memory.
is_written_whole(T::Type, format::Int) =
    isconcretetype(T) && (T <: PlainNumber || (format >= 3 && T <: Complex{<:PlainNumber}))

# What a struct was like when it was written.
struct Layout
    is_mutable::Bool
    names::Tuple
end

Layout(T::DataType) = Layout(ismutabletype(T), fieldnames(T))

# A struct whose fields are still being read. The `object` of a mutable one is made early if a field leads back to it.
mutable struct Pending
    const type::DataType
    const layout::Layout
    object::Any
end

# A subtype has the properties of a `Serializer`.
abstract type AbstractSerializer end

"""
    Serializer(io)

A stream of values, for `serialize` and `deserialize`. Objects that its values share stay shared.
"""
mutable struct Serializer{I<:IO} <: AbstractSerializer
    const io::I
    format::Int
    const numbers::IdDict{Any,Int}
    const objects::Vector{Any}
    const layouts::IdDict{DataType,Layout}
    const migrated::IdDict{Any,Any}
    begun::Union{Pending,Nothing}  # the struct whose fields come next
end

Serializer(io::IO) =
    Serializer(io, FORMAT, IdDict{Any,Int}(), Any[], IdDict{DataType,Layout}(), IdDict{Any,Any}(), nothing)

# Nothing after a header refers to what came before it.
function start_anew(s::AbstractSerializer, format::Int)
    s.format = format
    foreach(empty!, (s.numbers, s.objects, s.layouts, s.migrated))
end

# The name of an anonymous function's type, and its place. An edit to the program seldom changes both.
origin(f::Function) = (nameof(typeof(f)), [(basename(String(m.file)), Int(m.line)) for m in methods(f)])
