include("support/listing.jl")

struct Shape{S} end
struct Small{S<:Tuple,T,L}
    data::NTuple{L,T}
end
Base.@pure function extents(::Type{S}) where {S<:Tuple}
    found = Int[]
    foreach(n -> push!(found, n), S.parameters)
    return (found...,)
end
Shape(::Small{S}) where {S} = Shape{extents(S)}()
similar_type(T, ::Shape{S}) where {S} = Small{Tuple{S...},T,prod(S)}

Base.:*(a::Small, b::Small) = multiply(Shape(a), a, b)
@generated function multiply(::Shape{S}, a, b::Small{<:Any,T}) where {S,T}
    rows = [Expr(:call, :+, (:(a.data[$(i + S[1] * (j - 1))] * b.data[$j]) for j in 1:S[2])...) for i in 1:S[1]]
    return :(@inline; similar_type(Base.promote_op(*, T, T), Shape{($(S[1]),)}())(($(rows...),)))
end
@inline @generated elementwise(f, all::Small{S,T,L}...) where {S,T,L} =
    :(Small{S,T,L}(($((:(f($((:(all[$k].data[$i]) for k in eachindex(all))...))) for i in 1:L)...),)))

function turn(m, v, n)
    s = v
    for _ in 1:n
        v = m * v
        s = elementwise(+, s, elementwise(x -> 0.5x, v))
    end
    return s.data[1]
end
m, v = Small{Tuple{2,2},Float64,4}((0.0, 1.0, 1.0, 0.0)), Small{Tuple{2},Float64,2}((1.0, 3.0))
println(turn(m, v, 4), " ", is_static(turn, m, v, 4))  # => 5.0 true
println(Base.promote_op(*, typeof(m), typeof(v)))  # => Small{Tuple{2}, Float64, 2}
