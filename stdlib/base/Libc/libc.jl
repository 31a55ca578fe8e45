# The few functions of the C library that make sense without pointers.

export getpid, gethostname, strerror, strftime, time, systemsleep, flush_cstdio

import Base: getpid, gethostname, strerror, time
import Dates: day, dayofweek, dayofyear, format, unix2datetime, week

systemsleep(seconds::Real) = (sleep_seconds(Float64(seconds)); Int32(0))
flush_cstdio() = nothing

# The conversions of `strftime` that a date format can express.
const TIME_CONVERSIONS = Dict('Y' => "Y", 'y' => "yy", 'm' => "mm", 'b' => "u", 'h' => "u", 'B' => "U", 'd' => "dd",
                              'a' => "e", 'A' => "E", 'H' => "HH", 'I' => "II", 'M' => "MM", 'S' => "SS", 'p' => "p",
                              'F' => "Y-mm-dd", 'T' => "HH:MM:SS", 'X' => "HH:MM:SS", 'R' => "HH:MM",
                              'D' => "mm/dd/yy", 'x' => "mm/dd/yy", 'n' => "\n", 't' => "\t", '%' => "%")

"A time in seconds since 1970, as local time in the notation of C's `strftime`."
function strftime(pattern::AbstractString, seconds::Real)
    offset = clock_zone_offset(floor(Int, seconds))
    moment = unix2datetime(floor(Int, seconds) + offset)
    return replace(pattern, Regex("%.") => conversion -> begin
        letter = last(conversion)
        haskey(TIME_CONVERSIONS, letter) && return format(moment, TIME_CONVERSIONS[letter])
        letter == 'c' && return strftime("%a %b %e %T %Y", seconds)
        letter == 'e' && return lpad(day(moment), 2)
        letter == 'j' && return lpad(dayofyear(moment), 3, '0')
        letter == 'V' && return lpad(week(moment), 2, '0')
        letter == 'u' && return dayofweek(moment)
        letter == 'w' && return dayofweek(moment) % 7
        letter == 's' && return floor(Int, seconds)
        letter == 'z' || throw(unsupported("the time conversion $conversion"))
        hours, minutes = divrem(abs(offset) ÷ 60, 60)
        return string(offset < 0 ? '-' : '+', lpad(100 * hours + minutes, 4, '0'))
    end)
end
strftime(seconds::Real) = strftime("%c", seconds)
