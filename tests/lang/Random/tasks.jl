# Each task has a generator of its own, forked from its maker's without disturbing that.
using Random

Random.seed!(3)
println(fetch(@async (rand(1:999), fetch(@async rand(1:999)))), " ", fetch(@async rand(1:999)), " ", rand(1:999))
# => (904, 811) 900 340

Random.seed!(3)
wait(@async Random.seed!(4))
println(rand(1:999))  # => 340

println(Xoshiro(1, 2, 3, 4))
# => Xoshiro(0x0000000000000001, 0x0000000000000002, 0x0000000000000003, 0x0000000000000004, 0x0000000000000032)
println(Xoshiro(7).s4, " ", copy(Xoshiro(7)) == Xoshiro(7))  # => 13221593621615447728 true
