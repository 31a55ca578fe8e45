using Base: IdentityUnitRange, OneTo

struct Shifted{T,N} <: AbstractArray{T,N}
    data::Array{T,N}
    ranges::NTuple{N,UnitRange{Int}}
end
Base.size(A::Shifted) = size(A.data)
Base.axes(A::Shifted) = map(IdentityUnitRange, A.ranges)
Base.getindex(A::Shifted{T,N}, I::Vararg{Int,N}) where {T,N} = A.data[(I .- first.(A.ranges) .+ 1)...]
Base.setindex!(A::Shifted{T,N}, x, I::Vararg{Int,N}) where {T,N} = A.data[(I .- first.(A.ranges) .+ 1)...] = x

const Shape = Tuple{Union{Integer,AbstractUnitRange},Vararg{Union{Integer,AbstractUnitRange}}}
Base.similar(::AbstractArray, ::Type{T}, shape::Shape) where {T} = similar(Array{T}, shape)
Base.similar(::Type{A}, shape::Shape) where {A<:AbstractArray} =
    Shifted(similar(A, map(length, shape)), map(UnitRange, shape))

A = Shifted([1 2; 3 4], (0:1, -1:0))
println(view(A, :, 0)[1], " ", permutedims(A)[-1, 1], " ", A'[-1, 1], " ", (A .* 2)[0, 0])  # => 4 3 3 4
println(sum(A; dims=1)[0, 0], " ", sortperm(Shifted([3, 1], (0:1,)))[0])  # => 6 1
println(sortperm(Shifted([4 1; 3 2], (0:1, 0:1)); dims=1)[0, 0], " ", Shifted([5, 6], (0:1,))'[1, 0])  # => 2 5
