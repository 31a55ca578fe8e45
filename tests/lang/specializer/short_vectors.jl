include("support/listing.jl")

triple(x) = [x, x + 1, x + 2]
println(is_static(triple, 1), " ", "NewVector" in operations(triple, 1))  # => true true

blank(T, n) = Vector{T}(undef, n)
println([length(blank(Int, n)) for n in (0, 1, 127, 128, 5000)])  # => [0, 1, 127, 128, 5000]
println(isassigned(blank(String, 2), 2), " ", blank(Nothing, 2), " ", blank(Union{Missing,Int}, 1))
# => false [nothing, nothing] Union{Missing, Int64}[missing]
println(try blank(Int, -1) catch e typeof(e) end)  # => ArgumentError

moved(xs, to, from, n) = try (Base.array_copy(xs, to, xs, from, n); xs) catch e typeof(e) end
println(moved(Int8[1, 2, 3], 2, 1, 2), moved([1, 2, 3], 1, 2, 2), moved([1], 5, 5, 0))  # => Int8[1, 1, 2][2, 3, 3][1]
println(moved([1, 2], 2, 1, 2), " ", moved([1, 2], 0, 1, 1), " ", moved([1, 2], 1, 1, -1))
# => BoundsError BoundsError ArgumentError
