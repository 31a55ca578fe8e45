# The few functions of the C library that make sense without C.

export getpid, gethostname, strerror, strftime, time, systemsleep, flush_cstdio, malloc, calloc, realloc, free

import Base: getpid, gethostname, strerror, time
import Dates: day, dayofweek, dayofyear, format, unix2datetime, week

systemsleep(seconds::Real) = (sleep_seconds(Float64(seconds)); Int32(0))
flush_cstdio() = nothing

memmove(to::Ptr, from::Ptr, count::Integer) = Ptr{Nothing}(store_bytes(to, load_bytes(from, Int(count))))
const memcpy = memmove
memset(to::Ptr, byte::Integer, count::Integer) = Ptr{Nothing}(store_bytes(to, fill(byte % UInt8, count)))
memcmp(a::Ptr, b::Ptr, count::Integer) = Int32(cmp(load_bytes(a, Int(count)), load_bytes(b, Int(count))))
function memchr(p::Ptr, byte::Union{Integer,Char}, count::Integer)
    found = findfirst(i -> unsafe_load(Ptr{UInt8}(p), i) == byte % UInt8, 1:count)
    return Ptr{UInt8}(found === nothing ? C_NULL : p + (found - 1))
end

# Keeps the blocks alive until they are freed.
const ALLOCATED = Dict{Ptr{Nothing},Vector{UInt8}}()

function malloc(size::Integer)
    block = zeros(UInt8, size)
    p = pointer_from_objref(block)
    ALLOCATED[p] = block
    return p
end
calloc(count::Integer, size::Integer) = malloc(checked_mul(count, size))
realloc(p::Ptr, size::Integer) =
    p == C_NULL ? malloc(size) : (resize!(ALLOCATED[Ptr{Nothing}(p)], size); Ptr{Nothing}(p))
free(p::Ptr) = (p == C_NULL || empty!(pop!(ALLOCATED, Ptr{Nothing}(p))); nothing)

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
