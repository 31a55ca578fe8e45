println((div(-7, 2), fld(-7, 2), cld(-7, 2), rem(-7, 2), mod(-7, 2), mod(7, -2)))  # => (-3, -4, -3, -1, 1, -1)
println((div(5, 2, RoundNearest), div(7, 2, RoundNearest), div(-5, 2, RoundNearestTiesUp)))  # => (2, 4, -2)
println((div(-5, 2, RoundNearestTiesAway), divrem(7, 2, RoundUp), fldmod1(6, 3)))  # => (-3, (4, -1), (2, 3))
println((7.5 ÷ 2, -7.5 % 2, mod(-7.5, 2), fld(6.0, 0.1), rem(5.0, 2.0, RoundNearest)))  # => (3.0, -1.5, 0.5, 59.0, 1.0)
println((mod(-1, 0x05), rem(0x07, -2), div(-7, 0x02)))  # => (0x0000000000000004, 0x0000000000000001, -3)
println(rem(typemin(Int), -1))  # => 0
