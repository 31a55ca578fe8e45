# Streams in memory that are written at one end and read at the other.

export Pipe

## BufferStream

"A stream between tasks: reading waits until another task has written enough, or has closed it."
struct BufferStream <: AbstractPipe
    buffer::IOBuffer
    changed::Condition
end

BufferStream() = BufferStream(PipeBuffer(), Condition())

# The buffer, once it passes `is_ready` or no more can come.
function await_buffer(is_ready, io::BufferStream)
    while io.buffer.writable && !is_ready(io.buffer)
        wait(io.changed)
    end
    return io.buffer
end

# Waiting tasks run only after the write that this is for.
pipe_writer(io::BufferStream) = (notify(io.changed); io.buffer)
pipe_reader(io::BufferStream) = await_buffer(!eof, io)
read_up_to(io::BufferStream, limit::Int) = read_up_to(await_buffer(it -> bytesavailable(it) >= limit, io), limit)
read_through(io::BufferStream, delimiter::UInt8) =
    read_through(await_buffer(it -> delimiter in view(it.data, it.ptr:it.size), io), delimiter)
bytesavailable(io::BufferStream) = bytesavailable(io.buffer)
isreadable(io::BufferStream) = io.buffer.writable || !eof(io.buffer)
isopen(io::BufferStream) = io.buffer.writable
close(io::BufferStream) = closewrite(io)
write_span(io::BufferStream, data::Union{String,Vector{UInt8}}, offset::Int, count::Int) =
    write_span(pipe_writer(io), data, offset, count)
show(io::IO, stream::BufferStream) =
    print(io, "BufferStream(bytes waiting=", bytesavailable(stream), ", isopen=", isopen(stream), ')')

# Puts in the output of a process, which has a writing end of its own that stays open when the program closes its one.
function deliver_late(io::BufferStream, bytes::Vector{UInt8})
    buffer = pipe_writer(io)
    was_open, buffer.writable = buffer.writable, true
    write(buffer, bytes)
    buffer.writable = was_open
    return nothing
end

## Pipe

# The end of a Pipe that is written. Closing it leaves what was written to be read.
mutable struct PipeInlet <: AbstractPipe
    stream::Union{BufferStream,IOStream}  # the latter once a process reads the pipe
end

pipe_writer(inlet::PipeInlet) = inlet.stream
pipe_reader(::PipeInlet) = devnull
write_span(inlet::PipeInlet, data::Union{String,Vector{UInt8}}, offset::Int, count::Int) =
    (write_span(inlet.stream, data, offset, count); flush(inlet.stream); count)
isopen(inlet::PipeInlet) = isopen(inlet.stream)

# The end that is read.
struct PipeOutlet <: AbstractPipe
    stream::BufferStream
    writers::Vector{Any}  # processes, which deliver their output when they are waited for
end

pipe_writer(::PipeOutlet) = devnull
close(outlet::PipeOutlet) = close(outlet.stream)
bytesavailable(outlet::PipeOutlet) = bytesavailable(outlet.stream)

function pipe_reader(outlet::PipeOutlet)
    while !isempty(outlet.writers)
        wait(popfirst!(outlet.writers))
    end
    return outlet.stream
end

"A stream that gives back from `out` what was written to `in`. Reading waits for a writer, until `in` is closed."
struct Pipe <: AbstractPipe
    in::PipeInlet
    out::PipeOutlet
end

function Pipe()
    stream = BufferStream()
    return Pipe(PipeInlet(stream), PipeOutlet(stream, Any[]))
end

pipe_writer(pipe::Pipe) = pipe.in
pipe_reader(pipe::Pipe) = pipe.out
close(pipe::Pipe) = close(pipe.in)
link_pipe!(pipe::Pipe; options...) = pipe
show(io::IO, pipe::Pipe) = print(io, "Pipe(", bytesavailable(pipe.out), " bytes waiting)")

# For `reader, writer = redirect_stdout()`.
iterate(pipe::Pipe, k::Int=1) = k == 1 ? (pipe.out, 2) : k == 2 ? (pipe.in, 3) : nothing
