struct Even
    n::Int
    Even(n, reason) = iseven(n) ? new(n) : error(reason)
end
println(Even(2.0 |> Int, "odd"))  # => Even(2)
println(hasmethod(Even, Tuple{Int}))  # => false
Even(2)  # error: MethodError: no method matching Even(::Int64)
