# Formats, and writing dates and times by them.

export DateFormat, @dateformat_str, ISODateFormat, ISODateTimeFormat, ISOTimeFormat, RFC1123Format

abstract type AbstractDateToken end

# A run of one format letter. It is `fixed` when another follows at once, so that only its width can end it.
struct DatePart{letter} <: AbstractDateToken
    width::Int
    fixed::Bool
end

const NamePart = Union{DatePart{'u'},DatePart{'U'},DatePart{'e'},DatePart{'E'}}

# The text between parts.
struct Delim{T,length} <: AbstractDateToken
    d::T
end
Delim(d::Union{AbstractChar,String}) = Delim{typeof(d),length(d)}(d)

Base.show(io::IO, part::DatePart{letter}) where {letter} = print(io, "DatePart(", letter^part.width, ')')
Base.show(io::IO, delimiter::Delim) =
    print(io, "Delim(", escape_string(string(delimiter.d), keys(CONVERSION_SPECIFIERS); keep='\\'), ')')

struct DayOfWeekToken end

"What each format letter stands for. A new one needs methods of `tryparsenext` and `format` for its `DatePart`."
const CONVERSION_SPECIFIERS = Dict{Char,Type}(
    'y' => Year, 'Y' => Year, 'm' => Month, 'u' => Month, 'U' => Month, 'e' => DayOfWeekToken, 'E' => DayOfWeekToken,
    'd' => Day, 'H' => Hour, 'I' => Hour, 'M' => Minute, 'S' => Second, 's' => Millisecond, 'p' => AMPM)

"""
    DateFormat(format::AbstractString, locale="english")

A pattern for reading and writing dates, also written `dateformat"..."`. Its letters are `y` `Y` (year), `m` `u` `U`
(month), `d` (day), `e` `E` (weekday), `H` `I` (hour), `M` (minute), `S` (second), `s` (fraction) and `p` (AM or PM).
A backslash makes a letter plain text.
"""
struct DateFormat{pattern,T<:Tuple}
    tokens::T
    locale::DateLocale
end

function DateFormat(format::AbstractString, locale::Union{AbstractString,DateLocale}=ENGLISH)
    pattern = String(format)
    tokens = Any[]
    i = 1
    while i <= ncodeunits(pattern)
        start = i
        c, i = iterate(pattern, i)
        if haskey(CONVERSION_SPECIFIERS, c)
            i = something(findnext(!=(c), pattern, i), ncodeunits(pattern) + 1)
            fixed = haskey(CONVERSION_SPECIFIERS, get(pattern, i, ' '))
            push!(tokens, DatePart{c}(length(pattern, start, i - 1), fixed))
        else
            c == '\\' && i <= ncodeunits(pattern) && ((c, i) = iterate(pattern, i))
            push!(tokens, Delim(!isempty(tokens) && tokens[end] isa Delim ? string(pop!(tokens).d, c) : c))
        end
    end
    parts = (tokens...,)
    return DateFormat{Symbol(pattern),typeof(parts)}(parts, find_locale(locale))
end

# Programs name a format by its text over and over. The key has the number of letters too, since those can be added to.
const KNOWN_FORMATS = Dict{Tuple{String,Int},DateFormat}()

function format_from_text(pattern::AbstractString, locale::Union{AbstractString,DateLocale}=ENGLISH)
    locale === ENGLISH || return DateFormat(pattern, locale)
    return get!(() -> DateFormat(pattern), KNOWN_FORMATS, (String(pattern), length(CONVERSION_SPECIFIERS)))
end

macro dateformat_str(pattern)
    return Expr(:call, :format_from_text, pattern)
end

Base.show(io::IO, ::DateFormat{pattern}) where {pattern} = print(io, "dateformat\"", pattern, '"')
Base.broadcastable(format::DateFormat) = Ref(format)

const ISODateFormat = DateFormat("yyyy-mm-dd")
const ISODateTimeFormat = DateFormat("yyyy-mm-dd\\THH:MM:SS.s")
const ISOTimeFormat = DateFormat("HH:MM:SS.s")
const RFC1123Format = DateFormat("e, dd u yyyy HH:MM:SS")

default_format(::Type{Date}) = ISODateFormat
default_format(::Type{DateTime}) = ISODateTimeFormat
default_format(::Type{Time}) = ISOTimeFormat

padded(number::Int, width::Int) = format_integer(number, 10, width)

function print_padded(io::IO, number::Int, width::Int)
    0 <= number < 100 && width == 2 || return print(io, padded(number, width))
    write(io, UInt8('0') + (number ÷ 10) % UInt8)
    write(io, UInt8('0') + (number % 10) % UInt8)
    return nothing
end

function print_part(io::IO, moment::TimeType, part::DatePart{letter}, locale::DateLocale) where {letter}
    width = part.width
    letter == 'Y' && return print_padded(io, year(moment), width)
    if letter == 'y'
        text = padded(year(moment), width)
        return print(io, ncodeunits(text) > width ? last(text, width) : text)
    end
    letter == 'm' && return print_padded(io, month(moment), width)
    letter == 'u' && return print(io, monthabbr(moment, locale))
    letter == 'U' && return print(io, monthname(moment, locale))
    letter == 'd' && return print_padded(io, day(moment), width)
    letter == 'e' && return print(io, dayabbr(moment, locale))
    letter == 'E' && return print(io, dayname(moment, locale))
    time = moment isa Date ? Time(0) : moment
    letter == 'H' && return print_padded(io, hour(time), width)
    letter == 'I' && return print_padded(io, mod1(hour(time), 12), width)
    letter == 'M' && return print_padded(io, minute(time), width)
    letter == 'S' && return print_padded(io, second(time), width)
    letter == 'p' && return print(io, hour(time) < 12 ? "AM" : "PM")
    letter == 's' || throw(MethodError(format, (stdout, part, moment)))
    rest = millisecond(time)
    for place in 1:(part.fixed ? width : max(width, 3))
        place > width && rest == 0 && break
        write(io, UInt8('0') + (rest ÷ 100) % UInt8)
        rest = rest % 100 * 10
    end
end

"""
    Dates.format([io,] moment, format; locale="english")

A date or time as text, by a `DateFormat` or a string that describes one.
"""
format(io::IO, moment::TimeType, pattern::DateFormat) =
    foreach(token -> format(io, token, moment, pattern.locale), pattern.tokens)

format(io, token::AbstractDateToken, moment, locale) = format(io, token, moment)
format(io, delimiter::Delim, moment) = print(io, delimiter.d)
format(io, part::DatePart, moment) = print_part(io, moment, part, ENGLISH)
format(io, part::NamePart, moment, locale) = print_part(io, moment, part, locale)

format(moment::TimeType, pattern::DateFormat) = sprint(format, moment, pattern)
format(moment::TimeType, pattern::AbstractString; locale::Union{AbstractString,DateLocale}=ENGLISH) =
    format(moment, format_from_text(pattern, locale))

# Three numbers, the last two of them with two digits.
function print_triple(io::IO, (a, b, c)::NTuple{3,Int}, width::Int, separator::Char)
    print_padded(io, a, width)
    print(io, separator)
    print_padded(io, b, 2)
    print(io, separator)
    print_padded(io, c, 2)
end

print_clock(io::IO, time::TimeType) = print_triple(io, (hour(time), minute(time), second(time)), 2, ':')

Base.print(io::IO, date::Date) = print_triple(io, yearmonthday(date), 4, '-')

function Base.print(io::IO, moment::DateTime)
    print(io, Date(moment), 'T')
    print_clock(io, moment)
    millisecond(moment) == 0 || print(io, '.', padded(millisecond(moment), 3))
    return nothing
end

function Base.print(io::IO, time::Time)
    print_clock(io, time)
    fraction = value(time) % 1_000_000_000
    fraction == 0 || print(io, '.', rstrip(padded(fraction, 9), '0'))
    return nothing
end

Base.show(io::IO, ::MIME{Symbol("text/plain")}, moment::Union{Dated,Time}) = print(io, moment)
Base.show(io::IO, moment::Dated) = print(io, typeof(moment), "(\"", moment, "\")")

function Base.show(io::IO, time::Time)
    get(io, :compact, false) && return print(io, time)
    parts = [hour(time), minute(time), second(time), millisecond(time), microsecond(time), nanosecond(time)]
    print(io, Time, '(', join(parts[1:something(findlast(!iszero, parts), 1)], ", "), ')')
end

Base.typeinfo_implicit(::Union{Type{Date},Type{DateTime}}) = true
