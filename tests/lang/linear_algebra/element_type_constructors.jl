using LinearAlgebra
println(SymTridiagonal{Float64}(SymTridiagonal([1, 2], [3])).dv)  # => [1.0, 2.0]
println(Matrix(UpperTriangular{Float64}([1 2; 3 4])))  # => [1.0 2.0; 0.0 4.0]
