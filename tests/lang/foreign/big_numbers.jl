# GMP and MPFR change the numbers that they are given. These functions have stand-ins where a system lacks them.
add!(z, x, y) = (ccall((:__gmpz_add, :libgmp), Cvoid, (Ref{BigInt}, Ref{BigInt}, Ref{BigInt}), z, x, y); z)
n = -big(2)^64
println(add!(BigInt(), n, 1), " ", add!(n, n, n), " ", add!(n, n, -n))
# => -18446744073709551615 0 0

function divide!(z, x, y, mode=Base.MPFR.ROUNDING_MODE[])
    ccall((:mpfr_div, :libmpfr), Cint, (Ref{BigFloat}, Ref{BigFloat}, Ref{BigFloat}, Base.MPFR.MPFRRoundingMode), z, x, y, mode)
    return z
end
println(divide!(BigFloat(), -1, 3) == big(-1.0) / 3, " ", Float64(divide!(BigFloat(0; precision=4), 1, 3))) # => true 0.34375
println([Float64(divide!(BigFloat(), x, y)) for (x, y) in ((-1, 0), (0, 0), (-1, Inf))]) # => [-Inf, NaN, -0.0]
huge = ldexp(big(3.0), 2^40)
println(divide!(huge, huge, 3) == ldexp(big(1.0), 2^40)) # => true
