# The hash functions SHA-1, SHA-2 (FIPS 180-4) and SHA-3 (FIPS 202), and HMAC (RFC 2104) over them.

export sha1, sha224, sha256, sha384, sha512, sha2_224, sha2_256, sha2_384, sha2_512, sha3_224, sha3_256, sha3_384,
    sha3_512, update!, digest!, SHA1_CTX, SHA224_CTX, SHA256_CTX, SHA384_CTX, SHA512_CTX, SHA2_224_CTX, SHA2_256_CTX,
    SHA2_384_CTX, SHA2_512_CTX, SHA3_224_CTX, SHA3_256_CTX, SHA3_384_CTX, SHA3_512_CTX, HMAC_CTX, hmac_sha1,
    hmac_sha224, hmac_sha256, hmac_sha384, hmac_sha512, hmac_sha2_224, hmac_sha2_256, hmac_sha2_384, hmac_sha2_512,
    hmac_sha3_224, hmac_sha3_256, hmac_sha3_384, hmac_sha3_512

# A hash in the making. Another kind, such as a package's MD5, has the same fields, and methods of `transform!`,
# `blocklen`, `state_type` and `digest!`.
abstract type SHA_CTX end

mutable struct Context{Version,Bits,Word} <: SHA_CTX
    const state::Vector{Word}
    bytecount::UInt64
    const buffer::Vector{UInt8}  # the block being filled
    used::Bool

    Context{V,B,W}() where {V,B,W} = new{V,B,W}(initial_state(V, B), 0, zeros(UInt8, blocklen(Context{V,B,W})), false)
end

for (name, f, hmac, version, bits, Word) in (
    (:SHA1_CTX, :sha1, :hmac_sha1, 1, 160, :UInt32),
    (:SHA2_224_CTX, :sha2_224, :hmac_sha2_224, 2, 224, :UInt32),
    (:SHA2_256_CTX, :sha2_256, :hmac_sha2_256, 2, 256, :UInt32),
    (:SHA2_384_CTX, :sha2_384, :hmac_sha2_384, 2, 384, :UInt64),
    (:SHA2_512_CTX, :sha2_512, :hmac_sha2_512, 2, 512, :UInt64),
    (:SHA224_CTX, :sha224, :hmac_sha224, 2, 224, :UInt32), (:SHA256_CTX, :sha256, :hmac_sha256, 2, 256, :UInt32),
    (:SHA384_CTX, :sha384, :hmac_sha384, 2, 384, :UInt64), (:SHA512_CTX, :sha512, :hmac_sha512, 2, 512, :UInt64),
    (:SHA3_224_CTX, :sha3_224, :hmac_sha3_224, 3, 224, :UInt64),
    (:SHA3_256_CTX, :sha3_256, :hmac_sha3_256, 3, 256, :UInt64),
    (:SHA3_384_CTX, :sha3_384, :hmac_sha3_384, 3, 384, :UInt64),
    (:SHA3_512_CTX, :sha3_512, :hmac_sha3_512, 3, 512, :UInt64))
    @eval const $name = Context{$version,$bits,$Word}
    @eval $f(data) = digest_of($name(), data)
    @eval $hmac(key::Vector{UInt8}, data) = digest_of(HMAC_CTX($name(), key), data)
end

Base.show(io::IO, ::Context{V,B}) where {V,B} = print(io, "SHA", V, V == 1 ? "" : " $B-bit", " hash state")

digest_of(context, data) = (update!(context, bytes_of(data)); digest!(context))
bytes_of(data::Union{AbstractVector{UInt8},Tuple{Vararg{UInt8}}}) = data
bytes_of(data::AbstractString) = codeunits(String(data))
bytes_of(data::IO) = read(data)

blocklen(::Type{Context{V,B,W}}) where {V,B,W} = UInt64(V == 3 ? 200 - B ÷ 4 : 16 * sizeof(W))
digestlen(::Type{<:Context{V,B}}) where {V,B} = B ÷ 8
state_type(::Type{Context{V,B,W}}) where {V,B,W} = W
# What the last block holds before the length of the message.
short_blocklen(T::Type{<:SHA_CTX}) = blocklen(T) - 2 * sizeof(state_type(T))
buffer_pointer(context::T) where {T<:SHA_CTX} = Ptr{state_type(T)}(pointer(context.buffer))
filled(context::T) where {T<:SHA_CTX} = Int(context.bytecount % blocklen(T))

lrot(by::Integer, x::Integer, width::Integer) = x << by | x >> (width - by)
rrot(by::Integer, x::Integer, width::Integer) = x >> by | x << (width - by)

# SHA-2's constants are the first 64 bits after the point of the square and cube roots of the primes.
const PRIMES = filter(n -> all(d -> n % d != 0, 2:isqrt(n)), 2:409)

function root_fraction(prime::Int, degree::Int)
    target = big(prime) << (64 * degree)
    root = big(floor(Int, prime^(1 / degree)) + 1) << 64
    while root^degree > target
        root = ((degree - 1) * root + target ÷ root^(degree - 1)) ÷ degree
    end
    return root % UInt64
end

const ROUND_CONSTANTS = UInt64[root_fraction(prime, 3) for prime in PRIMES]
const SQUARE_ROOTS = UInt64[root_fraction(prime, 2) for prime in PRIMES[1:16]]

function initial_state(version::Int, bits::Int)
    version == 1 && return [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0]
    version == 3 && return zeros(UInt64, 25)
    roots = SQUARE_ROOTS[bits in (256, 512) ? (1:8) : (9:16)]
    return bits > 256 ? roots : UInt32[(bits == 256 ? root >> 32 : root) % UInt32 for root in roots]
end

function block_words(::Type{W}, block::Vector{UInt8}, count::Int) where {W}
    words = zeros(W, count)
    bytes_copy(words, 0, block, 0, length(block))
    for k in 1:16
        words[k] = ntoh(words[k])
    end
    return words
end

function transform!(context::Context{1})
    w, state = block_words(UInt32, context.buffer, 80), context.state
    a, b, c, d, e = state
    for t in 1:80
        t > 16 && (w[t] = bitrotate(w[t-3] ⊻ w[t-8] ⊻ w[t-14] ⊻ w[t-16], 1))
        mixed = t <= 20 ? (b & c | ~b & d) + 0x5a827999 : t <= 40 ? (b ⊻ c ⊻ d) + 0x6ed9eba1 :
                t <= 60 ? (b & c | b & d | c & d) + 0x8f1bbcdc : (b ⊻ c ⊻ d) + 0xca62c1d6
        a, b, c, d, e = bitrotate(a, 5) + mixed + e + w[t], a, bitrotate(b, 30), c, d
    end
    state .+= (a, b, c, d, e)
end

rotated_thrice(x::Unsigned, by::Tuple) = bitrotate(x, -by[1]) ⊻ bitrotate(x, -by[2]) ⊻ bitrotate(x, -by[3])
rotated_and_shifted(x::Unsigned, by::Tuple) = bitrotate(x, -by[1]) ⊻ bitrotate(x, -by[2]) ⊻ (x >> by[3])

function transform!(context::Context{2,B,W}) where {B,W}
    wide = W === UInt64
    w, state = block_words(W, context.buffer, wide ? 80 : 64), context.state
    a, b, c, d, e, f, g, h = state
    for t in eachindex(w)
        if t > 16
            w[t] = w[t-16] + w[t-7] + rotated_and_shifted(w[t-15], wide ? (1, 8, 7) : (7, 18, 3)) +
                   rotated_and_shifted(w[t-2], wide ? (19, 61, 6) : (17, 19, 10))
        end
        constant = (ROUND_CONSTANTS[t] >> (wide ? 0 : 32)) % W
        choice = h + rotated_thrice(e, wide ? (14, 18, 41) : (6, 11, 25)) + (e & f | ~e & g) + constant + w[t]
        majority = rotated_thrice(a, wide ? (28, 34, 39) : (2, 13, 22)) + (a & b | a & c | b & c)
        a, b, c, d, e, f, g, h = choice + majority, a, b, c, d + choice, e, f, g
    end
    state .+= (a, b, c, d, e, f, g, h)
end

function transform!(context::Context{3})
    for (i, byte) in enumerate(context.buffer)
        context.state[(i+7)÷8] ⊻= UInt64(byte) << (8 * ((i - 1) % 8))
    end
    keccak!(reshape(context.state, 5, 5))
end

function keccak!(lanes::Matrix{UInt64})
    register = 0x01
    column(x::Int) = (i = mod1(x, 5); lanes[i, 1] ⊻ lanes[i, 2] ⊻ lanes[i, 3] ⊻ lanes[i, 4] ⊻ lanes[i, 5])
    for _ in 1:24
        lanes .⊻= UInt64[column(x - 1) ⊻ bitrotate(column(x + 1), 1) for x in 1:5]
        x, y, carried = 1, 0, lanes[2, 1]
        for t in 1:24
            x, y = y, (2 * x + 3 * y) % 5
            carried, lanes[x+1, y+1] = lanes[x+1, y+1], bitrotate(carried, t * (t + 1) ÷ 2)
        end
        lanes .⊻= UInt64[~lanes[mod1(i + 1, 5), j] & lanes[mod1(i + 2, 5), j] for i in 1:5, j in 1:5]
        for j in 0:6
            lanes[1] ⊻= UInt64(register & 0x01) << (1 << j - 1)
            register = (register << 1) ⊻ (register >> 7) * 0x71
        end
    end
end

"Add bytes to the message, and return how many it has."
function update!(context::SHA_CTX, data::Union{AbstractVector{UInt8},Tuple{Vararg{UInt8}}},
                 count::Integer=length(data))
    context.used && error("Cannot update CTX after `digest!` has been called on it")
    buffer, position = context.buffer, filled(context)
    for i in firstindex(data):firstindex(data)+count-1
        buffer[position += 1] = data[i]
        position == length(buffer) && (transform!(context); position = 0)
    end
    context.bytecount += count
    return context.state isa Vector{UInt64} ? UInt128(context.bytecount) : context.bytecount
end

# Ends the message with a set bit, and leaves a block that has room for its length.
function pad_remainder!(context::T) where {T<:SHA_CTX}
    buffer, position = context.buffer, filled(context)
    fill!(view(buffer, position+1:length(buffer)), 0x00)
    buffer[position + 1] = 0x80
    position < short_blocklen(T) || (transform!(context); fill!(buffer, 0x00))
    return nothing
end

function pad_last_block!(context::Context{V}) where {V}
    buffer = context.buffer
    if V == 3
        fill!(view(buffer, filled(context)+1:length(buffer)), 0x00)
        buffer[filled(context) + 1] = 0x06
        buffer[end] |= 0x80
    else
        pad_remainder!(context)
        bytes_copy(buffer, length(buffer) - 8, [hton(8 * context.bytecount)], 0, 8)
    end
end

"End the message, and return its hash."
function digest!(context::Context{V,B}) where {V,B}
    context.used || (pad_last_block!(context); transform!(context))
    context.used = true
    return bytes_slice(V == 3 ? context.state : map(hton, context.state), 0, B ÷ 8)
end

struct HMAC_CTX{C<:SHA_CTX}
    context::C
    outer_key::Vector{UInt8}

    function HMAC_CTX(context::C, key::Vector{UInt8}, block_size::Integer=blocklen(C)) where {C<:SHA_CTX}
        short = length(key) > block_size ? digest_of(C(), key) : key
        padded = [short; zeros(UInt8, block_size - length(short))]
        update!(context, padded .⊻ 0x36)
        return new{C}(context, padded .⊻ 0x5c)
    end
end

update!(hmac::HMAC_CTX, data) = update!(hmac.context, data)
digest!(hmac::HMAC_CTX{C}) where {C} = digest_of(C(), [hmac.outer_key; digest!(hmac.context)])
