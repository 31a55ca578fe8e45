# Seeded numbers that Julia's documentation and its users have published.
using Random

println(rand(Xoshiro(1234), 10)[[1, 2, 10]])  # => [0.5798621201341324, 0.4112941179498505, 0.9464532262313834]
println(randn(Xoshiro(1234), 1000)[[1, 2, end]])  # => [0.9706563288552144, -0.9792184115351997, -1.2911234902314417]

println(rand(MersenneTwister(1234), 2))  # => [0.5908446386657102, 0.7667970365022592]
println(randn(MersenneTwister(1234), 2))  # => [0.8673472019512456, -0.9017438158568171]
println(randexp(MersenneTwister(1234), 2))  # => [2.4835053723904896, 1.516703605376473]
println(findall(bitrand(MersenneTwister(1234), 10)))  # => [5, 9, 10]
println(rand(MersenneTwister(0), Int64, 4)[[1, 4]])  # => [858542123778948672, 8435109092665372532]
println(randstring(MersenneTwister(3), 'a':'z', 6))  # => ocucay
println(shuffle(MersenneTwister(1234), 1:10))  # => [6, 1, 10, 2, 3, 9, 5, 7, 4, 8]
println(shuffle(MersenneTwister(1), Base.OneTo(4)))  # => [1, 3, 4, 2]
println(randcycle(MersenneTwister(1234), 6))  # => [3, 5, 4, 6, 1, 2]
println(randsubseq(MersenneTwister(1234), 1:8, 0.3))  # => [7, 8]

rng = MersenneTwister(123)
rand(rng), rand(rng, Int)
println(rng)  # => MersenneTwister(123, (0, 2256, 0, 1, 1002, 1))
println(rng == MersenneTwister(123, (0, 2256, 0, 1, 1002, 1)))  # => true

println(rand(Xoshiro(1234), Float32, 5)[[1, 2, 5]])  # => Float32[0.72619927, 0.32597667, 0.7889189]
println(repr(rand(Xoshiro(123), UInt128) >> 80))  # => 0x00000000000000000000856e446e0c6a
rng = MersenneTwister(0)
rand(rng)
println(rand(rng, 1000)[end-2:end])  # => [0.6063082992397912, 0.9103565379264364, 0.16456579813368521]
