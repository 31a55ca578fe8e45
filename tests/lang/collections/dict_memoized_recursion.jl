const known = Dict{Int,Int}()
fib(n) = n < 2 ? n : get!(() -> fib(n - 1) + fib(n - 2), known, n)
println(fib(80), " ", length(known))  # => 23416728348467685 79
