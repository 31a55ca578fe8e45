# The IO interface. A stream type needs only `write(io, ::UInt8)`, `read(io, UInt8)` and `eof(io)`; it can write in bulk
# by extending `unsafe_write`. The library's own streams extend `write_span`, `read_up_to` and `read_through`.

export IO, read, read!, readbytes!, readavailable, readchomp, readeach, readline, readlines, readuntil, eachline, write
export countlines, skipchars, eof, peek, flush, close, closewrite, isopen, isreadable, iswritable, isreadonly, devnull
export copyline, copyuntil
export position, seek, seekstart, seekend, skip, truncate, mark, unmark, reset, ismarked, bytesavailable, displaysize

abstract type IO end

const PlainNumber = Union{Bool,Int8,Int16,UInt16,Int32,UInt32,Int64,UInt64,Int128,UInt128,Float16,Float32,Float64}

flush(::IO) = nothing
lock(::IO) = nothing
unlock(::IO) = nothing
isreadable(io::IO) = isopen(io)
iswritable(io::IO) = isopen(io)
isreadonly(io::IO) = isreadable(io) && !iswritable(io)
seekstart(io::IO) = seek(io, 0)

"The lines and columns that output to `io` may fill."
displaysize(::IO) = displaysize()
displaysize() = (display_extent("LINES", 24), display_extent("COLUMNS", 80))

function display_extent(variable::String, default::Int)
    is_sandboxed() && return default
    text = environment_get(variable)
    return text === nothing ? default : something(tryparse(Int, text), default)
end

## Writing

# Writes `count` bytes of a String or byte vector, from after `offset`.
function write_span(io::IO, data::Union{String,Vector{UInt8}}, offset::Int, count::Int)
    # A string needs no copy, since it cannot change under the stream.
    bytes, start = data isa String ? (data, offset) : (bytes_slice(data, offset, count), 0)
    written = unsafe_write(io, pointer(bytes) + start, UInt(count))
    keep_alive(bytes)
    return written
end

"""
    write(io::IO, xs...)
    write(filename::AbstractString, xs...)

Write the bytes of each value, and return how many there were.
"""
function write(io::IO, x, y, rest...)
    count = write(io, x) + write(io, y)
    for z in rest
        count += write(io, z)
    end
    return count
end

write(io::IO, ::UInt8) = error(typeof(io), " does not support byte I/O")
write(io::IO, s::AbstractString) = write_span(io, byte_span(s)...)
write(io::IO, x::Union{Char,Symbol}) = write(io, string_concat(x))
write(io::IO, bytes::Vector{UInt8}) = write_span(io, bytes, 0, length(bytes))
write(io::IO, z::Complex) = write(io, real(z), imag(z))
write(io::IO, x::Rational) = write(io, numerator(x), denominator(x))
write(io::IO, r::Ref) = write(io, [r[]])
write(to::IO, from::IO) = write(to, read(from))

function write(io::IO, x::PlainNumber)
    bits, bytes = bitcast(unsigned_of_size(sizeof(x)), x), Vector{UInt8}(undef, sizeof(x))
    for k in 1:sizeof(x)
        bytes[k] = (bits >> 8(k - 1)) % UInt8
    end
    return write(io, bytes)
end

function write(io::IO, array::AbstractArray{T}) where {T}
    isbitstype(T) || error("`write` is not supported on non-isbits arrays")
    dense = array isa Array ? array : collect(array)
    return write(io, bytes_slice(dense, 0, sizeof(dense)))
end
write(io::IO, units::CodeUnits) = write(io, units.s)

## Reading

# At most `limit` bytes; fewer only at the end of the stream.
function read_up_to(io::IO, limit::Int)
    bytes = UInt8[]
    while length(bytes) < limit && !eof(io)
        push!(bytes, read(io, UInt8))
    end
    return bytes
end

# The bytes up to and including `delimiter`, or up to the end, as a String.
function read_through(io::IO, delimiter::UInt8)
    bytes = UInt8[]
    while !eof(io)
        push!(bytes, read(io, UInt8))
        bytes[end] == delimiter && break
    end
    return String(bytes)
end

"""
    read(io::IO, T)
    read(io::IO, limit::Integer=typemax(Int))

Read one value of type `T` (`String` reads all that is left), or a vector of bytes. A file name or command can take
the place of `io`.
"""
read(io::IO, limit::Integer=typemax(Int); all::Bool=true) = read_up_to(io, Int(limit))
read(io::IO, ::Type{String}) = String(read(io))
read(io::IO, ::Type{UInt8}) = error(typeof(io), " does not support byte I/O")
read(io::IO, ::Type{Bool}) = read(io, UInt8) != 0x00
function read(io::IO, ::Type{T}) where {T<:PlainNumber}
    reads_in_bulk(io) && T !== Bool || return read!(io, Vector{T}(undef, 1))[1]
    bits, bytes = zero(unsigned_of_size(sizeof(T))), read_up_to(io, sizeof(T))
    length(bytes) < sizeof(T) && throw(EOFError())
    for k in 1:sizeof(T)
        bits |= oftype(bits, bytes[k]) << 8(k - 1)
    end
    return bitcast(T, bits)
end

read(io::IO, ::Type{Complex{T}}) where {T<:Real} = Complex{T}(read(io, T), read(io, T))
read(io::IO, ::Type{Rational{T}}) where {T<:Integer} = read(io, T) // read(io, T)

function read(io::IO, ::Type{Char})
    lead = read(io, UInt8)
    bits = char_bits(char_from_byte(lead))
    for k in 2:(lead < 0xf8 ? leading_ones(lead) : 0)
        (eof(io) || !is_continuation_byte(peek(io, UInt8))) && break
        bits |= UInt32(read(io, UInt8)) << (32 - 8 * k)
    end
    return bitcast(Char, bits)
end

read!(io::IO, r::Ref{T}) where {T} = (r[] = only(read!(io, Vector{T}(undef, 1))); r)

# Any other stream is read through `unsafe_read`, which it may extend, and needs no `eof` for that.
reads_in_bulk(io::IO) = io isa Union{IOBuffer,IOStream,LibuvStream,BufferStream,AbstractPipe}

function read!(io::IO, array::AbstractArray{T}) where {T}
    if reads_in_bulk(io) && array isa Array && isconcretetype(T) && T <: Union{UInt8,PlainNumber} && T !== Bool
        size = length(array) * sizeof(T)
        bytes = read_up_to(io, size)
        length(bytes) < size && throw(EOFError())
        bytes_copy(array, 0, bytes, 0, size)
    elseif isbitstype(T)
        dense = Vector{T}(undef, length(array))
        unsafe_read(io, pointer(dense), sizeof(dense))
        copyto!(array, dense)
    else
        for i in eachindex(array)
            array[i] = read(io, T)
        end
    end
    return array
end

function readbytes!(io::IO, target::AbstractArray{UInt8}, limit=length(target); all::Bool=true)
    bytes = read_up_to(io, Int(min(limit, typemax(Int))))
    length(bytes) > length(target) && resize!(target, length(bytes))
    copyto!(target, bytes)
    return length(bytes)
end

readavailable(io::IO) = eof(io) ? UInt8[] : read(io, bytesavailable(io))
readchomp(source) = chomp(read(source, String))

peek(io::IO) = peek(io, UInt8)

function peek(io::IO, ::Type{T}) where {T}
    mark(io)
    try
        return read(io, T)
    finally
        reset(io)
    end
end

function mark(io::IO)
    io.mark = position(io)
end
ismarked(io::IO) = io.mark >= 0

function unmark(io::IO)
    was_marked = ismarked(io)
    io.mark = -1
    return was_marked
end

function reset(io::IO)
    ismarked(io) || throw(ArgumentError("$(typeof(io)) not marked"))
    marked = io.mark
    seek(io, marked)
    io.mark = -1
    return marked
end

"Read up to `delimiter`, which is dropped unless `keep` is set."
function readuntil(io::IO, delimiter::Union{AbstractChar,AbstractString}; keep::Bool=false)
    delimiter isa Char && isascii(delimiter) || return String(readuntil(io, Vector{UInt8}(string(delimiter)); keep))
    text = read_through(io, UInt8(delimiter))
    return keep || !endswith(text, delimiter) ? text : string_slice(text, 0, sizeof(text) - 1)
end
readuntil(io::IO, delimiter::UInt8; keep::Bool=false) = readuntil(io, [delimiter]; keep)

# The search of Knuth, Morris and Pratt, which looks at each byte once.
function readuntil(io::IO, delimiter::AbstractVector{UInt8}; keep::Bool=false)
    wanted = delimiter isa Vector ? delimiter : collect(delimiter)
    bytes, borders, matched = UInt8[], zeros(Int, length(wanted)), 0
    for k in 2:length(wanted)
        borders[k] = extended_match(wanted, borders, borders[k-1], wanted[k])
    end
    while matched < length(wanted)
        eof(io) && return bytes
        matched == 0 ? append!(bytes, Vector{UInt8}(read_through(io, wanted[1]))) : push!(bytes, read(io, UInt8))
        matched = extended_match(wanted, borders, matched, bytes[end])
    end
    return keep ? bytes : resize!(bytes, length(bytes) - matched)
end

# How much of `wanted` matches once `byte` follows. `borders[k]` is the longest shorter prefix that ends `wanted[1:k]`.
@inline function extended_match(wanted::Vector{UInt8}, borders::Vector{Int}, matched::Int, byte::UInt8)
    while matched > 0 && wanted[matched+1] != byte
        matched = borders[matched]
    end
    return matched + (wanted[matched+1] == byte)
end

"Read one line, from standard input unless told otherwise. The line end is dropped unless `keep` is set."
function readline(io::IO=stdin; keep::Bool=false)
    line = read_through(io, 0x0a)
    size = string_length(line)
    (keep || size == 0 || string_byte(line, size) != 0x0a) && return line
    return string_slice(line, 0, size - 1 - (size > 1 && string_byte(line, size - 1) == 0x0d))
end

copyuntil(out::IO, source::Union{IO,AbstractString}, delimiter; keep::Bool=false) =
    (write(out, readuntil(source, delimiter; keep)); out)
copyline(out::IO, source::Union{IO,AbstractString}; keep::Bool=false) = (write(out, readline(source; keep)); out)

readlines(source=stdin; keep::Bool=false) = collect(eachline(source; keep))

struct EachLine{T<:IO}
    stream::T
    ondone::Function
    keep::Bool
end
EachLine(io::IO=stdin; ondone::Function=() -> nothing, keep::Bool=false) = EachLine(io, ondone, keep)

"An iterator over the lines of a stream, file or command."
eachline(io::IO=stdin; keep::Bool=false) = EachLine(io; keep)

function iterate(lines::EachLine, state::Nothing=nothing)
    if eof(lines.stream)
        lines.ondone()
        return nothing
    end
    return (readline(lines.stream; keep=lines.keep), nothing)
end

eltype(::Type{<:EachLine}) = String
IteratorSize(::Type{<:EachLine}) = SizeUnknown()
isdone(lines::EachLine, state...) = eof(lines.stream)
function iterate(lines::Iterators.Reverse{<:EachLine}, left::Vector{String}=collect(lines.itr))
    return isempty(left) ? nothing : (pop!(left), left)
end
last(lines::EachLine) = last(collect(lines))
last(lines::EachLine, n::Integer) = last(collect(lines), n)

struct ReadEachIterator{T,S<:IO}
    stream::S
end

readeach(io::S, ::Type{T}) where {T,S<:IO} = ReadEachIterator{T,S}(io)
iterate(values::ReadEachIterator{T}, state::Nothing=nothing) where {T} =
    eof(values.stream) ? nothing : (read(values.stream, T), nothing)
eltype(::Type{<:ReadEachIterator{T}}) where {T} = T
IteratorSize(::Type{<:ReadEachIterator}) = SizeUnknown()
isdone(values::ReadEachIterator, state...) = eof(values.stream)

function countlines(io::IO; eol::AbstractChar='\n')
    isascii(eol) || throw(ArgumentError("only ASCII line terminators are supported"))
    count = 0
    while !eof(io)
        read_through(io, UInt8(eol))
        count += 1
    end
    return count
end

function skipchars(test, io::IO; linecomment=nothing)
    while !eof(io)
        # Going back in a file takes a system call, which looking ahead saves.
        if io isa IOStream && (byte = peek(io, UInt8)) < 0x80 && Char(byte) !== linecomment
            test(Char(byte)) || break
            read(io, UInt8)
        elseif (c = read(io, Char)) === linecomment
            readline(io)
        elseif !test(c)
            skip(io, -ncodeunits(c))
            break
        end
    end
    return io
end

startswith(io::IO, chars::CharCollection) = any(c -> startswith(io, string(c)), chars)

function startswith(io::IO, prefix::AbstractString)
    wanted = String(prefix)
    mark(io)
    found = String(read(io, ncodeunits(wanted)))
    reset(io)
    return found == wanted
end

## Streams that wrap others

"A stream that passes reads to `pipe_reader(io)` and writes to `pipe_writer(io)`."
abstract type AbstractPipe <: IO end

function pipe_reader end
function pipe_writer end

write(io::AbstractPipe, byte::UInt8) = write(pipe_writer(io), byte)
read(io::AbstractPipe, ::Type{UInt8}) = read(pipe_reader(io), UInt8)
read_up_to(io::AbstractPipe, limit::Int) = read_up_to(pipe_reader(io), limit)
read_through(io::AbstractPipe, delimiter::UInt8) = read_through(pipe_reader(io), delimiter)
peek(io::AbstractPipe, ::Type{T}) where {T} = peek(pipe_reader(io), T)
isopen(io::AbstractPipe) = isopen(pipe_writer(io)) || isopen(pipe_reader(io))

function close(io::AbstractPipe)
    close(pipe_writer(io))
    close(pipe_reader(io))
end

for f in (:flush, :closewrite, :iswritable)
    @eval $f(io::AbstractPipe) = $f(pipe_writer(io))
end

for f in (:eof, :isreadable, :bytesavailable, :readavailable, :mark, :unmark, :reset, :ismarked)
    @eval $f(io::AbstractPipe) = $f(pipe_reader(io))
end

## The stream that holds nothing

struct DevNull <: IO end

"Discards what is written to it, and has nothing to read."
const devnull = DevNull()

write(::DevNull, ::UInt8) = 1
write_span(::DevNull, data::Union{String,Vector{UInt8}}, offset::Int, count::Int) = count
read(::DevNull, ::Type{UInt8}) = throw(EOFError())
eof(::DevNull) = true
isopen(::DevNull) = true
isreadable(::DevNull) = false
close(::DevNull) = nothing
closewrite(::DevNull) = nothing
bytesavailable(::DevNull) = 0
