println((gcd(12, -18), lcm(4, 6, 10), gcdx(240, 46), invmod(3, 11), gcd([8, 12])))  # => (6, 60, (2, -9, 47), 4, 4)
println((isqrt(typemax(Int)), factorial(20), binomial(62, 31), binomial(-3, 3)))
# => (3037000499, 2432902008176640000, 465428353255261088, -10)
println(digits(1203), digits(5; base=2, pad=4), digits(-12), digits(5; base=-2))  # => [3, 0, 2, 1][1, 0, 1, 0][-2, -1][1, 0, 1]
println((ndigits(0), ndigits(-999), ndigits(255; base=2), nextprod((2, 3), 105)))  # => (1, 3, 8, 108)
println(string(255; base=16, pad=4), " ", string(-5; base=2), " ", string(61; base=62))  # => 00ff -101 z
