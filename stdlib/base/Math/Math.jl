# Base.Math: the names that packages expect to find there. The functions themselves are Base's.

import Base: sin, cos, tan, sincos, sinh, cosh, tanh, asin, acos, atan, asinh, acosh, atanh, sinpi, cospi, sind, cosd
import Base: exp, exp2, exp10, expm1, log, log2, log10, log1p, sqrt, cbrt, hypot, evalpoly, @evalpoly, deg2rad, rad2deg
import Base: exponent, significand, frexp, ldexp, modf, mod2pi, rem2pi, min, max, minmax, clamp, clamp!

macro horner(x, coefficients...)
    return Expr(:call, :evalpoly, esc(x), esc(Expr(:tuple, coefficients...)))
end

throw_exp_domainerror(x::Real) = throw(complex_power_error(x))
throw_complex_domainerror(name::Symbol, x::Real) = throw(negative_argument(name, x))
