# newt only: Julia says that these methods are too new
# Julia refuses these calls. Here one that has no method in its own world runs in the newest.
describe(x) = "anything"
function define_and_call()
    @eval describe(x::Int) = "integer"
    @eval fresh(x; mark="") = describe(x) * mark
    made = eval(:(x -> describe(x)))
    return describe(1), fresh(1), fresh(1; mark="!"), made(1), invoke(fresh, Tuple{Any}, 1), describe(1)
end
println(define_and_call())  # => ("anything", "integer", "integer!", "integer", "integer", "anything")

# Code that was specialized while there was no such method, or no such subtype, gives the same answers.
function late end
maybe_late(hooks, wanted) = (hooks[1](); wanted ? late(1) + 1 : 0)
foreach(_ -> maybe_late(Any[() -> nothing], false), 1:2000)
println(maybe_late(Any[() -> @eval late(x) = 0.5], true))  # => 1.5

abstract type Shape end
struct Circle <: Shape end
corners(::Circle) = 0
last_corners(hooks, shapes) = (hooks[1](); corners(shapes[end]))
shapes = Shape[Circle()]
foreach(_ -> last_corners(Any[() -> nothing], shapes), 1:2000)
add_star() = @eval (struct Star <: Shape end; corners(::Star) = "many"; push!(shapes, Star()))
println(last_corners(Any[add_star], shapes))  # => many

println(try (() -> late())() catch e; typeof(e) end)  # => MethodError
