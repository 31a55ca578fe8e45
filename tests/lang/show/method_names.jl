var"a b"(var"c d"; var"e f"...) = 1
println(first(split(string(first(methods(var"a b"))), " @")))  # => var"a b"(var"c d"; var"e f"...)
g(x::Int; k) = 1
println(first(split(repr("text/html", first(methods(g))), " at")))  # => g(x::<b>Int64</b>; <i>k</i>) in Main
