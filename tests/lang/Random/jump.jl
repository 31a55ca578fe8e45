using Random, Future

near, stepped = Future.randjump(MersenneTwister(5), 501), MersenneTwister(5)
foreach(_ -> rand(stepped), 1:1002)
println(near, " ", rand(near) == rand(stepped))  # => MersenneTwister(5, (1002, 1002, 0, 1)) true
