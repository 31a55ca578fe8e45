# The parts of Base.GMP, Base.MPFR and Base.Ryu that packages call.
using Base.GMP: MPZ
total = BigInt()
alias, wide = total, BigFloat(MPZ.set_si!(total, 5))
MPZ.mul_ui!(MPZ.add!(total, big(2)), 3)
println(alias, ' ', wide, ' ', MPZ.pow_ui(big(2), 70))  # => 21 5.0 1180591620717411303424
println(big(1) === big(1), ' ', isnan(BigFloat()), ' ', Base.MPFR.DEFAULT_PRECISION[])  # => false true 256

println(Base.Ryu.writefixed(2.5, 3), ' ', Base.Ryu.writeexp(1234.5, 2), ' ', Base.Ryu.writeshortest(1e21))
# => 2.500 1.23e+03 1.0e21
buffer = zeros(UInt8, 8)
println(String(buffer[1:Base.Ryu.writeshortest(buffer, 1, -0.25) - 1]))  # => -0.25

fibonacci = Ref{BigInt}(0)
ccall((:__gmpz_fib_ui, :libgmp), Cvoid, (Ref{BigInt}, UInt), fibonacci, 100)
println(fibonacci[])  # => 354224848179261915075
is_prime(n) = ccall((:__gmpz_probab_prime_p, :libgmp), Cint, (Ref{BigInt}, Cint), n, 25) > 0
println(is_prime(big(2)^89 - 1), ' ', is_prime(big"3317044064679887385961981"), ' ', is_prime(big(561)))
# => true false false
constant = BigFloat(; precision=53)
ccall((:mpfr_const_log2, :libmpfr), Cint, (Ref{BigFloat}, Cint), constant, Base.MPFR.ROUNDING_MODE[])
println(Float64(constant))  # => 0.6931471805599453
