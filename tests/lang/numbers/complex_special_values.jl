# Signed zeros, infinities and NaN come out of complex functions as in Julia.
z(re, im) = complex(Float64(re), Float64(im))

println(z(0, 0)^z(-0.0, 0), ", ", z(0, -0.0)^1.5, ", ", z(-4, 0)^0.5, ", ", z(-4, -0.0)^0.5, ", ", z(-3, 0)^2.0)
# => 1.0 - 0.0im, 0.0 - 0.0im, 0.0 + 2.0im, 0.0 - 2.0im, 9.0 - 0.0im
println(0.5^z(0.25, 0), ", ", z(2, 0)^z(Inf, 1), ", ", Float16(2)^(0 * im), ", ", z(0, 0)^-1.5)
# => 0.8408964152537145 - 0.0im, Inf + Inf*im, Float16(1.0) + Float16(0.0)im, NaN + NaN*im
println(sinh(z(Inf, Inf)), ", ", sinh(z(NaN, -0.0)), ", ", cosh(z(-Inf, NaN)), ", ", cos(z(NaN, 0)))
# => Inf + NaN*im, NaN - 0.0im, Inf + NaN*im, NaN + 0.0im
println(tanh(z(Inf, 2)), ", ", tanh(z(NaN, -0.0)), ", ", try tan(z(Inf, 1)) catch e; typeof(e) end)
# => 1.0 - 0.0im, NaN - 0.0im, DomainError
println(asin(z(Inf, 2)), ", ", acos(z(-0.0, NaN)), ", ", acosh(z(-Inf, Inf)))
# => 1.5707963267948966 + Inf*im, 1.5707963267948966 + NaN*im, Inf + 2.356194490192345im
println(asinh(z(-2, Inf)), ", ", atanh(z(-Inf, NaN)), ", ", atan(z(NaN, -0.0)), ", ", sinpi(z(Inf, 0)))
# => -Inf + 1.5707963267948966im, -0.0 + NaN*im, NaN - 0.0im, NaN + 0.0im
println(z(1, 2) / z(Inf, 0), ", ", inv(z(0, -Inf)), ", ", z(0x1p1023, 0x1p1023) / z(1, 1), ", ", inv(z(1e-300, 1e-300)))
# => 0.0 - 0.0im, 0.0 + 0.0im, 8.98846567431158e307 + 0.0im, 4.9999999999999995e299 - 4.9999999999999995e299im
println(inv(z(0.3, 0.7)), ", ", ComplexF32(1, 2) / ComplexF32(3, 7), ", ", evalpoly(z(0.1, 0.2), (1, 2, 3)))
# => 0.5172413793103449 - 1.206896551724138im, 0.29310346f0 - 0.01724138f0im, 1.11 + 0.52im
