abstract type Shape end
struct Circle <: Shape end
struct Square <: Shape end

function type_after(hook, shapes)
    invokelatest(hook)
    return typeof(shapes[end])
end
shapes = Shape[Circle()]
add_star() = eval(:(struct Star <: Shape end; push!(shapes, Star())))
# Specialized code may refuse, but must not name another type.
answer = try type_after(add_star, shapes) catch refusal; occursin("not supported", sprint(showerror, refusal)) && Star end
println(answer)  # => Star
