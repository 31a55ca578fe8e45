include("support/listing.jl")

fib(n) = n < 2 ? n : fib(n - 1) + fib(n - 2)
println(is_static(fib, 1))  # => true
even(n) = n == 0 ? true : odd(n - 1)
odd(n) = n == 0 ? false : even(n - 1)
println(first(split(Base.specialized_code(even, 1), '\n')))  # => even returns Bool
