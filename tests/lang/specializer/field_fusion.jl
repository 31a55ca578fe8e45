include("support/listing.jl")

mutable struct Ball
    x::Float64
    y::Float64
    dx::Float64
    dy::Float64
end
move!(ball) = (ball.x += ball.dx; ball.y += ball.dy; nothing)
println(join(operations(move!, Ball(1, 2, 3, 4)), " "))  # => Load FAdd FAdd Store Return
