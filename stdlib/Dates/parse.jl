# Reading dates and times by a format. Text that ends early leaves the remaining parts at their defaults.
# The parts that each type is made from, in the order that its constructor takes them.
part_types(::Type{Date}) = (Year, Month, Day)
part_types(::Type{DateTime}) = (Year, Month, Day, Hour, Minute, Second, Millisecond, AMPM)
part_types(::Type{Time}) = (Hour, Minute, Second, Millisecond, Microsecond, Nanosecond, AMPM)
part_types(T::Type) = CONVERSION_TRANSLATIONS[T]

default_part(P::Type) =
    P <: DatePeriod ? 1 : P <: TimePeriod ? 0 : P === AMPM ? TWENTYFOURHOUR : CONVERSION_DEFAULTS[P]

# A program's own types and parts are added to these.
const CONVERSION_TRANSLATIONS = IdDict{Type,Any}(T => part_types(T) for T in (Date, DateTime, Time))
const CONVERSION_DEFAULTS =
    IdDict{Type,Any}(DayOfWeekToken => 0, (P => default_part(P) for P in (PERIOD_TYPES..., AMPM))...)

## Each reader looks at `text[start:stop]`, and gives a value and the index after it, or nothing.

# The code of the character at `i` if it is ASCII, and otherwise a byte that is not.
unit_at(text::AbstractString, i::Int) = text isa DenseString ? codeunit(text, i) : UInt8(min(text[i], '\x7f'))

function tryparsenext_base10(text::AbstractString, start::Int, stop::Int, fewest::Int=1, most::Int=0)
    limit = min(stop, start - 1 + (most <= 0 ? 18 : min(most, 18)))
    number, i = 0, start
    while i <= limit && (digit = unit_at(text, i) - UInt8('0')) <= 9
        number = 10 * number + digit
        i += 1
    end
    return i - start < max(fewest, 1) ? nothing : (number, i)
end

function tryparsenext_word(text::AbstractString, start::Int, stop::Int, locale, most::Int=0)
    after = nextind(text, stop)
    word = substring_between(text, start, min(something(findnext(!isletter, text, start), after), after))
    most > 0 && (word = first(word, most))
    return isempty(word) ? nothing : (word, start + ncodeunits(word))
end

min_width(part::DatePart) = part.fixed ? part.width : 1
max_width(part::DatePart) = part.fixed ? part.width : 0

tryparsenext(token::AbstractDateToken, text, start, stop, locale) = tryparsenext(token, text, start, stop)

function tryparsenext(delimiter::Delim, text, start, stop)
    i = start
    for wanted in delimiter.d
        next = iterate(text, i)
        (next === nothing || next[1] != wanted) && return nothing
        i = next[2]
    end
    return true, i
end

function tryparsenext(part::DatePart{letter}, text, start, stop) where {letter}
    letter == 'p' && return read_half_of_day(text, start, stop)
    has_sign = (letter == 'y' || letter == 'Y') && (text[start] == '-' || text[start] == '+')
    found = tryparsenext_base10(text, start + has_sign, stop, min_width(part), max_width(part))
    found === nothing && return nothing
    number, after = found
    letter == 's' || return (text[start] == '-' ? -number : number), after
    # Digits finer than milliseconds make a fraction.
    milliseconds = after - start <= 3 ? number * 10^(3 - after + start) : number // 10^(after - start - 3)
    return (isinteger(milliseconds) ? Int(milliseconds) : milliseconds), after
end

function tryparsenext(part::NamePart, text, start, stop, locale)
    found = tryparsenext_word(text, start, stop, locale, max_width(part))
    found === nothing && return nothing
    names = part isa DatePart{'U'} ? locale.months : part isa DatePart{'u'} ? locale.months_abbr :
            part isa DatePart{'E'} ? locale.days_of_week : locale.days_of_week_abbr
    number = name_number(found[1], names)
    return number == 0 ? nothing : (number, found[2])
end

function read_half_of_day(text::AbstractString, start::Int, stop::Int)
    found = tryparsenext_word(text, start, stop, ENGLISH, 2)
    word = found === nothing ? "" : uppercase(found[1])
    return word == "AM" ? (AM, found[2]) : word == "PM" ? (PM, found[2]) : nothing
end

## Whole texts

# The usual letters are spelled out, so that specialized code looks nothing up.
part_type(::DatePart{letter}) where {letter} =
    letter === 'y' || letter === 'Y' ? Year : letter === 'm' || letter === 'u' ? Month : letter === 'd' ? Day :
    letter === 'e' ? DayOfWeekToken : letter === 'H' ? Hour : letter === 'M' ? Minute : letter === 'S' ? Second :
    letter === 's' ? Millisecond : CONVERSION_SPECIFIERS[letter]

mutable struct Cursor
    i::Int
    error::Union{Nothing,ArgumentError}
end

# Calls `take(part_type, value)` for each part that is read. Gives the error that stopped it, if any.
function read_tokens(take::Function, text::String, format::DateFormat)
    cursor, locale = Cursor(1, nothing), format.locale
    # Unlike a loop, `foreach` knows the type of each token.
    foreach(token -> read_token!(take, cursor, token, text, locale), format.tokens)
    cursor.error === nothing && cursor.i <= ncodeunits(text) || return cursor.error
    return ArgumentError("Found extra characters at the end of date time string")
end

function read_token!(take::Function, cursor::Cursor, token::AbstractDateToken, text::String, locale::DateLocale)
    cursor.error === nothing && cursor.i <= ncodeunits(text) || return nothing
    found = tryparsenext(token, text, cursor.i, lastindex(text), locale)
    if found === nothing
        cursor.error = directive_error(token, cursor.i)
    else
        token isa DatePart && take(part_type(token), found[1])
        cursor.i = found[2]
    end
    return nothing
end

@noinline directive_error(token::AbstractDateToken, i::Int) =
    ArgumentError("Unable to parse date time. Expected directive $token at char $i")

too_fine_error() = ArgumentError("Unable to parse date time. DatePart(s) has digits finer than milliseconds")

"The parts that `text` gives, as periods, without checking that they make a date."
function parse_components(text::AbstractString, format::DateFormat)
    parts = Any[]
    err = read_tokens(String(text), format) do P, value
        value isa Rational && throw(too_fine_error())
        push!(parts, P <: Period ? P(value) : value)
    end
    return err === nothing ? parts : throw(err)
end

# What a text has given towards a `Date`, `DateTime` or `Time`.
mutable struct Reading
    year::Int
    month::Int
    day::Int
    hour::Int
    minute::Int
    second::Int
    millisecond::Int
    microsecond::Int
    nanosecond::Int
    half::AMPM
    has_finer_digits::Bool
end

function take_part!(r::Reading, ::Type{P}, value) where {P}
    P === Year ? (r.year = value) : P === Month ? (r.month = value) : P === Day ? (r.day = value) :
    P === Hour ? (r.hour = value) : P === Minute ? (r.minute = value) : P === Second ? (r.second = value) :
    P === Microsecond ? (r.microsecond = value) : P === Nanosecond ? (r.nanosecond = value) :
    P === AMPM ? (r.half = value) : P === Millisecond ? take_fraction!(r, value) : nothing
    return nothing
end

function take_fraction!(r::Reading, milliseconds::Real)
    r.has_finer_digits = milliseconds isa Rational
    milliseconds isa Rational || return r.millisecond = milliseconds
    nanoseconds = trunc(Int, milliseconds * 1_000_000)
    r.microsecond, r.nanosecond = nanoseconds ÷ 1000 % 1000, nanoseconds % 1000
    return r.millisecond = nanoseconds ÷ 1_000_000
end

# A `T`, or the error that says why there is none.
function read_time(::Type{T}, text::String, format::DateFormat) where {T<:TimeType}
    is_iso = T === DateTime && format === ISODateTimeFormat
    isempty(text) && return ArgumentError("Cannot parse an empty string as a " * (is_iso ? "DateTime" : "Date or Time"))
    T <: Union{Dated,Time} || return read_own_type(T, text, format)
    r = Reading(1, 1, 1, 0, 0, 0, 0, 0, 0, TWENTYFOURHOUR, false)
    err = read_tokens((P, value) -> take_part!(r, P, value), text, format)
    is_iso && (err !== nothing || r.has_finer_digits) && return ArgumentError("Invalid DateTime string")
    err === nothing || return err
    T === Date && return from_parts(T, r.year, r.month, r.day)
    T === Time && return from_parts(T, r.hour, r.minute, r.second, r.millisecond, r.microsecond, r.nanosecond, r.half)
    r.has_finer_digits && return too_fine_error()
    return from_parts(T, r.year, r.month, r.day, r.hour, r.minute, r.second, r.millisecond, r.half)
end

function read_own_type(::Type{T}, text::String, format::DateFormat) where {T<:TimeType}
    wanted = part_types(T)
    parts = Any[map(default_part, wanted)...]
    err = read_tokens(text, format) do P, value
        i = findfirst(Fix1(===, P), wanted)
        i === nothing || (parts[i] = value)
    end
    return err === nothing ? from_parts(T, parts...) : err
end

function from_parts(::Type{T}, parts...) where {T<:TimeType}
    err = validargs(T, parts...)
    return err === nothing ? T(parts...) : err
end

function Base.parse(::Type{T}, text::AbstractString, format::DateFormat=default_format(T)) where {T<:TimeType}
    result = read_time(T, String(text), format)
    return result isa T ? result : throw(result)
end

function Base.tryparse(::Type{T}, text::AbstractString, format::DateFormat=default_format(T)) where {T<:TimeType}
    result = read_time(T, String(text), format)
    return result isa T ? result : nothing
end

for T in (:Date, :DateTime, :Time)
    @eval $T(text::AbstractString, format::DateFormat=default_format($T)) = parse($T, text, format)
    @eval $T(text::AbstractString, format::AbstractString; locale::Union{AbstractString,DateLocale}=ENGLISH) =
        parse($T, text, format_from_text(format, locale))
end
