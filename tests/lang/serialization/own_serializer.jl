# A type can be written in a form of its own, wherever it stands.
using Serialization
mutable struct Cached
    text::String
    cache::Union{Nothing,Int}
end
function Serialization.serialize(s::AbstractSerializer, x::Cached)
    Serialization.serialize_type(s, Cached)
    serialize(s, x.text)
end
Serialization.deserialize(s::AbstractSerializer, ::Type{Cached}) = Cached(deserialize(s), nothing)
io = IOBuffer()
serialize(io, Dict(:k => [Cached("a", 1)]))
println(deserialize(seekstart(io)))  # => Dict{Symbol, Vector{Cached}}(:k => [Cached("a", nothing)])

# Values follow each other after one header.
io = IOBuffer()
writer = Serializer(io)
Serialization.writeheader(writer)
foreach(x -> serialize(writer, x), ([1.5], r"a+"i, :end))
reader = Serializer(seekstart(io))
println([deserialize(reader) for _ in 1:3], " ", eof(io))  # => Any[[1.5], r"a+"i, :end] true

# A method may add to the usual form, and one of `deserialize` is called whether or not there is one of `serialize`.
mutable struct Stamped
    next::Any
end
function Serialization.serialize(s::AbstractSerializer, x::Stamped)
    invoke(serialize, Tuple{AbstractSerializer,Any}, s, x)
    write(s.io, 0x2a)
end
function Serialization.deserialize(s::AbstractSerializer, ::Type{Stamped})
    x = invoke(deserialize, Tuple{AbstractSerializer,DataType}, s, Stamped)
    x.next = (x.next, read(s.io, UInt8))
    return x
end
struct Doubled
    n::Int
end
Serialization.deserialize(s::AbstractSerializer, ::Type{Doubled}) = Doubled(2 * deserialize(s))
println(deserialize(IOBuffer(sprint(serialize, (Stamped(Doubled(2)), :after)))))  # => (Stamped((Doubled(4), 0x2a)), :after)

# An object in a form of its own can be shared, and can lead back to itself.
mutable struct Loop
    next::Any
end
function Serialization.serialize(s::AbstractSerializer, x::Loop)
    Serialization.serialize_cycle_header(s, x) || serialize(s, x.next)
end
function Serialization.deserialize(s::AbstractSerializer, ::Type{Loop})
    x = Loop(nothing)
    Serialization.deserialize_cycle(s, x)
    x.next = deserialize(s)
    return x
end
loop = Loop(nothing)
loop.next = [loop]
a, b = deserialize(IOBuffer(sprint(serialize, (loop, loop))))
println(a === b === a.next[1])  # => true
