using Random
rng = Xoshiro(1)
println(sort(unique(rand(rng, -1:2, 100))))  # => [-1, 0, 1, 2]
println(rand([7]), rand((8,)), rand("é"), rand(Set([9])), rand(Dict(1 => 2)))  # => 78é91 => 2
println(typeof(rand(Float32, 2, 3)), " ", size(randn(rng, 2, 3)), " ", length(randstring(5)))  # => Matrix{Float32} (2, 3) 5
println(sort(shuffle(rng, 1:20)) == 1:20, " ", isperm(randperm(rng, 9)))  # => true true
