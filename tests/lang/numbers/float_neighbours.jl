println((eps(), eps(1000.0), eps(Float32), eps(0.0)))  # => (2.220446049250313e-16, 1.1368683772161603e-13, 1.1920929f-7, 5.0e-324)
println((nextfloat(1f0), prevfloat(0.0), nextfloat(floatmax())))  # => (1.0000001f0, -5.0e-324, Inf)
println((frexp(12.0), exponent(5e-324), significand(-12.0), ldexp(1.5, 3), modf(-2.5)))
# => ((0.75, 4), -1074, -1.5, 12.0, (-0.5, -2.0))
