# Ranges that count in whole steps: `UnitRange`, `OneTo`, `StepRange`, and the `:` that makes them.

export AbstractRange, OrdinalRange, AbstractUnitRange, UnitRange, StepRange, step

abstract type AbstractRange{T} <: AbstractArray{T,1} end
abstract type OrdinalRange{T,S} <: AbstractRange{T} end
abstract type AbstractUnitRange{T} <: OrdinalRange{T,T} end

# Selects a constructor that trusts its arguments.
struct Unchecked end

struct UnitRange{T<:Real} <: AbstractUnitRange{T}
    start::T
    stop::T
    UnitRange{T}(start::T, stop::T) where {T<:Real} = new{T}(start, unitrange_last(start, stop))
end

UnitRange{T}(start, stop) where {T<:Real} = UnitRange{T}(convert(T, start), convert(T, stop))
UnitRange(start::T, stop::T) where {T<:Real} = UnitRange{T}(start, stop)

function UnitRange(start, stop)
    from, to = promote(start, stop)
    from isa Real || throw(failed_promotion((start, stop)))
    return UnitRange(from, to)
end

UnitRange{T}(r::AbstractUnitRange) where {T<:Real} = UnitRange{T}(first(r), last(r))
UnitRange(r::AbstractUnitRange) = UnitRange(first(r), last(r))

unitrange_last(start::Int, stop::Int) = stop >= start ? stop : start - 1
unitrange_last(start::Integer, stop::Integer) = stop >= start ? stop : oftype(start, start - oneunit(start - start))
unitrange_last(start, stop) = oftype(start, stop >= start ? start + floor(stop - start) : start - oneunit(start))

struct OneTo{T<:Integer} <: AbstractUnitRange{T}
    stop::T
    OneTo{T}(stop) where {T<:Integer} = new{T}(stop < zero(stop) ? zero(T) : stop)
    OneTo{T}(stop::T, ::Unchecked) where {T<:Integer} = new{T}(stop)
end

OneTo(stop::Integer) = OneTo{typeof(stop)}(stop)
OneTo(r::AbstractRange) = OneTo{eltype(r)}(r)
function OneTo{T}(r::AbstractRange) where {T<:Integer}
    first(r) == 1 || throw(ArgumentError("first element must be 1, got $(first(r))"))
    step(r) == 1 || throw(ArgumentError("step must be 1, got $(step(r))"))
    return OneTo{T}(last(r))
end
unitrange(r::AbstractUnitRange) = UnitRange(r)
oneto(n::Integer) = OneTo{typeof(n)}(max(n, zero(n)), Unchecked())

# What `:` stands for as an index: a whole axis.
struct Slice{T<:AbstractUnitRange} <: AbstractUnitRange{Int}
    indices::T
end

# A range that is its own axis: `r[i] == i`.
struct IdentityUnitRange{T<:AbstractUnitRange} <: AbstractUnitRange{Int}
    indices::T
end

const AxisRange = Union{Slice,IdentityUnitRange}

axes(r::AxisRange) = (r.indices isa Union{OneTo,IdentityUnitRange} ? r.indices : IdentityUnitRange(r.indices),)
getindex(r::AxisRange, i::Int) = i in r.indices ? i : throw(BoundsError(r, (i,)))

struct StepRange{T,S} <: OrdinalRange{T,S}
    start::T
    step::S
    stop::T
    @inline function StepRange{T,S}(start, step, stop) where {T,S}
        from, by = convert(T, start), convert(S, step)
        return new{T,S}(from, by, steprange_last(from, by, convert(T, stop)))
    end
end

StepRange(start::T, step::S, stop::T) where {T,S} = StepRange{T,S}(start, step, stop)
StepRange{T,S}(r::AbstractRange) where {T,S} = StepRange{T,S}(first(r), step(r), last(r))
StepRange(r::AbstractRange) = StepRange(first(r), step(r), last(r))
(::Type{StepRange{<:Any,S}})(r::AbstractRange) where {S} = StepRange{eltype(r),S}(r)

@inline function steprange_last(start::Int, step::Int, stop::Int)
    if step > 0
        stop < start && return start - 1
        return step == 1 ? stop : stop - rem((stop - start) % UInt, step % UInt) % Int
    end
    step == 0 && throw(ArgumentError("step cannot be zero"))
    stop > start && return start + 1
    return step == -1 ? stop : stop + rem((start - stop) % UInt, -step % UInt) % Int
end

function steprange_last(start, step, stop)
    (start isa AbstractFloat || step isa AbstractFloat) &&
        throw(ArgumentError("StepRange should not be used with floating point"))
    step == zero(step) && throw(ArgumentError("step cannot be zero"))
    stop == start && return stop
    rising = step > zero(step)
    if rising != (stop > start)
        start isa Real && !(start isa Integer) && return oftype(start, start - step)
        start isa Ptr && return stop
        unit = oneunit(stop - start)
        return oftype(start, rising ? start - unit : start + unit)
    end
    if start isa BigOperand && step isa BigOperand
        excess = rem(range_distance(start, stop), range_distance(zero(step), step))
        return oftype(start, rising ? stop - oftype(stop, excess) : stop + oftype(stop, excess))
    end
    # The difference of unsigned ends must not be negative.
    start isa Unsigned && !rising && return oftype(start, stop + rem(start - stop, -step))
    return oftype(start, stop - rem(stop - start, step))
end

# `abs(b - a)`, without overflow for fixed-width integers.
range_distance(a, b) = a < b ? b - a : a - b
range_distance(a::T, b::T) where {T<:Union{Int8,Int16,Int32,Int64,Int128}} = unsigned(a < b ? b - a : a - b)

(::Colon)(start::Int, stop::Int) = UnitRange{Int}(start, stop)
(::Colon)(start::Int, step::Int, stop::Int) = StepRange{Int,Int}(start, step, stop)

function (::Colon)(start, stop)
    if start isa Real && stop isa Real
        from, to = promote(start, stop)
        return from isa AbstractFloat ? (from:one(from):to) : UnitRange{typeof(from)}(from, to)
    end
    typeof(start) === typeof(stop) || throw(MethodError(:, (start, stop)))
    return start:oftype(stop - start, 1):stop
end

function (::Colon)(start, step, stop)
    if start isa Real && stop isa Real
        if start isa AbstractFloat || step isa AbstractFloat || stop isa AbstractFloat
            return float_range(promote(start, step, stop)...)
        end
        from, to = promote(start, stop)
        from isa Integer || !(ArithmeticStyle(from) isa ArithmeticRounds) ||
            return float_range(promote(from, step, to)...)
        T = typeof(from) === typeof(step) ? typeof(from) : typeof(from + zero(step))
        return StepRange{T,typeof(step)}(from, step, to)
    end
    typeof(start) === typeof(stop) || throw(MethodError(:, (start, step, stop)))
    return StepRange{typeof(start + zero(step)),typeof(step)}(start, step, stop)
end

first(r::OrdinalRange) = r.start
first(::OneTo{T}) where {T} = one(T)
first(r::AxisRange) = first(r.indices)
last(r::OrdinalRange) = r.stop
last(r::AxisRange) = last(r.indices)
step(r::StepRange) = r.step
step(::AbstractUnitRange{T}) where {T} = T <: BigOperand ? oneunit(T) : oneunit(T) - zero(T)

isempty(r::AbstractUnitRange) = first(r) > last(r)
isempty(r::StepRange) = r.step > zero(r.step) ? r.start > r.stop : r.start < r.stop

size(r::AbstractRange) = (length(r),)
length(r::UnitRange{Int}) = r.stop - r.start + 1
@inline function length(r::StepRange{Int,Int})
    span, by = r.step > 0 ? (r.stop - r.start, r.step) : (r.start - r.stop, -r.step)
    return isempty(r) ? 0 : div(span % UInt, by % UInt) % Int + 1
end
length(r::OneTo) = r.stop isa BigOperand ? range_count(r.stop) : r.stop - zero(r.stop)
length(r::AxisRange) = length(r.indices)

function length(r::OrdinalRange)
    a, b, by = first(r), last(r), step(r)
    if a isa BigOperand && by isa BigOperand
        L = typeof(range_count(a + zero(b)))
        return isempty(r) ? zero(L) : div(range_distance(a, b), range_distance(zero(by), by)) % L + one(L)
    elseif a isa Integer
        # A program's own integers count in the type of their difference.
        isempty(r) && return zero(a - a)
        steps = r isa AbstractUnitRange ? b - a : by > zero(by) ? div(b - a, by) : div(a - b, -by)
        return steps + oneunit(steps)
    end
    return isempty(r) ? 0 : Int(div(b - a, by)) + 1
end

# Ranges of small integers are counted in `Int`.
range_count(n::Integer) = n
range_count(n::Union{Bool,Int8,UInt8,Int16,UInt16,Int32,UInt32}) = Int(n)

function checked_length(r::AbstractRange)
    n = length(r)
    n > zero(n) || isempty(r) || throw(OverflowError("the length of $r overflowed for type $(typeof(n))"))
    return n
end

iterate(r::UnitRange{Int}) = r.start > r.stop ? nothing : (r.start, r.start)
iterate(r::UnitRange{Int}, i::Int) = i === r.stop ? nothing : (next = i + 1; (next, next))
iterate(r::OneTo{Int}) = r.stop < 1 ? nothing : (1, 1)
iterate(r::OneTo{Int}, i::Int) = i === r.stop ? nothing : (next = i + 1; (next, next))
iterate(r::OrdinalRange) = isempty(r) ? nothing : (first(r), first(r))

function iterate(r::OrdinalRange{T}, i) where {T}
    i == last(r) && return nothing
    next = convert(T, i + step(r))
    return (next, next)
end

function getindex(r::UnitRange{Int}, i::Int)
    x = r.start + (i - 1)
    return i >= 1 && x <= r.stop && x >= r.start ? x : throw(BoundsError(r, (i,)))
end

function getindex(r::AbstractRange, i::Integer)
    i isa Bool && throw(ArgumentError("invalid index: $i of type Bool"))
    1 <= i <= length(r) || throw(BoundsError(r, (i,)))
    return unsafe_getindex(r, i)
end

unsafe_getindex(r::AbstractRange{T}, i::Integer) where {T} = convert(T, first(r) + (i - oneunit(i)) * step(r))
unsafe_getindex(r::AbstractUnitRange{Int}, i::Int) = first(r) + (i - 1)
unsafe_getindex(r::OrdinalRange{T}, i::Integer) where {T<:Integer} = (first(r) + (i - oneunit(i)) * step(r)) % T
unsafe_getindex(r::StepRange{Int,Int}, i::Int) = r.start + (i - 1) * r.step

convert(::Type{T}, r::AbstractRange) where {T<:AbstractRange} = r isa T ? r : T(r)::T
AbstractUnitRange{T}(r::AbstractUnitRange) where {T} = r isa OneTo ? OneTo{T}(r) : UnitRange{T}(r)
OrdinalRange{T,T}(r::AbstractUnitRange) where {T} = AbstractUnitRange{T}(r)

promote_rule(::Type{UnitRange{T}}, ::Type{UnitRange{S}}) where {T,S} = UnitRange{promote_type(T, S)}
promote_rule(::Type{UnitRange{T}}, ::Type{OneTo{S}}) where {T,S} = UnitRange{promote_type(T, S)}
promote_rule(::Type{StepRange{T,S}}, ::Type{StepRange{U,V}}) where {T,S,U,V} =
    step_range_of_both(T, U, promote_type(S, V))
promote_rule(::Type{StepRange{T,S}}, ::Type{<:AbstractUnitRange{U}}) where {T,S,U} =
    step_range_of_both(T, U, promote_type(S, U))

# Ends that have no common type are left as they are.
step_range_of_both(T::Type, U::Type, S::Type) =
    (E = promote_type(T, U); isconcretetype(E) || E === T || E === U ? StepRange{E,S} : StepRange{<:Any,S})

show(io::IO, r::AbstractRange) = print(io, repr(first(r)), ':', repr(step(r)), ':', repr(last(r)))
show(io::IO, r::UnitRange) = print(io, repr(first(r)), ':', repr(last(r)))
show(io::IO, r::OneTo) = print(io, "Base.OneTo(", r.stop, ")")
show(io::IO, r::AxisRange) = print(io, "Base.", nameof(typeof(r)), "(", r.indices, ")")
show(io::IO, ::MIME{Symbol("text/plain")}, r::AbstractRange) = show(io, r)
