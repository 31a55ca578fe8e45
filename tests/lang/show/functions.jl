f(x) = 1
f(x, y) = 2
display(f)  # => f (generic function with 2 methods)
println(f, " ", repr(+), " ", nameof(f))  # => f + f
