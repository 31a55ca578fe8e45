# Sources of random bits, and how they are seeded. Every seedable one runs xoshiro256++.

export AbstractRNG, Xoshiro, TaskLocalRNG, MersenneTwister, RandomDevice, seed!

abstract type AbstractRNG end

struct TaskLocalRNG <: AbstractRNG end
struct RandomDevice <: AbstractRNG end

mutable struct Xoshiro <: AbstractRNG
    const state::Vector{UInt64}

    Xoshiro(s0::Integer, s1::Integer, s2::Integer, s3::Integer) = new(UInt64[s0, s1, s2, s3])
    Xoshiro(seed=nothing) = new(seeded_state(seed))
end

mutable struct MersenneTwister <: AbstractRNG
    const state::Vector{UInt64}

    MersenneTwister(seed=nothing) = new(seeded_state(seed))
end

const SeedableRNG = Union{TaskLocalRNG,Xoshiro,MersenneTwister}
const BuiltinRNG = Union{SeedableRNG,RandomDevice}
const DEFAULT_STATE = seeded_state(nothing)
const GLOBAL_RNG = TaskLocalRNG()

default_rng() = TaskLocalRNG()
state_of(::TaskLocalRNG) = DEFAULT_STATE
state_of(rng::Union{Xoshiro,MersenneTwister}) = rng.state

next_bits(rng::SeedableRNG) = xoshiro_next(state_of(rng))
next_bits(::RandomDevice) = entropy_bits()

# A user's generator has to supply `rand(rng, ::SamplerType{UInt64})`.
next_bits(rng::AbstractRNG) = rand(rng, SamplerType{UInt64}())::UInt64

"""
    seed!([rng,] [seed])

Restart a generator, so that the same `seed` gives the same numbers.
"""
seed!(seed=nothing) = seed!(default_rng(), seed)
seed!(rng::AbstractRNG) = seed!(rng, nothing)
seed!(rng::SeedableRNG, seed) = (copyto!(state_of(rng), seeded_state(seed)); rng)
seed!(rng::RandomDevice, ::Nothing) = rng

# The default generator as it was last seeded. Each `@testset` starts from there.
global last_seeded::Union{Nothing,Xoshiro} = nothing

function seed!(rng::TaskLocalRNG, seed)
    copyto!(state_of(rng), seeded_state(seed))
    global last_seeded = copy(rng)
    return rng
end

Base.copy!(target::SeedableRNG, source::SeedableRNG) = (copyto!(state_of(target), state_of(source)); target)
Base.copy(rng::Union{TaskLocalRNG,Xoshiro}) = Xoshiro(state_of(rng)...)
Base.copy(rng::MersenneTwister) = copy!(MersenneTwister(), rng)
Base.:(==)(a::SeedableRNG, b::SeedableRNG) = state_of(a) == state_of(b)
Base.hash(rng::SeedableRNG, seed::UInt) = hash(state_of(rng), seed)
Base.broadcastable(rng::AbstractRNG) = Ref(rng)
Base.show(io::IO, rng::Xoshiro) = print(io, "Xoshiro(", join(map(repr, rng.state), ", "), ")")

seeded_state(::Nothing) = UInt64[entropy_bits(), entropy_bits(), entropy_bits(), entropy_bits()]
seeded_state(seed::Vector{UInt32}) = xoshiro_seed(seed)
seeded_state(seed::AbstractString) = seeded_state(UInt32[codeunits(seed); 0x05])
seeded_state(seed::Vector{UInt64}) = seeded_state(collect(reinterpret(UInt32, seed)))

function seeded_state(seed::Integer)
    rest = seed < 0 ? ~seed : seed
    words = UInt32[rest % UInt32]
    while (rest >>= 32) != 0
        push!(words, rest % UInt32)
    end
    # No other seed ends in a zero word.
    seed < 0 && push!(words, 0)
    return seeded_state(words)
end
