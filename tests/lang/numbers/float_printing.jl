println((0.1 + 0.2, 1e5, 1e6, 1e-4, 1e-5, -0.0, 5e-324))
# => (0.30000000000000004, 100000.0, 1.0e6, 0.0001, 1.0e-5, -0.0, 5.0e-324)
println((1f0, 1f10, Inf32, Float16(0.1), NaN16))  # => (1.0f0, 1.0f10, Inf32, Float16(0.1), NaN16)
println(1f0, " ", 1f10, " ", Float16(0.1))  # => 1.0 1.0e10 0.1
println(repr(1 / 3; context=:compact => true), " ", repr(1234567.8; context=:compact => true))  # => 0.333333 1.23457e6
