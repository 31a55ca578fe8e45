println(sort([3, 1, 2]), sort([3, 1, 2]; rev=true), sort([-3, 1, 2]; by=abs))  # => [1, 2, 3][3, 2, 1][1, 2, -3]
println(sort(["b", "a"]; lt=(a, b) -> a > b), sort([1, 2]; order=Base.Order.Reverse, alg=QuickSort))
# => ["b", "a"][2, 1]
println(sort([NaN, 0.0, -0.0, -Inf, 1]), sort([2, missing, 1]))
# => [-Inf, -0.0, 0.0, 1.0, NaN]Union{Missing, Int64}[1, 2, missing]
println(sort([4 3; 1 2]; dims=1), sort([4 3; 1 2]; dims=2), sortslices([3 1; 1 2]; dims=1))
# => [1 2; 4 3][3 4; 1 2][1 2; 3 1]
println(sortperm([30, 10, 20]), partialsort([5, 1, 4, 2], 1:2), partialsortperm([5, 1, 4], 1))  # => [2, 3, 1][1, 2]2
println(invperm([2, 3, 1]), isperm([1, 1]), permute!([7, 8, 9], [2, 3, 1]))  # => [3, 1, 2]false[8, 9, 7]
