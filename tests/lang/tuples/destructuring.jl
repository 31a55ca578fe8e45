a, (b, c), others... = 1, (2, 3), 4, 5
println(a, b, c, others)  # => 123(4, 5)
head, middle..., tail = [1, 2, 3, 4]
println(head, middle, tail)  # => 1[2, 3]4
initial, letters... = "héllo"
println(initial, " ", letters)  # => h éllo
key, value = :k => 2
println(key, value)  # => k2
x, y = Iterators.countfrom(7)
println(x, y)  # => 78
