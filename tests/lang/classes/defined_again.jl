class Box2(.x::Int) end
old = Box2(1)
class Box2(.x::Int, .y::Int = 2)
    static count = 0
end
println(Box2(1), " ", old isa Box2, " ", Box2.count)  # => Box2(1, 2) false 0
