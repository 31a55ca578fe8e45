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
