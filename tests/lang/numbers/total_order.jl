println(isless(-0.0, 0.0), " ", isless(Inf, NaN), " ", isless(NaN, NaN))  # => true true false
println(isequal(NaN, NaN32), " ", isequal(0, -0.0), " ", isequal(1, 1.0))  # => true false true
println(min(0.0, -0.0), " ", max(-0.0, 0.0), " ", max(1, NaN), " ", min(1, 2.5))  # => -0.0 0.0 NaN 1.0
