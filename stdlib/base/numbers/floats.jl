# Float16, Float32 and Float64: conversions and arithmetic.

export Inf, Inf16, Inf32, Inf64, NaN, NaN16, NaN32, NaN64, unsafe_trunc

const IEEEFloat = Union{Float16,Float32,Float64}
const MachineReal = Union{MachineInteger,IEEEFloat}

const Inf = bitcast(Float64, 0x7ff0000000000000)
const NaN = bitcast(Float64, 0x7ff8000000000000)
const Inf64 = Inf
const NaN64 = NaN
const Inf32 = bitcast(Float32, 0x7f800000)
const NaN32 = bitcast(Float32, 0x7fc00000)
const Inf16 = bitcast(Float16, 0x7c00)
const NaN16 = bitcast(Float16, 0x7e00)

for T in (:Float16, :Float32, :Float64)
    @eval $T(x::$T) = x
    @eval $T(x::IEEEFloat) = convert_float($T, x)
    @eval $T(x::MachineInteger) = int_to_float($T, x)
    @eval $T(x::Real, mode::RoundingMode) = directed_float($T, x, mode)
end

AbstractFloat(x::MachineInteger) = int_to_float(Float64, x)
float(x::MachineInteger) = int_to_float(Float64, x)

function directed_float(::Type{T}, x::Real, mode::RoundingMode) where {T}
    nearest = x isa BigFloat ? nearest_float(T, x) : T(x)
    (mode === RoundNearest || isnan(nearest) || nearest == x) && return nearest
    below, above = nearest < x ? (nearest, nextfloat(nearest)) : (prevfloat(nearest), nearest)
    mode isa NearestRounding && throw(MethodError(T, (x, mode)))
    return rounds_away(mode, x < 0, 0, false) == (x < 0) ? below : above
end

# Whether truncating `x` gives a value of `T`. The bounds are powers of two, so they are exact.
fits_truncated(::Type{Int}, x::Float64) = le_float(-9.223372036854775808e18, x) && lt_float(x, 9.223372036854775808e18)

function fits_truncated(::Type{T}, x::Float64) where {T<:MachineInteger}
    limit = 2.0 * (int_to_float(Float64, typemax(T) >> 1) + 1.0)
    return int_to_float(Float64, typemin(T)) <= trunc_float(x) < limit
end

function exact_integer(::Type{T}, x::IEEEFloat) where {T}
    (fits_truncated(T, Float64(x)) && eq_float(trunc_float(x), x)) || throw(InexactError(nameof(T), T, x))
    return unsafe_trunc(T, x)
end

function unsafe_trunc(::Type{T}, x::IEEEFloat) where {T<:BitInteger}
    return T <: BitInteger32 ? wrap_int(T, float_to_int(Int, x)) : float_to_int(T, x)
end

-(x::IEEEFloat) = neg_float(x)

for (op, intrinsic) in ((:+, :add_float), (:-, :sub_float), (:*, :mul_float), (:/, :div_float))
    @eval $op(x::T, y::T) where {T<:IEEEFloat} = $intrinsic(x, y)
    @eval $op(x::IEEEFloat, y::BitInteger) = $intrinsic(x, int_to_float(typeof(x), y))
    @eval $op(x::BitInteger, y::IEEEFloat) = $intrinsic(int_to_float(typeof(y), x), y)
end

muladd(x::T, y::T, z::T) where {T<:Union{Float32,Float64}} = fma_float(x, y, z)
fma_promoted(x::Float64, y::Float64, z::Float64) = fma_float(x, y, z)
fma_promoted(x::Float32, y::Float32, z::Float32) = fma_float(x, y, z)
fma_promoted(x::Float16, y::Float16, z::Float16) = Float16(fma_float(Float64(x), Float64(y), Float64(z)))

zero(::Float64) = 0.0
zero(::Type{Float64}) = 0.0
one(::Type{Float64}) = 1.0
typemin(::Type{T}) where {T<:IEEEFloat} = convert_float(T, -Inf)
typemax(::Type{T}) where {T<:IEEEFloat} = convert_float(T, Inf)

abs(x::IEEEFloat) = abs_float(x)
signbit(x::IEEEFloat) = signed(float_bits(x)) < 0
isnan(x::IEEEFloat) = not_int(eq_float(x, x))
isinf(x::IEEEFloat) = eq_float(abs_float(x), typemax(x))
isfinite(x::IEEEFloat) = lt_float(abs_float(x), typemax(x))
isinteger(x::AbstractFloat) = iszero(x - trunc(x))
iseven(x::AbstractFloat) = iszero(rem(x, 2))
isodd(x::AbstractFloat) = isone(abs(rem(x, 2)))
