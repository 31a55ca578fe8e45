println((1 << 63, 1 << 64, -8 >> 1, -8 >> 70, 8 << -2))  # => (-9223372036854775808, 0, -4, -1, 2)
println((Int8(-8) >>> 1, 0x81 << 1, true << 2, 1 << 0x03))  # => (124, 0x02, 4, 8)
println((count_ones(-1), leading_zeros(0x01), trailing_zeros(Int16(0))))  # => (64, 7, 16)
println((bitrotate(0x81, 1), bitreverse(0x01), bswap(0x1234)))  # => (0x03, 0x80, 0x3412)
println(bitstring(Int8(-2)), " ", bitstring(Float16(1)))  # => 11111110 0011110000000000
println(repr(reinterpret(UInt64, 1.0)), " ", reinterpret(Tuple{UInt8,UInt8}, 0x1234))  # => 0x3ff0000000000000 (0x34, 0x12)
