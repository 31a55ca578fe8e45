m = [1 2 3; 4 5 6]
v = [10, 20, 30]
println((m[end], m[end, 1], m[begin, end], v[m[begin, end - 1]], m[(2,)..., end]))  # => (6, 4, 3, 20, 6)
println(v[[end - i for i in 0:1]])  # => [30, 20]
