d = Dict("a" => 1)
d["b"] = 2.0
println(d["b"], " ", get(d, "z", 0), " ", get!(d, "z", 26), " ", length(d))  # => 2 0 26 3
println(pop!(d, "a"), " ", haskey(d, "a"), " ", ("b" => 2) in d)  # => 1 false true
println(sort(collect(keys(d))), sum(values(d)))  # => ["b", "z"]28
println(filter(entry -> entry.second > 2, d))  # => Dict("z" => 26)
