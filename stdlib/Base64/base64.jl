# Base64, as RFC 4648 defines it.

export base64encode, base64decode, Base64EncodePipe, Base64DecodePipe, stringmime

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
const DIGIT_POSITIONS = [something(findfirst(Char(byte), ALPHABET), 0) for byte in 0:255]

function encoded(bytes::Vector{UInt8})
    count = length(bytes)
    text = fill(UInt8('='), 4 * cld(count, 3))
    for group in 0:cld(count, 3)-1
        at = 3group + 1
        bits = Int(bytes[at]) << 16 | Int(get(bytes, at + 1, 0x00)) << 8 | Int(get(bytes, at + 2, 0x00))
        for k in 0:min(3, count - at + 1)
            text[4group+k+1] = codeunit(ALPHABET, bits >> (18 - 6k) & 63 + 1)
        end
    end
    return text
end

# Padding is optional, and characters outside the alphabet are skipped.
function decoded(text::Vector{UInt8})
    bytes = sizehint!(UInt8[], 3 * length(text) ÷ 4)
    bits = digits = padding = 0
    for character in text
        position = DIGIT_POSITIONS[character+1]
        if position > 0
            padding > 0 && throw(malformed())
            bits, digits = bits << 6 | (position - 1), digits + 1
            digits > 1 && push!(bytes, (bits >> (8 - 2digits)) % UInt8)
        elseif character == UInt8('=')
            digits == 1 && throw(malformed())
            padding += 1
        end
        digits + padding == 4 && (digits = padding = 0)
    end
    return digits == 1 ? throw(malformed()) : bytes
end

malformed() = ArgumentError("malformed base64 sequence")

"A stream that writes its bytes to `io` in Base64. Closing it writes the last group, and leaves `io` open."
struct Base64EncodePipe <: IO
    io::IO
    group::Vector{UInt8}
end

Base64EncodePipe(io::IO) = Base64EncodePipe(io, UInt8[])

function write_group(pipe::Base64EncodePipe)
    text = encoded(pipe.group)
    empty!(pipe.group)
    isempty(text) || write(pipe.io, text)
    return nothing
end

function Base.write(pipe::Base64EncodePipe, byte::UInt8)
    length(push!(pipe.group, byte)) == 3 && write_group(pipe)
    return 1
end

Base.close(pipe::Base64EncodePipe) = write_group(pipe)
Base.isreadable(::Base64EncodePipe) = false
Base.iswritable(pipe::Base64EncodePipe) = iswritable(pipe.io)

"A stream that reads Base64 from `io` and gives the bytes."
struct Base64DecodePipe <: IO
    io::IO
    decoded::Vector{UInt8}
end

Base64DecodePipe(io::IO) = Base64DecodePipe(io, UInt8[])

function read_group(pipe::Base64DecodePipe)
    group = UInt8[]
    while length(group) < 4 && !eof(pipe.io)
        character = read(pipe.io, UInt8)
        (DIGIT_POSITIONS[character+1] > 0 || character == UInt8('=')) && push!(group, character)
    end
    append!(pipe.decoded, decoded(group))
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
base64encode(f::Function, args...; context=nothing) = String(encoded(Vector{UInt8}(sprint(f, args...; context))))
base64encode(args...; context=nothing) = base64encode(write, args...; context)

base64decode(text) = decoded(read(IOBuffer(text)))

stringmime(mime::MIME, x; context=nothing) =
    istextmime(mime) ? repr(mime, x; context) : base64encode(repr(mime, x; context))
stringmime(mime::AbstractString, x; context=nothing) = stringmime(MIME(mime), x; context)
