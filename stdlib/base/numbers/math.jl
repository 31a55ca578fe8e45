# Roots, exponentials and logarithms. Float16 and Float32 are computed as Float64 and rounded.

export sqrt, √, cbrt, ∛, fourthroot, ∜, hypot, exp, exp2, exp10, expm1, log, log2, log10, log1p, evalpoly, @evalpoly

const √ = sqrt
const ∛ = cbrt
const ∜ = fourthroot

# The argument as a float, for a function that has no method for its own type.
function float_argument(f::Function, x::Real)
    value = float(x)
    typeof(value) === typeof(x) && throw(MethodError(f, (x,)))
    return value
end

function negative_argument(name::Symbol, x::Real)
    kind = name === :log1p ? "a real argument < -1" : "a negative real argument"
    return DomainError(x, "$name was called with $kind but will only return a complex result if called with a " *
                          "complex argument. Try $name(Complex(x)).")
end

"""
    sqrt(x)

The square root; also `√x`. A negative real number raises `DomainError`: make it `Complex` first.
"""
sqrt(x::Real) = sqrt(float_argument(sqrt, x))
sqrt(x::IEEEFloat) = lt_float(x, zero(x)) ? throw(negative_argument(:sqrt, x)) : sqrt_float(x)
fourthroot(x::Number) = sqrt(sqrt(x))

cbrt(x::AbstractFloat) = x < 0 ? -(-x)^(1 // 3) : x^(1 // 3)
exp2(x::AbstractFloat) = 2^x
exp10(x::AbstractFloat) = 10^x

for (f, kernel) in ((:cbrt, :cbrt_float64), (:exp, :exp_float64), (:exp2, :exp2_float64), (:exp10, :exp10_float64),
                    (:expm1, :expm1_float64))
    @eval $f(x::IEEEFloat) = typeof(x)($kernel(Float64(x)))
    @eval $f(x::Real) = $f(float_argument($f, x))
end

for (f, kernel, lowest) in ((:log, :log_float64, 0.0), (:log2, :log2_float64, 0.0), (:log10, :log10_float64, 0.0),
                            (:log1p, :log1p_float64, :(-1.0)))
    @eval function $f(x::IEEEFloat)
        Float64(x) < $lowest && throw(negative_argument(nameof($f), x))
        return typeof(x)($kernel(Float64(x)))
    end
    @eval $f(x::Real) = $f(float_argument($f, x))
end

"""
    log([base,] x)

The logarithm, natural unless there is a `base`.
"""
log(base::Number, x::Number) = typeof(base) === typeof(x) ? log(x) / log(base) : log(promote(base, x)...)

"""
    hypot(x...)

The square root of the sum of squares, computed without overflow.
"""
hypot(x::Number) = abs(float(x))
hypot(x::Number, y::Number) = scaled_norm(promote(abs(float(x)), abs(float(y)))...)
hypot(x::Number, y::Number, z::Number, rest::Number...) = scaled_norm(promote(map(hypot, (x, y, z, rest...))...)...)

scaled_norm(x::T, y::T) where {T<:IEEEFloat} = T(hypot_float64(Float64(x), Float64(y)))

function scaled_norm(magnitudes::Number...)
    any(isinf, magnitudes) && return oneunit(magnitudes[1]) * convert(typeof(one(magnitudes[1])), Inf)
    largest = max(magnitudes...)
    (iszero(largest) || isnan(largest)) && return largest
    # Scaling by a power of two rounds nothing.
    scale = largest isa AbstractFloat ? ldexp(one(largest), exponent(largest)) : largest
    return scale * sqrt(+(map(x -> abs2(x / scale), magnitudes)...))
end

"""
    evalpoly(x, coefficients)

The value at `x` of a polynomial whose coefficients start with the constant one.
"""
evalpoly(x, coefficients::Tuple{Any}) = coefficients[1]
evalpoly(x, coefficients::Tuple) = muladd(x, evalpoly(x, tail(coefficients)), coefficients[1])

function evalpoly(x, coefficients::AbstractVector)
    total = coefficients[end]
    for i in lastindex(coefficients)-1:-1:firstindex(coefficients)
        total = muladd(x, total, coefficients[i])
    end
    return total
end

evalpoly(z::Complex, coefficients::Tuple{Any}) = coefficients[1]
evalpoly(z::Complex, coefficients::Tuple) = complex_polynomial(z, coefficients)
evalpoly(z::Complex, coefficients::AbstractVector) = complex_polynomial(z, coefficients)

# Knuth's way takes half the multiplications of Horner's.
function complex_polynomial(z::Complex, coefficients)
    length(coefficients) == 1 && return coefficients[begin]
    twice_real, norm = 2 * z.re, muladd(z.re, z.re, z.im * z.im)
    a, b = coefficients[end], coefficients[end-1]
    for i in lastindex(coefficients)-2:-1:firstindex(coefficients)
        a, b = muladd(twice_real, a, b), muladd(-norm, a, coefficients[i])
    end
    return muladd(a, z, b)
end

macro evalpoly(x, coefficients...)
    return esc(Expr(:call, GlobalRef(Base, :evalpoly), x, Expr(:tuple, coefficients...)))
end
