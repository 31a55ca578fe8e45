# Splatting a short collection leaves a function with one argument, or none.
println(max([3]...), " ", min([2.5]...), " ", prod(()), " ", push!([1], []...), " ", map(() -> 7))  # => 3 2.5 1 [1] 7
println(NTuple{2}(1:5), " ", (5, 6)[CartesianIndex(2)], " ", intersect(1:5, 2))  # => (1, 2) 6 2:2
