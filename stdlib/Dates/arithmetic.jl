# Adding periods to dates and times, and ranges of them.

Base.:-(a::T, b::T) where {T<:TimeType} = a.instant - b.instant
Base.:-(a::T, b::T) where {T<:Instant} = a.periods - b.periods
Base.:-(a::Date, b::Date) = Day(value(a) - value(b))
Base.:-(a::Dated, b::Dated) = Millisecond(value(DateTime(a)) - value(DateTime(b)))
Base.:-(a::Time, b::Time) = Nanosecond(value(a) - value(b))

# The month and the year that lie a number of months on.
monthwrap(month::Integer, months::Integer) = mod1(month + months, 12)
yearwrap(year::Integer, month::Integer, months::Integer) = year + fld(month - 1 + months, 12)

# The day stays the same, unless the new month is too short for it.
function Base.:+(moment::Dated, period::OtherPeriod)
    y, m, d = yearmonthday(moment)
    months = value(Month(period))
    y, m = yearwrap(y, m, months), monthwrap(m, months)
    return moment + Day(totaldays(y, m, min(d, daysinmonth(y, m))) - days(moment))
end

Base.:+(date::Date, period::Union{Week,Day}) = Date(UTD(value(date) + days(period)))
Base.:+(moment::DateTime, period::FixedPeriod) = DateTime(UTM(value(moment) + toms(period)))
Base.:+(time::Time, period::TimePeriod) = Time(Nanosecond(value(time) + tons(period)))
Base.:+(moment::TimeType, compound::CompoundPeriod) = foldl(+, periods(compound); init=moment)
Base.:+(duration::Duration, moment::TimeType) = moment + duration
Base.:-(moment::TimeType, duration::Duration) = moment + -duration
Base.:+(date::Date, time::Time) = DateTime(date, time)
Base.:+(time::Time, date::Date) = DateTime(date, time)

for f in (:+, :-)
    @eval Base.$f(::AbstractTime, ::Missing) = missing
    @eval Base.$f(::Missing, ::AbstractTime) = missing
end

# The order in which periods are written does not matter: the largest unit is added first.
Base.:+(moment::TimeType, a::Period, b::Period, rest::Period...) = moment + CompoundPeriod(a, b, rest...)

Base.:+(moments::AbstractArray{<:AbstractTime}, duration::Duration) = map(moment -> moment + duration, moments)
Base.:+(duration::Duration, moments::AbstractArray{<:AbstractTime}) = moments + duration
Base.:-(moments::AbstractArray{<:AbstractTime}, x::AbstractTime) = map(moment -> moment - x, moments)
Base.:-(x::AbstractTime, moments::AbstractArray{<:AbstractTime}) = map(moment -> x - moment, moments)

## Ranges. Each element is reckoned from the first, since adding a month twice is not adding two months.

(::Colon)(start::Date, stop::Date) = start:Day(1):stop
(::Colon)(start::T, step::Period, stop::T) where {T<:Union{TimeType,Period}} = StepRange(start, step, stop)
(::Colon)(::T, ::T) where {T<:Union{DateTime,Time,Period}} =
    throw(ArgumentError("must specify step as a Period when constructing Dates ranges"))

# How many whole steps fit from `start` to `stop`, which lies in their direction.
function steps_between(start::TimeType, step::FixedPeriod, stop::TimeType)
    count = div(stop - start, step)
    start isa Union{Dated,Time} && return count
    # In a time zone, a day may be longer or shorter than 24 hours.
    overshoots(count) = cmp(start + step * count, stop) == sign(step)
    return overshoots(count) ? count - 1 : overshoots(count + 1) ? count : count + 1
end

function steps_between(start::TimeType, step::OtherPeriod, stop::TimeType)
    count = (12 * (year(stop) - year(start)) + month(stop) - month(start)) ÷ value(Month(step))
    return cmp(start + step * count, stop) == sign(step) ? count - 1 : count
end

function Base.steprange_last(start::T, step::Period, stop::T) where {T<:TimeType}
    iszero(step) && throw(ArgumentError("step cannot be zero"))
    if cmp(start, stop) == sign(step)
        # An empty range of times must not wrap around midnight.
        return T === Time ? stop : start - sign(step) * eps(start)
    end
    return start + step * steps_between(start, step, stop)
end

const TimeRange = StepRange{<:TimeType,<:Period}

Base.length(range::TimeRange) = isempty(range) ? 0 : steps_between(range.start, range.step, range.stop) + 1
Base.iterate(range::TimeRange, (count, done)::Tuple{Int,Int}=(length(range), 0)) =
    done >= count ? nothing : (range.start + range.step * done, (count, done + 1))

Base.:(==)(a::AbstractRange{<:TimeType}, b::AbstractRange{<:TimeType}) =
    length(a) == length(b) && (isempty(a) || first(a) == first(b) && (step(a) == step(b) || all(splat(==), zip(a, b))))

function Base.in(moment::TimeType, range::TimeRange)
    moment isa eltype(range) || return any(==(moment), range)
    (isempty(range) || !(minimum(range) <= moment <= maximum(range))) && return false
    return range.start + range.step * steps_between(range.start, range.step, moment) == moment
end

Base.:+(range::TimeRange, period::Period) = range.start + period:range.step:range.stop + period
Base.:-(range::TimeRange, period::Period) = range + -period
Base.:-(a::TimeRange, b::TimeRange) = collect(a) - collect(b)
Base.:*(range::OrdinalRange{<:Integer}, period::Period) =
    first(range) * period:step(range) * period:last(range) * period
Base.:*(period::Period, range::OrdinalRange{<:Integer}) = range * period
Base.:/(range::StepRange{<:Period}, period::Period) =
    Base.range(first(range) / period; step=step(range) / period, length=length(range))
