println(findfirst(iseven, [1, 2, 4]), findlast(iseven, (1, 2, 4)), findfirst(iszero, [1]))  # => 23nothing
println(findnext(isodd, [1, 2, 3], 2), findprev([true, false], 2))  # => 31
println(findall(>(2), [1 2; 3 4]))  # => CartesianIndex{2}[CartesianIndex(2, 1), CartesianIndex(2, 2)]
println(findlast(<(3), [1 2; 3 4]), findfirst(==(2), Dict(:a => 2)))  # => CartesianIndex(1, 2)a
println(indexin([2, 9], [1, 2, 2]))  # => Union{Nothing, Int64}[2, nothing]
