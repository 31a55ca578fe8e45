# A source that shares memory with the destination is read as it was before the assignment.
a = [1, 2, 3, 4]
reshape(a, 4, 1) .= view(a, 4:-1:1)
println(a)  # => [4, 3, 2, 1]
a[[2, 3, 4, 1]] = reshape(a, 2, 2)
println(a)  # => [1, 4, 3, 2]
A = [1 2; 3 4]
A .= A'
println(A)  # => [1 3; 2 4]
