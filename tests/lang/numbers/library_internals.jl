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
