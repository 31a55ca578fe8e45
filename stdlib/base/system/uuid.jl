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
    groups = split(text, '-')
    map(length, groups) == [8, 4, 4, 4, 12] && all(group -> all(isxdigit, group), groups) || return nothing
    return UUID(parse(UInt128, join(groups); base=16))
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
