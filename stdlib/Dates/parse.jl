# Reading dates and times by a format. Text that ends early leaves the remaining parts at their defaults.
# Each reader gives a value and the index after it, or nothing.

function read_number(text::String, start::Int, part::DatePart)
    has_sign = part.position == 1 && (text[start] == '-' || text[start] == '+')
    first_digit = i = has_sign ? start + 1 : start
    limit = min(ncodeunits(text), first_digit - 1 + (part.fixed ? min(part.width, 18) : 18))
    number = 0
    while i <= limit && isdigit(text[i])
        number = 10 * number + (text[i] - '0')
        i += 1
    end
    i - first_digit < (part.fixed ? part.width : 1) && return nothing
    return (text[start] == '-' ? -number : number), i
end

function read_name(text::String, start::Int, names::Vector{String}, longest::Int)
    stop = something(findnext(!isletter, text, start), ncodeunits(text) + 1)
    word = first(substring_between(text, start, stop), longest)
    number = name_number(word, names)
    return number == 0 ? nothing : (number, start + ncodeunits(word))
end

read_token(text::String, i::Int, delimiter::String, ::DateLocale) =
    startswith(substring_between(text, i, ncodeunits(text) + 1), delimiter) ?
        (0, i + ncodeunits(delimiter)) : nothing

function read_token(text::String, i::Int, part::DatePart, locale::DateLocale)
    part.letter == 'p' && return read_name(text, i, ["AM", "PM"], 2)
    field = findfirst(part.letter, "UuEe")
    field === nothing || return read_name(text, i, getfield(locale, field), part.fixed ? part.width : ncodeunits(text))
    found = read_number(text, i, part)
    (found === nothing || part.letter != 's') && return found
    # A fraction of a second, in nanoseconds.
    digits = found[2] - i
    return digits > 9 ? nothing : (found[1] * 10^(9 - digits), found[2])
end

describe_token(delimiter::String) = "Delim($delimiter)"
describe_token(part::DatePart) = "DatePart($(part.letter^part.width))"

# A `T`, or the error that says why there is none.
function read_time(::Type{T}, text::String, format::DateFormat) where {T<:TimeType}
    isempty(text) && return ArgumentError("Cannot parse an empty string as a $(nameof(T))")
    parts = [1, 1, 1, 0, 0, 0, 0, 0, 0]
    i = 1
    for token in format.tokens
        i > ncodeunits(text) && break
        found = read_token(text, i, token, format.locale)
        found === nothing &&
            return ArgumentError("Unable to parse date time. Expected directive $(describe_token(token)) at char $i")
        token isa DatePart && (parts[token.position] = found[1])
        i = found[2]
    end
    i <= ncodeunits(text) && return ArgumentError("Found extra characters at the end of date time string")
    y, m, d, h, mi, s, fraction = parts
    ms, finer = divrem(fraction, 1_000_000)
    half = (TWENTYFOURHOUR, AM, PM)[parts[8] + 1]
    T === DateTime && finer != 0 && return ArgumentError("a DateTime has no digits finer than milliseconds")
    arguments = T === Date ? (y, m, d) : T === Time ? (h, mi, s, ms, divrem(finer, 1000)..., half) :
                (y, m, d, h, mi, s, ms, half)
    err = validargs(T, arguments...)
    return err === nothing ? T(arguments...) : err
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
        parse($T, text, DateFormat(format, locale))
end
