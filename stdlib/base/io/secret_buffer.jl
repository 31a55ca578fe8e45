# A stream in memory for passwords and keys, which does not show its content and can be wiped.

"""
    Base.SecretBuffer([text])

Like an `IOBuffer`, but `Base.shred!` sets its bytes to zero, as does its finalizer. The collector moves objects, so
copies in freed memory are not reached.
"""
mutable struct SecretBuffer <: IO
    data::Vector{UInt8}
    size::Int
    ptr::Int

    SecretBuffer(; sizehint::Integer=128) = finalizer(shred!, new(zeros(UInt8, sizehint), 0, 1))
end

SecretBuffer(text::AbstractString) = SecretBuffer!(Vector{UInt8}(text))
convert(::Type{SecretBuffer}, text::AbstractString) = SecretBuffer(text)

"A `SecretBuffer` with the content of `bytes`, which are set to zero."
function SecretBuffer!(bytes::Vector{UInt8})
    secret = SecretBuffer(sizehint=length(bytes))
    write(secret, bytes)
    fill!(bytes, 0x00)
    return seekstart(secret)
end

show(io::IO, ::SecretBuffer) = print(io, "SecretBuffer(\"*******\")")

function write(secret::SecretBuffer, byte::UInt8)
    if secret.ptr > length(secret.data)
        outgrown = secret.data
        secret.data = copyto!(zeros(UInt8, 2 * length(outgrown) + 16), outgrown)
        fill!(outgrown, 0x00)
    end
    secret.data[secret.ptr] = byte
    secret.size = max(secret.size, secret.ptr)
    secret.ptr += 1
    return 1
end

write(io::IO, secret::SecretBuffer) = sum(i -> write(io, secret.data[i]), 1:secret.size; init=0)
peek(secret::SecretBuffer, ::Type{UInt8}) = eof(secret) ? throw(EOFError()) : secret.data[secret.ptr]
read(secret::SecretBuffer, ::Type{UInt8}) = (byte = peek(secret, UInt8); secret.ptr += 1; byte)

eof(secret::SecretBuffer) = secret.ptr > secret.size
isempty(secret::SecretBuffer) = secret.size == 0
bytesavailable(secret::SecretBuffer) = secret.size - position(secret)
position(secret::SecretBuffer) = secret.ptr - 1
seek(secret::SecretBuffer, place::Integer) = (secret.ptr = clamp(place, 0, secret.size) + 1; secret)
seekend(secret::SecretBuffer) = seek(secret, secret.size)
skip(secret::SecretBuffer, count::Integer) = seek(secret, position(secret) + count)

==(a::SecretBuffer, b::SecretBuffer) = a.ptr == b.ptr && view(a.data, 1:a.size) == view(b.data, 1:b.size)
# A hash of the content would tell something about it.
hash(::SecretBuffer, h::UInt) = hash(SecretBuffer, h)

function shred!(secret::SecretBuffer)
    fill!(secret.data, 0x00)
    secret.size, secret.ptr = 0, 1
    return secret
end

shred!(f::Function, secret) = try f(secret) finally shred!(secret) end
isshredded(secret::SecretBuffer) = all(iszero, secret.data)
