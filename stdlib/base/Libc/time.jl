# Local time, written and read in the notation of C's `strftime`, with the names of the "C" locale.

export TmStruct, strftime, strptime, time

import Base: time
import Dates: DateTime, Day, Hour, Minute, Month, Second, datetime2unix, day, dayabbr, dayname, dayofweek, dayofyear,
              format, hour, minute, month, monthabbr, monthname, second, unix2datetime, week, year

"A local time in parts. As in C, `year` counts from 1900, and `month`, `wday` and `yday` from 0."
mutable struct TmStruct
    sec::Int32
    min::Int32
    hour::Int32
    mday::Int32
    month::Int32
    year::Int32
    wday::Int32
    yday::Int32
    isdst::Int32
end

TmStruct() = TmStruct(0, 0, 0, 0, 0, 0, 0, 0, 0)

function TmStruct(seconds::Real)
    whole = floor(Int, seconds)
    offset = clock_zone_offset(whole)
    t = unix2datetime(whole + offset)
    winter = minimum(m -> clock_zone_offset(unix_seconds(DateTime(year(t), m))), (1, 7))
    return TmStruct(second(t), minute(t), hour(t), day(t), month(t) - 1, year(t) - 1900, dayofweek(t) % 7,
                    dayofyear(t) - 1, offset > winter)
end

unix_seconds(t::DateTime) = floor(Int, datetime2unix(t))

# Parts that are out of range carry over into the next larger one.
wall_clock(tm::TmStruct) =
    DateTime(1900 + tm.year) + Month(tm.month) + Day(tm.mday - 1) + Hour(tm.hour) + Minute(tm.min) + Second(tm.sec)

function time(tm::TmStruct)
    wall = unix_seconds(wall_clock(tm))
    return Float64(wall - clock_zone_offset(wall - clock_zone_offset(wall)))
end

const COMPOUND_CONVERSIONS = Dict('F' => "%Y-%m-%d", 'T' => "%H:%M:%S", 'X' => "%H:%M:%S", 'R' => "%H:%M",
                                  'r' => "%I:%M:%S %p", 'D' => "%m/%d/%y", 'x' => "%m/%d/%y", 'h' => "%b",
                                  'c' => "%a %b %e %H:%M:%S %Y", 'n' => "\n", 't' => "\t")

const CONVERSION = Regex("%.")

simplified(pattern::AbstractString) =
    replace(pattern, CONVERSION => conversion -> get(COMPOUND_CONVERSIONS, last(conversion), conversion))

## Writing

# The conversions that a date format can express.
const DATE_CODES = Dict('Y' => "Y", 'y' => "yy", 'm' => "mm", 'b' => "u", 'B' => "U", 'd' => "dd", 'a' => "e",
                        'A' => "E", 'H' => "HH", 'I' => "II", 'M' => "MM", 'S' => "SS", 'p' => "p", '%' => "%")

"A time in seconds since 1970, or a `TmStruct`, as local time in the notation of C's `strftime`."
strftime(pattern::AbstractString, seconds::Real) = format_time(pattern, wall_clock(TmStruct(seconds)), seconds)
strftime(pattern::AbstractString, tm::TmStruct) = format_time(pattern, wall_clock(tm), time(tm))
strftime(moment::Union{Real,TmStruct}) = strftime("%c", moment)

format_time(pattern::AbstractString, t::DateTime, seconds::Real) =
    replace(simplified(pattern), CONVERSION => conversion -> time_part(last(conversion), t, floor(Int, seconds)))

function time_part(letter::Char, t::DateTime, seconds::Int)
    haskey(DATE_CODES, letter) && return format(t, DATE_CODES[letter])
    letter == 'e' && return lpad(day(t), 2)
    letter == 'k' && return lpad(hour(t), 2)
    letter == 'l' && return lpad(mod1(hour(t), 12), 2)
    letter == 'C' && return lpad(year(t) ÷ 100, 2, '0')
    letter == 'j' && return lpad(dayofyear(t), 3, '0')
    letter == 'U' && return lpad((dayofyear(t) + 6 - dayofweek(t) % 7) ÷ 7, 2, '0')
    letter == 'W' && return lpad((dayofyear(t) + 7 - dayofweek(t)) ÷ 7, 2, '0')
    letter == 'V' && return lpad(week(t), 2, '0')
    letter == 'G' && return year(t + Day(4 - dayofweek(t)))
    letter == 'u' && return dayofweek(t)
    letter == 'w' && return dayofweek(t) % 7
    letter == 's' && return seconds
    letter == 'z' || throw(unsupported("the time conversion %$letter"))
    offset = clock_zone_offset(seconds)
    hours, minutes = divrem(abs(offset) ÷ 60, 60)
    return string(offset < 0 ? '-' : '+', lpad(100 * hours + minutes, 4, '0'))
end

## Reading

# The values that each numeric conversion takes.
const PART_RANGES = Dict('Y' => 0:9999, 'y' => 0:99, 'm' => 1:12, 'd' => 1:31, 'e' => 1:31, 'H' => 0:23, 'I' => 1:12,
                         'M' => 0:59, 'S' => 0:61, 'j' => 1:366)

"The `TmStruct` for a time in the notation of C's `strftime`. Text after the time is ignored."
function strptime(pattern::AbstractString, text::AbstractString)
    parts = Dict{Char,Int}()
    rest = SubString(String(text))
    for found in eachmatch(Regex("%?.", "s"), simplified(pattern))
        rest = read_time_part!(parts, found.match, rest)
        rest === nothing && throw(ArgumentError("invalid arguments"))
    end
    part(letters::String) = (i = findfirst(in(keys(parts)), letters); i === nothing ? nothing : parts[letters[i]])
    tm = TmStruct()
    tm.sec, tm.min, tm.mday = get(parts, 'S', 0), get(parts, 'M', 0), something(part("de"), 0)
    tm.hour = haskey(parts, 'I') ? parts['I'] % 12 + (part("p") == 2 ? 12 : 0) : get(parts, 'H', 0)
    tm.month = something(part("mbB"), 1) - 1
    tm.year = haskey(parts, 'y') ? mod(parts['y'], 69:168) : get(parts, 'Y', 1900) - 1900
    haskey(parts, 'j') && tm.mday == 0 && ((tm.month, tm.mday) = (0, parts['j']))
    if tm.mday > 0
        t = wall_clock(tm)
        haskey(parts, 'j') && ((tm.month, tm.mday) = (month(t) - 1, day(t)))
        tm.wday, tm.yday = dayofweek(t) % 7, dayofyear(t) - 1
    end
    return tm
end
strptime(text::AbstractString) = strptime("%c", text)

# Matches one conversion or character of a pattern. Gives the text that is left, or `nothing` for no match.
function read_time_part!(parts::Dict{Char,Int}, piece::AbstractString, text::SubString{String})
    letter = last(piece)
    isspace(letter) && return lstrip(text)
    (length(piece) == 1 || letter == '%') && return startswith(text, letter) ? chop(text; head=1, tail=0) : nothing
    if haskey(PART_RANGES, letter)
        found = match(Regex("^\\s*([0-9]{1,$(ndigits(last(PART_RANGES[letter])))})"), text)
        found === nothing && return nothing
        parts[letter] = parse(Int, found[1])
        return parts[letter] in PART_RANGES[letter] ? chopprefix(text, found.match) : nothing
    end
    names = letter in "bB" ? [monthname.(1:12) monthabbr.(1:12)] : letter in "aA" ? [dayname.(1:7) dayabbr.(1:7)] :
            letter == 'p' ? ["AM", "PM"] : throw(unsupported("reading the time conversion %$letter"))
    at = findfirst(name -> startswith(lowercase(text), lowercase(name)), names)
    at === nothing && return nothing
    parts[letter] = at[1]
    return chop(text; head=length(names[at]), tail=0)
end
