f(xs::T...; scale::T=one(T)) where {T} = (T, sum(xs) * scale)
g(; x::T=1) where {T} = T
h(::Val{N}; k=N) where {N} = k + N
println(f(1, 2), f(1.0; scale=2.0), g(), g(x="s"), h(Val(2)))  # => (Int64, 3)(Float64, 2.0)Int64String4
