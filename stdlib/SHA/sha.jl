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

const Bytes = Union{AbstractVector{UInt8},Tuple{Vararg{UInt8}}}

digest_of(context, data::Bytes) = (update!(context, data); digest!(context))
digest_of(context, text::AbstractString) = digest_of(context, codeunits(String(text)))

function digest_of(context, io::IO)
    while !eof(io)
        update!(context, read(io, 1 << 16))
    end
    return digest!(context)
end

Base.copy(context::Context) = deepcopy(context)

blocklen(::Type{Context{V,B,W}}) where {V,B,W} = UInt64(V == 3 ? 200 - B ÷ 4 : 16 * sizeof(W))
digestlen(::Type{<:Context{V,B}}) where {V,B} = B ÷ 8
state_type(::Type{Context{V,B,W}}) where {V,B,W} = W
# What the last block holds before the length of the message.
short_blocklen(T::Type{<:SHA_CTX}) = blocklen(T) - 2 * sizeof(state_type(T))
buffer_pointer(context::T) where {T<:SHA_CTX} = Ptr{state_type(T)}(pointer(context.buffer))
filled(context::T) where {T<:SHA_CTX} = Int(context.bytecount % blocklen(T))

lrot(by::Integer, x::Integer, width::Integer) = x << by | x >> (width - by)
rrot(by::Integer, x::Integer, width::Integer) = x >> by | x << (width - by)

# SHA-2 starts from the first 64 bits after the point of the square roots of the primes.
const SQUARE_ROOTS =
    UInt64[isqrt(big(prime) << 128) % UInt64 for prime in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53)]

function initial_state(version::Int, bits::Int)
    version == 1 && return [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0]
    version == 3 && return zeros(UInt64, 25)
    roots = SQUARE_ROOTS[bits in (256, 512) ? (1:8) : (9:16)]
    return bits > 256 ? roots : UInt32[(bits == 256 ? root >> 32 : root) % UInt32 for root in roots]
end

transform!(context::Context) = take_blocks!(context, context.buffer, 0, length(context.buffer))

take_blocks!(context::Context, bytes::Union{String,Vector{UInt8}}, offset::Int, count::Int) =
    digest_blocks(context.state, bytes, offset, count, length(context.buffer))

"Add bytes to the message, and return how many it has."
function update!(context::SHA_CTX, data::Bytes, count::Integer=length(data))
    context.used && error("Cannot update CTX after `digest!` has been called on it")
    bytes = data isa Vector{UInt8} ? data : data isa CodeUnits{UInt8,String} ? data.s : UInt8[byte for byte in data]
    size, done = length(context.buffer), 0
    while done < count
        position, left = filled(context), Int(count) - done
        if context isa Context && position == 0 && left >= size
            step = left - left % size
            take_blocks!(context, bytes, done, step)
        else
            step = min(left, size - position)
            bytes_copy(context.buffer, position, bytes, done, step)
            position + step == size && transform!(context)
        end
        done += step
        context.bytecount += step
    end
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
