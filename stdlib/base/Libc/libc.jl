# The few functions of the C library that make sense without C.

export getpid, gethostname, strerror, systemsleep, flush_cstdio, malloc, calloc, realloc, free

import Base: getpid, gethostname, strerror

systemsleep(seconds::Real) = (sleep_seconds(Float64(seconds)); Int32(0))
flush_cstdio() = nothing

memmove(to::Ptr, from::Ptr, count::Integer) = Ptr{Nothing}(store_bytes(to, load_bytes(from, Int(count))))
const memcpy = memmove
memset(to::Ptr, byte::Integer, count::Integer) = Ptr{Nothing}(store_bytes(to, fill(byte % UInt8, count)))
memcmp(a::Ptr, b::Ptr, count::Integer) = Int32(cmp(load_bytes(a, Int(count)), load_bytes(b, Int(count))))
function memchr(p::Ptr, byte::Union{Integer,Char}, count::Integer)
    found = findfirst(i -> unsafe_load(Ptr{UInt8}(p), i) == byte % UInt8, 1:count)
    return Ptr{UInt8}(found === nothing ? C_NULL : p + (found - 1))
end

# Keeps the blocks alive until they are freed.
const ALLOCATED = Dict{Ptr{Nothing},Vector{UInt8}}()

function malloc(size::Integer)
    block = zeros(UInt8, size)
    p = pointer_from_objref(block)
    ALLOCATED[p] = block
    return p
end
calloc(count::Integer, size::Integer) = malloc(checked_mul(count, size))
realloc(p::Ptr, size::Integer) =
    p == C_NULL ? malloc(size) : (resize!(ALLOCATED[Ptr{Nothing}(p)], size); Ptr{Nothing}(p))
free(p::Ptr) = (p == C_NULL || empty!(pop!(ALLOCATED, Ptr{Nothing}(p))); nothing)
