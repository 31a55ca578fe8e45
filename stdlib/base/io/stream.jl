# Streams of the operating system: the standard three, and files. Their buffers are in the VM.

export IOStream, open, stdin, stdout, stderr, redirect_stdin, redirect_stdout, redirect_stderr, redirect_stdio
export fd, RawFD

mutable struct IOStream <: IO
    handle::Int  # -1 once closed
    name::String
    mark::Int
end

"A standard stream that is a terminal."
struct TTY <: AbstractPipe
    stream::IOStream
end

standard_stream(io::IOStream) = stream_has(io.handle, :terminal) ? TTY(io) : io

global stdin::IO = standard_stream(IOStream(0, "<stdin>", -1))
global stdout::IO = standard_stream(IOStream(1, "<stdout>", -1))
global stderr::IO = standard_stream(IOStream(2, "<stderr>", -1))

is_color_wanted() =
    color_option != 0 ? color_option == 1 : is_sandboxed() || something(environment_get("NO_COLOR"), "") == ""

pipe_reader(terminal::TTY) = terminal.stream
isreadable(terminal::TTY) = isreadable(terminal.stream)
isopen(terminal::TTY) = isopen(terminal.stream)
close(terminal::TTY) = close(terminal.stream)
bytesavailable(terminal::TTY) = bytesavailable(terminal.stream)
pipe_writer(terminal::TTY) = terminal.stream
write_span(terminal::TTY, data::Union{String,Vector{UInt8}}, offset::Int, count::Int) =
    write_span(terminal.stream, data, offset, count)
get(::TTY, key::Symbol, default) = key === :color ? is_color_wanted() : default
haskey(::TTY, key::Symbol) = key === :color

function displaysize(::TTY)
    lines, columns = terminal_size()
    return lines > 0 && columns > 0 ? (lines, columns) : displaysize()
end

function owned_stream(handle::Int, name::String)
    io = IOStream(handle, name, -1)
    add_finalizer(close, io)
    return io
end

show(io::IO, stream::IOStream) = print(io, "IOStream(", stream.name, ')')

write(io::IOStream, s::String) = stream_write(io.handle, s)
write(io::IOStream, c::Char) = stream_write(io.handle, c)
write(io::IOStream, byte::UInt8) = stream_write(io.handle, char_from_byte(byte))
write_span(io::IOStream, data::Union{String,Vector{UInt8}}, offset::Int, count::Int) =
    stream_write_span(io.handle, data, offset, count)
flush(io::IOStream) = stream_flush(io.handle)

# What stands in place of a byte at the end of a stream.
const NO_BYTE = 256

byte_or_eof(byte::Int) = byte == NO_BYTE ? throw(EOFError()) : byte % UInt8

await_input(io::IOStream, code::Int) =
    code == MUST_WAIT ? await_events(input_event(io.handle)) : throw(SystemError("read", Int32(-code)))

# To Julia a directory is an empty file, on which a loop that reads all that `readdir` gives can rely.
is_directory_code(code::Int) = code == -Libc.EISDIR

function next_byte(io::IOStream, consumes::Bool)
    while (byte = stream_next_byte(io.handle, consumes)) < 0
        is_directory_code(byte) && return NO_BYTE
        await_input(io, byte)
    end
    return byte
end

function read_up_to(io::IOStream, limit::Int)
    while (bytes = stream_read(io.handle, limit)) isa Int
        is_directory_code(bytes) && return UInt8[]
        await_input(io, bytes)
    end
    return bytes::Vector{UInt8}
end

function read_through(io::IOStream, delimiter::UInt8)
    while (text = stream_read_through(io.handle, Int(delimiter))) isa Int
        is_directory_code(text) && return ""
        await_input(io, text)
    end
    return text::String
end

read(io::IOStream, ::Type{UInt8}) = byte_or_eof(next_byte(io, true))
peek(io::IOStream, ::Type{UInt8}) = byte_or_eof(next_byte(io, false))
eof(io::IOStream) = next_byte(io, false) == NO_BYTE

# In the buffer, since standard input may be a pipe, which cannot seek.
function peek(io::IOStream, ::Type{T}) where {T}
    stream_mark(io.handle, :set)
    try
        return read(io, T)
    finally
        stream_mark(io.handle, :return)
    end
end

bytesavailable(io::IOStream) = stream_buffered(io.handle)

position(io::IOStream) = stream_position(io.handle)
seek(io::IOStream, position::Integer) = (stream_seek(io.handle, :start, Int(position)); io)
skip(io::IOStream, count::Integer) = (stream_seek(io.handle, :current, Int(count)); io)
seekend(io::IOStream) = (stream_seek(io.handle, :end, 0); io)
truncate(io::IOStream, size::Integer) = (stream_truncate(io.handle, Int(size)); io)

"A file descriptor of the operating system."
struct RawFD
    number::Int32
end

show(io::IO, descriptor::RawFD) = print(io, "RawFD(", descriptor.number % UInt32, ')')

fd(io::IOStream) = io.handle <= 2 ? io.handle : stream_number(io.handle)

isopen(io::IOStream) = io.handle >= 0
isreadable(io::IOStream) = stream_has(io.handle, :read)
iswritable(io::IOStream) = stream_has(io.handle, :write)
closewrite(io::IOStream) = flush(io)

function close(io::IOStream)
    handle = io.handle
    io.handle = -1
    stream_close(handle)
end

## Opening files

# Fills in the options that were left out, from those that were given.
function open_flags(; read=nothing, write=nothing, create=nothing, truncate=nothing, append=nothing)
    overwrites = write === true && read !== true && append !== true
    extends = truncate === true || append === true
    writes = something(write, extends)
    return (read=something(read, !writes), write=writes, create=something(create, overwrites || extends),
            truncate=something(truncate, overwrites), append=something(append, false))
end

"""
    open(filename; read, write, create, truncate, append)
    open(filename, mode)
    open(f::Function, args...)

Open a file. The modes are "r", "w" and "a", each with an optional "+". With `f`, call it on the stream and close that.
"""
function open(path::AbstractString; lock::Bool=true, options...)
    flags = open_flags(; options...)
    handle = file_open(String(path), flags.read, flags.write, flags.create, flags.truncate, flags.append)
    return owned_stream(opened(handle, path), "<file $path>")
end

opened(handle::Int, path::AbstractString) =
    handle < 0 ? throw(SystemError("opening file $(repr(path))", Int32(-handle))) : handle

# Loading a package reads many files before any of this is specialized, so it takes the shortest way.
function read(path::String, ::Type{String})
    io = IOStream(opened(file_open(path, true, false, false, false, false), path), path, -1)
    try
        return String(read_up_to(io, typemax(Int)))
    finally
        close(io)
    end
end

function open(path::AbstractString, mode::AbstractString; lock::Bool=true)
    mode in ("r", "r+", "w", "w+", "a", "a+") || throw(ArgumentError("invalid open mode: $mode"))
    kind, both = mode[1], endswith(mode, '+')
    return open(path; read=kind == 'r' || both, write=kind != 'r' || both, truncate=kind == 'w', append=kind == 'a')
end

function open(f::Function, args...; options...)
    io = open(args...; options...)
    try
        return f(io)
    finally
        close(io)
    end
end

write(path::AbstractString, x, rest...) = open(io -> write(io, x, rest...), path, "w")
read(path::AbstractString, args...) = open(io -> read(io, args...), path)
read!(path::AbstractString, array::AbstractArray) = open(io -> read!(io, array), path)
readline(path::AbstractString; keep::Bool=false) = open(io -> readline(io; keep), path)
readuntil(path::AbstractString, delimiter; keep::Bool=false) = open(io -> readuntil(io, delimiter; keep), path)
countlines(path::AbstractString; eol::AbstractChar='\n') = open(io -> countlines(io; eol), path)

function eachline(path::AbstractString; keep::Bool=false)
    io = open(path)
    return EachLine(io, () -> close(io), keep)
end

## Redirection

function set_standard_stream(name::Symbol, stream::IO)
    setglobal!(Base, name, stream isa Pipe ? (name === :stdin ? stream.out : stream.in) : stream)
    return stream
end

function with_standard_stream(f, name::Symbol, stream::IO)
    previous = getglobal(Base, name)
    set_standard_stream(name, stream)
    try
        return f()
    finally
        set_standard_stream(name, previous)
    end
end

with_standard_stream(f, name::Symbol, ::Nothing) = f()
with_standard_stream(f, name::Symbol, path::AbstractString) =
    open(io -> with_standard_stream(f, name, io), path, name === :stdin ? "r" : "w")

for (f, name) in ((:redirect_stdin, "stdin"), (:redirect_stdout, "stdout"), (:redirect_stderr, "stderr"))
    @eval $f(stream::IO) = set_standard_stream(Symbol($name), stream)
    @eval $f() = $f(Pipe())
    @eval $f(body::Function, stream::IO) = with_standard_stream(body, Symbol($name), stream)
end

function redirect_stdio(; stdin=nothing, stdout=nothing, stderr=nothing)
    stdin === nothing || redirect_stdin(stdin)
    stdout === nothing || redirect_stdout(stdout)
    stderr === nothing || redirect_stderr(stderr)
    return nothing
end

"Call `f` with the standard streams replaced by the streams or files given."
function redirect_stdio(f; stdin=nothing, stdout=nothing, stderr=nothing)
    if stdin isa AbstractString && stdin in (stdout, stderr)
        throw(ArgumentError("stdin and $(stdin == stdout ? "stdout" : "stderr") cannot be the same path"))
    elseif stdout isa AbstractString && stdout == stderr
        return open(io -> redirect_stdio(f; stdin, stdout=io, stderr=io), stdout, "w")
    end
    with_standard_stream(:stdin, stdin) do
        with_standard_stream(() -> with_standard_stream(f, :stderr, stderr), :stdout, stdout)
    end
end
