println(Meta.parse("x+1", 1; greedy=false))  # => (:x, 2)
println(Meta.parseatom("a (f(\")\") + 1)(2)", 2))  # => (:(f(")") + 1), 15)
println(Meta.parseatom("1.5e3x", 1))  # => (1500.0, 6)
