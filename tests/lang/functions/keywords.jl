f(x; a=x, b=a + 1, rest...) = (a, b, values(rest))
println(f(1))  # => (1, 2, NamedTuple())
b = 7
println(f(1; b, z=0))  # => (1, 7, (z = 0,))
println(f(a=5, 1))  # => (5, 6, NamedTuple())
println(f(1; (a=2, y=1)..., :b => 3, Dict(:a => 4)...))  # => (4, 3, (y = 1,))
println(f(1; ()...))  # => (1, 2, NamedTuple())
