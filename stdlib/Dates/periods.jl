# Periods: whole numbers of one unit of time, and how the units convert into each other.

export Period, DatePeriod, TimePeriod, Year, Quarter, Month, Week, Day
export Hour, Minute, Second, Millisecond, Microsecond, Nanosecond

abstract type AbstractTime end
abstract type Period <: AbstractTime end
abstract type DatePeriod <: Period end
abstract type TimePeriod <: Period end

# `size` is in months for the periods of varying length, and in nanoseconds for the others.
for (P, Kind, name, size) in (
    (:Year, :DatePeriod, "year", 12), (:Quarter, :DatePeriod, "quarter", 3), (:Month, :DatePeriod, "month", 1),
    (:Week, :DatePeriod, "week", 604_800_000_000_000), (:Day, :DatePeriod, "day", 86_400_000_000_000),
    (:Hour, :TimePeriod, "hour", 3_600_000_000_000), (:Minute, :TimePeriod, "minute", 60_000_000_000),
    (:Second, :TimePeriod, "second", 1_000_000_000), (:Millisecond, :TimePeriod, "millisecond", 1_000_000),
    (:Microsecond, :TimePeriod, "microsecond", 1000), (:Nanosecond, :TimePeriod, "nanosecond", 1),
)
    @eval struct $P <: $Kind
        value::Int64
        $P(value::Number) = new(value)
    end
    @eval $P(text::AbstractString) = $P(Base.parse(Int64, text))
    @eval $P(period::Union{Period,CompoundPeriod}) = convert($P, period)
    @eval unit_name(::$P) = $name
    @eval unit_size(::Type{$P}) = $size
end

const FixedPeriod = Union{Week,Day,Hour,Minute,Second,Millisecond,Microsecond,Nanosecond}
const OtherPeriod = Union{Year,Quarter,Month}
const KnownPeriod = Union{FixedPeriod,OtherPeriod}

# The mean length of a month of the Gregorian calendar.
const MEAN_MONTH_NANOSECONDS = 2_629_746_000_000_000

"The number of units in a period, or since the start of the calendar or the day."
value(period::Period) = period.value

mean_nanoseconds(::Type{P}) where {P<:Period} = P <: OtherPeriod ? unit_size(P) * MEAN_MONTH_NANOSECONDS : unit_size(P)

# The period in units of `U`, rounded toward zero.
function in_units(::Type{U}, period::P) where {U<:FixedPeriod,P<:FixedPeriod}
    from, to = unit_size(P), unit_size(U)
    return from >= to ? value(period) * (from ÷ to) : value(period) ÷ (to ÷ from)
end
in_units(::Type{U}, period::P) where {U<:FixedPeriod,P<:OtherPeriod} =
    mean_nanoseconds(P) / unit_size(U) * value(period)

days(period::Period) = in_units(Day, period)
toms(period::Period) = in_units(Millisecond, period)
tons(period::Period) = in_units(Nanosecond, period)
seconds(period::Period) = toms(period) / 1000

default(::Union{P,Type{P}}) where {P<:Period} = P(P <: DatePeriod ? 1 : 0)

Base.print(io::IO, period::Period) = print(io, value(period), units(period))
Base.show(io::IO, period::Period) = print(io, typeof(period), '(', value(period), ')')
Base.show(io::IO, ::MIME{Symbol("text/plain")}, period::Period) = print(io, period)
Base.typeinfo_implicit(::Type{P}) where {P<:Period} = isconcretetype(P)
Base.broadcastable(time::AbstractTime) = Ref(time)

Base.zero(::Union{P,Type{P}}) where {P<:Period} = P(0)
Base.one(::Union{P,Type{P}}) where {P<:Period} = 1
Base.oneunit(::Union{P,Type{P}}) where {P<:Period} = P(1)
Base.typemin(::Type{P}) where {P<:Period} = P(typemin(Int64))
Base.typemax(::Type{P}) where {P<:Period} = P(typemax(Int64))
Base.iszero(period::Period) = value(period) == 0
Base.isfinite(::Union{P,Type{P}}) where {P<:Period} = true
Base.sign(period::Period) = sign(value(period))
Base.signbit(period::Period) = signbit(value(period))
Base.abs(period::P) where {P<:Period} = P(abs(value(period)))

## Conversion and comparison

are_commensurable(::Type{P}, ::Type{Q}) where {P<:Period,Q<:Period} = (P <: OtherPeriod) == (Q <: OtherPeriod)

function Base.convert(::Type{P}, period::Q) where {P<:Period,Q<:Period}
    period isa P && return period
    isconcretetype(P) && are_commensurable(P, Q) || throw(MethodError(convert, (P, period)))
    from, to = unit_size(Q), unit_size(P)
    from >= to && return P(Int64(widemul(value(period), from ÷ to)))
    return value(period) % (to ÷ from) == 0 ? P(value(period) ÷ (to ÷ from)) :
           throw(InexactError(:divexact, Int64, value(period) / (to ÷ from)))
end

Base.promote_rule(::Type{P}, ::Type{Q}) where {P<:KnownPeriod,Q<:KnownPeriod} =
    isconcretetype(P) && isconcretetype(Q) && are_commensurable(P, Q) ? (unit_size(P) < unit_size(Q) ? P : Q) : Union{}

# In months or in nanoseconds.
exact_size(period::P) where {P<:Period} = widemul(value(period), unit_size(P))

# A program's own periods are compared through its rules of promotion.
Base.:(==)(a::Period, b::Period) = ==(map(value, promote(a, b))...)
Base.isless(a::Period, b::Period) = isless(map(value, promote(a, b))...)

function Base.:(==)(a::P, b::Q) where {P<:KnownPeriod,Q<:KnownPeriod}
    P === Q && return value(a) == value(b)
    return are_commensurable(P, Q) ? exact_size(a) == exact_size(b) : iszero(a) && iszero(b)
end

function Base.isless(a::P, b::Q) where {P<:KnownPeriod,Q<:KnownPeriod}
    P === Q && return value(a) < value(b)
    return are_commensurable(P, Q) ? exact_size(a) < exact_size(b) : throw(MethodError(isless, (a, b)))
end

function hash_duration(months::Integer, nanoseconds::Integer, h::UInt)
    iszero(months) && return hash(nanoseconds, h + 0x5b7fc751bba97516)
    h = hash(months, h + 0xe1837356ff2d2ac9)
    return iszero(nanoseconds) ? h : hash_duration(0, nanoseconds, h)
end

Base.hash(period::FixedPeriod, h::UInt) = hash_duration(0, exact_size(period), h)
Base.hash(period::OtherPeriod, h::UInt) = hash_duration(exact_size(period), 0, h)

## Arithmetic

Base.:+(time::AbstractTime) = time
Base.:-(period::P) where {P<:Period} = P(-value(period))
Base.:+(a::Period, b::Period) = typeof(a) === typeof(b) ? typeof(a)(value(a) + value(b)) : CompoundPeriod(a, b)
Base.:-(a::Period, b::Period) = a + -b
Base.:*(period::P, factor::Real) where {P<:Period} = P(value(period) * factor)
Base.:*(factor::Real, period::Period) = period * factor
Base.:*(array::AbstractArray, period::Period) = array .* period
Base.:*(period::Period, array::AbstractArray) = array .* period
Base.:/(array::AbstractArray{<:Period}, period::Period) = array ./ period
Base.:/(period::P, divisor::Real) where {P<:Period} = P(value(period) / divisor)
Base.:/(a::Period, b::Period) = /(map(value, promote(a, b))...)
Base.div(a::Period, b::Period, mode::RoundingMode) = div(map(value, promote(a, b))..., mode)
Base.div(period::P, divisor::Real, mode::RoundingMode) where {P<:Period} = P(div(value(period), Int64(divisor), mode))

for (f, mode) in ((:div, :RoundToZero), (:fld, :RoundDown), (:cld, :RoundUp))
    @eval Base.$f(a::Period, b::Union{Period,Real}) = div(a, b, $mode)
end

for f in (:rem, :mod, :gcd, :lcm)
    @eval Base.$f(a::Period, b::Period) = promote_type(typeof(a), typeof(b))($f(map(value, promote(a, b))...))
end

Base.rem(period::P, divisor::Real) where {P<:Period} = P(rem(value(period), Int64(divisor)))
Base.mod(period::P, divisor::Real) where {P<:Period} = P(mod(value(period), Int64(divisor)))
Base.divrem(a::Period, b::Period) = (div(a, b), rem(a, b))
Base.fldmod(a::Period, b::Period) = (fld(a, b), mod(a, b))

function Base.gcdx(a::P, b::P) where {P<:Period}
    divisor, x, y = gcdx(value(a), value(b))
    return P(divisor), x, y
end

units(period::Period) = string(' ', unit_name(period), abs(value(period)) == 1 ? "" : "s")
