depth(n) = n == 0 ? 0 : 1 + depth(n - 1)
println(depth(100_000))  # newt only: the stack grows  # => 100000
println(try depth(-1) catch error; error end)  # => StackOverflowError()
println(depth(10))  # => 10
