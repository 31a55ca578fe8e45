f(a, b=a + 1, c=2b) = (a, b, c)
println(f(1), f(1, 5), f(1, 5, 0))  # => (1, 2, 4)(1, 5, 10)(1, 5, 0)
g(a=1, b=2) = a + 2b
g(a::Int, b::Int) = a - 2b
println(g(), " ", g(1.0), " ", length(methods(g)))  # => -3 5.0 4
