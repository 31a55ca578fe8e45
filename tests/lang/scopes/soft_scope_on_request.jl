total = 0
eval(Expr(:block, Expr(:softscope, true), :(for i in 1:4; total += i; end)))
println(total)  # => 10

retyped(x) = x::Int = x
println(retyped(2.0))  # => 2.0
