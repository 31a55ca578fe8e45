Couple{T} = Tuple{T,T}
const low, high = 1, 2
println(Couple{Int}, " ", isconst(@__MODULE__, :high), " ", Vector{<:Real} == (Vector{T} where T<:Real))
# => Tuple{Int64, Int64} true true
