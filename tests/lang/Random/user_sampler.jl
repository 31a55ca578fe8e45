using Random
struct Die
    sides::Int
end
Random.rand(rng::AbstractRNG, ::Random.SamplerType{Die}) = Die(rand(rng, 6:6))
println(rand(Die), " ", rand(Die, 2))  # => Die(6) Die[Die(6), Die(6)]
