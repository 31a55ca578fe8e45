module Shapes
export area, @doubled
area(side) = side^2
hidden() = :hidden
macro doubled(x) :(2 * $(esc(x))) end
end
import .Shapes
println(@isdefined area)  # => false
using .Shapes
println(@doubled(area(3)), " ", @isdefined hidden)  # => 18 false
using .Shapes: hidden
println(hidden(), " ", names(Shapes))  # => hidden [Symbol("@doubled"), :Shapes, :area]
