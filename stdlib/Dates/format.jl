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

function format_part(moment::TimeType, part::DatePart{letter}, locale::DateLocale) where {letter}
    width = part.width
    letter == 'Y' && return padded(year(moment), width)
    letter == 'y' && return last(padded(year(moment), width), width)
    letter == 'm' && return padded(month(moment), width)
    letter == 'u' && return monthabbr(moment, locale)
    letter == 'U' && return monthname(moment, locale)
    letter == 'd' && return padded(day(moment), width)
    letter == 'e' && return dayabbr(moment, locale)
    letter == 'E' && return dayname(moment, locale)
    time = moment isa Date ? Time(0) : moment
    letter == 'H' && return padded(hour(time), width)
    letter == 'I' && return padded(mod1(hour(time), 12), width)
    letter == 'M' && return padded(minute(time), width)
    letter == 'S' && return padded(second(time), width)
    letter == 'p' && return hour(time) < 12 ? "AM" : "PM"
    letter == 's' || throw(MethodError(format, (stdout, part, moment)))
    fraction = rstrip(padded(millisecond(time), 3), '0')
    return rpad(part.fixed ? first(fraction, width) : fraction, width, '0')
end

"""
    Dates.format([io,] moment, format; locale="english")

A date or time as text, by a `DateFormat` or a string that describes one.
"""
format(io::IO, moment::TimeType, pattern::DateFormat) =
    foreach(token -> format(io, token, moment, pattern.locale), pattern.tokens)

format(io, token::AbstractDateToken, moment, locale) = format(io, token, moment)
format(io, delimiter::Delim, moment) = print(io, delimiter.d)
format(io, part::DatePart, moment) = print(io, format_part(moment, part, ENGLISH))
format(io, part::NamePart, moment, locale) = print(io, format_part(moment, part, locale))

format(moment::TimeType, pattern::DateFormat) = sprint(format, moment, pattern)
format(moment::TimeType, pattern::AbstractString; locale::Union{AbstractString,DateLocale}=ENGLISH) =
    format(moment, format_from_text(pattern, locale))

clock_text(time::Time) = string(padded(hour(time), 2), ':', padded(minute(time), 2), ':', padded(second(time), 2))

function Base.print(io::IO, date::Date)
    y, m, d = yearmonthday(date)
    print(io, padded(y, 4), '-', padded(m, 2), '-', padded(d, 2))
end

function Base.print(io::IO, moment::DateTime)
    print(io, Date(moment), 'T', clock_text(Time(moment)))
    millisecond(moment) == 0 || print(io, '.', padded(millisecond(moment), 3))
    return nothing
end

function Base.print(io::IO, time::Time)
    fraction = rstrip(padded(value(time) % 1_000_000_000, 9), '0')
    print(io, clock_text(time), isempty(fraction) ? "" : ".", fraction)
end

Base.show(io::IO, ::MIME{Symbol("text/plain")}, moment::Union{Dated,Time}) = print(io, moment)
Base.show(io::IO, moment::Dated) = print(io, typeof(moment), "(\"", moment, "\")")

function Base.show(io::IO, time::Time)
    get(io, :compact, false) && return print(io, time)
    parts = [hour(time), minute(time), second(time), millisecond(time), microsecond(time), nanosecond(time)]
    print(io, Time, '(', join(parts[1:something(findlast(!iszero, parts), 1)], ", "), ')')
end

Base.typeinfo_implicit(::Union{Type{Date},Type{DateTime}}) = true
