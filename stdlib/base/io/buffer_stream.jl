# A stream in memory that one task writes and another reads.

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
