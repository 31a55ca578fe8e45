# What packages that save values ask of types, and of a `Serializer`.
using Serialization
mutable struct Partial; a::Int; b::Any; c::Any; Partial() = new(1); end
println(Partial.name.n_uninitialized, Core.Compiler.datatype_min_ninitialized(Partial), Pair.body.body.name.n_uninitialized)  # => 210

struct Bag; items::Vector{Int}; end
Serialization.serialize(s::AbstractSerializer, bag::Bag) = (Serialization.serialize_type(s, Bag, false); serialize(s, bag.items))
function Serialization.deserialize(s::AbstractSerializer, ::Type{Bag})
    tag = Int32(read(s.io, UInt8))
    return tag == Serialization.UNDEFREF_TAG ? nothing : Bag(Serialization.handle_deserialize(s, tag))
end
println(deserialize(IOBuffer(sprint(serialize, Bag([1, 2])))))  # => Bag([1, 2])
