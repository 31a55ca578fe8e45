# Float ranges land on the decimal values that were meant.
println(collect(0.1:0.1:0.5), length(0:0.1:1))  # => [0.1, 0.2, 0.3, 0.4, 0.5]11
println(collect(-0.3:0.1:0), ' ', 1:0.3:2, ' ', 1.5:4)  # => [-0.3, -0.2, -0.1, 0.0] 1.0:0.3:1.9 1.5:1.0:3.5
println((0:0.1:1)[2:3:end], ' ', reverse(0:0.1:0.3), ' ', 0.3 in 0:0.1:1)  # => 0.1:0.3:1.0 0.3:-0.1:0.0 true
println(collect(0f0:0.1f0:0.3f0), ' ', sum(0:0.1:1))  # => Float32[0.0, 0.1, 0.2, 0.3] 5.5
println(collect(LinRange(0, 1, 3)), LinRange(0, 1, 3))  # => [0.0, 0.5, 1.0]LinRange{Float64}(0.0, 1.0, 3)
println(collect((0:0.1:0.3) + (0:0.2:0.6)))  # => [0.0, 0.3, 0.6, 0.9]
