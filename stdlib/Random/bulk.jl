# Filling arrays of numbers from xoshiro. Julia does that with eight generators side by side, for the sake of vector
# instructions, and cuts each word into as many elements as it holds. The same is done here, to give the same numbers.

const LANES = 8
const LANE_FACTORS = (0x02011ce34bce797f, 0x5a94851fb48a6e05, 0x3688cf5d48899fa7, 0x867b4bb4c42e5661)

# Fills `words`, or else floats in [0, 1). The first `forked`, a multiple of `LANES`, come from the lanes in turn.
function fill_from_lanes!(words::Array, rng::XoshiroRNG, forked::Int=length(words) - length(words) % LANES)
    if forked > 0
        seeds = Matrix{UInt64}(undef, LANES, 4)
        xoshiro_fill(state_of(rng), seeds, 1, 1, length(seeds))
        for lane in 1:LANES
            xoshiro_fill(UInt64[LANE_FACTORS[part] * seeds[lane, part] for part in 1:4], words, lane, LANES, forked)
        end
    end
    forked < length(words) && xoshiro_fill(state_of(rng), words, forked + 1, 1, length(words))
    return words
end

random_words(rng::XoshiroRNG, n::Int, forked::Int...) = fill_from_lanes!(Vector{UInt64}(undef, n), rng, forked...)

const BulkNumber = Union{BitInteger,Float32,Float64}

function rand!(rng::XoshiroRNG, array::Array{T}, ::SamplerType{T}) where {T<:BulkNumber}
    T <: Union{Float64,UInt64} && return fill_from_lanes!(array, rng)
    bytes = length(array) * sizeof(T)
    words = random_words(rng, cld(bytes, 8), div(bytes, 8 * LANES) * LANES)
    for i in eachindex(array)
        array[i] = packed_element(T, words, i)
    end
    return array
end

packed_element(::Type{Float32}, words::Vector{UInt64}, i::Int) = unit_float(packed_element(UInt32, words, i))
function packed_element(::Type{T}, words::Vector{UInt64}, i::Int) where {T<:BitInteger}
    sizeof(T) == 16 && return (UInt128(words[2i]) << 64 | words[2i-1]) % T
    offset = (i - 1) * sizeof(T)
    return (words[offset>>3+1] >> (8 * (offset & 7))) % T
end

# A word gives eight elements at a time, one from each byte, and moves on to the next bit of the bytes.
function rand!(rng::XoshiroRNG, array::Array{Bool}, ::SamplerType{Bool})
    n = length(array)
    forked = n < 640 ? 0 : div(n, 64 * LANES) * LANES
    groups = n >> 3
    words = random_words(rng, cld(groups, 8) + (n & 7 != 0), forked)
    for i in 0:n-1
        group = i >> 3
        word, bit = group == groups ? (length(words) - 1, 0) :
                    group < 8 * forked ? ((group >> 6) * LANES + group & 7, (group >> 3) & 7) : (group >> 3, group & 7)
        array[i+1] = isodd(words[word+1] >> (8 * (i & 7) + bit))
    end
    return array
end

function rand!(rng::AbstractRNG, bits::BitArray, ::SamplerType{Bool})
    rand!(rng, bits.chunks)
    return clear_excess!(bits)
end
