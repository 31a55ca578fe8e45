println((1, 2) == (1.0, 2), " ", (1, 2) == (1, 2, 3))  # => true false
println((1, missing) == (1, 2), " ", (1, missing) == (2, 2))  # => missing false
println((1, 2) < (1, 3), " ", (1, 2) < (1,), " ", isless((), (1,)))  # => true false true
println(isequal((NaN,), (NaN,)), " ", hash((1, 2)) == hash((1.0, 2.0)))  # => true true
