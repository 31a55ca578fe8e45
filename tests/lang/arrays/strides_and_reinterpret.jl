message(f) = try f() catch e sprint(showerror, e) end
A = zeros(Int32, 6, 4)
println(strides(reinterpret(Int64, A)), strides(reinterpret(reshape, Int16, A)), strides(reshape(view(A, 1:4, :), 2, 2, 4)))
# => (1, 3)(1, 2, 12)(1, 2, 6)
println(message(() -> strides(reshape(view(A, 1:4, :), 8, 2))))  # => ArgumentError: Input is not strided.
println(reinterpret(Float32, A) isa StridedMatrix, " ", reshape(view(A, :, 2:3), 3, 4) isa StridedMatrix)
# => true true
println(reinterpret(Int32, reinterpret(UInt8, A)) === A, " ", reinterpret(Missing, [nothing]))  # => true [missing]

narrow, wide = [(Int8(1), 2)], [(Int16(3), 4)]
println(reinterpret(Tuple{Int8,Int}, wide)[1], " ", message(() -> reinterpret(Tuple{Int16,Int}, narrow)[1]))
# => (3, 4) Padding of type Tuple{Int16, Int64} is not compatible with type Tuple{Int8, Int64}.
println(message(() -> reinterpret(reshape, Complex{Int}, [1, 2, 3])))
# => ArgumentError: `reinterpret(reshape, Complex{Int64}, a)` where `eltype(a)` is Int64 requires that `axes(a, 1)` (got Base.OneTo(3)) be equal to 1:2 (from the ratio of element sizes)

order = [2, 1, 3]
order[view(order, :)] .= [10, 20, 30]
println(order, " ", reverse(CartesianIndices((2, 3)); dims=2), " ", hvncat(0, 5), " ", hvncat(((2,),), true, 1, 2))
# => [20, 10, 30] CartesianIndices((2, 3:-1:1)) fill(5) [1 2]
