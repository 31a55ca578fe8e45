println(setprecision(() -> precision(big"1.1"), 80), " ", factorial(big(20.0)))  # => 256 2.43290200817664e+18
println(setrounding(() -> Float32(big"0.1"), BigFloat, RoundDown), " ", Float32(big"0.1"))  # => 0.099999994 0.1
println(isapprox(typemin(Int), 0), " ", isapprox(Int8(-100), 0x64), " ", isapprox(typemin(Int), 0.0; rtol=1))
# => false false true
println(try binomial(big(2)^70, big(2)^69) catch e; typeof(e) end)  # => OverflowError
