struct Point{T<:Real}
    x::T
    y::T
end
Point(x::Integer, y::AbstractFloat) = Point(promote(x, y)...)
Point{T}() where {T} = Point{T}(0, 0)
Point{Int}() = Point(-1, -1)
println(Point(1, 2), " ", Point(1, 2.5))  # => Point{Int64}(1, 2) Point{Float64}(1.0, 2.5)
println(Point{Float64}(), " ", Point{Int}())  # => Point{Float64}(0.0, 0.0) Point{Int64}(-1, -1)
Point(1.5, 2)  # error: MethodError: no method matching Point(::Float64, ::Int64)
