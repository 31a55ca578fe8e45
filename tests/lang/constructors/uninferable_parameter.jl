struct Tagged{Tag,T}
    value::T
end
println(Tagged{:a,Float64}(1))  # => Tagged{:a, Float64}(1.0)
struct Wrapped{T,A<:AbstractVector{T}}
    items::A
end
println(typeof(Wrapped([1])))  # => Wrapped{Int64, Vector{Int64}}
Tagged(1)  # error: MethodError: no method matching Tagged(::Int64)
