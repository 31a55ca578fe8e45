open class Vec
    const x::Float64
    const y::Float64
    new() self.new(0, 0) end
    new(.x, .y) end
    new polar(r::Float64; turns = 0, scale::Int = 1) self.new(y = turns, x = r * scale) end
end
class Unit <: Vec(1, y = 0) end
println(Vec(), Vec(1, 2), Vec(1, y = 2), Vec(y = 2, x = 1), Unit())
# => Vec(0.0, 0.0)Vec(1.0, 2.0)Vec(1.0, 2.0)Vec(1.0, 2.0)Unit(1.0, 0.0)
println(Vec.polar(1, scale = 2), Vec.polar(r = 3), Vec.polar(r = 3, turns = 1))  # => Vec(2.0, 0.0)Vec(3.0, 0.0)Vec(3.0, 1.0)
for attempt in (() -> Vec(y = 1), () -> Vec(1, x = 2), () -> Vec(1, 2, z = 3), () -> Vec.polar(1, z = 3), () -> Vec("a", 2))
    try attempt() catch e; print(e isa MethodError, " ") end
end
println(try Vec(1im, 2) catch e; typeof(e) end)  # => true true true true true InexactError

# An outer constructor is an applicable method, so it comes before any conversion.
Vec(a, b) = "outer"
println(Vec(1, 2), Vec(x = 1, y = 2))  # => outerVec(1.0, 2.0)
