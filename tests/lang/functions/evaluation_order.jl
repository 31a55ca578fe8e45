function order()
    x = 1
    pair = (x, x += 1, x)
    a = [1, 2]
    i = 1
    a[i] = (i = 2; 10)
    (pair, a)
end
println(order())  # => ((1, 2, 2), [1, 10])
noisy(x) = (print(x); x)
f(args...; keywords...) = println()
f(noisy(1), noisy(2); k=noisy(3))  # => 123

# The value of an indexed assignment comes before the array and its indices.
stack, table = [1, 2], Dict{Int,Int}()
table[pop!(stack)] = pop!(stack)
println(table)  # => Dict(1 => 2)
cells = [0, 0]
noisy(cells)[noisy(1)] = noisy(5); println()  # => 5[0, 0]1
noisy(cells)[noisy(end)] = noisy(6); println()  # => [5, 0]62
top = 1
bump() = (global top += 1)
cells[top] += bump()
println(cells)  # => [5, 7]
