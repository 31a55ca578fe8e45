noisy(x) = (print(x, " "); x)
println(noisy(false) && noisy(true) || noisy(:value))  # => false value value
println(noisy(1) < noisy(2) <= noisy(1) < noisy(9))  # => 2 1 1 false
1 && true  # error: TypeError: non-boolean (Int64) used in boolean context
