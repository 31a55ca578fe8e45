a, b = Set([1, 2, 3]), Set([3, 4])
println(sort!(collect(a ∪ b)), a ∩ b, sort!(collect(symdiff(a, b))))  # => [1, 2, 3, 4]Set([3])[1, 2, 4]
println(Set([1]) ⊊ a, " ", a ⊆ 1:3, " ", isdisjoint(a, [9]), " ", issetequal([1, 1], [1]))  # => true true true true
println(union([3, 1], [1, 2]), intersect([3, 1, 3], [3]), setdiff([3, 1, 2, 1], [2]))  # => [3, 1, 2][3][3, 1]
println(symdiff([1, 2], [2, 3]), union([1], [2.5]))  # => [1, 3][1.0, 2.5]

struct Below
    limit::Int
end
Base.IteratorSize(::Type{Below}) = Base.SizeUnknown()
Base.in(x, b::Below) = x < b.limit
println([1, 2] ⊆ Below(3), isdisjoint([2], Below(3)))  # newt only: Julia refuses it  # => truefalse
