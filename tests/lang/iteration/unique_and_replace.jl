println(unique([3, 1, 3, 2]), unique(abs, [1, -1, 2]), allunique("abc"))  # => [3, 1, 2][1, 2]true
println(replace([1, 2, 1], 1 => 0; count=1), replace([1, missing], missing => 0))  # => [0, 2, 1][1, 0]
println(replace(x -> 2x, (1, 2)), replace!(Set([1, 2]), 1 => 2, 2 => 3) == Set([2, 3]))  # => (2, 4)true
