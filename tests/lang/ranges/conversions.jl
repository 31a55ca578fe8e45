println(map(Float64, -1:1), " ", ('a':'c') .+ 1 == 'b':'d')  # => -1.0:1.0:1.0 true
println(convert(LinRange{Float64}, 0:5) === LinRange(0.0, 5.0, 6))  # => true
println(first(promote(0f0:0.1f0:1f0, 0.0:2.0:4.0)))  # => 0.0:0.1:1.0
println(collect((1.0:3.0) / Inf), " ", sum(0f0:0.001f0:1f0))  # => [0.0, 0.0, 0.0] 500.5
println(intersect(1:9, 3:12, 2:5), " ", intersect(1:typemax(Int), [3, -1, 3]))  # => 3:5 [3]
println(findall(in(3:4), 2:9), " ", 3.0 in -2^60:5)  # => 2:3 true
println(range(stop=1.0, step=0.5, length=3), " ", Float64(Base.TwicePrecision{Float64}((1, 3)) * 3))  # => 0.0:0.5:1.0 1.0
