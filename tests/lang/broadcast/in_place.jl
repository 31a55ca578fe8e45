A = zeros(Int, 2, 2)
A .= [1, 2]
A[:, 2] .+= 10
A[A .== 1] .= 0
println(A)  # => [0 11; 2 12]
v = [1, 2, 3]
v .= view(v, 3:-1:1)
println(v)  # => [3, 2, 1]
