module Shapes
export Circle
struct Circle end
struct Square end
area() = 0
end
using .Shapes
println(Circle(), " ", Shapes.Square(), " ", repr(Shapes.area))  # => Circle() Main.Shapes.Square() Main.Shapes.area
println(Shapes.area, " ", fullname(Shapes), " ", names(Shapes))  # => area (:Main, :Shapes) [:Circle, :Shapes]
