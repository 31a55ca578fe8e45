lines(x; size=(24, 80)) = println(join(split(sprint(show, "text/plain", x; context=(:limit => true, :displaysize => size)), '\n'), '|'))
lines([1.5, -10.25])  # => 2-element Vector{Float64}:|   1.5| -10.25
lines([1/3 10; 200 2])  # => 2×2 Matrix{Float64}:|   0.333333  10.0| 200.0        2.0
lines(Any[10, "a", 1 // 2])  # => 3-element Vector{Any}:| 10|   "a"| 1//2
lines(Vector{Any}(undef, 1))  # => 1-element Vector{Any}:| #undef
lines([1 + 2im, 10 - 1im])  # => 2-element Vector{Complex{Int64}}:|  1 + 2im| 10 - 1im
lines(["a" => 1, "bc" => 2])  # => 2-element Vector{Pair{String, Int64}}:|  "a" => 1| "bc" => 2
lines(reshape([1, 2], 1, 1, 2))  # => 1×1×2 Array{Int64, 3}:|[:, :, 1] =| 1||[:, :, 2] =| 2
lines(collect(1:100); size=(9, 80))  # => 100-element Vector{Int64}:|   1|   2|   ⋮|  99| 100
lines(zeros(Int, 1, 50); size=(24, 30))  # => 1×50 Matrix{Int64}:| 0  0  0  0  …  0  0  0  0
