using LinearAlgebra
println([1, 2] ⋅ [3, 4], [1, 0, 0] × [0, 1, 0], dot(1.0:10, collect(1.0:10)))  # => 11[0, 0, 1]385.0
println(norm([3, 4]), ' ', norm([3, -4], 1), ' ', norm([3, -4], Inf), ' ', norm([3e200, 4e200]) ≈ 5e200)
# => 5.0 7.0 4.0 true
println(normalize([0, 2]), opnorm([1 2; 3 4], 1))  # => [0.0, 1.0]6.0
println(norm(big.([3, 4])) == 5, big(1.0) < Inf, big(-Inf) < 1)  # => truetruetrue
