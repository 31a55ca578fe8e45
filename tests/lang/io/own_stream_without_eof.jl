# A read of a known size asks a program's stream only for bytes, through `unsafe_read` if it has that.
mutable struct Counter <: IO; last::UInt8; end
Base.read(io::Counter, ::Type{UInt8}) = io.last += 0x01
println(read!(Counter(0), Vector{UInt8}(undef, 3)), read(Counter(0), UInt16))  # => UInt8[0x01, 0x02, 0x03]513

struct Sevens <: IO end
Base.unsafe_read(::Sevens, p::Ptr{UInt8}, count::UInt) = foreach(i -> unsafe_store!(p, 0x07, i), 1:count)
println(read!(Sevens(), Vector{Int8}(undef, 2)))  # => Int8[7, 7]
