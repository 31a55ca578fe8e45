# A type with `size` and `getindex` gets the rest.
struct Squares <: AbstractVector{Int}
    count::Int
end
Base.size(s::Squares) = (s.count,)
Base.getindex(s::Squares, i::Int) = i * i
s = Squares(4)
println(s, s[2:3], s[s .> 5], sum(s), s == [1, 4, 9, 16])  # => [1, 4, 9, 16][4, 9][9, 16]30true
println(reverse(s), hash(s) == hash([1, 4, 9, 16]), s + s)  # => [16, 9, 4, 1]true[2, 8, 18, 32]

struct Sparse{T,N} <: AbstractArray{T,N}
    data::Dict{NTuple{N,Int},T}
    dims::NTuple{N,Int}
end
Base.size(A::Sparse) = A.dims
Base.similar(::Sparse, ::Type{T}, dims::Dims{N}) where {T,N} = Sparse(Dict{NTuple{N,Int},T}(), dims)
Base.getindex(A::Sparse{T,N}, I::Vararg{Int,N}) where {T,N} = get(A.data, I, zero(T))
Base.setindex!(A::Sparse{T,N}, x, I::Vararg{Int,N}) where {T,N} = (A.data[I] = x)
A = Sparse(Dict{NTuple{2,Int},Int}(), (2, 2))
A[:] = 1:4
println(A, A[3], typeof(A[1, :]), typeof(copy(A)))  # => [1 3; 2 4]3Sparse{Int64, 1}Sparse{Int64, 2}
