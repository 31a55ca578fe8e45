alike(values...) = all(x -> hash(x) == hash(values[1]), values)
println(alike(1, 1.0, true, 0x01, 1f0, 1 // 1, big(1), big(1.0), 1 + 0im, Int128(1)))  # => true
println(alike(0.75, 3 // 4, big(0.75), Float16(0.75)))  # => true
println(alike(2.0^80, big(2)^80, Int128(2)^80), " ", alike(2.0^63, UInt(1) << 63, big(2)^63))  # => true true
println(alike(1 // 3, big(1) // 3), " ", alike(0.0, -0.0), " ", alike(NaN, -NaN32))  # => true false true
println(repr(hash(1)))  # => 0x5bca7c69b794f8ce
