# Date, DateTime and Time: making them, converting them and comparing them. None has a time zone.

export TimeType, Date, DateTime, Time, TimeZone, UTC, now, today
export unix2datetime, datetime2unix, rata2datetime, datetime2rata, julian2datetime, datetime2julian

abstract type Instant <: AbstractTime end
abstract type TimeType <: AbstractTime end
abstract type AbstractDateTime <: TimeType end
abstract type TimeZone end
struct UTC <: TimeZone end
abstract type Calendar end
struct ISOCalendar <: Calendar end

Base.broadcastable(zone::TimeZone) = Ref(zone)

struct UTInstant{P<:Period} <: Instant
    periods::P
end

UTD(days::Real) = UTInstant(Day(days))
UTM(milliseconds::Real) = UTInstant(Millisecond(milliseconds))

"""
    Date(year, month=1, day=1)
    Date(text, format=dateformat"yyyy-mm-dd")

A day of the Gregorian calendar.
"""
struct Date <: TimeType
    instant::UTInstant{Day}
    Date(instant::UTInstant{Day}) = new(instant)
end

"""
    DateTime(year, month=1, day=1, hour=0, minute=0, second=0, millisecond=0)
    DateTime(text, format=dateformat"yyyy-mm-ddTHH:MM:SS.s")

A moment, to the millisecond.
"""
struct DateTime <: AbstractDateTime
    instant::UTInstant{Millisecond}
    DateTime(instant::UTInstant{Millisecond}) = new(instant)
end

"""
    Time(hour, minute=0, second=0, millisecond=0, microsecond=0, nanosecond=0)

A time of day, to the nanosecond.
"""
struct Time <: TimeType
    instant::Nanosecond
    Time(instant::Nanosecond) = new(Nanosecond(mod(value(instant), NANOSECONDS_IN_DAY)))
end

const Dated = Union{Date,DateTime}

value(moment::Dated) = moment.instant.periods.value
value(time::Time) = time.instant.value
calendar(::Dated) = ISOCalendar
days(date::Date) = value(date)
days(moment::DateTime) = fld(value(moment), MILLISECONDS_IN_DAY)

# Which half of the day an hour is counted in.
struct AMPM
    name::Symbol
end

const AM = AMPM(:AM)
const PM = AMPM(:PM)
const TWENTYFOURHOUR = AMPM(:TWENTYFOURHOUR)

Base.print(io::IO, half::AMPM) = print(io, half.name)
Base.show(io::IO, half::AMPM) = print(io, "Dates.", half.name)

## From numbers

range_error(name::String, x::Int, low::Int, high::Int) =
    low <= x <= high ? nothing : ArgumentError("$name: $x out of range ($low:$high)")

function first_error(errors::Union{Nothing,ArgumentError}...)
    for err in errors
        err === nothing || return err
    end
    return nothing
end

clock_error(h::Int, mi::Int, s::Int, ms::Int, half::AMPM) = first_error(
    half === TWENTYFOURHOUR ? range_error("Hour", h, 0, 23) : range_error("Hour", h, 1, 12),
    range_error("Minute", mi, 0, 59), range_error("Second", s, 0, 59), range_error("Millisecond", ms, 0, 999))

argerror(message::String) = ArgumentError(message)
argerror() = nothing

"The error that a constructor would throw for these arguments, or `nothing`."
validargs(::Type{Date}, y::Int, m::Int, d::Int) =
    1 <= m <= 12 ? range_error("Day", d, 1, daysinmonth(y, m)) : range_error("Month", m, 1, 12)

function validargs(::Type{DateTime}, y::Int, m::Int, d::Int, h::Int, mi::Int, s::Int, ms::Int,
                   half::AMPM=TWENTYFOURHOUR)
    is_end_of_day = half === TWENTYFOURHOUR && h == 24 && mi == s == ms == 0
    return first_error(validargs(Date, y, m, d), is_end_of_day ? nothing : clock_error(h, mi, s, ms, half))
end

validargs(::Type{Time}, h::Int, mi::Int, s::Int, ms::Int, us::Int, ns::Int, half::AMPM=TWENTYFOURHOUR) = first_error(
    clock_error(h, mi, s, ms, half), range_error("Microsecond", us, 0, 999), range_error("Nanosecond", ns, 0, 999))

# The numbers as Ints, once they are known to be in range.
function checked_parts(::Type{T}, numbers::Tuple, half::AMPM...) where {T<:TimeType}
    parts = map(Int, numbers)
    err = validargs(T, parts..., half...)
    return err === nothing ? parts : throw(err)
end

adjusthour(h::Int, half::AMPM) = half === TWENTYFOURHOUR ? h : h % 12 + (half === PM ? 12 : 0)
clock_milliseconds(h::Int, mi::Int, s::Int, ms::Int, half::AMPM) =
    ((adjusthour(h, half) * 60 + mi) * 60 + s) * 1000 + ms

const Count = Union{Number,AbstractChar}

Date(y::Count, m::Count=1, d::Count=1) = Date(UTD(totaldays(checked_parts(Date, (y, m, d))...)))

function DateTime(y::Count, m::Count=1, d::Count=1, h::Count=0, mi::Count=0, s::Count=0, ms::Count=0,
                  half::AMPM=TWENTYFOURHOUR)
    parts = checked_parts(DateTime, (y, m, d, h, mi, s, ms), half)
    milliseconds = clock_milliseconds(parts[4], parts[5], parts[6], parts[7], half)
    return DateTime(UTM(totaldays(parts[1], parts[2], parts[3]) * MILLISECONDS_IN_DAY + milliseconds))
end

function Time(h::Count, mi::Count=0, s::Count=0, ms::Count=0, us::Count=0, ns::Count=0, half::AMPM=TWENTYFOURHOUR)
    parts = checked_parts(Time, (h, mi, s, ms, us, ns), half)
    milliseconds = clock_milliseconds(parts[1], parts[2], parts[3], parts[4], half)
    return Time(Nanosecond((milliseconds * 1000 + parts[5]) * 1000 + parts[6]))
end

## From periods, in any order

function from_periods(::Type{T}, units::Tuple, given::Tuple) where {T<:TimeType}
    numbers = [value(default(P)) for P in units]
    for period in given
        position = findfirst(P -> period isa P, units)
        position === nothing || (numbers[position] = value(period))
    end
    return T(numbers...)
end

Date(period::Period, rest::Period...) = from_periods(Date, (Year, Month, Day), (period, rest...))
DateTime(period::Period, rest::Period...) =
    from_periods(DateTime, (Year, Month, Day, Hour, Minute, Second, Millisecond), (period, rest...))
Time(period::TimePeriod, rest::TimePeriod...) =
    from_periods(Time, (Hour, Minute, Second, Millisecond, Microsecond, Nanosecond), (period, rest...))

## From each other

Date(moment::Dated) = Date(UTD(days(moment)))
DateTime(date::Date) = DateTime(UTM(value(date) * MILLISECONDS_IN_DAY))
DateTime(moment::DateTime) = moment
DateTime(date::Date, time::Time) =
    value(time) % 1_000_000 == 0 ? DateTime(date) + time.instant : throw(InexactError(:DateTime, DateTime, time))
Time(moment::DateTime) = Time(Nanosecond(mod(value(moment), MILLISECONDS_IN_DAY) * 1_000_000))
Time(time::Time) = time
Date(parts::Libc.TmStruct) = Date(1900 + parts.year, 1 + parts.month, parts.mday)
Time(parts::Libc.TmStruct) = Time(parts.hour, parts.min, parts.sec)
DateTime(parts::Libc.TmStruct) = DateTime(Date(parts), Time(parts))

Base.convert(::Type{Date}, moment::DateTime) = Date(moment)
Base.convert(::Type{Time}, moment::DateTime) = Time(moment)
Base.convert(::Type{DateTime}, date::Date) = DateTime(date)
Base.convert(::Type{Date}, count::Day) = Date(UTInstant(count))
Base.convert(::Type{DateTime}, count::Millisecond) = DateTime(UTInstant(count))
Base.convert(::Type{Day}, date::Date) = Day(value(date))
Base.convert(::Type{Millisecond}, moment::DateTime) = Millisecond(value(moment))
Base.promote_rule(::Type{Date}, ::Type{DateTime}) = DateTime

const UNIXEPOCH = value(DateTime(1970))
const JULIANEPOCH = value(DateTime(-4713, 11, 24, 12))

unix2datetime(seconds::Real) = DateTime(UTM(UNIXEPOCH + trunc(Int64, 1000 * seconds)))
datetime2unix(moment::DateTime) = (value(moment) - UNIXEPOCH) / 1000
rata2datetime(days::Integer) = DateTime(Date(UTD(days)))
datetime2rata(moment::Dated) = days(moment)
julian2datetime(days::Real) = DateTime(UTM(JULIANEPOCH + round(Int64, MILLISECONDS_IN_DAY * days)))
datetime2julian(moment::DateTime) = (value(moment) - JULIANEPOCH) / MILLISECONDS_IN_DAY

"The present moment by the local clock, or with `now(UTC)` by universal time."
function now()
    seconds = time()
    return unix2datetime(seconds) + Second(clock_zone_offset(floor(Int, seconds)))
end
now(::Type{UTC}) = unix2datetime(time())
today() = Date(now())

## Order and extremes

function comparable_values(a::TimeType, b::TimeType)
    x, y = promote(a, b)
    return value(x), value(y)
end

Base.:(==)(a::TimeType, b::TimeType) = (a isa Time) == (b isa Time) && ==(comparable_values(a, b)...)
Base.isless(a::TimeType, b::TimeType) = <(comparable_values(a, b)...)
Base.hash(date::Date, h::UInt) = hash_identity(hash(value(date)) ⊻ 0x1934a9cf, h)
Base.hash(moment::DateTime, h::UInt) = hash_identity(hash(value(moment)) ⊻ 0xe40ce3fb, h)
Base.hash(t::Time, h::UInt) =
    foldr(hash, (hour(t), minute(t), second(t), millisecond(t), microsecond(t), nanosecond(t)); init=h)
Base.min(time::AbstractTime) = time
Base.max(time::AbstractTime) = time
Base.minmax(time::AbstractTime) = (time, time)
Base.isfinite(::Union{T,Type{T}}) where {T<:TimeType} = true

for (T, Unit, least, most) in (
    (:Date, :Day, :(Date(-252522163911150, 1, 1)), :(Date(252522163911149, 12, 31))),
    (:DateTime, :Millisecond, :(DateTime(-146138511, 1, 1)), :(DateTime(146138512, 12, 31, 23, 59, 59))),
    (:Time, :Nanosecond, :(Time(0)), :(Time(23, 59, 59, 999, 999, 999))),
)
    @eval Base.eps(::Union{$T,Type{$T}}) = $Unit(1)
    @eval Base.zero(::Union{$T,Type{$T}}) = $Unit(0)
    @eval Base.typemin(::Union{$T,Type{$T}}) = $least
    @eval Base.typemax(::Union{$T,Type{$T}}) = $most
end

Base.sleep(period::Period) = sleep(seconds(period))
Base.Timer(delay::Period; interval::Period=Second(0)) = Timer(seconds(delay); interval=seconds(interval))
Base.timedwait(test, timeout::Period; pollint::Period=Millisecond(100)) =
    timedwait(test, seconds(timeout); pollint=seconds(pollint))
