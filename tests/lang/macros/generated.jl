const generated = []
@generated function unrolled_sum(xs::NTuple{N,Any}, rest...) where {N}
    push!(generated, (N, rest))
    Expr(:call, :+, (:(xs[$i]) for i in 1:N)..., :(length(rest)))
end
println(unrolled_sum((1, 2), 'a') + unrolled_sum((3, 4), 'b'))  # => 12
println(generated)  # => Any[(2, (Char,))]
