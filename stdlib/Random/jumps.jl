# Jumping a `MersenneTwister` far ahead, after Haramoto and others. Its recurrence is linear over GF(2), so the state
# after `n` steps is a sum of the next few thousand, picked by the terms of x^n modulo the recurrence's polynomial.
# A polynomial is a BigInt with a bit for each term.

# The random bits of a state, and one for all those that never change. This is the degree of the polynomial.
const TWISTER_BITS = 52 * TWISTER_WORDS + 128 + 1

const JUMP_POLYNOMIALS = Dict{BigInt,BigInt}()

# Euclid's algorithm finds the shortest recurrence of one bit of the output. With this seed and bit it has the full
# degree, and so holds for every state.
function twister_polynomial()
    count = 2 * TWISTER_BITS + 64
    words = twisted_words(MersenneTwister(1), 2 * count)
    bits = parse(BigInt, String(UInt8[UInt8('0') + isodd(words[2k]) for k in 1:count]); base=2)
    (larger, larger_factor), (smaller, factor) = (BigInt(1) << count, BigInt(0)), (bits, BigInt(1))
    while top_set_bit(smaller) > count >> 1
        while (shift = top_set_bit(larger) - top_set_bit(smaller)) >= 0
            larger, larger_factor = larger ⊻ smaller << shift, larger_factor ⊻ factor << shift
        end
        larger, larger_factor, smaller, factor = smaller, factor, larger, larger_factor
    end
    return factor
end

# x^steps modulo the polynomial, by squaring.
function jump_polynomial(steps::BigInt)
    modulus = twister_polynomial()
    degree = top_set_bit(modulus) - 1
    # The multiples that cancel each leading byte.
    multiples = Vector{BigInt}(undef, 256)
    for factor in 0:255
        multiple = reduce(xor, (modulus << k for k in 0:7 if isodd(factor >> k)); init=BigInt(0))
        multiples[Int(multiple >> degree)+1] = multiple
    end
    power = BigInt(1)
    for digit in string(steps; base=2)
        # Squaring spreads the terms out, as reading binary digits in base four does.
        power = parse(BigInt, string(power; base=2); base=4) << (digit - '0')
        while top_set_bit(power) > degree
            shift = max(top_set_bit(power) - degree - 8, 0)
            power ⊻= multiples[Int(power >> (degree + shift))+1] << shift
        end
    end
    return power
end

# Skips an even number of words, and what is left of the batches.
function jump!(rng::MersenneTwister, words::Integer)
    iseven(words) || throw(DomainError(words, "steps must be even"))
    steps = BigInt(words) >> 1
    steps < 0 && throw(DomainError("jump steps must be >= 0 (got $steps)"))
    terms = get!(() -> jump_polynomial(steps), JUMP_POLYNOMIALS, steps)
    drawn, total = rng.drawn, zero(rng.state)
    for k in 0:top_set_bit(terms)-1
        magnitude_bit(terms, k) && (total .⊻= rng.state)
        twisted_words(rng, 2)
    end
    rng.state, rng.drawn, rng.skipped = total, drawn, rng.skipped + words
    rng.floats, rng.floats_used, rng.integers, rng.floats_start, rng.integers_start = UInt64[], 0, UInt64[], -1, -1
    return rng
end
