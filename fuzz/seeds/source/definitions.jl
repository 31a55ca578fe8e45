module Shapes
export Circle, area
abstract type Shape end
Base.@kwdef struct Circle{T<:Real} <: Shape
    radius::T = 1.0
end
"The area."
area(c::Circle{T}; scale = 1, rest...) where {T} = π * c.radius^2 * scale
end
using .Shapes: Circle, area
primitive type Code 16 end
macro twice(body)
    :(for i in 1:2; $(esc(body)); end)
end
@twice println(area(Circle(2)))
