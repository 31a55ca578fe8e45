using Serialization
mutable struct Ring
    label::String
    next::Union{Ring,Nothing}
end
round_trip(x) = (io = IOBuffer(); serialize(io, x); deserialize(seekstart(io)))
value = (Dict(:a => [1.5 2.5]), Set(['x']), big(2)^70, (n=nothing,), Vector{<:Real}, sin, 1 // 2, Any[true, 0x01])
println(round_trip(value) == value)  # => true
ring = Ring("only", nothing)
ring.next = ring
copied = round_trip(ring)
println(copied.label, " ", copied.next === copied, " ", copied === ring)  # => only true false
println(round_trip(SubString("secret word", 8)).string, " ", round_trip(Ptr{Int}(8)) == C_NULL)  # => word true
double = x -> 2x
println(only(round_trip([double]))(4))  # => 8
