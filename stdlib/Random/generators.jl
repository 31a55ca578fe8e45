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

Base.copy!(target::SeedableRNG, source::SeedableRNG) = (copyto!(state_of(target), state_of(source)); target)
Base.copy(rng::Union{TaskLocalRNG,Xoshiro}) = Xoshiro(state_of(rng)...)
Base.copy(rng::MersenneTwister) = copy!(MersenneTwister(), rng)
Base.:(==)(a::SeedableRNG, b::SeedableRNG) = state_of(a) == state_of(b)
Base.hash(rng::SeedableRNG, seed::UInt) = hash(state_of(rng), seed)
Base.broadcastable(rng::AbstractRNG) = Ref(rng)
Base.show(io::IO, rng::Xoshiro) = print(io, "Xoshiro(", join(map(repr, rng.state), ", "), ")")

# Julia takes the state from the SHA-256 digest of the seed. Doing the same gives the same numbers.
seeded_state(::Nothing) = UInt64[entropy_bits(), entropy_bits(), entropy_bits(), entropy_bits()]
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

function seeded_state(seed::Vector{UInt32})
    digest = sha256(UInt32[bswap(word) for word in seed])
    return UInt64[bswap(UInt64(digest[i]) << 32 | digest[i+1]) for i in 1:2:7]
end

const FIRST_PRIMES = Int[n for n in 2:311 if is_small_prime(n)]
const SHA256_START = UInt32[fraction_bits(sqrt(FIRST_PRIMES[i])) for i in 1:8]
const SHA256_ROUND_KEYS = UInt32[fraction_bits(cbrt(p)) for p in FIRST_PRIMES]

function is_small_prime(n::Int)
    for divisor in 2:isqrt(n)
        n % divisor == 0 && return false
    end
    return true
end

fraction_bits(x::Float64) = unsafe_trunc(UInt64, x * 4294967296.0) % UInt32
rotate_right(x::UInt32, n::Int) = (x >> n) | (x << (32 - n))

# The digest of a message of whole big-endian words.
function sha256(message::Vector{UInt32})
    words = push!(copy(message), 0x80000000)
    while length(words) % 16 != 14
        push!(words, 0)
    end
    bits = 32 * length(message)
    push!(push!(words, bits >> 32), bits % UInt32)
    digest = copy(SHA256_START)
    for start in 1:16:length(words)
        absorb_block!(digest, words[start:start+15])
    end
    return digest
end

function absorb_block!(digest::Vector{UInt32}, schedule::Vector{UInt32})
    for i in 17:64
        far, near = schedule[i-15], schedule[i-2]
        push!(schedule, schedule[i-16] + (rotate_right(far, 7) ⊻ rotate_right(far, 18) ⊻ (far >> 3)) +
                        schedule[i-7] + (rotate_right(near, 17) ⊻ rotate_right(near, 19) ⊻ (near >> 10)))
    end
    a, b, c, d, e, f, g, h = digest
    for i in 1:64
        choice = h + (rotate_right(e, 6) ⊻ rotate_right(e, 11) ⊻ rotate_right(e, 25)) + ((e & f) ⊻ (~e & g))
        choice += SHA256_ROUND_KEYS[i] + schedule[i]
        majority = (rotate_right(a, 2) ⊻ rotate_right(a, 13) ⊻ rotate_right(a, 22)) + ((a & b) ⊻ (a & c) ⊻ (b & c))
        a, b, c, d, e, f, g, h = choice + majority, a, b, c, d + choice, e, f, g
    end
    results = (a, b, c, d, e, f, g, h)
    for i in 1:8
        digest[i] += results[i]
    end
end
