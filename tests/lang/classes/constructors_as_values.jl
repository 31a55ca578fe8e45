abstract type Shape end
class Circle(.radius::Float64) <: Shape end
class Square <: Shape
    const side::Float64
    new around(radius::Float64)::Shape self.side = 2radius end
end
class Other() end
build(make::Constructor{Shape}) = make(2.0)
println(build(Circle.new), build(Square.around))  # => Circle(2.0)Square(4.0)
println(Square.around isa Constructor{Square}, " ", Other.new isa Constructor{Shape})  # => true false
println(Square.around, " ", Circle.new === Circle.new, " ", isabstracttype(Constructor))  # => Square.around true true
println(map(Circle.new, [1, 2]), Square.around.([1.0]))  # => Circle[Circle(1.0), Circle(2.0)]Square[Square(2.0)]
Constructor{Shape}()
# error: MethodError
