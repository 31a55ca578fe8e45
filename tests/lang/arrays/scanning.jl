# The VM's one-pass loops agree with the general ones.
floats = [1 / i for i in 1:5000]
println(sum(floats) ≈ sum(x -> x, floats), sum([-0.0]), sum(Float64[]), sum([typemax(Int), 1]) == typemin(Int))
# => true-0.00.0true
println(count(floats .> 0.1), sum(trues(3)), findnext(BitVector([1, 0, 1]), 2), findfirst(falses(2)))  # => 933nothing
println(-1 in [1, -1], Int8(-1) in Int8[-1], 'é' in ['e'], 1.0 in [1], 2 in [1, missing])  # => truetruefalsetruemissing
println([1 2] == [1 2], ['a'] == ['b'], [0.0] == [-0.0], isequal([0.0], [-0.0]))  # => truefalsetruefalse
