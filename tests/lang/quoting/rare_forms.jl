println(:(table."a b").args[2] isa QuoteNode)  # => true
println(Meta.parse("@(show) x").args[1])  # => @show
println(eval(Expr(:call, Expr(:top, :abs), -1)), eval(Expr(:call, Expr(:core, :tuple), 2)))  # => 1(2,)
println(:(a.[1]).args[2].value.head, " ", :(a.{T}).args[2].value.head)  # newt only: Julia quotes with an `Expr`  # => vect braces
