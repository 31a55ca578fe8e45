class Gradient(from::Int, to::Int, .steps::Int = 2; .name = "ramp")
    steps::Int
    @assert from <= to
    at(i) = from + (to - from) * i ÷ self.steps
    println(at(1))
end
g = Gradient(0, 10)  # => 5
g.steps = 4
println(g)  # => Gradient(4, "ramp")
println(Gradient(0, 9, 3; name = :x))
# => 3
# => Gradient(3, :x)
