using Random
struct Die
    sides::Int
end
Random.rand(rng::AbstractRNG, ::Random.SamplerType{Die}) = Die(rand(rng, 6:6))
println(rand(Die), " ", rand(Die, 2))  # => Die(6) Die[Die(6), Die(6)]

struct Half <: AbstractFloat end
Random.rand(::AbstractRNG, ::Random.SamplerTrivial{Random.CloseOpen01{Half}}) = Half()
println(typeof(rand(Half, 2)))  # => Vector{Half}
