abstract type Shape end
(::Type{T})(text::String) where {T<:Shape} = T(parse(Float64, text))
class Circle(.radius::Float64) <: Shape end
println(Circle("2"), " ", Circle(3))  # => Circle(2.0) Circle(3.0)

class Metres(.value::Float64) <: Real end
length_of_rope = Metres(2)
println(Metres(length_of_rope) === length_of_rope)  # => true
