# `T` comes from the first default, and the second needs it.
make(::Type{T}=Int8, start=zero(T)) where {T} = start
println(typeof(make()), " ", make(Float64))  # => Int8 0.0
