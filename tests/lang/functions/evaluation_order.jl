function order()
    x = 1
    pair = (x, x += 1, x)
    a = [1, 2]
    i = 1
    a[i] = (i = 2; 10)
    (pair, a)
end
println(order())  # newt only: Julia reads `i` after the right side  # => ((1, 2, 2), [10, 2])
noisy(x) = (print(x); x)
f(args...; keywords...) = println()
f(noisy(1), noisy(2); k=noisy(3))  # => 123
