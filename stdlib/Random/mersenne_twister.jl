# `MersenneTwister`: Saito and Matsumoto's dSFMT-19937, which makes floats in [1, 2). They are made ahead in batches,
# one for floats and one for wide integers. Where a batch begins decides which numbers go where, so the sizes are
# Julia's.

export MersenneTwister

# The state is this many words, which are also the latest output, and two more that are carried from step to step.
const TWISTER_WORDS = 382
const FLOAT_BATCH = 1002
const INTEGER_BATCH = 1002

mutable struct MersenneTwister <: AbstractRNG
    seed::Vector{UInt32}
    state::Vector{UInt64}
    floats::Vector{UInt64}    # used from the front
    floats_used::Int
    integers::Vector{UInt64}  # used from the back
    drawn::Int                # how many words the recurrence has made
    floats_start::Int         # what `drawn` was when each batch began, or -1
    integers_start::Int
    skipped::BigInt           # how many words it has jumped over

    MersenneTwister(seed=nothing) = seed!(new(), seed)
end

function seed!(rng::MersenneTwister, seed)
    rng.seed = make_seed(seed)
    rng.state = twister_state(rng.seed)
    rng.floats, rng.floats_used, rng.integers = UInt64[], 0, UInt64[]
    rng.drawn, rng.floats_start, rng.integers_start, rng.skipped = 0, -1, -1, 0
    return rng
end

function twister_state(key::Vector{UInt32})
    n = 2 * (TWISTER_WORDS + 2)
    lag = 11
    middle = (n - lag) >> 1
    cells = fill(0x8b8b8b8b, n)
    scrambled(x::UInt32, factor::UInt32) = xor(x, x >> 27) * factor
    rounds = max(length(key) + 1, n)
    for round in 0:rounds+n-1
        here, before, across, beyond = map(k -> (round + k) % n + 1, (0, n - 1, middle, middle + lag))
        if round < rounds
            x = scrambled(xor(cells[here], cells[across], cells[before]), UInt32(1664525))
            cells[across] += x
            x += (round == 0 ? length(key) : here - 1 + get(key, round, UInt32(0))) % UInt32
            cells[beyond] += x
        else
            x = scrambled(cells[here] + cells[across] + cells[before], UInt32(1566083941))
            cells[across] ⊻= x
            x -= (here - 1) % UInt32
            cells[beyond] ⊻= x
        end
        cells[here] = x
    end
    state = UInt64[UInt64(cells[k+1]) << 32 | cells[k] for k in 1:2:n]
    for k in 1:TWISTER_WORDS
        state[k] = state[k] & FRACTION_BITS | BITS_OF_ONE
    end
    # With an even parity here the period would be short.
    parity = count_ones(xor(state[end-1], 0x90014964b32f4329) & 0x3d84e1ac0dc82880) + count_ones(state[end] & 1)
    iseven(parity) && (state[end] ⊻= 1)
    return state
end

# The next `n` words of the recurrence, for an even `n`.
function twisted_words(rng::MersenneTwister, n::Int)
    state = rng.state
    words = copyto!(Vector{UInt64}(undef, TWISTER_WORDS + n), 1, state, 1, TWISTER_WORDS)
    low, high = state[end-1], state[end]
    for k in 1:2:n
        a, b = words[k], words[k+1]
        low, high = xor(a << 19, high >> 32, high << 32, words[k+234]), xor(b << 19, low >> 32, low << 32, words[k+235])
        words[k+TWISTER_WORDS] = xor(low >> 12, low & 0x000ffafffffffb3f, a)
        words[k+TWISTER_WORDS+1] = xor(high >> 12, high & 0x000ffdfffc90fffd, b)
    end
    copyto!(state, 1, words, n + 1, TWISTER_WORDS)
    state[end-1], state[end] = low, high
    rng.drawn += n
    return deleteat!(words, 1:TWISTER_WORDS)
end

@noinline function refill_floats!(rng::MersenneTwister)
    rng.floats_start, rng.floats_used = rng.drawn, 0
    rng.floats = twisted_words(rng, FLOAT_BATCH)
    return rng
end

# The top 12 bits of a float are not random. They are filled in, 128 bits at a time, from a spare pair of words.
function mix_into_pair!(words::Vector{UInt64}, pair::Int, low::UInt64, high::UInt64, shift::Int)
    words[2pair-1] ⊻= low << shift
    words[2pair] ⊻= high << shift | low >> (64 - shift)
    return words
end

@noinline function refill_integers!(rng::MersenneTwister)
    rng.integers_start = rng.drawn
    words = twisted_words(rng, INTEGER_BATCH + 2 * cld(INTEGER_BATCH, 8))
    for k in 0:INTEGER_BATCH>>1-1
        spare = INTEGER_BATCH + 2 * (k >> 2)
        mix_into_pair!(words, k + 1, words[spare+1], words[spare+2], 48 - 12 * (k & 3))
    end
    rng.integers = resize!(words, INTEGER_BATCH)
    return rng
end

rng_native_52(::MersenneTwister) = Float64

function raw_fraction(rng::MersenneTwister)
    rng.floats_used == length(rng.floats) && refill_floats!(rng)
    return rng.floats[rng.floats_used+=1]
end

function next_bits(rng::MersenneTwister)
    isempty(rng.integers) && refill_integers!(rng)
    return pop!(rng.integers)
end

narrow_bits(rng::MersenneTwister, ::Type{T}) where {T} = raw_fraction(rng) % T

function wide_bits(rng::MersenneTwister)
    isodd(length(rng.integers)) && pop!(rng.integers)
    return UInt128(next_bits(rng)) << 64 | next_bits(rng)
end

# The bits of `n` floats. Long runs bypass the batch.
function float_words(rng::MersenneTwister, n::Int)
    direct = (n - 2) & ~1
    direct < TWISTER_WORDS && rng.floats_used == length(rng.floats) && refill_floats!(rng)
    words = direct < TWISTER_WORDS ? UInt64[] : twisted_words(rng, direct)
    while length(words) < n
        push!(words, raw_fraction(rng))
    end
    return words
end

rand!(rng::MersenneTwister, array::Array{Float64}, ::SamplerType{Float64}) =
    map!(bits -> reinterpret(Float64, bits) - 1, array, float_words(rng, length(array)))

# Pairs of words that are random throughout. The first fifth complete the rest, and are then drawn afresh.
function random_pairs(rng::MersenneTwister, pairs::Int)
    words = float_words(rng, 2 * pairs)
    while pairs >= 5
        spares = div(pairs, 5)
        for spare in 1:spares, shift in 48:-12:12
            mix_into_pair!(words, pairs, words[2spare-1], words[2spare], shift)
            pairs -= 1
        end
        copyto!(words, float_words(rng, 2 * spares))
    end
    pairs == 0 && return words
    rng.floats_used == length(rng.floats) - 1 && refill_floats!(rng)
    high, low = raw_fraction(rng), raw_fraction(rng)
    foreach(pair -> mix_into_pair!(words, pair, low, high, 12 * pair), 1:pairs)
    return words
end

function rand!(rng::MersenneTwister, array::Array{T},
               sampler::SamplerType{T}) where {T<:Union{BitInteger,Float16,Float32}}
    pairs = div(length(array) * sizeof(T), 16)
    words = T <: Integer ? random_pairs(rng, pairs) : float_words(rng, 2 * pairs)
    T <: AbstractFloat && foreach(pair -> mix_into_pair!(words, pair, words[2pair-1], words[2pair], 26), 1:pairs)
    for i in eachindex(array)
        array[i] = i * sizeof(T) > 16 * pairs ? rand(rng, sampler) : T <: Integer ? packed_element(T, words, i) :
                   low_fraction(T, Int(packed_element(T === Float32 ? UInt32 : UInt16, words, i)))
    end
    return array
end

# Each byte of a whole pair gives an element, with a lower bit mixed in since the top ones are not random. Other bits
# of the first word give the rest.
function rand!(rng::MersenneTwister, array::Array{Bool}, ::SamplerType{Bool})
    whole = length(array) & ~15
    words = float_words(rng, whole >> 3)
    last_bits = whole == 0 ? raw_fraction(rng) : words[1] ⊻ words[1] >> 17
    foreach(pair -> mix_into_pair!(words, pair, words[2pair-1], words[2pair], 5), 1:whole>>4)
    for i in eachindex(array)
        array[i] = isodd(i <= whole ? packed_element(UInt8, words, i) : last_bits >> (i - whole - 1))
    end
    return array
end

fields_of(rng::MersenneTwister) = ntuple(k -> getfield(rng, k), fieldcount(MersenneTwister))

function Base.copy!(target::MersenneTwister, source::MersenneTwister)
    foreach((k, value) -> setfield!(target, k, copy(value)), Iterators.countfrom(), fields_of(source))
    return target
end

Base.copy(rng::MersenneTwister) = copy!(MersenneTwister(0), rng)
Base.:(==)(a::MersenneTwister, b::MersenneTwister) = fields_of(a) == fields_of(b)
Base.hash(rng::MersenneTwister, seed::UInt) = hash(rng.state, hash(rng.floats_used, seed))

# A generator is shown as its seed and how far it has come: the words skipped and drawn, then for each batch where it
# began and how much of it is used.
function Base.show(io::IO, rng::MersenneTwister)
    seed = foldr((word, higher) -> higher << 32 | word, rng.seed; init=BigInt(0))
    print(io, "MersenneTwister(", seed <= typemax(Int) ? seed : "0x" * string(seed; base=16))
    progress = (rng.skipped, rng.drawn, max(rng.floats_start, 0), rng.floats_used, rng.integers_start,
                INTEGER_BATCH - length(rng.integers))
    shown = rng.integers_start >= 0 ? 6 : rng.floats_start >= 0 ? 4 : 2
    rng.drawn + rng.skipped > 0 && print(io, ", ", progress[1:shown])
    print(io, ')')
end

function MersenneTwister(seed, progress::Tuple{Integer,Integer,Vararg{Integer}})
    start = progress[1] == 0 ? MersenneTwister(seed) : jump!(MersenneTwister(seed), progress[1])
    function advanced(drawn::Integer)
        fresh = copy(start)
        foreach(span -> twisted_words(fresh, length(span)), Iterators.partition(1:drawn, 1 << 16))
        return fresh
    end
    rng = advanced(progress[2])
    if get(progress, 4, 0) > 0
        rng.floats_start, rng.floats_used = progress[3], progress[4]
        rng.floats = refill_floats!(advanced(progress[3])).floats
    end
    if length(progress) == 6
        rng.integers_start = progress[5]
        rng.integers = refill_integers!(advanced(progress[5])).integers[1:end-progress[6]]
    end
    return rng
end
