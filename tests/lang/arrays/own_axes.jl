# An array may start at any index, and methods with untyped dimensions are not ambiguous with Base's.
struct ZeroBased{T} <: AbstractVector{T}
    data::Vector{T}
end
Base.size(v::ZeroBased) = size(v.data)
Base.size(v::ZeroBased, d) = size(v.data, d)
Base.axes(v::ZeroBased) = (Base.IdentityUnitRange(0:length(v.data)-1),)
Base.lastindex(v::ZeroBased, d) = length(v.data) - 1
Base.getindex(v::ZeroBased, i::Int) = v.data[i+1]
Base.setindex!(v::ZeroBased, x, i::Int) = (v.data[i+1] = x)
v = ZeroBased([3, 1, 2])
println(v[begin], v[end], v[end, 1], size(v, 1), argmax(v), findfirst(==(2), v), sort!(v))  # => 322302[1, 2, 3]
println(summary(v))  # => 3-element ZeroBased{Int64} with indices 0:2
