println(Symbol("a", 1, :b), ' ', String(:name), ' ', Symbol("x") === :x)  # => a1b name true
println((:a, :+, Symbol("a b"), Symbol("1"), :(=), Symbol("true")))  # => (:a, :+, Symbol("a b"), Symbol("1"), :(=), Symbol("true"))
