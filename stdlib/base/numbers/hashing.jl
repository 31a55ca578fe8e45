# Hashing numbers, so that those that are `isequal` hash alike whatever their types: each is hashed as the first of
# Int64, UInt64 and Float64 that holds it, or else as a fraction in lowest terms.

hash(x::Int) = hash_bits(bitcast(UInt64, x))
hash(x::Union{Bool,BitInteger64}, seed::UInt) = mix_with_seed(wrap_int(UInt64, x), seed)
hash_uint(bits::UInt) = hash_bits(bits)
const hash_uint64 = hash_uint
const hash_64_64 = hash_uint
mix_with_seed(bits::UInt64, seed::UInt) = sub_int(hash_bits(bits), mul_int(0x0000000000000003, seed))

function hash(value::IEEEFloat, seed::UInt)
    x = Float64(value)
    if trunc_float(x) == x && x !== -0.0
        fits_truncated(Int, x) && return hash(float_to_int(Int, x), seed)
        fits_truncated(UInt64, x) && return hash(float_to_int(UInt64, x), seed)
    end
    return isnan(x) ? hash_bits(float_bits(NaN)) ⊻ seed : mix_with_seed(float_bits(x), seed)
end

function hash(x::Real, seed::UInt)
    applicable(decompose, x) || return hash(objectid(x), seed)
    digits, power, divisor = decompose(x)
    iszero(divisor) && return hash(iszero(digits) ? NaN : digits > 0 ? Inf : -Inf, seed)
    iszero(digits) && return hash(divisor > 0 ? 0.0 : -0.0, seed)
    return hash_fraction(flipsign(BigInt(digits), divisor), Int(power), abs(BigInt(divisor)), seed)
end

function hash_fraction(digits::BigInt, power::Int, divisor::BigInt, seed::UInt)
    power += trailing_zeros(digits) - trailing_zeros(divisor)
    digits >>= trailing_zeros(digits)
    divisor >>= trailing_zeros(divisor)
    if isone(divisor)
        top = top_set_bit(digits) + power
        if power >= 0 && top <= 64
            whole = digits << power
            whole >= typemin(Int64) && return hash(whole % UInt64, seed)
        end
        if power >= -1074 && top <= 1024 && top_set_bit(digits) <= 53
            return hash(ldexp(Float64(digits), power), seed)
        end
    end
    return hash_odd_fraction(digits, power, divisor, seed)
end

function hash_odd_fraction(digits::Integer, power::Int, divisor::Integer, seed::UInt)
    return hash_integer(digits, hash_integer(power, isone(divisor) ? seed : hash_integer(divisor, seed)))
end

# Mixes in the lowest word with its sign, and then the higher words of the magnitude.
hash_integer(n::BitInteger64, seed::UInt) = seed ⊻ hash_bits((n % UInt) ⊻ seed)

function hash_integer(n::Integer, seed::UInt)
    seed = hash_integer(n % UInt, seed)
    magnitude = BigInt(n)
    for word in 1:(top_set_bit(magnitude)-1)>>6
        seed = hash_integer(magnitude_word(magnitude, word), seed)
    end
    return seed
end
