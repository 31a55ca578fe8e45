mutable struct Ring
    value::Int
    next::Ring
    Ring(value) = (ring = new(value); ring.next = ring)
end
ring = Ring(1)
println(ring.next.next === ring)  # => true
println(ring)  # => Ring(1, Ring(#= circular reference @-1 =#))
twin = deepcopy(ring)
println(twin.next === twin, " ", twin === ring)  # => true false
