rank(::AbstractArray{T,N}, ::Vararg{Int,N}) where {T,N} = (T, N)
println(rank(zeros(2, 2), 1, 1))  # => (Float64, 2)
element(::Type{<:AbstractVector{T}}) where {T} = T
println(element(UnitRange{Int8}))  # => Int8
present(::Union{T,Nothing}) where {T} = @isdefined(T)
println(present(1), " ", present(nothing))  # => true false
