# Making strings: `string` (which interpolation calls), concatenation, joining, repeating and padding.

export string, join, repeat, lpad, rpad, ltruncate, rtruncate, ctruncate, LazyString, @lazy_str
export bytes2hex, hex2bytes, hex2bytes!

# What the intrinsics `string_concat`, `bytes_put` and `stream_write` print without help.
const TextPiece = Union{String,Char,Symbol,Int64}

text_piece(x::TextPiece) = x
text_piece(s::SubString{String}) = String(s)
text_piece(x::Union{Bool,Float64}) = string(x)
text_piece(x) = print_to_string(x)

# With no loop: once that was hot, each new type of argument would be specialized at its first call.
print_to_string(x) = (out = IOBuffer(); print(out, x); takestring!(out))

function print_to_string(xs...)
    out = IOBuffer()
    for x in xs
        print(out, x)
    end
    return takestring!(out)
end

"""
    string(xs...)

The text that `print` writes for each of the values, in one String. A lone string of a user's type stays as it is.
"""
string(xs...) = string_concat(map(text_piece, xs)...)
string() = ""
string(s::String) = s
string(s::SubString{String}) = String(s)
string(s::AbstractString) = s
string(n::Int64) = string_concat(n)
string(x) = string_concat(text_piece(x))
string(a, b) = string_concat(text_piece(a), text_piece(b))
string(a, b, c) = string_concat(text_piece(a), text_piece(b), text_piece(c))
string(a, b, c, d) = string_concat(text_piece(a), text_piece(b), text_piece(c), text_piece(d))

*(a::String, b::String) = string_concat(a, b)
*(a::Union{AbstractChar,AbstractString}, b::Union{AbstractChar,AbstractString}) = string(a, b)
*(a::Union{AbstractChar,AbstractString}, rest::Union{AbstractChar,AbstractString}...) = string(a, rest...)

function repeat(s::Union{AbstractChar,AbstractString}, count::Integer)
    count < 0 && throw(ArgumentError("can't repeat a $(s isa AbstractChar ? "character" : "string") $count times"))
    return string_repeat(String(string(s)), Int(count))
end

^(s::Union{AbstractChar,AbstractString}, count::Integer) = repeat(s, count)

reverse(s::AbstractString) = string_reverse(byte_span(s)...)

"""
    join([io::IO,] items [, delimiter [, last]])

Print the items with `delimiter` between them, and `last` instead between the last two.
"""
function join(io::IO, items, delimiter)
    started = false
    for item in items
        started && print(io, delimiter)
        started = true
        print(io, item)
    end
end

function join(io::IO, items)
    for item in items
        print(io, item)
    end
end

function join(io::IO, items, delimiter, last)
    all_items = collect(Any, items)
    for (i, item) in enumerate(all_items)
        i > 1 && print(io, i == length(all_items) ? last : delimiter)
        print(io, item)
    end
end

join(items) = sprint(join, items)
join(items::Vector{<:TextPiece}) = string_join(items, "")
join(items, delimiter) = sprint(join, items, delimiter)
join(items::Vector{<:TextPiece}, delimiter::TextPiece) = string_join(items, delimiter)
join(items, delimiter, last) = sprint(join, items, delimiter, last)

function padding_for(s::AbstractString, width::Integer, pad::Union{AbstractChar,AbstractString})
    missing_width = Int(width) - textwidth(s)
    missing_width <= 0 && return ""
    pad_width = textwidth(pad)
    pad_width == 0 && throw(ArgumentError("$(repr(pad)) has zero textwidth"))
    whole, part = divrem(missing_width, pad_width)
    return part == 0 ? repeat(pad, whole) : string(repeat(pad, whole), first(string(pad), part))
end

"Print `x` and fill it on the left with `pad`, up to `width` columns."
function lpad(x, width::Integer, pad::Union{AbstractChar,AbstractString}=' ')
    s = string(x)
    return string(padding_for(s, width, pad), s)
end

"Print `x` and fill it on the right with `pad`, up to `width` columns."
function rpad(x, width::Integer, pad::Union{AbstractChar,AbstractString}=' ')
    s = string(x)
    return string(s, padding_for(s, width, pad))
end

# As many of the characters as fit in `width` columns.
function chars_within(chars, width::Int)
    kept = Char[]
    for c in chars
        width -= textwidth(c)
        width < 0 && break
        push!(kept, c)
    end
    return kept
end

# Puts `mark` in place of the middle of a string that is too wide. `head_width` says how much of the room comes first.
function truncate_text(head_width, s::AbstractString, width::Integer, mark::Union{AbstractChar,AbstractString})
    width >= 0 || throw(ArgumentError("maxwidth $width should be non-negative"))
    textwidth(s) <= width && return String(s)
    room = Int(width) - textwidth(mark)
    head = String(chars_within(s, head_width(room)))
    tail = head_width(room) == room ? Char[] : chars_within(Iterators.reverse(s), room - textwidth(head))
    return string(head, mark, String(reverse!(tail)))
end

ltruncate(s::AbstractString, width::Integer, mark='…') = truncate_text(zero, s, width, mark)
rtruncate(s::AbstractString, width::Integer, mark='…') = truncate_text(identity, s, width, mark)
ctruncate(s::AbstractString, width::Integer, mark='…'; prefer_left::Bool=true) =
    truncate_text(room -> (room + prefer_left) >> 1, s, width, mark)

"A string whose parts are printed only when it is first looked at."
mutable struct LazyString <: AbstractString
    const parts::Tuple
    str::Union{String,Nothing}
    LazyString(parts...) = new(parts, nothing)
end

function String(lazy::LazyString)
    lazy.str === nothing && (lazy.str = print_to_string(lazy.parts...))
    return lazy.str::String
end

ncodeunits(lazy::LazyString) = ncodeunits(String(lazy))
codeunit(::LazyString) = UInt8
codeunit(lazy::LazyString, i::Integer) = codeunit(String(lazy), i)
isvalid(lazy::LazyString, i::Integer) = isvalid(String(lazy), i)
iterate(lazy::LazyString, i::Integer) = iterate(String(lazy), i)

macro lazy_str(text)
    parts = Any[]
    i = 1
    while (dollar = findnext('$', text, i)) !== nothing
        push!(parts, unescape_string(text[i:prevind(text, dollar)]))
        expression, i = parse_interpolation(text, dollar + 1)
        push!(parts, esc(placed_at(__source__, expression)))
    end
    push!(parts, unescape_string(text[i:end]))
    return Expr(:call, :LazyString, parts...)
end

# Code that was parsed from a literal, with the literal's place for macros such as `@__DIR__` to see.
function placed_at(source::LineNumberNode, code)
    code isa Expr || return code isa LineNumberNode ? source : code
    return Expr(code.head, map(part -> placed_at(source, part), code.args)...)
end

# The name, or the expression in brackets or quotes, that follows a dollar sign at `start`, and the index after it.
function parse_interpolation(text::String, start::Int)
    stop = start
    if start <= ncodeunits(text) && text[start] in "([\""
        depth, quoted = 0, false
        while true
            stop > ncodeunits(text) && error("unterminated interpolation in $(repr(text))")
            c = text[stop]
            stop = nextind(text, stop)
            c == '\\' && quoted && stop <= ncodeunits(text) && (stop = nextind(text, stop))
            c == '"' && (quoted = !quoted)
            quoted || (depth += (c in "([") - (c in ")]"))
            depth == 0 && !quoted && return Meta.parse(text[start:stop - 1]), stop
        end
    end
    while stop <= ncodeunits(text) && is_id_char(text[stop])
        stop = nextind(text, stop)
    end
    stop == start && error("\$ must be followed by a name or by an expression in parentheses")
    return Meta.parse(text[start:prevind(text, stop)]), stop
end

function bytes2hex(io::IO, bytes)
    eltype(bytes) === UInt8 || throw(ArgumentError("eltype of iterator not UInt8"))
    for byte in bytes
        write(io, hex_digit(byte >> 4), hex_digit(byte & 0x0f))
    end
end
bytes2hex(bytes) = sprint(bytes2hex, bytes)
function bytes2hex(bytes::AbstractVector{UInt8})
    text = Vector{UInt8}(undef, 2 * length(bytes))
    for (k, byte) in enumerate(bytes)
        text[2k-1], text[2k] = hex_digit(byte >> 4), hex_digit(byte & 0x0f)
    end
    return String(text)
end
hex_digit(value::UInt8) = codeunit("0123456789abcdef", value + 1)

function hex_digit_value(c::AbstractChar)
    isxdigit(c) || throw(ArgumentError("byte is not an ASCII hexadecimal digit"))
    return isdigit(c) ? c - '0' : lowercase(c) - 'a' + 10
end

hex2bytes(digits) = hex2bytes!(Vector{UInt8}(undef, length(digits) >> 1), digits)

function hex2bytes!(bytes::AbstractArray{UInt8}, digits)
    isodd(length(digits)) && throw(ArgumentError("length of iterable must be even"))
    2 * length(bytes) == length(digits) ||
        throw(ArgumentError("output array must be half the length of input iterable"))
    for (k, digit) in enumerate(digits)
        i = firstindex(bytes) + ((k - 1) >> 1)
        value = hex_digit_value(Char(digit))
        bytes[i] = isodd(k) ? value << 4 : bytes[i] | value
    end
    return bytes
end
