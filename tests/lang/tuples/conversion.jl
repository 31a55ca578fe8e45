println(convert(Tuple{Float64,Int}, (1, 2.0)))  # => (1.0, 2)
println(convert(Tuple{Vararg{Float64}}, (1, 2)))  # => (1.0, 2.0)
println(NTuple{2,Float64}(1:5), Tuple([1, 2]))  # => (1.0, 2.0)(1, 2)
println(eltype((1, 2)), " ", eltype((1, 2.0)), " ", eltype((1, nothing)))  # => Int64 Real Union{Nothing, Int64}
