println(typeintersect(Tuple{A,Tuple{A}} where A, Tuple{Char,Any}))  # => Tuple{Char, Tuple{Char}}
println(typeintersect(Tuple{A,A} where A, Tuple{Vector,Any}) <: (Tuple{A,A} where A))  # => true
println(typeintersect(Tuple{Set{A},Ref{A}} where A, Tuple{AbstractSet,Ref{<:Real}}) == (Tuple{Set{A},Ref{A}} where A<:Real))
# => true
println((Tuple{A,A} where A>:Char) <: (Tuple{B,B} where B>:Char))  # => true
println(Set{Tuple{A,A} where A<:Char} == Set{Tuple{Char,Char}})  # => true

struct Tagged
    tag::Int8
    value::Int64
end
println(sizeof(Union{Int8,Float32}), sizeof(Vector{Union{Int16,Missing}}(undef, 3)), Base.datatype_haspadding(Tagged))
# => 46true
