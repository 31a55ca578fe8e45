println(Meta.lower(Main, :(@goto nowhere)) == Expr(:error, "label \"nowhere\" referenced but not defined"))  # => true
lowered = Meta.@lower begin println("ran"); 1 + 2 end
println(lowered.head, " ", Meta.lower(Main, 7))  # => thunk 7
println(eval(lowered))
# => ran
# => 3
