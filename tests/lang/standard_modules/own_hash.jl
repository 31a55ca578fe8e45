# A package can build another hash on SHA's buffering and padding.
using SHA
mutable struct Sum <: SHA.SHA_CTX
    state::Vector{UInt32}
    bytecount::UInt64
    buffer::Vector{UInt8}
    used::Bool
end
SHA.blocklen(::Type{Sum}) = UInt64(16)
SHA.state_type(::Type{Sum}) = UInt32
SHA.transform!(context::Sum) = context.state[1] += sum(i -> unsafe_load(SHA.buffer_pointer(context), i), 1:4)
context = Sum([0], 0, zeros(UInt8, 16), false)
update!(context, fill(0x01, 17))
SHA.pad_remainder!(context)
SHA.transform!(context)
println(repr(context.state[1]))  # newt only: Julia pads a block this small differently  # => 0x04048405
println(SHA256_CTX(), ' ', repr(update!(SHA1_CTX(), b"abc")))  # => SHA2 256-bit hash state 0x0000000000000003
