# A deep copy keeps sharing, cycles, `const` fields and unset fields.
mutable struct Ring
    const items::Vector{Int}
    next::Ring
    Ring(items) = new(items)
end
a = Ring([1])
println(isdefined(deepcopy(a), :next))  # => false
a.next = a
b, same = deepcopy((a, a.items))
println(b.next === b, " ", b.items === same, " ", b.items === a.items)  # => true true false
table = deepcopy(Dict(:k => a.items))
push!(table[:k], 2)
println(a.items)  # => [1]
