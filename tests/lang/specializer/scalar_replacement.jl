include("support/listing.jl")

struct V2
    x::Float64
    y::Float64
end
Base.:+(a::V2, b::V2) = V2(a.x + b.x, a.y + b.y)
println(join(operations(+, V2(1, 2), V2(3, 4)), " "))  # => FAdd FAdd Return
weighted(xs, ys) = sum(i * x * y for (i, (x, y)) in enumerate(zip(xs, ys)); init = 0)
weighted([1], [1])
xs = collect(1:100)
println(@allocated weighted(xs, xs))  # => 0
shifted(v; by = 1.0) = v + V2(by, by)
println(is_static(v -> shifted(v; by = 2.0), V2(1, 2)))  # => true
