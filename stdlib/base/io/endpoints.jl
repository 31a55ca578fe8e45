# The ends of pipes and sockets. A task that waits for one lets the others run.

# What an endpoint has of the VM. It is closed when it is collected.
mutable struct Link
    handle::Int     # -1 when there is none; a closed link has one while input is left to read
    status::Symbol  # :init, :open, :active (a server), :eof or :closed
    writable::Bool
    marked::Bool
    const lock::ReentrantLock
    Link() = new(-1, :init, false, false, ReentrantLock())
end

function attach!(link::Link, handle::Int, status::Symbol=:open)
    link.handle, link.status, link.writable = handle, status, stream_has(handle, :write)
    add_finalizer(release!, link)
    return link
end

function release!(link::Link, next_handle::Int=-1)
    handle = link.handle
    link.handle, link.status, link.writable = next_handle, :closed, false
    handle < 0 || stream_close(handle)
    return nothing
end

function show(io::IO, link::Link)
    show(io, RawFD(stream_number(link.handle)))
    print(io, ' ', link.status)
end

# These have Julia's names, which packages use. Each subtype has a field `link`.
abstract type LibuvStream <: IO end
abstract type IOServer end
abstract type LibuvServer <: IOServer end

function isopen(owner::Union{LibuvStream,LibuvServer})
    owner.link.status === :init && throw(ArgumentError("$owner is not initialized"))
    return owner.link.status !== :closed
end

check_open(owner::Union{LibuvStream,LibuvServer}) =
    isopen(owner) ? owner.link.handle : throw(IOError("stream is closed or unusable", 0))

for f in (:lock, :unlock, :trylock, :islocked)
    @eval $f(io::LibuvStream) = $f(io.link.lock)
end

_fd(owner::Union{LibuvStream,LibuvServer}) = RawFD(stream_number(owner.link.handle))
show(io::IO, server::LibuvServer) = print(io, typeof(server), '(', server.link, ')')
show(io::IO, stream::LibuvStream) =
    print(io, typeof(stream), '(', stream.link, ", ", bytesavailable(stream), " bytes waiting)")

close(server::LibuvServer) = release!(server.link)

function close(io::LibuvStream)
    link = io.link
    link.status === :closed && return nothing
    link.writable && send_rest(io)
    left = bytesavailable(io) > 0 ? stream_holding(stream_read(link.handle, bytesavailable(io))) : -1
    return release!(link, left)
end

## Reading

reading_handle(io::LibuvStream) = (isopen(io); io.link.handle)

function await_input(io::LibuvStream, code::Int)
    code == MUST_WAIT || release!(io.link)
    await_input(io.link.handle, code, "read")
end

# A stream that can be neither read nor written closes itself.
function reach_end!(io::LibuvStream)
    link = io.link
    link.marked && return nothing
    link.writable ? (link.status = :eof) : release!(link)
    return nothing
end

function next_byte(io::LibuvStream, consumes::Bool)
    while (byte = stream_next_byte(reading_handle(io), consumes)) < 0
        await_input(io, byte)
    end
    byte == NO_BYTE && reach_end!(io)
    return byte
end

function read_up_to(io::LibuvStream, limit::Int)
    while (bytes = stream_read(reading_handle(io), limit)) isa Int
        await_input(io, bytes)
    end
    length(bytes::Vector{UInt8}) < limit && reach_end!(io)
    return bytes::Vector{UInt8}
end

function read_through(io::LibuvStream, delimiter::UInt8)
    while (text = stream_read_through(reading_handle(io), Int(delimiter))) isa Int
        await_input(io, text)
    end
    isempty(text::String) && reach_end!(io)
    return text::String
end

read(io::LibuvStream, ::Type{UInt8}) = byte_or_eof(next_byte(io, true))
peek(io::LibuvStream, ::Type{UInt8}) = byte_or_eof(next_byte(io, false))
eof(io::LibuvStream) = next_byte(io, false) == NO_BYTE
bytesavailable(io::LibuvStream) = stream_buffered(io.link.handle)
isreadable(io::LibuvStream) = bytesavailable(io) > 0 || (io.link.status === :open && stream_has(io.link.handle, :read))

# Moves all that has arrived into the buffer, and says whether more may come.
function gather!(io::LibuvStream)
    while (count = stream_fetch(io.link.handle)) > 0
    end
    return count == MUST_WAIT
end

function change_mark!(io::LibuvStream, change::Symbol)
    was_marked, io.link.marked = io.link.marked, change === :set
    stream_mark(io.link.handle, change)
    return was_marked
end

ismarked(io::LibuvStream) = io.link.marked
mark(io::LibuvStream) = (change_mark!(io, :set); 0)
unmark(io::LibuvStream) = change_mark!(io, :clear)
reset(io::LibuvStream) = change_mark!(io, :return) ? 0 : throw(ArgumentError("$(typeof(io)) not marked"))

## Writing

await_sent(io::LibuvStream) = await_events(sent_event(io.link.handle))

# Waits until all that was written has gone. Gives 0, or the number of the error that kept it from going.
function send_rest(io::LibuvStream)
    while isopen(io)
        code = stream_send_rest(io.link.handle)
        code == MUST_WAIT || return code
        await_sent(io)
    end
    return UV_EPIPE
end

function send_span(io::LibuvStream, data::Union{String,Vector{UInt8}}, offset::Int, count::Int)
    handle = check_open(io)
    code = io.link.writable ? stream_send(handle, data, offset, count) : UV_EPIPE
    code == MUST_WAIT && (code = send_rest(io))
    return code < 0 ? throw(io_error("write", code)) : count
end

write_span(io::LibuvStream, data::Union{String,Vector{UInt8}}, offset::Int, count::Int) =
    send_span(io, data, offset, count)
write(io::LibuvStream, byte::UInt8) = write(io, string_concat(char_from_byte(byte)))
iswritable(io::LibuvStream) = io.link.writable

# In one piece, so that the lines of several tasks do not mix.
print(io::LibuvStream, x, y, rest...) = print(io, sprint(print, x, y, rest...))
print(io::LibuvStream, x::TextPiece, y::TextPiece, rest::TextPiece...) = print(io, string_concat(x, y, rest...))
write(io::LibuvStream, text::String) = write_span(io, text, 0, ncodeunits(text))

function flush(io::LibuvStream)
    code = io.link.writable ? send_rest(io) : 0
    return code < 0 ? throw(io_error("write", code)) : nothing
end

function closewrite(io::LibuvStream)
    link = io.link
    link.writable || return nothing
    send_rest(io)
    link.writable = false
    is_socket = link.status === :open && socket_stop_writing(link.handle) == 0
    return is_socket ? nothing : close(io)
end
