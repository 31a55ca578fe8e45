B = trues(4)
B[2] = false
println(B, count(B), findall(B), typeof(.!B))  # => Bool[1, 0, 1, 1]3[1, 3, 4]BitVector
println(push!(B, false) << 1, typeof([B; B]), typeof(B[1:2]))  # => Bool[0, 1, 1, 0, 0]BitVectorBitVector
println(BitArray(i == j for i in 1:2, j in 1:2))  # => Bool[1 0; 0 1]
