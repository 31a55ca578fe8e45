println(((1 + 2im) * (2 - 3im), (1 + 2im) / (1 - 2im), (1 + 2im)^2, 2im, im))  # => (8 + 1im, -0.6 + 0.8im, -3 + 4im, 0 + 2im, im)
println((abs(3 + 4im), sqrt(-4 + 0im), exp(0im), inv(2im), 1 + Inf * im))
# => (5.0, 0.0 + 2.0im, 1.0 + 0.0im, 0.0 - 0.5im, 1.0 + Inf*im)
println((1 + 2im) // (1 - 2im))  # => -3//5 + 4//5*im
z = 0.3 - 1.7im
println(all(((f, g),) -> f(g(z)) ≈ z, ((sin, asin), (cos, acos), (tan, atan), (cosh, acosh), (exp, log))))  # => true
