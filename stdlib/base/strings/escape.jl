# Escapes, and showing characters and strings as the literals that would produce them.

export escape_string, unescape_string, @raw_str, @b_str

const CONTROL_ESCAPE_LETTERS = "abtnvfr"

print_hex_escape(io::IO, letter::Char, code::Integer, digits::Int) =
    print(io, '\\', letter, string(code; base=16, pad=digits))

# `next` is the character that follows, which a short escape must not swallow.
function print_escaped_char(io::IO, c::Char, next::Char)
    if c == '\0'
        print(io, '0' <= next <= '7' ? "\\x00" : "\\0")
    elseif c == '\e'
        print(io, "\\e")
    elseif c == '\\'
        print(io, "\\\\")
    elseif '\a' <= c <= '\r'
        print(io, '\\', CONTROL_ESCAPE_LETTERS[c - '\a' + 1])
    elseif ismalformed(c) || isoverlong(c) || (isascii(c) && !isprint(c))
        for byte in codeunits(string(c))
            print_hex_escape(io, 'x', byte, 2)
        end
    elseif isprint(c)
        print(io, c)
    elseif codepoint(c) <= 0xffff
        print_hex_escape(io, 'u', codepoint(c), isxdigit(next) ? 4 : 2)
    else
        print_hex_escape(io, 'U', codepoint(c), isxdigit(next) ? 8 : 4)
    end
end

"""
    escape_string([io,] s::AbstractString, esc=(); keep=())

Write backslashes and unprintable characters as escapes. Characters in `esc` get a backslash; those in `keep` stay.
"""
function escape_string(io::IO, s::AbstractString, esc=(); keep=())
    next = iterate(s)
    while next !== nothing
        c, i = next
        next = iterate(s, i)
        if c in esc
            print(io, '\\', c)
        elseif c in keep || (' ' <= c <= '~' && c != '\\')
            print(io, c)
        else
            print_escaped_char(io, Char(c), next === nothing ? ' ' : Char(next[1]))
        end
    end
end

function escape_string(s::AbstractString, esc=('"',); keep=())
    out = IOBuffer()
    escape_string(out, s, esc; keep)
    return takestring!(out)
end

# Reads up to `most` digits at `i`, and returns their value and the index after them.
function read_escape_digits(s::String, i::Int, base::Int, most::Int)
    value, stop = 0, min(i + most - 1, ncodeunits(s))
    while i <= stop && isxdigit(s[i]) && hex_digit_value(s[i]) < base
        value = value * base + hex_digit_value(s[i])
        i += 1
    end
    return value, i
end

"""
    unescape_string([io,] s::AbstractString, keep=())

Undo `escape_string`. A backslash before a character in `keep` stays.
"""
function unescape_string(io::IO, text::AbstractString, keep=())
    s = String(text)
    i = 1
    while i <= ncodeunits(s)
        c, i = iterate(s, i)
        if c != '\\' || i > ncodeunits(s)
            print(io, c)
            continue
        end
        c, i = iterate(s, i)
        if c in keep
            print(io, '\\', c)
        elseif c in "xuU"
            start = i
            value, i = read_escape_digits(s, i, 16, c == 'x' ? 2 : c == 'u' ? 4 : 8)
            (i == start || value > 0x10ffff) &&
                throw(ArgumentError("invalid $(c == 'x' ? "hex" : "unicode") (\\$c) escape sequence"))
            write(io, c == 'x' ? UInt8(value) : Char(value))
        elseif '0' <= c <= '7'
            value, i = read_escape_digits(s, i - 1, 8, 3)
            value > 255 && throw(ArgumentError("octal escape sequence out of range"))
            write(io, UInt8(value))
        elseif c in CONTROL_ESCAPE_LETTERS
            print(io, '\a' + findfirst(c, CONTROL_ESCAPE_LETTERS) - 1)
        elseif c == 'e'
            print(io, '\e')
        elseif c == '\\' || c == '"'
            print(io, c)
        else
            throw(ArgumentError("invalid escape sequence \\$c"))
        end
    end
end
unescape_string(s::AbstractString, keep=()) = sprint(unescape_string, s, keep)

"Write `s` as the inside of a raw literal, where only backslashes before a quote or the end are doubled."
function escape_raw_string(io::IO, s::AbstractString, delimiter::Char='"')
    backslashes = 0
    for c in s
        c == delimiter && print(io, '\\'^(backslashes + 1))
        backslashes = c == '\\' ? backslashes + 1 : 0
        print(io, c)
    end
    print(io, '\\'^backslashes)
end
escape_raw_string(s::AbstractString, delimiter::Char='"') = sprint(escape_raw_string, s, delimiter)

macro raw_str(text)
    return text
end

macro b_str(text)
    return Expr(:call, GlobalRef(Base, :codeunits), unescape_string(text))
end

is_plain_in_quotes(byte::UInt8) = 0x20 <= byte < 0x7f && byte != 0x22 && byte != 0x24 && byte != 0x5c

function print_quoted(io::IO, s::AbstractString)
    s isa DenseString && all(is_plain_in_quotes, codeunits(s)) && return print(io, '"', s, '"')
    print(io, '"')
    escape_string(io, s, ('"', '$'))
    print(io, '"')
end

show(io::IO, s::AbstractString) = print_quoted(io, s)

# The middle of a string that takes more than `limit` characters is left out. In the REPL that is seven lines.
function show(io::IO, ::MIME{Symbol("text/plain")}, s::AbstractString; limit::Union{Int,Nothing}=nothing)
    if limit === nothing
        get(io, :limit, false) || return show(io, s)
        limit = max(20, displaysize(io)[2]) * (get(io, :typeinfo, nothing) === nothing ? 7 : 1)
    end
    gap(count::Int) = string(" ⋯ ", count, codeunit(s) === UInt8 ? " bytes ⋯ " : " code units ⋯ ")
    shortest = length(gap(ncodeunits(s))) + 4
    length(s) + 2 <= max(limit, shortest) && return show(io, s)
    # A count with fewer digits leaves room for one more character.
    shown = max(limit - shortest, 0)
    skipped(count::Int) = ncodeunits(s) - ncodeunits(first(s, cld(count, 2))) - ncodeunits(last(s, count ÷ 2))
    while shown + 1 + length(gap(skipped(shown + 1))) + 4 <= limit
        shown += 1
    end
    show(io, first(s, cld(shown, 2)))
    print(io, gap(skipped(shown)))
    show(io, last(s, shown ÷ 2))
end

function show(io::IO, c::AbstractChar)
    print(io, '\'')
    c == '\'' ? print(io, "\\'") : print_escaped_char(io, Char(c), ' ')
    print(io, '\'')
end

function show(io::IO, ::MIME{Symbol("text/plain")}, c::AbstractChar)
    show(io, c)
    get(io, :compact, false) && return
    if ismalformed(c)
        print(io, ": Malformed UTF-8")
        code = c
    else
        code = isoverlong(c) ? decode_overlong(c) : codepoint(c)
        print(io, ": ", isoverlong(c) ? "[overlong] " : "", code < 0x80 ? "ASCII/" : "")
        print(io, "Unicode U+", uppercase(string(code; base=16, pad=4)))
    end
    print(io, " (category ", UNICODE_CATEGORIES[category_code(code) + 1], ')')
end
