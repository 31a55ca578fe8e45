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

## Pipe

# The end of a Pipe that is written. Closing it leaves what was written to be read.
struct PipeInlet <: AbstractPipe
    buffer::IOBuffer
end

pipe_writer(inlet::PipeInlet) = inlet.buffer
pipe_reader(::PipeInlet) = devnull
close(inlet::PipeInlet) = closewrite(inlet.buffer)
isopen(inlet::PipeInlet) = inlet.buffer.writable

# The end that is read. Processes that write to the pipe deliver their output when they are waited for.
struct PipeOutlet <: AbstractPipe
    buffer::IOBuffer
    writers::Vector{Any}
end

pipe_writer(::PipeOutlet) = devnull
close(outlet::PipeOutlet) = close(outlet.buffer)

function pipe_reader(outlet::PipeOutlet)
    while !isempty(outlet.writers)
        wait(popfirst!(outlet.writers))
    end
    return outlet.buffer
end

"A stream that gives back from `out` what was written to `in`. It never blocks: when it is empty, it is at its end."
struct Pipe <: AbstractPipe
    in::PipeInlet
    out::PipeOutlet
end

function Pipe()
    buffer = PipeBuffer()
    return Pipe(PipeInlet(buffer), PipeOutlet(buffer, Any[]))
end

pipe_writer(pipe::Pipe) = pipe.in
pipe_reader(pipe::Pipe) = pipe.out
close(pipe::Pipe) = close(pipe.in)
link_pipe!(pipe::Pipe; options...) = pipe
show(io::IO, pipe::Pipe) = print(io, "Pipe(", bytesavailable(pipe.in.buffer), " bytes waiting)")

# For `reader, writer = redirect_stdout()`.
iterate(pipe::Pipe, k::Int=1) = k == 1 ? (pipe.out, 2) : k == 2 ? (pipe.in, 3) : nothing
