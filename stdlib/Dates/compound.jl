# Sums of periods in different units.

export canonicalize

const PERIOD_TYPES = (Year, Quarter, Month, Week, Day, Hour, Minute, Second, Millisecond, Microsecond, Nanosecond)

"A sum of periods, kept with one nonzero period for each unit, the largest unit first."
struct CompoundPeriod <: AbstractTime
    periods::Vector{Period}

    function CompoundPeriod(parts::AbstractVector{<:Period})
        periods = Period[]
        foreach(kind -> add_total!(periods, kind, parts), map(Val, PERIOD_TYPES))
        return new(periods)
    end
end

function add_total!(periods::Vector{Period}, ::Val{P}, parts::AbstractVector{<:Period}) where {P}
    total = 0
    for part in parts
        part isa P && (total += value(part))
    end
    return total == 0 ? periods : push!(periods, P(total))
end

CompoundPeriod(parts::Period...) = CompoundPeriod(Period[parts...])
CompoundPeriod(time::Time) =
    CompoundPeriod(Hour(time), Minute(time), Second(time), Millisecond(time), Microsecond(time), Nanosecond(time))

const Duration = Union{Period,CompoundPeriod}

periods(compound::CompoundPeriod) = compound.periods
periods(period::Period) = Period[period]

# The months and the nanoseconds in a duration.
function exact_sizes(duration::Duration)
    total(Kind) = sum(part -> part isa Kind ? exact_size(part) : Int128(0), periods(duration); init=Int128(0))
    return total(OtherPeriod), total(FixedPeriod)
end

"The same duration in the largest units that it fills, such as hours and minutes for `Minute(90)`."
function canonicalize(duration::Duration)
    months, nanoseconds = exact_sizes(duration)
    has_quarters = any(part -> part isa Quarter, periods(duration))
    parts = Period[]
    for P in PERIOD_TYPES
        P === Quarter && !has_quarters && continue
        if P <: OtherPeriod
            count, months = divrem(months, unit_size(P))
        else
            count, nanoseconds = divrem(nanoseconds, unit_size(P))
        end
        push!(parts, P(count))
    end
    return CompoundPeriod(parts)
end

Base.convert(::Type{CompoundPeriod}, period::Period) = CompoundPeriod(period)
Base.convert(::Type{P}, compound::CompoundPeriod) where {P<:Period} =
    isconcretetype(P) ? sum(P, periods(compound); init=P(0)) : throw(MethodError(convert, (P, compound)))

Base.show(io::IO, compound::CompoundPeriod) =
    print(io, isempty(periods(compound)) ? "empty period" : join(periods(compound), ", "))
Base.zero(::Union{CompoundPeriod,Type{CompoundPeriod}}) = CompoundPeriod()
Base.iszero(compound::CompoundPeriod) = isempty(periods(compound))
Base.hash(compound::CompoundPeriod, h::UInt) = hash_duration(exact_sizes(compound)..., h)

Base.:-(compound::CompoundPeriod) = CompoundPeriod(Period[-part for part in periods(compound)])
Base.:+(a::Duration, b::Duration) = CompoundPeriod(vcat(periods(a), periods(b)))
Base.:-(a::Duration, b::Duration) = a + -b
Base.:(==)(a::Duration, b::Duration) = exact_sizes(a) == exact_sizes(b)

mean_size(duration::Duration) = (sizes = exact_sizes(duration); sizes[1] * MEAN_MONTH_NANOSECONDS + sizes[2])
Base.isless(a::Duration, b::Duration) = mean_size(a) < mean_size(b)

for f in (:days, :toms, :tons)
    @eval $f(compound::CompoundPeriod) = Float64(sum($f, periods(compound); init=0))
end
