# Pipes of the operating system.

export Pipe

"One end of a pipe, or of a connection through a named socket."
mutable struct PipeEndpoint <: LibuvStream
    const link::Link
    # The end that reads what this one writes, while only this program reads it.
    reader::Union{PipeEndpoint,Nothing}
end

PipeEndpoint() = PipeEndpoint(Link(), nothing)

function link_pipe!(reader::PipeEndpoint, writer::PipeEndpoint; options...)
    handles = pipe_open()
    attach!(reader.link, handles[1])
    attach!(writer.link, handles[2])
    writer.reader = reader
    return nothing
end

has_own_reader(io::PipeEndpoint) = io.reader !== nothing && io.reader.link.status === :open

function write_span(io::PipeEndpoint, data::Union{String,Vector{UInt8}}, offset::Int, count::Int)
    send_span(io, data, offset, count)
    has_own_reader(io) && flush(io)
    return count
end

# The writer may be the very task that is going to read, so it makes room instead of waiting for it.
await_sent(io::PipeEndpoint) = has_own_reader(io) ? gather!(io.reader) : await_events(sent_event(io.link.handle))

"A stream that gives back from `out` what was written to `in`. Reading waits for a writer, until `in` is closed."
struct Pipe <: AbstractPipe
    in::PipeEndpoint
    out::PipeEndpoint
end

function Pipe()
    pipe = Pipe(PipeEndpoint(), PipeEndpoint())
    link_pipe!(pipe.out, pipe.in)
    return pipe
end

link_pipe!(pipe::Pipe; options...) = pipe
pipe_writer(pipe::Pipe) = pipe.in
pipe_reader(pipe::Pipe) = pipe.out

print(pipe::Pipe, x::TextPiece, y::TextPiece, rest::TextPiece...) = print(pipe.in, x, y, rest...)

# What has been written can still be read.
function close(pipe::Pipe)
    close(pipe.in)
    pipe.in.reader === nothing || gather!(pipe.out)
    close(pipe.out)
end

show(io::IO, pipe::Pipe) =
    print(io, "Pipe(", pipe.in.link, " => ", pipe.out.link, ", ", bytesavailable(pipe), " bytes waiting)")

# For `reader, writer = redirect_stdout()`.
iterate(pipe::Pipe, k::Int=1) = k == 1 ? (pipe.out, 2) : k == 2 ? (pipe.in, 3) : nothing
getindex(pipe::Pipe, k::Int) = k == 1 ? pipe.out : k == 2 ? pipe.in : throw(KeyError(k))
