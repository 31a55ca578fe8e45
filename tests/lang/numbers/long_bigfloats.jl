# Past a few thousand bits other methods take over. Every bit is still right, so the lowest ones are compared.
lowest_bits(x) = Int(mod(BigInt(ldexp(x, precision(x) - 1 - exponent(x))), 1 << 40))

setprecision(4000) do
    third = 1 / big(3.0)
    println(lowest_bits.(exp.([big(1.0), third, -100third, big(0.5)])))
    println(lowest_bits.(expm1.([third / 2^20, -third, ldexp(third, -3000), ldexp(big(1.0), -9000)])))
    println(lowest_bits.(log.([big(2.0), big(10.0), third, 1 + third / 2^20, 1 + ldexp(third, -200)])))
    println(lowest_bits.([sin(big(0.5)), cos(big(0.25)), big(MathConstants.catalan), third^third]))
end
# => [8791090358, 838898873627, 59601285207, 99048812805]
# => [1003248674820, 825631548087, 855175710493, 0]
# => [132883611636, 776182975067, 917560248452, 280635663797, 108848549923]
# => [303404615687, 592061780065, 194100149444, 179044710607]
