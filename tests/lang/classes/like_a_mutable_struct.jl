class Point(.x::Float64, .y::Float64)
    label::String = "p"
end
p = Point(1.0, 2.0)
p.label = "q"
println(p, " ", fieldnames(Point), " ", ismutable(p))  # => Point(1.0, 2.0, "q") (:x, :y, :label) true
println(p === p, " ", p == Point(1.0, 2.0), " ", isdefined(p, :x))  # => true false true
q = deepcopy(p)
println(q, " ", q === p)  # => Point(1.0, 2.0, "q") false
p.x = 3.0
# error: setfield!: const field .x of type Point cannot be changed
