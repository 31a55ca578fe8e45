getters = []
for i in 1:2, j in 3:4
    k = 10i
    push!(getters, () -> (i += 1) + j + k)
end
println([get() for get in getters])  # => [15, 16, 26, 27]
