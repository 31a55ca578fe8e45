v = [1, 2, 2, 4]
println(searchsorted(v, 2), ' ', searchsorted(v, 3), ' ', searchsortedfirst(v, 5), searchsortedlast(v, 0))
# => 2:3 4:3 50
println(searchsortedfirst([3, 2, 1], 2; rev=true), insorted(4, v), issorted(v), issorted(v; by=-))  # => 2truetruefalse
