# Filters that outgrow their first room, equal floats, and sets of bits that overlap in part.
v = collect(1:100)
println(filter(isodd, v) == findall(isodd, v) == filter!(isodd, copy(v)) == 1:2:99)  # => true
println(filter(>(0), v) == v, filter(<(0), v), filter(isodd, Int[]), filter(!isempty, ["", "a"]))  # => trueInt64[]Int64[]["a"]
println(findall(isnan, [1 NaN; NaN 2]))  # => CartesianIndex{2}[CartesianIndex(2, 1), CartesianIndex(1, 2)]
println(try filter(>(0), [1, missing]) catch e; typeof(e) end)  # => TypeError
println(isequal([NaN, 1], [-NaN, 1]), isequal([0.0], [-0.0]), isequal([NaN32], [1f0]))  # => truefalsefalse
sets = (Int[], [1, 70], [-200, 1, 500], [70, 1000], [-900])
for op in (union!, intersect!, setdiff!, symdiff!)
    print(all(collect(op(BitSet(a), BitSet(b))) == sort(op(copy(a), b)) for a in sets, b in sets), ' ')
end
println()  # => true true true true
