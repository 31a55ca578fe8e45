println(Any[[1], Int8[2]], Vector{Int8}[[1]], [Float32[1]])
# => Any[[1], Int8[2]]Vector{Int8}[[1]]Vector{Float32}[[1.0]]
println([(1, 'a')], [:a => 1], [0x01])  # => [(1, 'a')][:a => 1]UInt8[0x01]
v = Any[1]
println(push!(v, v))  # => Any[1, Any[#= circular reference @-1 =#]]
println(repr(collect(1:30); context=:limit => true))
# => [1, 2, 3, 4, 5, 6, 7, 8, 9, 10  …  21, 22, 23, 24, 25, 26, 27, 28, 29, 30]
