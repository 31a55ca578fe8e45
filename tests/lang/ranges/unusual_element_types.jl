# Unit ranges of floats and of big integers, as indices and as axes.
println(collect(UnitRange(1.0, 9.0)[2:3:8]))  # => [2.0, 5.0, 8.0]
println(OrdinalRange{Int,Int}(big(2):big(4)), " ", CartesianIndices((Base.OneTo(big(2)), big(3):big(4))))  # => 2:4 CartesianIndices((2, 3:4))
