module M
define() = eval(:(made = @__MODULE__))
end
M.define()
println(M.made, " ", @isdefined made)  # => Main.M false
println(Core.eval(M, :made) === M.eval(:made), " ", M.eval === eval)  # => true false

struct Literal
    value::Int
end
eval(x::Literal) = x.value
println(eval(Literal(3)) + eval(:(1 + 1)))  # => 5
eval(Expr(:module, 1, 2))  # error: syntax: malformed module expression
