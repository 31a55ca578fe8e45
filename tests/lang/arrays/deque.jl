v = [1, 2, 3]
push!(v, 4, 5)
pushfirst!(v, 0)
println(pop!(v), popfirst!(v), v)  # => 50[1, 2, 3, 4]
println(insert!(v, 2, 9), deleteat!(v, [1, 3]))  # => [9, 3, 4][9, 3, 4]
println(append!(v, v))  # => [9, 3, 4, 9, 3, 4]
println(prepend!(v, (1, 2)))  # => [1, 2, 9, 3, 4, 9, 3, 4]
println(splice!(v, 2:4, [7]), v)  # => [2, 9, 3][1, 7, 4, 9, 3, 4]
println(splice!(v, 2:1, [0, 0]), v)  # => Int64[][1, 0, 0, 7, 4, 9, 3, 4]
println(popat!(v, 4), keepat!(v, [1, 4, 5]))  # => 7[1, 4, 9]
println(deleteat!(v, [true, false, true]))  # => [4]
w = [1, 2, 3]
Base._growend!(w, 2); Base._deletebeg!(w, 1); Base._deleteend!(w, 2)
println(w)  # => [2, 3]
