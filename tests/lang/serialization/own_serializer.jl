# Writing such a type field by field could give back a broken value.
using Serialization
struct Handle end
Serialization.serialize(s::AbstractSerializer, ::Handle) = nothing
serialize(IOBuffer(), [Handle()])
# error: a `serialize` method of Handle's own is not supported by Newt
