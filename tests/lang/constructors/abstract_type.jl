abstract type Shape end
struct Square <: Shape
    side::Float64
end
Shape(side) = Square(side)
(::Type{S})() where {S<:Shape} = S(1)
println(Shape(2), " ", Square(), " ", Shape())  # => Square(2.0) Square(1.0) Square(1.0)
