# Sources of random bits, and how they are seeded. `Xoshiro` and the default generator run xoshiro256++.

export AbstractRNG, Xoshiro, TaskLocalRNG, RandomDevice, seed!

abstract type AbstractRNG end

struct TaskLocalRNG <: AbstractRNG end

struct RandomDevice <: AbstractRNG end

RandomDevice(::Nothing) = RandomDevice()

mutable struct Xoshiro <: AbstractRNG
    const state::Vector{UInt64}

    Xoshiro(s0::Integer, s1::Integer, s2::Integer, s3::Integer) = new(UInt64[s0, s1, s2, s3])
    Xoshiro(seed=nothing) = new(seeded_state(seed))
end

const XoshiroRNG = Union{TaskLocalRNG,Xoshiro}
const BuiltinRNG = Union{XoshiroRNG,MersenneTwister,RandomDevice}

const DEFAULT_STATE = seeded_state(nothing)
const GLOBAL_RNG = TaskLocalRNG()

default_rng() = TaskLocalRNG()

state_of(::TaskLocalRNG) = DEFAULT_STATE
state_of(rng::Xoshiro) = rng.state

next_bits(rng::XoshiroRNG) = xoshiro_next(state_of(rng))
next_bits(::RandomDevice) = entropy_bits()
# A user's generator has to supply `rand(rng, ::SamplerType{UInt64})`, or else floats in [1, 2).
next_bits(rng::AbstractRNG) = rand(rng, SamplerType{UInt64}())::UInt64

"Which of `UInt64` and `Float64` a generator makes directly."
rng_native_52(::AbstractRNG) = UInt64

const FRACTION_BITS = 0x000fffffffffffff
const BITS_OF_ONE = 0x3ff0000000000000

# A word whose lowest 52 bits are random.
raw_fraction(rng::XoshiroRNG) = next_bits(rng) >> 12
raw_fraction(rng::AbstractRNG) =
    rng_native_52(rng) === Float64 ? reinterpret(UInt64, rand(rng, CloseOpen12())::Float64) : next_bits(rng)

"""
    seed!([rng,] [seed])

Restart a generator, so that the same `seed` gives the same numbers.
"""
seed!(seed=nothing) = seed!(default_rng(), seed)
seed!(rng::AbstractRNG) = seed!(rng, nothing)
seed!(rng::Xoshiro, seed) = (copyto!(rng.state, seeded_state(seed)); rng)
seed!(rng::RandomDevice, ::Nothing) = rng

# The default generator as it was last seeded. Each `@testset` starts from there.
global last_seeded::Union{Nothing,Xoshiro} = nothing

function seed!(rng::TaskLocalRNG, seed)
    copyto!(state_of(rng), seeded_state(seed))
    global last_seeded = copy(rng)
    return rng
end

Base.copy!(target::XoshiroRNG, source::XoshiroRNG) = (copyto!(state_of(target), state_of(source)); target)
Base.copy(rng::XoshiroRNG) = Xoshiro(state_of(rng)...)
Base.:(==)(a::XoshiroRNG, b::XoshiroRNG) = state_of(a) == state_of(b)
Base.hash(rng::XoshiroRNG, seed::UInt) = hash(state_of(rng), seed)
Base.broadcastable(rng::AbstractRNG) = Ref(rng)
Base.show(io::IO, rng::Xoshiro) = print(io, "Xoshiro(", join(map(repr, rng.state), ", "), ")")

seeded_state(::Nothing) = UInt64[entropy_bits(), entropy_bits(), entropy_bits(), entropy_bits()]
seeded_state(seed) = xoshiro_seed(make_seed(seed))

# A seed as 32-bit words, the lowest first.
make_seed(::Nothing=nothing) = UInt32[entropy_bits() % UInt32 for _ in 1:4]
make_seed(seed::Vector{UInt32}) = copy(seed)
make_seed(seed::Vector{UInt64}) = collect(reinterpret(UInt32, seed))
make_seed(seed::AbstractString) = UInt32[codeunits(seed); 0x05]
function make_seed(seed::Integer)
    rest = seed < 0 ? ~seed : seed
    words = UInt32[rest % UInt32]
    while (rest >>= 32) != 0
        push!(words, rest % UInt32)
    end
    # No other seed ends in a zero word.
    return seed < 0 ? push!(words, 0) : words
end
