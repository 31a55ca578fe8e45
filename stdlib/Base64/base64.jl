# Base64, as RFC 4648 defines it.

export base64encode, base64decode, Base64EncodePipe, Base64DecodePipe, stringmime

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
const DIGIT_POSITIONS = [something(findfirst(Char(byte), ALPHABET), 0) for byte in 0:255]

"A stream that writes its bytes to `io` in Base64. Closing it writes the last group, and leaves `io` open."
mutable struct Base64EncodePipe <: IO
    const io::IO
    group::Int
    count::Int
end

Base64EncodePipe(io::IO) = Base64EncodePipe(io, 0, 0)

function write_group(pipe::Base64EncodePipe)
    bits, count = pipe.group << (8 * (3 - pipe.count)), pipe.count
    pipe.group = pipe.count = 0
    for k in 0:3
        write(pipe.io, k <= count ? ALPHABET[((bits >> (18 - 6 * k)) & 63) + 1] : '=')
    end
    return nothing
end

function Base.write(pipe::Base64EncodePipe, byte::UInt8)
    pipe.group = (pipe.group << 8) | Int(byte)
    pipe.count += 1
    pipe.count == 3 && write_group(pipe)
    return 1
end

Base.close(pipe::Base64EncodePipe) = pipe.count > 0 ? write_group(pipe) : nothing
Base.isreadable(::Base64EncodePipe) = false
Base.iswritable(pipe::Base64EncodePipe) = iswritable(pipe.io)

"A stream that reads Base64 from `io` and gives the bytes. Padding is optional, and other characters are skipped."
struct Base64DecodePipe <: IO
    io::IO
    decoded::Vector{UInt8}
end

Base64DecodePipe(io::IO) = Base64DecodePipe(io, UInt8[])

function read_group(pipe::Base64DecodePipe)
    bits = digits = padding = 0
    while digits + padding < 4 && !eof(pipe.io)
        byte = read(pipe.io, UInt8)
        position = DIGIT_POSITIONS[byte + 1]
        padding += byte == UInt8('=')
        position == 0 && continue
        padding > 0 && throw(ArgumentError("malformed base64 sequence"))
        bits |= (position - 1) << (18 - 6 * digits)
        digits += 1
    end
    digits == 1 && throw(ArgumentError("malformed base64 sequence"))
    for k in 1:digits - 1
        push!(pipe.decoded, (bits >> (24 - 8 * k)) % UInt8)
    end
end

function Base.eof(pipe::Base64DecodePipe)
    isempty(pipe.decoded) && read_group(pipe)
    return isempty(pipe.decoded)
end

Base.read(pipe::Base64DecodePipe, ::Type{UInt8}) = eof(pipe) ? throw(EOFError()) : popfirst!(pipe.decoded)
Base.peek(pipe::Base64DecodePipe, ::Type{UInt8}) = eof(pipe) ? throw(EOFError()) : pipe.decoded[1]
Base.close(::Base64DecodePipe) = nothing
Base.isreadable(pipe::Base64DecodePipe) = !isempty(pipe.decoded) || isreadable(pipe.io)
Base.iswritable(::Base64DecodePipe) = false

"What `write(io, args...)`, or `f(io, args...)`, would write, in Base64."
function base64encode(f::Function, args...; context=nothing)
    out = IOBuffer()
    pipe = Base64EncodePipe(out)
    write(pipe, sprint(f, args...; context))
    close(pipe)
    return takestring!(out)
end
base64encode(args...; context=nothing) = base64encode(write, args...; context)

base64decode(text) = read(Base64DecodePipe(IOBuffer(text)))

stringmime(mime::MIME, x; context=nothing) =
    istextmime(mime) ? repr(mime, x; context) : base64encode(repr(mime, x; context))
stringmime(mime::AbstractString, x; context=nothing) = stringmime(MIME(mime), x; context)
