function describe(::Type{T}, label) where {T}
    kind(x::T) = label
    kind(x) = :other
    kind(x, y, z=1) = kind(x)
    kind
end
ints, floats = describe(Int, :int), describe(Float64, :float)
println((ints(1), ints(1.0, 2), floats(1.0), floats(1, 2, 3)))  # => (:int, :other, :float, :other)
