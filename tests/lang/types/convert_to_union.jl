# A field that may be `nothing` still converts what is stored in it.
mutable struct Slot; x::Union{Nothing,Float64} end
slot = Slot(1)
println(slot.x)  # => 1.0
slot.x = nothing
println(slot)  # => Slot(nothing)
println(convert(Union{Missing,Nothing,Int}, 2.0), " ", convert(Union{Missing,Int}, missing))  # => 2 missing
