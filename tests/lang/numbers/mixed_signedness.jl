println(gcd(0x0c, -18), " ", lcm(UInt(4), 6), " ", repr(invmod(3, 0x07)), " ", repr(widemul(true, 0x02)))
# => 6 12 0x0000000000000005 0x02
println(-7 // 2 + 0x01 // 0x03, " ", (-2 // 3) // 0x04, " ", mod(0x05, -2 // 3), " ", typeof(Int8(1) // Int8(2) * 0x0002))
# => -19//6 -1//6 -1//3 Rational{UInt16}
println(rationalize(Int8, 300), " ", gcdx(1 // 0, 2 // 3), " ", gcdx(1 // 2, 3))
# => 1//0 (1//0, 1, 0) (1//2, 1, 0)
