# Formats, and writing dates and times by them.

export DateFormat, @dateformat_str, ISODateFormat, ISODateTimeFormat, ISOTimeFormat, RFC1123Format

const FORMAT_LETTERS = "yYmuUdeEHIMSsp"

# A run of one format letter. It is `fixed` when another follows at once, so that only its width can end it.
struct DatePart
    letter::Char
    width::Int
    fixed::Bool
    position::Int  # where its value goes: year, month, day, hour, minute, second, fraction, half of the day, unused
end

function DatePart(letter::Char, width::Int, fixed::Bool)
    position = findfirst(letters -> letter in letters, ("yY", "muU", "d", "HI", "M", "S", "s", "p", "eE"))
    return DatePart(letter, width, fixed, position)
end

"""
    DateFormat(format::AbstractString, locale="english")

A pattern for reading and writing dates, also written `dateformat"..."`. Its letters are `y` `Y` (year), `m` `u` `U`
(month), `d` (day), `e` `E` (weekday), `H` `I` (hour), `M` (minute), `S` (second), `s` (fraction) and `p` (AM or PM).
A backslash makes a letter plain text.
"""
struct DateFormat
    pattern::String
    tokens::Vector{Union{DatePart,String}}
    locale::DateLocale
end

function DateFormat(format::AbstractString, locale::Union{AbstractString,DateLocale}=ENGLISH)
    pattern = String(format)
    tokens = Union{DatePart,String}[]
    i = 1
    while i <= ncodeunits(pattern)
        start = i
        c, i = iterate(pattern, i)
        if c in FORMAT_LETTERS
            i = something(findnext(!=(c), pattern, i), ncodeunits(pattern) + 1)
            push!(tokens, DatePart(c, i - start, get(pattern, i, ' ') in FORMAT_LETTERS))
        else
            c == '\\' && i <= ncodeunits(pattern) && ((c, i) = iterate(pattern, i))
            push!(tokens, string(!isempty(tokens) && tokens[end] isa String ? pop!(tokens) : "", c))
        end
    end
    return DateFormat(pattern, tokens, find_locale(locale))
end

const LITERAL_FORMATS = Dict{String,DateFormat}()

literal_format(pattern::String) = get!(() -> DateFormat(pattern), LITERAL_FORMATS, pattern)

macro dateformat_str(pattern)
    return Expr(:call, :literal_format, pattern)
end

Base.show(io::IO, format::DateFormat) = print(io, "dateformat\"", format.pattern, '"')
Base.:(==)(a::DateFormat, b::DateFormat) = a.pattern == b.pattern && a.locale === b.locale
Base.hash(format::DateFormat, h::UInt) = hash(format.pattern, h)
Base.broadcastable(format::DateFormat) = Ref(format)

const ISODateFormat = DateFormat("yyyy-mm-dd")
const ISODateTimeFormat = DateFormat("yyyy-mm-ddTHH:MM:SS.s")
const ISOTimeFormat = DateFormat("HH:MM:SS.s")
const RFC1123Format = DateFormat("e, dd u yyyy HH:MM:SS")

default_format(::Type{Date}) = ISODateFormat
default_format(::Type{DateTime}) = ISODateTimeFormat
default_format(::Type{Time}) = ISOTimeFormat

padded(number::Int, width::Int) = string(number; pad=width)

function format_part(moment::TimeType, part::DatePart, locale::DateLocale)
    letter, width = part.letter, part.width
    letter == 'Y' && return padded(year(moment), width)
    letter == 'y' && return year(moment) < 0 ? padded(year(moment), width) : last(padded(year(moment), width), width)
    letter == 'm' && return padded(month(moment), width)
    letter == 'u' && return monthabbr(moment, locale)
    letter == 'U' && return monthname(moment, locale)
    letter == 'd' && return padded(day(moment), width)
    letter == 'e' && return dayabbr(moment, locale)
    letter == 'E' && return dayname(moment, locale)
    time = moment isa Date ? Time(0) : Time(moment)
    letter == 'H' && return padded(hour(time), width)
    letter == 'I' && return padded(mod1(hour(time), 12), width)
    letter == 'M' && return padded(minute(time), width)
    letter == 'S' && return padded(second(time), width)
    letter == 'p' && return hour(time) < 12 ? "AM" : "PM"
    fraction = rstrip(padded(millisecond(time), 3), '0')
    return rpad(part.fixed ? first(fraction, width) : fraction, width, '0')
end

"""
    Dates.format([io,] moment, format; locale="english")

A date or time as text, by a `DateFormat` or a string that describes one.
"""
function format(io::IO, moment::TimeType, pattern::DateFormat)
    for token in pattern.tokens
        print(io, token isa String ? token : format_part(moment, token, pattern.locale))
    end
end
format(moment::TimeType, pattern::DateFormat) = sprint(format, moment, pattern)
format(moment::TimeType, pattern::AbstractString; locale::Union{AbstractString,DateLocale}=ENGLISH) =
    format(moment, DateFormat(pattern, locale))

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
