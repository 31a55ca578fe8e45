# Universally unique identifiers. The module UUIDs makes them.

struct UUID
    value::UInt128
end

UUID(id::UUID) = id
UUID(text::AbstractString) = parse(UUID, text)
UUID(halves::Tuple{UInt64,UInt64}) = UUID(UInt128(halves[1]) << 64 | halves[2])
UUID(words::NTuple{4,UInt32}) = UUID(foldl((high, word) -> high << 32 | word, words; init=UInt128(0)))
UInt128(id::UUID) = id.value

function tryparse(::Type{UUID}, text::AbstractString)
    ascii = String(text)
    ncodeunits(ascii) == 36 || return nothing
    halves = (uuid_half(ascii, 1, 18), uuid_half(ascii, 19, 36))
    return halves[1] === nothing || halves[2] === nothing ? nothing : UUID(halves)
end

# Half of a UUID's text as a number, or `nothing`.
function uuid_half(text::String, start::Int, stop::Int)
    value = UInt64(0)
    for index in start:stop
        byte = Int(codeunit(text, index))
        if index == 9 || index == 14 || index == 19 || index == 24
            byte == 0x2d || return nothing
        else
            digit = 48 <= byte <= 57 ? byte - 48 : 97 <= byte | 32 <= 102 ? (byte | 32) - 87 : return nothing
            value = value << 4 | digit % UInt64
        end
    end
    return value
end

parse(::Type{UUID}, text::AbstractString) =
    (id = tryparse(UUID, text)) === nothing ? throw(ArgumentError("Malformed UUID string: $(repr(text))")) : id

function print(io::IO, id::UUID)
    hex = string(id.value; base=16, pad=32)
    return join(io, (hex[1:8], hex[9:12], hex[13:16], hex[17:20], hex[21:32]), '-')
end

show(io::IO, id::UUID) = print(io, "UUID(\"", id, "\")")
isless(a::UUID, b::UUID) = a.value < b.value
hash(id::UUID, h::UInt) = 0xeea734013ffe513b - 3hash(((id.value >> 64) % UInt64, id.value % UInt64), h)
broadcastable(id::UUID) = Ref(id)
