# Dispatch over mixed collections: a vector of an abstract type, and one of `Any`.
abstract type Shape end

struct Circle <: Shape
    radius::Float64
end

struct Rectangle <: Shape
    width::Float64
    height::Float64
end

struct Triangle{T} <: Shape
    base::T
    height::T
end

area(circle::Circle) = 3.14159 * circle.radius^2
area(rectangle::Rectangle) = rectangle.width * rectangle.height
area(triangle::Triangle) = triangle.base * triangle.height / 2

weight(value::Integer) = value
weight(value::AbstractString) = sizeof(value)
weight(value::Tuple) = length(value)
weight(::Nothing) = 0

function main(rounds)
    shapes = Shape[(Circle(i % 7), Rectangle(i % 5, 2), Triangle(i % 11, 3))[i^2 % 7 % 3 + 1] for i in 1:1000]
    values = Any[(i, "item $i", (i, i), nothing)[i % 4 + 1] for i in 1:1000]
    total, weights = 0.0, 0
    for _ in 1:rounds
        for shape in shapes
            total += area(shape)
        end
        for value in values
            weights += weight(value)
        end
    end
    println(round(Int, total), " ", weights)
end

main(4000)
