a, b = [1], [1]
d = IdDict(a => "a", b => "b")
push!(a, 2)
println(length(d), d[a], d[b], haskey(d, [1]))  # => 2abfalse
println(length(Base.IdSet{Any}(Any[1, 1.0, 1])))  # => 2
println(Base.ImmutableDict(Base.ImmutableDict(:a => 1), :a => 2)[:a])  # => 2
