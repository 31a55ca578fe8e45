# A float kept as an unevaluated sum of two, which lets float ranges land on the decimal values that people mean.

struct TwicePrecision{T}
    hi::T
    lo::T
end

function TwicePrecision{T}(x::Number) where {T}
    hi = convert(T, x)
    return TwicePrecision{T}(hi, x isa T || !isfinite(hi) ? zero(hi) : x - oftype(x, hi))
end

TwicePrecision{T}((numerator, denominator)::Tuple{Real,Real}) where {T} = TwicePrecision{T}(numerator) / denominator
TwicePrecision{T}(x::TwicePrecision) where {T} = TwicePrecision{T}(big(x))
TwicePrecision(x::Number) = TwicePrecision(x, zero(x))
(::Type{T})(x::TwicePrecision) where {T<:HardwareFloat} = sizeof(x.hi) < sizeof(T) ? T(x.hi) + T(x.lo) : T(x.hi + x.lo)
BigFloat(x::TwicePrecision) = big(x)
big(x::TwicePrecision) = big(x.hi) + big(x.lo)
convert(::Type{T}, x::TwicePrecision) where {T<:Number} =
    T <: Union{HardwareFloat,BigFloat} ? T(x) : convert(T, x.hi + x.lo)
convert(::Type{TwicePrecision{T}}, x::Number) where {T} = TwicePrecision{T}(x)
eltype(::Type{TwicePrecision{T}}) where {T} = T
zero(::Type{TwicePrecision{T}}) where {T} = TwicePrecision(zero(T), zero(T))
zero(x::TwicePrecision) = TwicePrecision(zero(x.hi), zero(x.hi))

# The rounded sum of two floats, and what the rounding lost.
@inline function exact_sum(a::T, b::T) where {T}
    total = a + b
    part = total - a
    return TwicePrecision{T}(total, (a - (total - part)) + (b - part))
end

renormalized(hi::T, lo::T) where {T} =
    isfinite(hi) && isfinite(lo) && !iszero(lo) ? exact_sum(hi, lo) : TwicePrecision(hi, zero(hi))

-(x::TwicePrecision) = TwicePrecision(-x.hi, -x.lo)
-(x::TwicePrecision, y::Union{Number,TwicePrecision}) = x + -y
+(x::TwicePrecision{T}, y::Number) where {T} = x + TwicePrecision{T}(y)

function +(x::TwicePrecision{T}, y::TwicePrecision{T}) where {T}
    total = exact_sum(x.hi, y.hi)
    return renormalized(total.hi, total.lo + (x.lo + y.lo))
end

function *(x::TwicePrecision{T}, y::Real) where {T}
    factor = convert(typeof(one(T)), y)
    product = x.hi * factor
    return renormalized(product, fma(x.lo, factor, fma(x.hi, factor, -product)))
end

function /(x::TwicePrecision{T}, y::Real) where {T}
    divisor = convert(typeof(one(T)), y)
    quotient = x.hi / divisor
    return renormalized(quotient, (fma(-quotient, divisor, x.hi) + x.lo) / divisor)
end

*(x::Real, y::TwicePrecision) = y * x

# Complex numbers are worked on part by part.
real(x::TwicePrecision) = TwicePrecision(real(x.hi), real(x.lo))
imag(x::TwicePrecision) = TwicePrecision(imag(x.hi), imag(x.lo))
complex(re::TwicePrecision, im::TwicePrecision) = TwicePrecision(complex(re.hi, im.hi), complex(re.lo, im.lo))
+(x::TwicePrecision{<:Real}, y::Complex) = complex(x + real(y), imag(x) + imag(y))
*(x::TwicePrecision, y::Complex) = complex(real(x) * real(y) - imag(x) * imag(y), real(x) * imag(y) + imag(x) * real(y))
*(x::TwicePrecision{<:Complex}, y::Real) = complex(real(x) * y, imag(x) * y)
/(x::TwicePrecision, y::Complex) = x * inv(y)
/(x::TwicePrecision{<:Complex}, y::Real) = complex(real(x) / y, imag(x) / y)
+(x::TwicePrecision{Complex{T}}, y::TwicePrecision{T}) where {T<:Real} = x + complex(y, zero(y))

function *(x::TwicePrecision, y::TwicePrecision)
    product = x.hi * y.hi
    return renormalized(product, fma(x.hi, y.hi, -product) + (x.hi * y.lo + x.lo * y.hi))
end

function /(x::TwicePrecision, y::TwicePrecision)
    quotient = x.hi / y.hi
    return renormalized(quotient, (fma(-quotient, y.hi, x.hi) + x.lo - quotient * y.lo) / y.hi)
end

# Moves the last `bits` bits of the high part to the low part, so that small multiples of the high part are exact.
function with_spare_bits(x::TwicePrecision{Float64}, bits::Int)
    hi = reinterpret(Float64, reinterpret(UInt64, x.hi) >> bits << bits)
    return TwicePrecision(hi, (x.hi - hi) + x.lo)
end
