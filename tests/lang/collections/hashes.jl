# The library's value types have Julia's hashes.
using Dates
codes(values...) = join((hash(x, UInt(5)) % 1000 for x in values), ' ')

println(codes(NaN, 1 // 3, -5 // 6, Int128(3)^70, -big(3)^100, big(2)^2000, big"0.1"))
# => 733 324 615 677 241 512 890
println(codes(:a, nothing, missing, (1, "a", :b), (a=1, b=2), (;), CartesianIndex(1, 2)))
# => 954 263 839 137 346 802 351
println(codes([1, 2], Int[], ones(2, 3), 1:3, ["a"], 1:9000, zeros(100, 90)))  # => 96 234 145 202 26 922 388
println(codes(v"1.2.3-a.1+b", :(a + b), Date(2020, 1, 2), DateTime(2020, 1, 2, 3), Time(1, 2), Day(1), Year(1)))
# => 380 731 785 280 295 119 838
