v = Any[1, "a", 3]
println(isa.(v, Int) .&& v .> 1, isa.(v, String) .|| v .> 1)  # => Bool[0, 0, 1]Bool[0, 1, 1]
