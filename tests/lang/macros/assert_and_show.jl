x = 2
@show x + 1 "a"
# => x + 1 = 3
# => "a" = "a"
println(try @assert x < 0 "x is $x" catch e e end)  # => AssertionError("x is 2")
@assert x == 3  # error: AssertionError: x == 3
