# Ranges stored by length: `StepRangeLen`, which is what `0:0.1:1` makes, and `LinRange`.

export StepRangeLen, LinRange

# Element `offset` is `ref`. For float ranges that is the element nearest zero, where cancellation would hurt most.
struct StepRangeLen{T,R,S,L<:Integer} <: AbstractRange{T}
    ref::R
    step::S
    len::L
    offset::L
    function StepRangeLen{T,R,S,L}(ref, step, len::Integer, offset::Integer=1) where {T,R,S,L<:Integer}
        len >= 0 || throw(ArgumentError("length cannot be negative, got $len"))
        1 <= offset <= max(1, len) || throw(ArgumentError("StepRangeLen: offset must be in [1,$len], got $offset"))
        return new{T,R,S,L}(ref, step, len, offset)
    end
end

StepRangeLen{T,R,S}(ref, step, len::Integer, offset::Integer=1) where {T,R,S} =
    StepRangeLen{T,R,S,promote_type(Int, typeof(len))}(ref, step, len, offset)
StepRangeLen{T}(ref, step, len::Integer, offset::Integer=1) where {T} =
    StepRangeLen{T,typeof(ref),typeof(step)}(ref, step, len, offset)
StepRangeLen(ref, step, len::Integer, offset::Integer=1) =
    StepRangeLen{ref isa TwicePrecision ? typeof(ref.hi) : typeof(ref + zero(step))}(ref, step, len, offset)

function StepRangeLen{T,R,S,L}(r::AbstractRange) where {T,R,S,L}
    (; ref, step, len, offset) = StepRangeLen{T}(r)
    return StepRangeLen{T,R,S,L}(ref, step, len, offset)
end

function StepRangeLen{T}(r::AbstractRange) where {T}
    # A narrow float stands for the same fraction as it did.
    widened(x) = x isa Union{Float16,Float32} && small_fraction(x)[2] != 0 ? T(/(small_fraction(x)...)) : convert(T, x)
    T <: HardwareFloat || return StepRangeLen{T}(convert(T, first(r)), step(r), length(r))
    return range_from_length(widened(first(r)), widened(step(r)), length(r))
end
StepRangeLen(r::AbstractRange) = StepRangeLen(first(r), step(r), length(r))

promote_rule(::Type{StepRangeLen{T,R,S,L}}, ::Type{<:OrdinalRange{<:Integer}}) where {T<:AbstractFloat,R,S,L} =
    StepRangeLen{T,R,S,L}

promote_rule(A::Type{<:StepRangeLen{T}}, B::Type{<:StepRangeLen{U}}) where {T<:HardwareFloat,U<:HardwareFloat} =
    T === U ? Union{} : sizeof(T) > sizeof(U) ? A : B

struct LinRange{T,L<:Integer} <: AbstractRange{T}
    start::T
    stop::T
    len::L
    lendiv::L
    function LinRange{T,L}(start, stop, len::Integer) where {T,L<:Integer}
        check_range_length(start, stop, len)
        return new{T,L}(start, stop, len, max(len - 1, 1))
    end
end

LinRange{T}(start, stop, len::Integer) where {T} = LinRange{T,promote_type(Int, typeof(len))}(start, stop, len)
LinRange(start, stop, len::Integer) = LinRange{typeof((stop - start) / 1)}(start, stop, len)
LinRange{T,L}(r::AbstractRange) where {T,L} = LinRange{T,L}(first(r), last(r), length(r))
LinRange{T}(r::AbstractRange) where {T} = LinRange{T}(first(r), last(r), length(r))
LinRange(r::AbstractRange{T}) where {T} = LinRange{T}(r)

promote_rule(::Type{LinRange{T,L}}, ::Type{<:Union{OrdinalRange{S},LinRange{S}}}) where {T,L,S} =
    LinRange{promote_type(T, S),L}
promote_rule(R::Type{<:StepRangeLen{T}}, ::Type{<:LinRange{S}}) where {T,S} =
    (P = promote_type(T, S); P === T ? R : StepRangeLen{P,P,P,Int})

function check_range_length(start, stop, len::Integer)
    len >= 0 || throw(ArgumentError("range($start, stop=$stop, length=$len): negative length"))
    len != 1 || start == stop || throw(ArgumentError("range($start, stop=$stop, length=$len): endpoints differ"))
    return nothing
end

has_twice_precision(r::AbstractRange) = r isa StepRangeLen && r.ref isa TwicePrecision

const CountedRange = Union{StepRangeLen,LinRange}

length(r::CountedRange) = r.len
isempty(r::CountedRange) = r.len == 0
first(r::StepRangeLen) = unsafe_getindex(r, 1)
last(r::StepRangeLen) = unsafe_getindex(r, r.len)
first(r::LinRange) = r.start
last(r::LinRange) = r.stop
step(r::StepRangeLen{T}) where {T} =
    T <: AbstractFloat || r.step isa TwicePrecision ? convert(T, r.step) : r.step
step(r::LinRange) = (r.stop - r.start) / r.lendiv
iterate(r::CountedRange, i::Integer=0) = i >= r.len ? nothing : (next = i + 1; (unsafe_getindex(r, next), next))

@inline function unsafe_getindex(r::StepRangeLen{T}, i::Integer) where {T}
    ref, step = r.ref, r.step
    places = oftype(r.offset, i) - r.offset
    ref isa TwicePrecision || return convert(T, ref + places * step)
    steps = Float64(places)
    total = exact_sum(ref.hi, oftype(ref.hi, steps * step.hi))
    return convert(T, total.hi + (total.lo + (steps * step.lo + ref.lo)))
end

function unsafe_getindex(r::LinRange{T}, i::Integer) where {T}
    t = T <: Union{Rational,BigFloat} ? convert(T, i - 1) / r.lendiv : (i - 1) / r.lendiv
    x = (1 - t) * r.start + t * r.stop
    return T <: Integer ? round(T, x) : convert(T, x)
end

function show(io::IO, r::StepRangeLen)
    iszero(step(r)) || return print(io, repr(first(r)), ':', repr(step(r)), ':', repr(last(r)))
    print(io, "StepRangeLen(", repr(first(r)), ", ", repr(step(r)), ", ", repr(length(r)), ")")
end

show(io::IO, r::LinRange{T}) where {T} =
    print(io, "LinRange{", T, "}(", repr(r.start; context=:typeinfo => T), ", ", repr(r.stop; context=:typeinfo => T),
          ", ", r.len, ")")

function show(io::IO, ::MIME{Symbol("text/plain")}, r::LinRange)
    isempty(r) && return show(io, r)
    summary(io, r)
    println(io, ":")
    context = IOContext(io, :compact => get(io, :compact, true), :typeinfo => eltype(r))
    print_matrix(context, reshape(r, 1, :), " ", ", ", "", ", …, ")
end

# Finding the fractions that floats stand for

const HardwareFloat = Union{Float16,Float32,Float64}

"The fraction `(numerator, denominator)` with small terms that rounds to `x`. The denominator is 0 if there is none."
function small_fraction(x::T) where {T<:HardwareFloat}
    limit = T === Float64 ? 1 << 24 : 1 << 11
    numerator, denominator, older_numerator, older_denominator = 1, 0, 0, 1
    rest = x
    while abs(rest) <= limit
        whole = trunc(Int, rest)
        numerator, older_numerator = whole * numerator + older_numerator, numerator
        denominator, older_denominator = whole * denominator + older_denominator, denominator
        (abs(numerator) > limit || abs(denominator) > limit) && break
        T(numerator) / T(denominator) == x && return (numerator, denominator)
        rest = inv(rest - whole)
    end
    return (0, 0)
end

# Two floats as whole multiples of one fraction: `(a * scale, b * scale, scale)`, with scale 0 if they are not.
function common_scale(a::T, b::T) where {T<:HardwareFloat}
    p, q = small_fraction(a)[2], small_fraction(b)[2]
    (p == 0 || q == 0) && return (0, 0, 0)
    scale = lcm(p, q)
    max(abs(a * scale), abs(b * scale)) <= maxintfloat(T) || return (0, 0, 0)
    return (round(Int, a * scale), round(Int, b * scale), scale)
end

# A range from its reference and step in twice the precision. Narrow floats need no more than `Float64`.
function precise_range(::Type{T}, ref::TwicePrecision, step::TwicePrecision, len::Integer, offset::Integer) where {T}
    T === Float64 || return StepRangeLen{T}(Float64(ref), Float64(step), Int(len), offset)
    return StepRangeLen{T}(ref, with_spare_bits(step, min(27, nbitslen(Int(len), offset))), Int(len), offset)
end

function literal_range(start::T, step::T, len::Integer) where {T<:HardwareFloat}
    T === Float64 || return StepRangeLen{T}(Float64(start), Float64(step), Int(len))
    return StepRangeLen{T}(TwicePrecision(start), TwicePrecision(step), Int(len))
end

# The range of `(start + k * step) / scale`.
function fraction_range(::Type{T}, start::Int, step::Int, scale::Int, len::Integer) where {T}
    offset = len < 2 || step == 0 ? 1 : round(Int, clamp(1 - start / step, 1, len))
    ref = TwicePrecision{Float64}(start + (offset - 1) * step) / scale
    return precise_range(T, ref, TwicePrecision{Float64}(step) / scale, len, offset)
end

lies_between(a::Real, x::Real, b::Real) = a <= x <= b || b <= x <= a

function float_range(start::T, step::T, stop::T) where {T<:AbstractFloat}
    step == 0 && throw(ArgumentError("range step cannot be zero"))
    T <: HardwareFloat || return StepRangeLen(start, step, float_range_length(start, step, stop))
    from, by, scale = common_scale(start, step)
    to, to_scale = small_fraction(stop)
    if scale != 0 && to_scale != 0
        len = max(0, div(scale * to - to_scale * from + by * to_scale, by * to_scale))
        # The integers may have overflowed, so the floats have the last word.
        fits = lies_between(start, start + (len - 1) * step, stop + step / 2)
        fits && !lies_between(start, start + len * step, stop) && return fraction_range(T, from, by, scale, len)
    end
    return literal_range(start, step, float_range_length(start, step, stop))
end

# A number that is no float, such as a dual number, may still say that its arithmetic rounds.
function float_range(start::T, step::T, stop::T) where {T<:Real}
    ArithmeticStyle(T) isa ArithmeticRounds || return StepRange(start, step, stop)
    return StepRangeLen(start, step, max(0, convert(Integer, fld(stop - start, step)) + 1))
end

function float_range_length(start::T, step::T, stop::T) where {T<:AbstractFloat}
    steps = (stop - start) / step
    steps < 0 && return 0
    steps == 0 && return 1
    whole = round(Int, steps)
    reached = start + whole * step
    return start < stop < reached || start > stop > reached ? whole : whole + 1
end

function float_range_from_length(start::T, step::T, len::Integer) where {T<:HardwareFloat}
    len >= 0 || throw(ArgumentError("length cannot be negative, got $len"))
    from, by, scale = common_scale(start, step)
    return scale == 0 ? literal_range(start, step, len) : fraction_range(T, from, by, scale, len)
end

function float_range_between(start::T, stop::T, len::Integer) where {T<:HardwareFloat}
    check_range_length(start, stop, len)
    len < 2 && return literal_range(start, start - stop, len)
    start == stop && return literal_range(start, zero(T), len)
    isfinite(start) && isfinite(stop) || throw(ArgumentError("start and stop must be finite, got $start and $stop"))
    if len == 2 && T === Float64 && !isfinite(stop - start)
        # No float holds the step, but two of them do.
        return StepRangeLen{T}(TwicePrecision(start), TwicePrecision(-start, stop), 2)
    end
    from, to, scale = common_scale(start, stop)
    if scale != 0 && T(from / scale) == start && T(to / scale) == stop
        return interpolated_range(T, Float64(from), Float64(to), Float64(scale), Int(len))
    end
    shrink = max(abs(start), abs(stop)) > 1e280 ? 2.0^-80 : 1.0
    return interpolated_range(T, start * shrink, stop * shrink, shrink, Int(len))
end

# Julia's names for two of these, which packages with numbers of their own call.
_linspace(::Type{T}, start::Integer, stop::Integer, len::Integer, scale::Integer=1) where {T<:HardwareFloat} =
    float_range_between(T(start / scale), T(stop / scale), len)
steprangelen_hp(::Type{T}, ref::Real, step::Real, ::Integer, len::Integer, offset::Integer) where {T<:HardwareFloat} =
    precise_range(T, TwicePrecision{Float64}(ref), TwicePrecision{Float64}(step), len, offset)

# `len` points from `a / scale` to `b / scale`.
function interpolated_range(::Type{T}, a::Float64, b::Float64, scale::Float64, len::Int) where {T}
    offset = round(Int, clamp(1 + (len - 1) * (a / (a - b)), 1, len))
    ref = (TwicePrecision(a) * (len - offset) + TwicePrecision(b) * (offset - 1)) / (len - 1) / scale
    return precise_range(T, ref, (TwicePrecision(b) - a) / (len - 1) / scale, len, offset)
end
