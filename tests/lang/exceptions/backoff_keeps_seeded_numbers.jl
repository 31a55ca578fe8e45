using Random
Random.seed!(1)
expected = rand()
Random.seed!(1)
delays = collect(ExponentialBackOff(n=3, first_delay=1, factor=1, jitter=0.5))
println(rand() == expected, " ", 0.5 <= delays[2] <= 1.5, " ", delays[2] != delays[3])  # => true true true
