println(factorial(big(25)))  # => 15511210043330985984000000
println((big(-7) ÷ 2, mod(big(-7), 2), big(-7) >> 1, big(-7) & 0xff, isqrt(big(10)^40)))
# => (-3, 1, -4, 249, 100000000000000000000)
println(sum(digits(big(2)^1000)), " ", ndigits(big(10)^30), " ", string(big(2)^64; base=16))  # => 1366 31 10000000000000000
println((Float64(big(2)^53 + 1), Int(big(5)), big"1_000" % UInt8, gcd(big(2)^70, 48)))  # => (9.007199254740992e15, 5, 0xe8, 16)
