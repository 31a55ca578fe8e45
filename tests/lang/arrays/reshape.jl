v = [1, 2, 3, 4, 5, 6]
A = reshape(v, 2, :)
A[1, 1] = 0
println(v, A, permutedims(A))  # => [0, 2, 3, 4, 5, 6][0 3 5; 2 4 6][0 2; 3 4; 5 6]
println(summary(reshape(1:4, 2, 2)))  # => 2×2 reshape(::UnitRange{Int64}, 2, 2) with eltype Int64
println(size(permutedims(zeros(2, 3, 4), (3, 1, 2))), size(dropdims(zeros(2, 1, 3); dims=2)))  # => (4, 2, 3)(2, 3)
println(reinterpret(UInt8, UInt16[0x0102]), reinterpret(Float64, [1.0 + 2im]))  # => UInt8[0x02, 0x01][1.0, 2.0]
