# Functions of the C library. Those on memory work in the sandbox too.

export FILE, getpid, gethostname, strerror, errno, systemsleep, flush_cstdio, transcode
export malloc, calloc, realloc, free, memcpy, memmove, memset

import Base: getpid, gethostname, strerror, transcode, RawFD
import Libdl

systemsleep(seconds::Real) = (sleep_seconds(Float64(seconds)); Int32(0))
flush_cstdio() = (can_call_c() && ccall(:fflush, Cint, (Ptr{Nothing},), C_NULL); nothing)

## Error numbers

# Where C cannot be called, the number is only the program's own.
const OWN_ERRNO = Ref{Cint}(0)

const ERRNO_FUNCTION = can_call_c() ? linker_function(Sys.isapple() ? "__error" : "__errno_location") : C_NULL

errno_pointer() = can_call_c() ? ccall(ERRNO_FUNCTION, Ptr{Cint}, ()) : unsafe_convert(Ptr{Cint}, OWN_ERRNO)

"The number that the last C function to fail has left. With an argument, sets it."
errno() = unsafe_load(errno_pointer())
errno(number::Integer) = (unsafe_store!(errno_pointer(), number); nothing)

## Memory

memmove(to::Ptr, from::Ptr, count::Integer) = CStandIns.memmove(to, from, count)
memcpy(to::Ptr, from::Ptr, count::Integer) = memmove(to, from, count)
memset(to::Ptr, byte::Integer, count::Integer) =
    ccall(:memset, Ptr{Nothing}, (Ptr{Nothing}, Cint, Csize_t), to, byte % Cint, count)
memcmp(a::Ptr, b::Ptr, count::Integer) = ccall(:memcmp, Cint, (Ptr{Nothing}, Ptr{Nothing}, Csize_t), a, b, count)
memchr(p::Ptr, byte::Union{Integer,Char}, count::Integer) =
    ccall(:memchr, Ptr{UInt8}, (Ptr{Nothing}, Cint, Csize_t), p, byte % UInt8, count)

# Where C cannot be called, blocks are vectors, which this keeps alive until they are freed.
const ALLOCATED = Dict{Ptr{Nothing},Vector{UInt8}}()

function allocated(block::Vector{UInt8})
    p = Ptr{Nothing}(pointer(block))
    ALLOCATED[p] = block
    return p
end

malloc(size::Integer) = can_call_c() ? ccall(:malloc, Ptr{Nothing}, (Csize_t,), size) : allocated(zeros(UInt8, size))

calloc(count::Integer, size::Integer) =
    can_call_c() ? ccall(:calloc, Ptr{Nothing}, (Csize_t, Csize_t), count, size) : malloc(checked_mul(count, size))

function realloc(p::Ptr, size::Integer)
    can_call_c() && return ccall(:realloc, Ptr{Nothing}, (Ptr{Nothing}, Csize_t), p, size)
    return p == C_NULL ? malloc(size) : allocated(resize!(pop!(ALLOCATED, Ptr{Nothing}(p)), size))
end

function free(p::Union{Ptr,Cstring,Cwstring})
    can_call_c() && return ccall(:free, Nothing, (Ptr{Nothing},), p)
    p == C_NULL || empty!(pop!(ALLOCATED, Ptr{Nothing}(p)))
    return nothing
end

## Streams

"A `FILE *` of C. One that is made of a stream has a descriptor of its own, at the stream's position."
struct FILE
    ptr::Ptr{Nothing}
end

function FILE(descriptor::RawFD, mode::AbstractString)
    p = ccall(:fdopen, Ptr{Nothing}, (Cint, Cstring), descriptor, mode)
    systemerror("fdopen", p == C_NULL)
    return FILE(p)
end

function FILE(io::IO)
    iswritable(io) && flush(io)
    file = FILE(dup(RawFD(fd(io))), !iswritable(io) ? "r" : isreadable(io) ? "r+" : "w")
    return io isa IOStream ? seek(file, position(io)) : file
end

function dup(descriptor::RawFD)
    number = ccall(:dup, Cint, (Cint,), descriptor)
    systemerror("dup", number < 0)
    return RawFD(number)
end

Base.unsafe_convert(P::Union{Type{Ptr{Nothing}},Type{Ptr{FILE}}}, file::FILE) = P(file.ptr)
Base.close(file::FILE) = systemerror("fclose", ccall(:fclose, Cint, (Ptr{Nothing},), file) != 0)
Base.position(file::FILE) = ccall(:ftell, Clong, (Ptr{Nothing},), file)

function Base.seek(file::FILE, offset::Integer)
    systemerror("fseek", ccall(:fseek, Cint, (Ptr{Nothing}, Clong, Cint), file, offset, 0) != 0)
    return file
end
