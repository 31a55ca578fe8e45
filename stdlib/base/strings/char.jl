# Char and the AbstractChar interface. A Char holds up to four bytes of UTF-8, left-aligned in 32 bits, so that it can
# stand for any piece of a String, valid or not.

export codepoint, isascii, isvalid, ncodeunits

struct InvalidCharError{T<:AbstractChar} <: Exception
    char::T
end

struct CodePointError{T<:Integer} <: Exception
    code::T
end

char_bits(c::Char) = bitcast(UInt32, c)
char_from_byte(byte::UInt8) = bitcast(Char, shl_int(wrap_int(UInt32, byte), 24))
char_lead_byte(c::Char) = wrap_int(UInt8, lshr_int(bitcast(UInt32, c), 24))

function ncodeunits(c::Char)
    bits = char_bits(c)
    return bits == 0x00000000 ? 1 : 4 - (trailing_zeros_int(bits) >> 3)
end
ncodeunits(c::AbstractChar) = ncodeunits(Char(c))

"Whether the bytes of `c` do not have the shape of a UTF-8 sequence."
function ismalformed(c::Char)
    bits = char_bits(c)
    announced = leading_zeros_int(~bits)
    announced == 0 && return bits & 0x00ffffff != 0x00000000
    (announced == 1 || announced != ncodeunits(c)) && return true
    unused = 32 - 8 * announced
    return ((bits & 0x00c0c0c0) >> unused) != (0x00808080 >> unused)
end
ismalformed(::AbstractChar) = false

"Whether `c` spends more bytes on its code point than UTF-8 allows."
function isoverlong(c::Char)
    lead, second = char_lead_byte(c), (char_bits(c) >> 16) % UInt8
    return lead in (0xc0, 0xc1) || lead == 0xe0 && 0x80 <= second < 0xa0 || lead == 0xf0 && 0x80 <= second < 0x90
end
isoverlong(::AbstractChar) = false

function decode_overlong(c::Char)
    bits = char_bits(c)
    count = ncodeunits(c)
    count == 1 && return bits >> 24
    code = (bits >> 24) & (0x0000007f >> count)
    for k in 2:count
        code = (code << 6) | ((bits >> (32 - 8 * k)) & 0x0000003f)
    end
    return code
end

@noinline function encode_codepoint(code::UInt32)
    code < 0x00000080 && return bitcast(Char, code << 24)
    code < 0x00200000 || throw(CodePointError(code))
    count = code < 0x00000800 ? 2 : code < 0x00010000 ? 3 : 4
    bits = 0x00000000
    for _ in 2:count
        bits = (bits >> 8) | ((0x00000080 | (code & 0x0000003f)) << 24)
        code >>= 6
    end
    return bitcast(Char, (bits >> 8) | (code << 24) | ~(0xffffffff >> count))
end

@noinline function decode_codepoint(c::Char)
    (ismalformed(c) || isoverlong(c)) && throw(InvalidCharError(c))
    return decode_overlong(c)
end

"""
    codepoint(c::AbstractChar)

The Unicode code point of `c`, as an unsigned integer.
"""
codepoint(c::Char) = isascii(c) ? lshr_int(char_bits(c), 24) : decode_codepoint(c)

Char(code::UInt32) = lt_int(code, 0x00000080) ? bitcast(Char, shl_int(code, 24)) : encode_codepoint(code)
Char(c::Char) = c
(::Type{T})(x::Number) where {T<:AbstractChar} = x isa UInt32 ? throw(MethodError(T, (x,))) : T(UInt32(x))
(::Type{T})(c::AbstractChar) where {T<:AbstractChar} = c isa T ? c : T(UInt32(codepoint(c)))
(::Type{T})(c::AbstractChar) where {T<:Number} = T(codepoint(c))
AbstractChar(x::Number) = Char(x)

convert(::Type{T}, x::Number) where {T<:AbstractChar} = T(x)
convert(::Type{T}, c::AbstractChar) where {T<:Number} = T(c)
convert(::Type{T}, c::AbstractChar) where {T<:AbstractChar} = c isa T ? c : T(c)
rem(c::AbstractChar, ::Type{T}) where {T<:Number} = rem(codepoint(c), T)

typemin(::Type{Char}) = '\0'
typemax(::Type{Char}) = bitcast(Char, 0xffffffff)
widen(::Type{T}) where {T<:AbstractChar} = T

isascii(c::Char) = lt_int(bitcast(UInt32, c), 0x80000000)
isascii(c::AbstractChar) = codepoint(c) < 0x80

isvalid(c::AbstractChar) = !ismalformed(c) && !isoverlong(c) && isvalid(Char, codepoint(c))
isvalid(::Type{<:AbstractChar}, c::AbstractChar) = isvalid(c)
isvalid(::Type{<:AbstractChar}, code::Integer) = 0 <= code <= 0xd7ff || 0xe000 <= code <= 0x10ffff

==(a::Char, b::Char) = eq_int(a, b)
<(a::Char, b::Char) = lt_int(a, b)
<=(a::Char, b::Char) = le_int(a, b)
isequal(a::Char, b::Char) = eq_int(a, b)
isless(a::Char, b::Char) = lt_int(a, b)
==(a::AbstractChar, b::AbstractChar) = Char(a) == Char(b)
isless(a::AbstractChar, b::AbstractChar) = isless(Char(a), Char(b))
hash(c::Char, h::UInt) = hash_bits(((wrap_int(UInt64, char_bits(c)) + 0x00000000d4d64234) << 32) ⊻ h)
hash(c::AbstractChar, h::UInt) = hash(Char(c), h)

-(a::AbstractChar, b::AbstractChar) = Int(codepoint(a)) - Int(codepoint(b))
+(c::T, n::Integer) where {T<:AbstractChar} = T(UInt32(Int(codepoint(c)) + Int(n)))
-(c::T, n::Integer) where {T<:AbstractChar} = T(UInt32(Int(codepoint(c)) - Int(n)))
+(n::Integer, c::AbstractChar) = c + n

# A character is a collection of one element, like a number.
size(::AbstractChar) = ()
size(::AbstractChar, d::Integer) = d < 1 ? throw(BoundsError()) : 1
ndims(::AbstractChar) = 0
ndims(::Type{<:AbstractChar}) = 0
length(::AbstractChar) = 1
IteratorSize(::Type{<:AbstractChar}) = HasShape{0}()
eltype(::Type{T}) where {T<:AbstractChar} = T
firstindex(::AbstractChar) = 1
lastindex(::AbstractChar) = 1
getindex(c::AbstractChar) = c
getindex(c::AbstractChar, indices::Integer...) = all(isone, indices) ? c : throw(BoundsError())
getindex(c::AbstractChar, index::CartesianIndex) = c[Tuple(index)...]
first(c::AbstractChar) = c
last(c::AbstractChar) = c
iterate(c::AbstractChar) = (c, true)
iterate(::AbstractChar, done) = nothing
isempty(::AbstractChar) = false
in(a::AbstractChar, b::AbstractChar) = a == b

# A character has no parts to rearrange, so a grid of them can be transposed.
transpose(c::AbstractChar) = c
