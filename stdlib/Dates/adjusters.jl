# Moving a date to a nearby one of some kind, and rounding dates, times and periods.

export firstdayofweek, lastdayofweek, firstdayofmonth, lastdayofmonth, firstdayofquarter, lastdayofquarter
export firstdayofyear, lastdayofyear, tonext, toprev, tofirst, tolast, adjust

firstdayofweek(moment::T) where {T<:Dated} = T(Date(moment) - Day(dayofweek(moment) - 1))
firstdayofmonth(moment::T) where {T<:Dated} = T(year(moment), month(moment))
firstdayofquarter(moment::T) where {T<:Dated} = T(year(moment), 3 * quarterofyear(moment) - 2)
firstdayofyear(moment::T) where {T<:Dated} = T(year(moment))
lastdayofweek(moment::Dated) = firstdayofweek(moment) + Day(6)
lastdayofmonth(moment::Dated) = firstdayofmonth(moment) + Month(1) - Day(1)
lastdayofquarter(moment::Dated) = firstdayofquarter(moment) + Quarter(1) - Day(1)
lastdayofyear(moment::Dated) = firstdayofyear(moment) + Year(1) - Day(1)

"Step on from `start` until `test` holds, at most `limit` times."
function adjust(test::Function, start::TimeType; step::Period=Day(1), limit::Int=10_000)
    moment = start
    for _ in 1:limit
        found = test(moment)
        found isa Bool ||
            throw(ArgumentError("Provided function must take a single TimeType argument and return true or false"))
        found && return moment
        moment += step
    end
    throw(ArgumentError("Adjustment limit reached: $limit iterations"))
end

Date(test::Function, parts::Real...; step::Period=Day(1), limit::Int=10_000) = adjust(test, Date(parts...); step, limit)

# The default step is the unit after the last one given.
DateTime(test::Function, parts::Real...; limit::Int=10_000,
         step::Period=(Day, Day, Hour, Minute, Second, Millisecond, Millisecond)[length(parts)](1)) =
    adjust(test, DateTime(parts...); step, limit)
Time(test::Function, parts::Real...; limit::Int=10_000,
     step::Period=(Second, Second, Millisecond, Microsecond, Nanosecond, Nanosecond)[length(parts)](1)) =
    adjust(test, Time(parts...); step, limit)

"The next date that passes a test or falls on a day of the week. With `same`, it may be the date itself."
tonext(test::Function, start::TimeType; step::Period=Day(1), limit::Int=10_000, same::Bool=false) =
    adjust(test, same ? start : start + step; step, limit)
toprev(test::Function, start::TimeType; step::Period=Day(-1), limit::Int=10_000, same::Bool=false) =
    tonext(test, start; step, limit, same)
tonext(start::TimeType, weekday::Integer; same::Bool=false) = tonext(is_on(weekday), start; same)
toprev(start::TimeType, weekday::Integer; same::Bool=false) = toprev(is_on(weekday), start; same)
is_on(weekday::Integer) = 1 <= weekday <= 7 ? moment -> dayofweek(moment) == weekday : throw(KeyError(weekday))

tofirst(moment::TimeType, weekday::Integer; of::Union{Type{Year},Type{Month}}=Month) =
    tonext(of === Month ? firstdayofmonth(moment) : firstdayofyear(moment), weekday; same=true)
tolast(moment::TimeType, weekday::Integer; of::Union{Type{Year},Type{Month}}=Month) =
    toprev(of === Month ? lastdayofmonth(moment) : lastdayofyear(moment), weekday; same=true)

## Rounding. Multiples are counted from the start of year 0, and weeks from its first Monday.

const DATEEPOCH = value(Date(0))
const DATETIMEEPOCH = value(DateTime(0))
const WEEKEPOCH = value(Date(0, 1, 3))

epochdays2date(days::Integer) = Date(UTD(DATEEPOCH + days))
epochms2datetime(milliseconds::Integer) = DateTime(UTM(DATETIMEEPOCH + milliseconds))
date2epochdays(date::Date) = value(date) - DATEEPOCH
datetime2epochms(moment::DateTime) = value(moment) - DATETIMEEPOCH

positive(precision::Period) = value(precision) >= 1 ? precision : throw(DomainError(precision))

function Base.floor(moment::T, precision::OtherPeriod) where {T<:Dated}
    months = 12 * year(moment) + month(moment) - 1
    y, m = fldmod(months - mod(months, value(Month(positive(precision)))), 12)
    return T(y, m + 1)
end

function Base.floor(moment::T, precision::Union{Week,Day}) where {T<:Dated}
    epoch = precision isa Week ? WEEKEPOCH : DATEEPOCH
    return T(Date(UTD(days(moment) - mod(days(moment) - epoch, days(positive(precision))))))
end

Base.floor(moment::DateTime, precision::TimePeriod) =
    moment - Millisecond(mod(datetime2epochms(moment), max(1, toms(positive(precision)))))
Base.floor(time::Time, precision::TimePeriod) = time - Nanosecond(mod(value(time), tons(positive(precision))))
Base.floor(period::FixedPeriod, precision::FixedPeriod) = precision * fld(period, positive(precision))

const Roundable = Union{TimeType,FixedPeriod}

function floorceil(x::Roundable, precision::Period)
    below = floor(x, precision)
    return below, below == x ? below : below + precision
end

Base.ceil(x::Roundable, precision::Period) = floorceil(x, precision)[2]

function Base.round(x::Roundable, precision::Period, mode::RoundingMode=RoundNearestTiesUp)
    x isa Period && precision isa OtherPeriod && throw(DomainError(precision))
    below, above = floorceil(x, precision)
    mode === RoundDown && return below
    mode === RoundUp && return above
    mode === RoundNearestTiesUp || throw(DomainError(precision))
    x isa Period && return 2 * (exact_size(x) - exact_size(below)) < exact_size(precision) ? below : above
    return (x isa Time ? 2 * (x - below) < precision : x - below < above - x) ? below : above
end

Base.floor(x::Roundable, ::Type{P}) where {P<:Period} = floor(x, P(1))
Base.ceil(x::Roundable, ::Type{P}) where {P<:Period} = ceil(x, P(1))
Base.round(x::Roundable, ::Type{P}, mode::RoundingMode=RoundNearestTiesUp) where {P<:Period} = round(x, P(1), mode)
Base.trunc(moment::TimeType, ::Type{P}) where {P<:Period} = floor(moment, P(1))

for f in (:floor, :ceil, :round)
    @eval Base.$f(::Type{Date}, moment::Dated, ::Type{P}, mode::RoundingMode...) where {P<:Period} =
        $f(Date(moment), P, mode...)
end
