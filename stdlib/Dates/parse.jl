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

function tryparsenext_base10(text::AbstractString, start::Int, stop::Int, fewest::Int=1, most::Int=0)
    limit = min(stop, start - 1 + (most <= 0 ? 18 : min(most, 18)))
    number, i = 0, start
    while i <= limit && isdigit(text[i])
        number = 10 * number + (text[i] - '0')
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

tryparsenext(delimiter::Delim, text, start, stop) =
    startswith(substring_between(text, start, ncodeunits(text) + 1), delimiter.d) ?
        (true, start + ncodeunits(delimiter.d)) : nothing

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

part_type(::DatePart{letter}) where {letter} = CONVERSION_SPECIFIERS[letter]

# Calls `take(part_type, value)` for each part that is read. Gives the error that stopped it, if any.
read_tokens(take::Function, text::String, i::Int, locale::DateLocale) =
    i > ncodeunits(text) ? nothing : ArgumentError("Found extra characters at the end of date time string")
function read_tokens(take::Function, text::String, i::Int, locale::DateLocale, token::AbstractDateToken, rest...)
    i > ncodeunits(text) && return nothing
    found = tryparsenext(token, text, i, lastindex(text), locale)
    found === nothing && return ArgumentError("Unable to parse date time. Expected directive $token at char $i")
    token isa DatePart && take(part_type(token), found[1])
    return read_tokens(take, text, found[2], locale, rest...)
end

too_fine_error() = ArgumentError("Unable to parse date time. DatePart(s) has digits finer than milliseconds")

"The parts that `text` gives, as periods, without checking that they make a date."
function parse_components(text::AbstractString, format::DateFormat)
    parts = Any[]
    err = read_tokens(String(text), 1, format.locale, format.tokens...) do P, value
        value isa Rational && throw(too_fine_error())
        push!(parts, P <: Period ? P(value) : value)
    end
    return err === nothing ? parts : throw(err)
end

# A `T`, or the error that says why there is none.
function read_time(::Type{T}, text::String, format::DateFormat) where {T<:TimeType}
    is_iso = T === DateTime && format === ISODateTimeFormat
    isempty(text) && return ArgumentError("Cannot parse an empty string as a " * (is_iso ? "DateTime" : "Date or Time"))
    wanted = part_types(T)
    parts = Any[map(default_part, wanted)...]
    err = read_tokens(text, 1, format.locale, format.tokens...) do P, value
        i = findfirst(Fix1(===, P), wanted)
        i === nothing || (parts[i] = value)
    end
    is_iso && (err !== nothing || parts[7] isa Rational) && return ArgumentError("Invalid DateTime string")
    err === nothing || return err
    if T === Time && parts[4] isa Rational
        nanoseconds = trunc(Int, parts[4] * 1_000_000)
        parts[4:6] = [nanoseconds ÷ 1_000_000, nanoseconds ÷ 1000 % 1000, nanoseconds % 1000]
    elseif T === DateTime && parts[7] isa Rational
        return too_fine_error()
    end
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
