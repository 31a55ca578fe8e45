# Picking an element of a range or another collection.

empty_source() = ArgumentError("collection must be non-empty")

high_product(a::UInt32, b::UInt32) = ((UInt64(a) * b) >> 32) % UInt32
high_product(a::UInt64, b::UInt64) = mul_high_uint64(a, b)

# Lemire's method: the high word of a product, drawn again in the rare case that would bias it. Zero stands for all of
# `U`.
@inline function random_below(rng::AbstractRNG, bound::U) where {U<:Union{UInt32,UInt64}}
    bits = rand(rng, U)
    bound == 0 && return bits
    while bits * bound < bound && bits * bound < -bound % bound
        bits = rand(rng, U)
    end
    return high_product(bits, bound)
end

function rand(rng::AbstractRNG, sampler::SamplerTrivial{<:AbstractUnitRange{T}}) where {T<:Integer}
    low, high = first(sampler.self), last(sampler.self)
    high < low && throw(empty_source())
    T === Bool && return sampler.self[rand(rng, 1:length(sampler.self))]
    if T <: BitInteger64
        U = sizeof(T) == 8 ? UInt64 : UInt32
        return (low % U + random_below(rng, high % U - low % U + one(U))) % T
    end
    T <: BitInteger && return low + random_up_to(rng, (high - low) % UInt128) % T
    return convert(T, low + random_up_to(rng, BigInt(high) - BigInt(low)))
end

# Wide numbers are drawn until one is no more than `span`.
function random_up_to(rng::AbstractRNG, span::UInt128)
    bits = top_set_bit(span)
    while true
        offset = at_least_bits(rng, bits) & covering_mask(span)
        offset <= span && return offset
    end
end

function at_least_bits(rng::AbstractRNG, bits::Int)
    if rng_native_52(rng) === Float64 && bits <= 104
        leading = UInt128(raw_fraction(rng))
        return bits <= 52 ? leading : leading << 52 ⊻ raw_fraction(rng)
    end
    return bits <= 64 ? UInt128(next_bits(rng)) : rand(rng, UInt128)
end

function random_up_to(rng::AbstractRNG, span::BigInt)
    iszero(span) && return span
    lower_words = (top_set_bit(span) - 1) >> 6
    while true
        words = rand(rng, UInt64, lower_words)
        offset = integer_of_words(push!(words, rand(rng, 0:magnitude_word(span, lower_words))))
        offset <= span && return offset
    end
end

function rand(rng::AbstractRNG, sampler::SamplerTrivial{<:AbstractArray})
    source = sampler.self
    return source[rand(rng, firstindex(source):lastindex(source))]
end

# Short tuples use as few bits as Julia does, which keeps the numbers that follow the same.
function rand(rng::AbstractRNG, sampler::SamplerTrivial{<:Tuple})
    source = sampler.self
    n = length(source)
    n == 1 && return source[1]
    n == 2 && return source[1+rand(rng, Bool)]
    n == 3 && return source[1+div(rand(rng, LessThan(FRACTION_BITS - 1, UInt52())), div(FRACTION_BITS, 3))%Int]
    return source[ispow2(n) ? 1 + rand(rng, UInt32) & (n - 1) : rand(rng, 1:n)]
end

rand(::AbstractRNG, sampler::SamplerTrivial{<:Union{Number,AbstractChar}}) = sampler.self

# Tries positions until one holds an element, which is quicker than counting the elements.
function random_position(holds, rng::AbstractRNG, source, positions::AbstractUnitRange)
    isempty(source) && throw(empty_source())
    while true
        i = rand(rng, positions)
        holds(i) && return i
    end
end

function rand(rng::AbstractRNG, sampler::SamplerTrivial{<:AbstractString})
    text = sampler.self
    return text[random_position(i -> isvalid(text, i), rng, text, 1:ncodeunits(text))]
end

random_slot(rng::AbstractRNG, d::Dict) = random_position(i -> isslotfilled(d, i), rng, d, eachindex(d.slots))

rand(rng::AbstractRNG, sampler::SamplerTrivial{Dict{K,V}}) where {K,V} =
    (d = sampler.self; i = random_slot(rng, d); Pair{K,V}(d.keys[i], d.vals[i]))
rand(rng::AbstractRNG, sampler::SamplerTrivial{<:Set}) = (d = sampler.self.dict; d.keys[random_slot(rng, d)])

function rand(rng::AbstractRNG, sampler::SamplerTrivial{BitSet})
    set = sampler.self
    return random_position(in(set), rng, set, isempty(set) ? (1:0) : first(set):last(set))
end
