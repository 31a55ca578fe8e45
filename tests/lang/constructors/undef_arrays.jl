v = Vector{String}(undef, 2)
v[1] = "a"
println(isassigned(v, 1), " ", isassigned(v, 2))  # => true false
println(v)  # => ["a", #undef]
v[2]  # error: UndefRefError: access to undefined reference
