@generated function unrolled_sum(xs::NTuple{N,Any}, rest...) where {N}
    println("generating ", N, " ", rest)
    Expr(:call, :+, (:(xs[$i]) for i in 1:N)..., :(length(rest)))
end
println(unrolled_sum((1, 2), 'a') + unrolled_sum((3, 4), 'b'))
# => generating 2 (Char,)
# => 12
