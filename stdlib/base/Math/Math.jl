# Base.Math: the names that packages expect to find there. The functions themselves are Base's.

import Base: sin, cos, tan, sincos, sinh, cosh, tanh, asin, acos, atan, asinh, acosh, atanh, sinpi, cospi, sind, cosd
import Base: exp, exp2, exp10, expm1, log, log2, log10, log1p, sqrt, cbrt, hypot, evalpoly, @evalpoly, deg2rad, rad2deg
import Base: exponent, significand, frexp, ldexp, modf, mod2pi, rem2pi, min, max, minmax, clamp, clamp!

const libm = libm_name

macro horner(x, coefficients...)
    return Expr(:call, :evalpoly, esc(x), esc(Expr(:tuple, coefficients...)))
end

throw_exp_domainerror(x::Real) = throw(complex_power_error(x))
throw_complex_domainerror(name::Symbol, x::Real) = throw(negative_argument(name, x))

"A power of two near `abs(x)`, and its inverse. Both are normal numbers, whatever `x` is."
function scaleinv(x::T) where {T<:IEEEFloat}
    size = isnan(x) ? inv(floatmin(T)) : clamp(abs(x), floatmin(T), inv(floatmin(T)))
    return ldexp(one(T), exponent(size)), ldexp(one(T), -exponent(size))
end

# For the result `y` of a C function of `x`.
nan_dom_err(y::Real, x::Real) = isnan(y) && !isnan(x) ? throw(DomainError(x, "NaN result for non-NaN input.")) : y
