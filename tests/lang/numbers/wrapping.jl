println(typemax(Int) + 1 == typemin(Int))  # => true
println(repr(0xff + 0x01), " ", Int8(127) + Int8(1))  # => 0x00 -128
println(typemax(Int128))  # => 170141183460469231731687303715884105727
println(typemax(UInt128) * UInt128(2) + 2)  # => 0
println(300 % UInt8, " ", -1 % UInt16, " ", 200 % Int8)  # => 44 65535 -56
println(abs(typemin(Int8)), " ", 2^64, " ", 3^40)  # => -128 0 -6289078614652622815
