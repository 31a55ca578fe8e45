nt = (a=1, b="x")
println(nt, keys(nt), values(nt))  # => (a = 1, b = "x")(:a, :b)(1, "x")
println(merge(nt, (b=2, c=3)))  # => (a = 1, b = 2, c = 3)
println(merge(nt, [:c => 3]))  # => (a = 1, b = "x", c = 3)
println(Base.structdiff(nt, (a=0,)), nt[(:b,)])  # => (b = "x",)(b = "x",)
println(map(+, (a=1, b=2), (a=10, b=20)))  # => (a = 11, b = 22)
println(get(nt, :z, 0), " ", haskey(nt, :a), " ", nt == (b="x", a=1))  # => 0 true false
println(@NamedTuple{a::Float64, b::String}((1, "x")))  # => (a = 1.0, b = "x")
