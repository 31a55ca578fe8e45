function parity(n)
    even(n) = n == 0 || odd(n - 1)
    odd(n) = n != 0 && even(n - 1)
    factorial(n; by=1) = n <= 1 ? 1 : n * factorial(n - by; by)
    countdown = k -> k == 0 ? :done : countdown(k - 1)
    (even(n), factorial(n), factorial(n; by=2), countdown(n))
end
println(parity(5))  # => (false, 120, 15, :done)

fields_of_recursive() = (down(n) = n == 0 ? 0 : down(n - 1); nfields(down))
println(fields_of_recursive())  # newt only: Julia boxes a function that calls itself  # => 0
