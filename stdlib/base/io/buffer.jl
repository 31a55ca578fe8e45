# Streams in memory: IOBuffer and PipeBuffer.

export IOBuffer, PipeBuffer, take!, takestring!

# Julia has a buffer type for each kind of byte vector, which packages name in signatures. Here there is one.
abstract type GenericIOBuffer{T<:AbstractVector{UInt8}} <: IO end

"""
    IOBuffer([data]; read, write, append, truncate, maxsize, sizehint)

A stream over a byte vector. Without `data` it starts empty, and can be written and read.
"""
mutable struct IOBuffer <: GenericIOBuffer{Vector{UInt8}}
    data::Vector{UInt8}  # its first `size` bytes are the content, the rest is room to grow
    readable::Bool
    writable::Bool
    seekable::Bool
    append::Bool
    plain::Bool  # writable at `ptr` without a limit, which is all that the fast path has to test
    size::Int
    maxsize::Int
    ptr::Int
    mark::Int
end

function GenericIOBuffer(data::AbstractVector{UInt8}, read::Bool, write::Bool, seekable::Bool, append::Bool,
                         maxsize::Integer)
    io = IOBuffer(data; read, write, append, truncate=false, maxsize)
    io.seekable = seekable
    return io
end

IOBuffer(s::AbstractString) = IOBuffer(bytes_slice(byte_span(s)...))

function IOBuffer(; read::Union{Bool,Nothing}=true, write::Union{Bool,Nothing}=true,
                  append::Union{Bool,Nothing}=nothing, truncate::Union{Bool,Nothing}=true,
                  maxsize::Integer=typemax(Int), sizehint::Union{Integer,Nothing}=nothing)
    writable, appends = write !== false, append === true
    data = array_new(Vector{UInt8}, sizehint === nothing ? 32 : Int(sizehint))
    plain = writable && !appends && maxsize == typemax(Int)
    return IOBuffer(data, read !== false, writable, true, appends, plain, 0, Int(maxsize), 1, -1)
end

function IOBuffer(data::AbstractVector{UInt8}; read::Union{Bool,Nothing}=nothing, write::Union{Bool,Nothing}=nothing,
                  append::Union{Bool,Nothing}=nothing, truncate::Union{Bool,Nothing}=nothing,
                  maxsize::Integer=typemax(Int), sizehint::Union{Integer,Nothing}=nothing)
    maxsize < 0 && throw(ArgumentError("negative maxsize"))
    flags = open_flags(; read, write, append, truncate)
    size = flags.truncate ? 0 : length(data)
    # What is written to a copy would not reach the caller's data, unless that cannot be changed anyway.
    flags.write && !(data isa Union{Vector{UInt8},CodeUnits}) &&
        throw(unsupported("an IOBuffer that writes to a $(typeof(data))"))
    bytes = data isa Vector{UInt8} ? data : collect(data)
    return IOBuffer(bytes, flags.read, flags.write, true, flags.append, false, size, Int(maxsize), 1, -1)
end

"A buffer that is written at its end and read from its start."
PipeBuffer(data::AbstractVector{UInt8}=UInt8[]; maxsize::Integer=typemax(Int)) =
    IOBuffer(convert(Vector{UInt8}, data), true, true, false, true, false, length(data), Int(maxsize), 1, -1)

copy(io::IOBuffer) = IOBuffer(copy(io.data), io.readable, io.writable, io.seekable, io.append, io.plain, io.size,
                              io.maxsize, io.ptr, io.mark)

function show(io::IO, buffer::IOBuffer)
    print(io, "IOBuffer(data=UInt8[...], readable=", buffer.readable, ", writable=", buffer.writable, ", seekable=",
          buffer.seekable, ", append=", buffer.append, ", size=", buffer.size, ", maxsize=",
          buffer.maxsize == typemax(Int) ? "Inf" : buffer.maxsize, ", ptr=", buffer.ptr, ", mark=", buffer.mark, ')')
end

## Writing

@inline function buffer_put(io::IOBuffer, pieces...)
    if io.plain
        ptr = io.ptr
        count = bytes_put(io.data, ptr, pieces...)
        if count >= 0
            ptr += count
            io.ptr = ptr
            ptr > io.size && (io.size = ptr - 1)
            return count
        end
    end
    return buffer_put_slowly(io, string_concat(pieces...))
end

@noinline buffer_put_slowly(io::IOBuffer, text::String) = write_span(io, text, 0, string_length(text))

function write_span(io::IOBuffer, data::Union{String,Vector{UInt8}}, offset::Int, count::Int)
    stop = io.ptr - 1 + count
    (io.plain && stop <= array_length(io.data)) || return write_span_slowly(io, data, offset, count)
    bytes_copy(io.data, stop - count, data, offset, count)
    io.ptr, io.size = stop + 1, max(io.size, stop)
    return count
end

@noinline function write_span_slowly(io::IOBuffer, data::Union{String,Vector{UInt8}}, offset::Int, count::Int)
    io.writable || throw(ArgumentError("ensureroom failed, IOBuffer is not writeable"))
    # Moving the rest of a pipe to the front has to be worth it, or needed.
    !io.seekable && (2 * position(io) > io.size || io.size + count > io.maxsize) && compact(io)
    start = io.append ? io.size : io.ptr - 1
    written = max(0, min(count, io.maxsize - start))
    stop = start + written
    # A vector that the caller gave us keeps the exact length of the content.
    stop > length(io.data) && array_resize(io.data, io.plain ? max(stop, 2 * length(io.data)) : stop)
    bytes_copy(io.data, start, data, offset, written)
    io.append || (io.ptr = stop + 1)
    stop > io.size && (io.size = stop)
    return written
end

# Makes room for `count` more bytes, for a program that fills `data` itself.
function ensureroom(io::IOBuffer, count::Integer)
    io.writable || throw(ArgumentError("ensureroom failed, IOBuffer is not writeable"))
    needed = min((io.append ? io.size : io.ptr - 1) + Int(count), io.maxsize)
    needed > length(io.data) && array_resize(io.data, io.plain ? max(needed, 2 * length(io.data)) : needed)
    return io
end

# The address and size of room for about `count` bytes. `notify_filled` then says how many were put there.
function alloc_request(io::IOBuffer, count::UInt)
    io.seekable || compact(io)
    ensureroom(io, count)
    start = io.append ? io.size : io.ptr - 1
    return (Ptr{Nothing}(pointer(io.data, start + 1)), min(length(io.data), io.maxsize) - start)
end

function notify_filled(io::IOBuffer, count::Int, start::Ptr=C_NULL, room::UInt=UInt(0))
    io.append ? (io.size += count) : (io.ptr += count)
    io.size = max(io.size, io.ptr - 1)
    return nothing
end

# Drops the bytes of a pipe that have been read, and that no mark leads back to.
function compact(io::IOBuffer)
    io.writable || throw(ArgumentError("compact failed, IOBuffer is not writeable"))
    io.seekable && throw(ArgumentError("compact failed, IOBuffer is seekable"))
    consumed = io.mark >= 0 ? min(io.mark, position(io)) : position(io)
    array_delete_front(io.data, consumed)
    io.size -= consumed
    io.ptr -= consumed
    io.mark >= 0 && (io.mark -= consumed)
    return nothing
end

function write(io::IOBuffer, source::IOBuffer)
    check_readable(source)
    count = source === io ? bytesavailable(io) : write_span(io, source.data, position(source), bytesavailable(source))
    source.ptr += count
    return count
end

write(io::IOBuffer, s::String) = buffer_put(io, s)
write(io::IOBuffer, c::Char) = isascii(c) ? write(io, char_lead_byte(c)) : buffer_put_char(io, c)
@noinline buffer_put_char(io::IOBuffer, c::Char) = buffer_put(io, c)

@inline function write(io::IOBuffer, byte::UInt8)
    ptr, data = io.ptr, io.data
    (io.plain && ptr <= array_length(data)) || return buffer_put_char(io, char_from_byte(byte))
    array_set(data, byte, ptr)
    io.ptr = ptr + 1
    ptr > io.size && (io.size = ptr)
    return 1
end

## Reading

function check_readable(io::IOBuffer)
    io.readable || throw(ArgumentError("read failed, IOBuffer is not readable"))
    return nothing
end

eof(io::IOBuffer) = io.ptr > io.size
bytesavailable(io::IOBuffer) = io.size - io.ptr + 1

function peek(io::IOBuffer, ::Type{UInt8})
    check_readable(io)
    eof(io) && throw(EOFError())
    return io.data[io.ptr]
end

function read(io::IOBuffer, ::Type{UInt8})
    byte = peek(io, UInt8)
    io.ptr += 1
    return byte
end

function read_up_to(io::IOBuffer, limit::Int)
    check_readable(io)
    bytes = bytes_slice(io.data, io.ptr - 1, max(0, min(limit, bytesavailable(io))))
    io.ptr += length(bytes)
    return bytes
end

function read_through(io::IOBuffer, delimiter::UInt8)
    check_readable(io)
    offset = io.ptr - 1
    found = bytes_find(io.data, offset, io.size - offset, char_from_byte(delimiter))
    stop = found == 0 ? io.size : found
    io.ptr = stop + 1
    return string_slice(io.data, offset, stop - offset)
end

# Empties a writable buffer, and returns the offset and count of what it held.
function release_content(io::IOBuffer)
    offset = io.seekable ? 0 : io.ptr - 1
    count = io.size - offset
    io.mark = -1
    if io.writable
        io.ptr = 1
        io.size = 0
    end
    return offset, count
end

"The content of the buffer, as bytes. A writable buffer is left empty."
function take!(io::IOBuffer)
    offset, count = release_content(io)
    return bytes_slice(io.data, offset, count)
end

"The content of the buffer, as a String. A writable buffer is left empty."
function takestring!(io::IOBuffer)
    offset, count = release_content(io)
    return string_slice(io.data, offset, count)
end

## Position and state

position(io::IOBuffer) = io.ptr - 1
filesize(io::IOBuffer) = io.seekable ? io.size : bytesavailable(io)

function seek(io::IOBuffer, position::Integer)
    if !io.seekable && position != io.mark
        throw(ArgumentError("seek failed, IOBuffer is not seekable and is not marked"))
    end
    io.ptr = clamp(Int(position), 0, io.size) + 1
    return io
end

function skip(io::IOBuffer, count::Integer)
    count < 0 && return seek(io, position(io) + count)
    io.ptr += min(Int(count), bytesavailable(io))
    return io
end

seekend(io::IOBuffer) = skip(io, bytesavailable(io))

function truncate(io::IOBuffer, size::Integer)
    io.writable || throw(ArgumentError("truncate failed, IOBuffer is not writeable"))
    io.seekable || throw(ArgumentError("truncate failed, IOBuffer is not seekable"))
    0 <= size <= io.maxsize || throw(ArgumentError("truncate failed, n bytes must be in 0:$(io.maxsize), got $size"))
    # Shrinking first makes the bytes that are added zero.
    array_resize(io.data, min(Int(size), io.size))
    array_resize(io.data, Int(size))
    io.size = size
    io.ptr = min(io.ptr, io.size + 1)
    io.mark > size && unmark(io)
    return io
end

isreadable(io::IOBuffer) = io.readable
iswritable(io::IOBuffer) = io.writable
isopen(io::IOBuffer) = io.readable || io.writable || io.seekable || !eof(io)

function closewrite(io::IOBuffer)
    io.writable = io.plain = false
    return nothing
end

function close(io::IOBuffer)
    io.readable = io.writable = io.seekable = io.plain = false
    io.size = io.maxsize = 0
    io.ptr = 1
    io.mark = -1
    return nothing
end
