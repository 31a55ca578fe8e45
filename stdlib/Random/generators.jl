# Sources of random bits, and how they are seeded. `Xoshiro` and the default generator run xoshiro256++.

export AbstractRNG, Xoshiro, TaskLocalRNG, RandomDevice, seed!

abstract type AbstractRNG end

struct TaskLocalRNG <: AbstractRNG end

struct RandomDevice <: AbstractRNG end

RandomDevice(::Nothing) = RandomDevice()

mutable struct Xoshiro <: AbstractRNG
    const generator::GeneratorState

    Xoshiro(s0::Integer, s1::Integer, s2::Integer, s3::Integer, s4::Integer) =
        new(GeneratorState(UInt64[s0, s1, s2, s3], s4))
    Xoshiro(s0::Integer, s1::Integer, s2::Integer, s3::Integer) = new(generator_with(UInt64[s0, s1, s2, s3]))
    Xoshiro(seed=nothing) = new(seeded_generator(seed))
end

const XOSHIRO_WORDS = (:s0, :s1, :s2, :s3, :s4)

all_words(generator::GeneratorState) = (generator.words..., generator.forks)
Base.propertynames(::Xoshiro, private::Bool=false) = XOSHIRO_WORDS

function Base.getproperty(rng::Xoshiro, name::Symbol)
    position = findfirst(==(name), XOSHIRO_WORDS)
    return position === nothing ? getfield(rng, name) : all_words(generator_of(rng))[position]::UInt64
end

const XoshiroRNG = Union{TaskLocalRNG,Xoshiro}
const BuiltinRNG = Union{XoshiroRNG,MersenneTwister,RandomDevice}

const GLOBAL_RNG = TaskLocalRNG()

default_rng() = TaskLocalRNG()

generator_of(rng::Xoshiro) = getfield(rng, :generator)

generator_of(::TaskLocalRNG) = getfield(current_task(), :generator)

state_of(rng::XoshiroRNG) = generator_of(rng).words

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
seed!(rng::Xoshiro, seed) = set_generator!(rng, seeded_generator(seed))
seed!(rng::RandomDevice, ::Nothing) = rng

# The default generator as it was last seeded. Each `@testset` starts from there.
global last_seeded::Union{Nothing,Xoshiro} = nothing

global GLOBAL_SEED = nothing

function seed!(rng::TaskLocalRNG, seed)
    set_generator!(rng, seeded_generator(seed))
    global last_seeded, GLOBAL_SEED = copy(rng), seed
    return rng
end

function set_generator!(rng::XoshiroRNG, source::GeneratorState)
    target = generator_of(rng)
    copyto!(target.words, source.words)
    target.forks = source.forks
    return rng
end

Base.copy!(target::XoshiroRNG, source::XoshiroRNG) = set_generator!(target, generator_of(source))
Base.copy(rng::XoshiroRNG) = Xoshiro(all_words(generator_of(rng))...)
Base.:(==)(a::XoshiroRNG, b::XoshiroRNG) = all_words(generator_of(a)) == all_words(generator_of(b))
Base.hash(rng::XoshiroRNG, seed::UInt) = hash(all_words(generator_of(rng)), seed)
Base.broadcastable(rng::AbstractRNG) = Ref(rng)
Base.show(io::IO, rng::Xoshiro) = print(io, "Xoshiro", all_words(generator_of(rng)))

generator_with(words::Vector{UInt64}) = GeneratorState(words, words[1] + 3words[2] + 5words[3] + 7words[4])
seeded_generator(::Nothing) = unseeded_generator()
seeded_generator(seed) = generator_with(xoshiro_seed(make_seed(seed)))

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
