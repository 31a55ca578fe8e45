println(2^53 + 1 == 2.0^53, " ", 2^53 + 1 > 2.0^53)  # => false true
println(typemax(Int) < 2.0^63, " ", typemin(Int) == -2.0^63)  # => true true
println(-1 < typemax(UInt), " ", -1 == typemax(UInt), " ", 0xff > Int8(-1))  # => true false true
println(1 < NaN, " ", typemax(Int) >= NaN, " ", typemax(UInt128) < Inf)  # => false false true
println(1 // 10 == 0.1, " ", 1 // 10 < 0.1, " ", 1 // 4 == 0.25)  # => false true true
println(big(2)^70 + 1 > 2.0^70, " ", pi > 3.141592653589793, " ", pi == pi)  # => true true true
