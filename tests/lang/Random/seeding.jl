using Random
println(rand(Xoshiro(1234)))  # => 0.32597672886359486
Random.seed!(1234)
println(rand(), " ", rand())  # => 0.32597672886359486 0.5490511363155669
rng = MersenneTwister(1)
println(rand(copy(rng), 3) == rand(rng, 3))  # => true
