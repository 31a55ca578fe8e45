R = CartesianIndices((2, 3))
println(R, ' ', R[3], ' ', LinearIndices(R)[2, 3])  # => CartesianIndices((2, 3)) CartesianIndex(1, 2) 6
println([Tuple(i) for i in CartesianIndex(0, 0):CartesianIndex(1, 1)])  # => [(0, 0) (0, 1); (1, 0) (1, 1)]
println(2 * CartesianIndex(1, 2) - CartesianIndex(1, 1) in R)  # => true
println(eachindex([1 2; 3 4]), ' ', eachindex(view([1 2; 3 4], 1:1, :)))  # => Base.OneTo(4) CartesianIndices((1, 2))
