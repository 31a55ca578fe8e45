struct Both{T,S}
    first::T
    second::S
    Both(a::T, b) where {T} = new{T,Float64}(a, b)
    Both(types::Tuple, a, b) = new{types...}(a, b)
end
println(Both('a', 1))  # => Both{Char, Float64}('a', 1.0)
println(Both((Int8, Float32), 1, 2))  # => Both{Int8, Float32}(1, 2.0f0)
