println(-170141183460469231731687303715884105727 - 1 == typemin(Int128))  # => true
println(repr(0x0123456789abcdef0fedcba987654321))  # => 0x0123456789abcdef0fedcba987654321
println(repr(powermod(0x07, 200, 0xfb)), ' ', powermod(Int128(-2), 5, 7))  # => 0x14 3
println(prevpow(10, typemax(Int)), ' ', nextpow(3, 82))  # => 1000000000000000000 243
println(Base.promote_op(*, BigFloat, Int), ' ', Base.promote_op(/, BigInt, Int), ' ', Base.promote_op(sqrt, BigFloat))
# => BigFloat BigFloat BigFloat
