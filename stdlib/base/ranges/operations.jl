# `range`, and the operations that ranges answer without visiting their elements.

export range

range(start; stop=nothing, length=nothing, step=nothing) = _range(start, step, stop, length)
range(start, stop; length=nothing, step=nothing) = _range(start, step, stop, length)
range(start, stop, length::Integer) = _range(start, nothing, stop, length)
range(; start=nothing, stop=nothing, length=nothing, step=nothing) = _range(start, step, stop, length)

# Packages with numbers of their own add methods to this.
function _range(start, step, stop, len)
    given = (start !== nothing) + (step !== nothing) + (stop !== nothing) + (len !== nothing)
    if start !== nothing && stop !== nothing && given < 4
        return len !== nothing ? range_between(start, stop, len) : step === nothing ? (start:stop) : (start:step:stop)
    elseif start !== nothing && len !== nothing && given < 4
        return step === nothing ? range_from_length(start, len) : range_from_length(start, step, len)
    elseif stop !== nothing && len !== nothing && given < 4
        step === nothing && return range_from_length(stop - oftype(stop - stop, len - 1), len)
        return range_step_stop_length(step, stop, len)
    elseif given == 1 && (stop isa Integer || len isa Integer)
        return OneTo(stop === nothing ? len : stop)
    elseif given == 1 && stop !== nothing
        return oneunit(stop):stop
    end
    return range_error(start, step, stop, len)
end

function range_step_stop_length(step, stop, len::Integer)
    step isa Complex || stop isa Complex || return reverse(_range(stop, -step, nothing, len))
    return StepRangeLen(stop - step * (len - 1), step, len)
end

function range_error(start, step, stop, len)
    hint = all(!isnothing, (start, step, stop, len)) ?
           "Too many arguments specified; try passing only one of `stop` or `length`." :
           "Try specifying more arguments."
    throw(ArgumentError("Cannot construct range from arguments:\nstart = $start\nstep = $step\nstop = $stop\n" *
                        "length = $len\n$hint\n"))
end

function range_from_length(start, len::Integer)
    start isa Integer || return range_from_length(start, oneunit(start - start), len)
    len < 0 && throw(ArgumentError("length cannot be negative, got $len"))
    stop = start + (len - oneunit(len))
    return len == 0 && stop > start && start isa Signed ? UnitRange(oneunit(stop), zero(stop)) : UnitRange(start, stop)
end

function range_from_length(start, step, len::Integer)
    if start isa Real && step isa Real && promote_type(typeof(start), typeof(step)) <: HardwareFloat
        return float_range_from_length(promote(start, step)..., len)
    elseif start isa Signed && step isa Signed && step != 0 && len >= 0
        stop = start + step * (len - oneunit(len))
        return StepRange{typeof(stop),typeof(step)}(start, step, stop)
    end
    return StepRangeLen(start, step, len)
end

range_start_step_length(start, step, len::Integer) = range_from_length(start, step, len)

function range_between(start, stop, len::Integer)
    from, to = promote(start, stop)
    T = typeof((to - from) / 1)
    return T <: HardwareFloat ? float_range_between(T(from), T(to), len) : LinRange{T}(from, to, len)
end

const BuiltinRange{T} = Union{UnitRange{T},OneTo{T},StepRange{T},StepRangeLen{T},LinRange{T}}

copy(r::AbstractRange) = r
collect(r::AbstractRange) = collect(eltype(r), r)

function map(::Type{T}, r::BuiltinRange{<:Real}) where {T<:Real}
    T === eltype(r) && return r
    T <: AbstractFloat && return r isa LinRange ? LinRange{T}(r) : StepRangeLen{T}(r)
    r isa OrdinalRange && T <: Integer || return map(x -> T(x), r)
    return r isa AbstractUnitRange ? (T(first(r)):T(last(r))) : (T(first(r)):T(step(r)):T(last(r)))
end
float(r::AbstractRange) =
    eltype(r) <: AbstractFloat ? r : range_from_length(float(first(r)), float(step(r)), length(r))

# Indexing with ranges

getindex(r::AbstractRange, ::Colon) = r

function getindex(r::Union{OrdinalRange,CountedRange}, s::AbstractRange{<:Integer})
    checkbounds(r, s)
    eltype(s) === Bool && return r[selected_positions(s, firstindex(r))]
    return r isa AxisRange || (r isa OneTo && s isa IdentityUnitRange) ? s : subrange(r, s)
end

# A range of `Bool`s has two elements at most, and so selects a range.
function selected_positions(mask::AbstractRange{Bool}, origin::Integer)
    start = origin + something(findfirst(collect(mask)), 1) - 1
    return mask isa AbstractUnitRange ? (start:start+count(mask)-1) : (start:1:start+count(mask)-1)
end

function subrange(r::AbstractRange{T}, s::AbstractRange) where {T}
    r isa OneTo && s isa OneTo && return OneTo{T}(last(s))
    start = convert(T, first(r) + (first(s) - firstindex(r)) * step(r))
    if r isa AbstractUnitRange && s isa AbstractUnitRange
        return UnitRange{T}(start, start + (length(s) - 1))
    end
    by = step(r) * step(s)
    r isa OrdinalRange && s isa OrdinalRange && !(T <: AbstractFloat) || return StepRangeLen{T}(start, by, length(s))
    return StepRange{T,typeof(by)}(start, by, start + (length(s) - 1) * by)
end

function subrange(r::StepRangeLen{T}, s::AbstractRange) where {T}
    n = Int(length(s))
    offset = n < 2 || step(s) == 0 ? 1 : round(Int, clamp(1 + (r.offset - first(s)) / step(s), 1, n))
    ref = r.ref + r.step * (first(s) + (offset - 1) * step(s) - r.offset)
    step(s) == 1 && return StepRangeLen{T}(ref, r.step, n, offset)
    return ref isa TwicePrecision{Float64} ? precise_range(T, ref, r.step * step(s), n, offset) :
           StepRangeLen{T}(ref, r.step * step(s), n, offset)
end

subrange(r::LinRange{T}, s::AbstractRange) where {T} =
    LinRange{T}(unsafe_getindex(r, first(s)), unsafe_getindex(r, last(s)), length(s))

# Order

reverse(r::AbstractRange; dims=:) = (check_vector_dims(dims); reversed_range(r))
negated_step(r::OrdinalRange) = (by = step(r); by isa Unsigned ? -signed(by) : -by)

reversed_range(r::OrdinalRange) = last(r):negated_step(r):first(r)
reversed_range(r::LinRange) = typeof(r)(r.stop, r.start, r.len)
reversed_range(r::StepRangeLen) = typeof(r)(r.ref, -r.step, r.len, r.len == 0 ? 1 : r.len - r.offset + 1)
check_vector_dims(dims) =
    dims === (:) || dims == 1 || dims == (1,) || throw(ArgumentError("invalid dimension $dims ≠ 1"))

is_rising(r::AbstractRange) = step(r) >= zero(step(r))

# With keywords these are ordinary reductions.
minimum(r::AbstractRange) =
    isempty(r) ? throw(ArgumentError("range must be non-empty")) : is_rising(r) ? first(r) : last(r)
maximum(r::AbstractRange) =
    isempty(r) ? throw(ArgumentError("range must be non-empty")) : is_rising(r) ? last(r) : first(r)
extrema(r::AbstractRange) = (minimum(r), maximum(r))

# A range with a step of zero has its first element as both extremes.
argmax(r::AbstractRange) = maximum(r) == first(r) ? firstindex(r) : lastindex(r)
argmin(r::AbstractRange) = minimum(r) == first(r) ? firstindex(r) : lastindex(r)
findmax(r::AbstractRange) = (maximum(r), argmax(r))
findmin(r::AbstractRange) = (minimum(r), argmin(r))
allunique(r::OrdinalRange) = true
unique(r::BuiltinRange) = allunique(r) ? r : oftype(r, r[begin:begin])
sortperm(r::AbstractUnitRange) = 1:length(r)
sortperm(r::AbstractRange) = issorted(r) ? (1:1:length(r)) : (length(r):-1:1)
union(r::OneTo, s::OneTo) = OneTo(max(r.stop, s.stop))

function findfirst(test::Union{Fix2{typeof(==),Int},Fix2{typeof(isequal),Int}}, r::OrdinalRange{Int})
    return test.x in r ? div(test.x - first(r), step(r)) + firstindex(r) : nothing
end

function sum(r::AbstractRange{<:Real})
    n = length(r)
    if r isa StepRangeLen && eltype(r) <: HardwareFloat
        return eltype(r)(r.ref * n + r.step * (n * (n + 1 - 2 * r.offset) / 2))
    end
    pairs = iseven(n) ? (n >> 1) * (n - 1) : n * ((n - 1) >> 1)
    return n * first(r) + pairs * step(r)
end

# Membership and equality

function in(x::Union{Real,AbstractChar}, r::AbstractRange{T}) where {T}
    if x isa Integer && T <: Integer && r isa AbstractUnitRange
        return first(r) <= x && x <= last(r)
    elseif x isa AbstractChar && T <: AbstractChar && r isa OrdinalRange
        return step(r) == 1 ? first(r) <= x <= last(r) :
               !isempty(r) && minimum(r) <= x <= maximum(r) && (x - first(r)) % step(r) == 0
    elseif x isa Real && T <: Real
        (isempty(r) || !(minimum(r) <= x <= maximum(r))) && return false
        iszero(step(r)) && return true
        T <: Integer && return isinteger(x) && mod(T(x), step(r)) == mod(first(r), step(r))
        return r[clamp(round(Int, (x - first(r)) / step(r)) + 1, 1, length(r))] == x
    end
    return any(==(x), r)
end

function (==)(r::AbstractRange, s::AbstractRange)
    n = length(r)
    n == length(s) || return false
    n == 0 && return true
    first(r) == first(s) && last(r) == last(s) || return false
    # Ranges of floats with the same ends are equal, though an element between may be rounded another way.
    r isa Union{StepRangeLen,LinRange} && typeof(r) === typeof(s) && return true
    return (r isa OrdinalRange && s isa OrdinalRange && eltype(r) <: Integer) || r === s ||
           all(i -> r[i] == s[i], 2:n-1)
end
isequal(r::BuiltinRange{<:Integer}, s::BuiltinRange{<:Integer}) = r == s
==(r::OneTo, s::OneTo) = r.stop == s.stop

issubset(r::AbstractUnitRange{<:Integer}, s::AbstractUnitRange{<:Integer}) =
    isempty(r) || (first(s) <= first(r) && last(r) <= last(s))

intersect(r::AbstractUnitRange{<:Integer}, i::Integer) = intersect(r, i:i)
intersect(i::Integer, r::AbstractUnitRange{<:Integer}) = intersect(r, i:i)

function intersect(r::OrdinalRange{<:Integer}, s::OrdinalRange{<:Integer})
    r isa OneTo && s isa OneTo && return OneTo(min(r.stop, s.stop))
    r isa AbstractUnitRange && s isa AbstractUnitRange && return max(first(r), first(s)):min(last(r), last(s))
    stride = lcm(step(r), step(s))
    nowhere = first(r):stride:first(r)-stride
    (isempty(r) || isempty(s)) && return nowhere
    divisor, coefficient, _ = gcdx(step(r), step(s))
    gap = first(s) - first(r)
    gap % divisor == 0 || return nowhere
    shared = first(r) + step(r) * coefficient * div(gap, divisor)
    low, high = max(minimum(r), minimum(s)), min(maximum(r), maximum(s))
    common = low+mod(shared - low, stride):stride:high
    return is_rising(r) ? common : reverse(common)
end

function intersect(r::StepRange{C,<:Integer}, s::StepRange{C,<:Integer}) where {C<:AbstractChar}
    codes(range) = Int(first(range)):step(range):Int(last(range))
    common = intersect(codes(r), codes(s))
    return C(first(common)):step(common):C(max(last(common), 0))
end

mod(i::Integer, r::AbstractUnitRange{<:Integer}) = mod(i - first(r), length(r)) + first(r)
clamp(x::Integer, r::AbstractUnitRange{<:Integer}) = clamp(x, first(r), last(r))

# Arithmetic. Broadcasting over a range uses these too.

# `op` is `+` or `-`.
function shifted_range(op, r::AbstractRange, x::Number)
    r isa LinRange && return LinRange(op(r.start, x), op(r.stop, x), r.len)
    start = op(first(r), x)
    if r isa StepRangeLen && (x isa Union{Signed,HardwareFloat} || !(r.ref isa TwicePrecision))
        return StepRangeLen{typeof(start)}(op(r.ref, x), r.step, r.len, r.offset)
    elseif r isa StepRangeLen && start isa Union{Float64,ComplexF64}
        return StepRangeLen{typeof(start)}(op(r.ref, oftype(start, x)), r.step, r.len, r.offset)
    elseif x isa Integer && r isa OrdinalRange
        return r isa AbstractUnitRange ? (start:op(last(r), x)) : (start:step(r):op(last(r), x))
    end
    return range_from_length(start, step(r), length(r))
end

# `op` is `*` or `/`.
function scaled_range(op, r::AbstractRange, x::Number)
    r isa LinRange && return LinRange(op(r.start, x), op(r.stop, x), r.len)
    T = typeof(op(first(r), x))
    if r isa StepRangeLen && (T <: Union{Float64,ComplexF64} || !has_twice_precision(r))
        return StepRangeLen{T}(op(r.ref, x), op(r.step, x), r.len, r.offset)
    end
    T === BigFloat && has_twice_precision(r) && return scaled_range(op, big.(r), x)
    start, by = op(first(r), x), op(step(r), x)
    return T <: AbstractFloat ? range_from_length(start, by, length(r)) : StepRangeLen(start, by, length(r))
end

# Unlike broadcasting, these make the step fit for exact multiples again.
for op in (:*, :/)
    @eval function $op(r::StepRangeLen{<:Real,<:TwicePrecision}, x::Real)
        scaled = scaled_range($op, r, x)
        return has_twice_precision(scaled) ? precise_range(Float64, scaled.ref, scaled.step, r.len, r.offset) : scaled
    end
end
*(x::Real, r::StepRangeLen{<:Real,<:TwicePrecision}) = r * x

-(r::OrdinalRange) = -first(r):negated_step(r):-last(r)
-(r::StepRangeLen) = typeof(r)(-r.ref, -r.step, r.len, r.offset)
-(r::LinRange) = typeof(r)(-r.start, -r.stop, r.len)

for op in (:+, :-)
    @eval $op(r::Union{OrdinalRange,CountedRange}, s::Union{OrdinalRange,CountedRange}) = combined_ranges($op, r, s)
end

function combined_ranges(op, r::AbstractRange, s::AbstractRange)
    n, m = length(r), length(s)
    n == m || throw(DimensionMismatch("argument dimensions must match: length of r1 is $n, length of r2 is $m"))
    r isa LinRange && s isa LinRange && return LinRange(op(r.start, s.start), op(r.stop, s.stop), n)
    if has_twice_precision(r) && has_twice_precision(s) && eltype(r) <: Real >: eltype(s)
        offset = round(Int, (r.offset + s.offset) / 2)
        ref = op(r.ref + r.step * (offset - r.offset), s.ref + s.step * (offset - s.offset))
        return precise_range(Float64, ref, op(r.step, s.step), n, offset)
    end
    if r isa StepRangeLen && s isa StepRangeLen && eltype(r) !== eltype(s) && eltype(r) <: HardwareFloat >: eltype(s)
        return combined_ranges(op, promote(r, s)...)
    end
    start, by = op(first(r), first(s)), op(step(r), step(s))
    return start isa AbstractFloat ? range_from_length(start, by, n) : StepRangeLen(start, by, n)
end
