struct Pair2
    a::Float64
    b
end
println(Pair2(1, 2))  # => Pair2(1.0, 2)
println(Pair2(1.5, "x").b)  # => x
struct Count
    n::Int
end
Count(2.5)  # error: InexactError: Int64(2.5)
