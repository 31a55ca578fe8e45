module Geometry
export Shape
"A thing with corners."
open class Shape
    const corners::Int
    new(.corners) end
    new triangle() self.new(3) end
end
end
class Wedge <: Geometry.Shape.triangle() end
class Tile <: Geometry.Shape(4) end
println(Wedge(), Tile(), Geometry.Shape(5))  # => Wedge(3)Tile(4)Main.Geometry.Shape(5)
