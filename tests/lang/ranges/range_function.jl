println(range(1, 5), ' ', range(1; length=3), ' ', range(1; step=2, length=3))  # => 1:5 1:3 1:2:5
println(range(0, 1, 5), ' ', range(0, 1; step=0.5), ' ', range(; stop=10, length=3))  # => 0.0:0.25:1.0 0.0:0.5:1.0 8:10
println(collect(range(0, 0.3; length=4)))  # => [0.0, 0.1, 0.2, 0.3]
r = range(-π, π; length=7)
println(r[1] == -Float64(π), r[4], r[end] == Float64(π))  # => true0.0true
