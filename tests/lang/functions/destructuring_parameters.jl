f((a, b), (; re, im), (first, rest...)=(1, 2, 3)) = (a, b, re, im, first, rest)
println(f(1 => 2, 3 + 4im))  # => (1, 2, 3, 4, 1, (2, 3))
println(map(((a, (b, c)),) -> a + b + c, [(1, (2, 3))]))  # => [6]
