# Running sums of floats are pairwise, which shows in the last digit.
println(cumsum([0.1, 0.2, 0.3]))  # => [0.1, 0.30000000000000004, 0.6]
println(typeof(cumsum([[true], [true]])))  # => Vector{Vector{Int64}}

# A view keeps the indices that it was made with.
a = [1, 2, 3]
v = view(a, a)
v[1] = 9
println(v)  # => [9, 2, 3]

m = zeros(Int, 3, 2)
m[Base.IdentityUnitRange(2:3), 2] .= 1
println(m)  # => [0 0; 0 1; 0 1]
println(Base.mightalias(view(m, :, 1), view(m, :, 2)), " ", Base.mightalias(view(m, :, 1), view(m, 2, :)))  # => false true
println(sizeof(view(zeros(UInt8, 9), 1:3)), " ", strides(reshape(view(zeros(12), 1:2:12), 2, 3)))  # => 3 (2, 4)
println([x for x in view(m, 2:3, :)], " ", LinearIndices(m)[2:4])  # => [0 1; 0 1] 2:4
println(permutedims(reshape(collect(1:12), 2, 3, 2), (3, 1, 2))[:, :, 2])  # => [3 4; 9 10]
println(get([1 2; 3 4], (2:3, 1:2), 0))  # => [3 4; 0 0]
println(eltype(float(Union{Int,Missing}[1])))  # => Union{Missing, Float64}
println(collect(Broadcast.broadcasted(+, [1, 2], [10 20])))  # => [11 21; 12 22]
println(Base.mapreducedim!(abs, +, [100 0], [1 -2; 3 4]))  # => [104 6]

bits = falses(70)
bits[[1, 3, 66]] .= true
println(Int.(bits.chunks))  # => [5, 2]
(bits.chunks::Vector{UInt64})[2] = 1
println(findall(bits))  # => [1, 3, 65]

println(reinterpret(UInt8, Int16[-2, 258]) == [254, 255, 2, 1], " ", reinterpret(Int16, Int8[-2, -1, 2, 1]) == [-2, 258])  # => true true

short = falses(8)
short.chunks[1] = 6
println(short[2], " ", short[1])  # => true false
