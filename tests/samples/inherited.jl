open class Shape
    const size::Float64
    half(x) = x / 2
    new(.size) end
    inherited new unit() self.new(1.0); println(half(self.size)) end
end
class Square <: Shape
    name::String = "square"
    new(size::Float64) <: Shape(size) end
    new small() self.new.unit() end
    new named(; .name) <: Shape(2.0) end
end
println(Shape.unit(), Square.unit(), Square.small(), Square.named(name = split("a b")[1]))
