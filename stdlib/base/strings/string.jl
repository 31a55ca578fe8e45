# String and SubString. Both are runs of bytes in a String, which intrinsics take as `parent, offset, count`.
# The hot methods answer ASCII themselves and leave other bytes to intrinsics.

export SubString, ascii, transcode

"""
    SubString(s::AbstractString, i::Integer=1, j::Integer=lastindex(s))

A view of `s[i:j]` that copies nothing.
"""
struct SubString{T<:AbstractString} <: AbstractString
    string::T
    offset::Int
    ncodeunits::Int

    function SubString{T}(s::T, i::Int, j::Int) where {T<:AbstractString}
        i > j && return new{T}(s, 0, 0)
        check_string_range(s, i, j)
        return new{T}(s, i - 1, nextind(s, j) - i)
    end

    # The caller knows that both ends lie between characters.
    global unchecked_substring(s::T, offset::Int, count::Int) where {T<:AbstractString} = new{T}(s, offset, count)
end

const DenseString = Union{String,SubString{String}}

function check_string_range(s::AbstractString, i::Int, j::Int)
    (1 <= i && j <= ncodeunits(s)) || throw(BoundsError(s, i:j))
    isvalid(s, i) || throw(StringIndexError(s, i))
    isvalid(s, j) || throw(StringIndexError(s, j))
    return nothing
end

byte_span(s::String) = (s, 0, string_length(s))
byte_span(s::SubString{String}) = (s.string, s.offset, s.ncodeunits)
byte_span(s::AbstractString) = byte_span(String(s))

# The code units of `s` from `start` up to but not including `stop`, both of which lie between characters.
substring_between(s::AbstractString, start::Int, stop::Int) = unchecked_substring(s, start - 1, stop - start)
substring_between(s::SubString, start::Int, stop::Int) =
    unchecked_substring(s.string, s.offset + start - 1, stop - start)

is_continuation_byte(byte::UInt8) = eq_int(and_int(byte, 0xc0), 0x80)

## String

String(s::String) = s
String(s::SubString{String}) = string_slice(s.string, s.offset, s.ncodeunits)
String(bytes::AbstractVector{UInt8}) = String(copyto!(Vector{UInt8}(undef, length(bytes)), bytes))
String(units::CodeUnits{UInt8,String}) = units.s
String(chars::AbstractVector{<:AbstractChar}) = join(chars)

function String(bytes::Vector{UInt8})
    s = string_slice(bytes, 0, array_length(bytes))
    array_resize(bytes, 0)
    return s
end

function String(s::AbstractString)
    out = IOBuffer()
    for c in s
        print(out, c)
    end
    return takestring!(out)
end

Array{UInt8,1}(s::DenseString) = bytes_slice(byte_span(s)...)
Array{UInt8,1}(s::AbstractString) = Vector{UInt8}(String(s))
Array{UInt8}(s::AbstractString) = Vector{UInt8}(s)

ncodeunits(s::String) = string_length(s)
sizeof(s::String) = string_length(s)
codeunit(::String) = UInt8
codeunit(s::String, i::Int) = string_byte(s, i)
typemin(::Type{String}) = ""
typemin(::String) = ""

iterate(s::String) = iterate(s, 1)

@inline function iterate(s::String, i::Int)
    lt_int(string_length(s), i) && return nothing
    byte = string_byte(s, i)
    if lt_int(byte, 0x80)
        c = char_from_byte(byte)
        next = add_int(i, 1)
    else
        c = string_char(s, i)
        next = string_next_index(s, i)
    end
    return (c, next)
end

@inline function getindex(s::String, i::Int)
    byte = string_byte(s, i)
    return lt_int(byte, 0x80) ? char_from_byte(byte) : checked_char_at(s, i)
end

@noinline checked_char_at(s::String, i::Int) =
    string_char_start(s, i) == i ? string_char(s, i) : throw(StringIndexError(s, i))

function getindex(s::String, range::AbstractUnitRange{<:Integer})
    i, j = Int(first(range)), Int(last(range))
    i > j && return ""
    (1 <= i && j <= string_length(s)) || throw(BoundsError(s, range))
    return string_range(s, i, j)
end

isvalid(s::String, i::Int) =
    1 <= i <= string_length(s) && (!is_continuation_byte(string_byte(s, i)) || string_char_start(s, i) == i)

function thisind(s::String, i::Int)
    (i == 0 || i == string_length(s) + 1) && return i
    return is_continuation_byte(string_byte(s, i)) ? string_char_start(s, i) : i
end

nextind(s::String, i::Int) = i == 0 ? 1 : lt_int(string_byte(s, i), 0x80) ? i + 1 : string_next_index(s, i)
prevind(s::DenseString, i::Int) = 1 <= i <= ncodeunits(s) + 1 ? thisind(s, i - 1) : throw(BoundsError(s, i))

length(s::String) = string_char_count(s, 0, string_length(s))
length(s::SubString{String}) = string_char_count(s.string, s.offset, s.ncodeunits)
isascii(s::DenseString) = bytes_are_ascii(byte_span(s)...)
isvalid(s::DenseString) = bytes_are_utf8(byte_span(s)...)
isvalid(::Type{String}, s::AbstractString) = isvalid(s)
isvalid(::Type{String}, bytes::AbstractVector{UInt8}) = isvalid(String(collect(bytes)))

==(a::String, b::String) = a === b
isequal(a::String, b::String) = a === b
==(a::DenseString, b::DenseString) = ncodeunits(a) == ncodeunits(b) && cmp(a, b) == 0
cmp(a::DenseString, b::DenseString) = bytes_compare(byte_span(a)..., byte_span(b)...)
cmp(a::String, b::String) = string_compare(a, b)
hash(s::String) = string_hash(s)
hash(s::String, h::UInt) = bytes_hash(s, 0, string_length(s), h)
hash(s::SubString{String}, h::UInt) = bytes_hash(s.string, s.offset, s.ncodeunits, h)

## SubString

SubString(s::T, i::Int, j::Int) where {T<:AbstractString} = SubString{T}(s, i, j)
SubString(s::AbstractString, i::Integer, j::Integer) = SubString(s, Int(i), Int(j))
SubString(s::AbstractString, i::Integer) = SubString(s, Int(i), lastindex(s))
SubString(s::AbstractString, range::AbstractUnitRange{<:Integer}) = SubString(s, first(range), last(range))
SubString(s::AbstractString) = substring_between(s, 1, ncodeunits(s) + 1)
SubString{T}(s::AbstractString) where {T<:AbstractString} = s isa SubString{T} ? s : SubString(convert(T, s))

function SubString(s::SubString, i::Int, j::Int)
    i <= j && (i < 1 || j > s.ncodeunits) && throw(BoundsError(s, i:j))
    return SubString(s.string, s.offset + i, s.offset + j)
end

convert(::Type{Union{String,SubString{String}}}, s::AbstractString) = s isa DenseString ? s : String(s)

view(s::AbstractString, range::AbstractUnitRange{<:Integer}) = SubString(s, range)
maybeview(s::AbstractString, range::AbstractUnitRange{<:Integer}) = SubString(s, range)
parent(s::SubString) = s.string
parentindices(s::SubString) = (s.offset + 1:thisind(s.string, s.offset + s.ncodeunits),)

ncodeunits(s::SubString) = s.ncodeunits
codeunit(s::SubString) = codeunit(s.string)
codeunit(s::SubString, i::Int) = 1 <= i <= s.ncodeunits ? codeunit(s.string, s.offset + i) : throw(BoundsError(s, i))
isvalid(s::SubString, i::Int) = 1 <= i <= s.ncodeunits && isvalid(s.string, s.offset + i)
getindex(s::SubString, i::Int) = 1 <= i <= s.ncodeunits ? s.string[s.offset + i] : throw(BoundsError(s, i))

@inline function iterate(s::SubString, i::Int)
    i > s.ncodeunits && return nothing
    i < 1 && throw(BoundsError(s, i))
    next = iterate(s.string, s.offset + i)
    next === nothing && return nothing
    return (next[1], next[2] - s.offset)
end

function thisind(s::SubString{String}, i::Int)
    1 <= i <= s.ncodeunits && return thisind(s.string, s.offset + i) - s.offset
    return i == 0 || i == s.ncodeunits + 1 ? i : throw(BoundsError(s, i))
end

function nextind(s::SubString{String}, i::Int)
    1 <= i <= s.ncodeunits && return nextind(s.string, s.offset + i) - s.offset
    return i == 0 ? 1 : throw(BoundsError(s, i))
end

## Other encodings

"`s` as a String, or an error if it is not all ASCII."
function ascii(s::AbstractString)
    i = findfirst(c -> !isascii(c), s)
    i === nothing || throw(ArgumentError("invalid ASCII at index $i in $(repr(s))"))
    return String(s)
end

"""
    transcode(T, source)

Convert between UTF-8, UTF-16 and UTF-32. `T` is `String` or the type of the code units wanted.
"""
transcode(::Type{T}, source::AbstractVector{<:Integer}) where {T<:Integer} =
    eltype(source) === T ? source : collect(transcode(T, transcode(String, source)))
transcode(::Type{String}, s::AbstractString) = String(s)
transcode(::Type{String}, units::AbstractVector{UInt8}) = String(collect(units))
transcode(::Type{String}, units::AbstractVector{<:Union{Int32,UInt32}}) = join(Char(unit) for unit in units)
# Packages that add their own kinds of `T` invoke this for a string.
transcode(T, s::AbstractString) = transcode(T, codeunits(String(s)))
transcode(::Type{UInt8}, s::AbstractString) = codeunits(String(s))
transcode(::Type{T}, s::AbstractString) where {T<:Union{Int32,UInt32}} = T[codepoint(c) for c in s]

function transcode(::Type{UInt16}, s::AbstractString)
    units = UInt16[]
    for c in s
        code = Int(c)
        code < 0x10000 ? push!(units, code) : push!(units, 0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff))
    end
    return units
end

function transcode(::Type{String}, units::AbstractVector{UInt16})
    out = IOBuffer()
    i = firstindex(units)
    while i <= lastindex(units)
        code = Int(units[i])
        i += 1
        if 0xd800 <= code < 0xdc00 && i <= lastindex(units) && 0xdc00 <= units[i] < 0xe000
            code = ((code - 0xd7c0) << 10) + (units[i] - 0xdc00)
            i += 1
        end
        print(out, Char(code))
    end
    return takestring!(out)
end
