# Arrays that processes share. There is one process, so each wraps an ordinary array.

export SharedArray, SharedVector, SharedMatrix, sdata, indexpids, localindices

struct SharedArray{T,N} <: DenseArray{T,N}
    s::Array{T,N}

    SharedArray{T,N}(A::AbstractArray{<:Any,N}) where {T,N} =
        isbitstype(T) ? new{T,N}(Array{T,N}(A)) :
        throw(ArgumentError("type of SharedArray elements must be bits types, got $T"))
end

const SharedVector = SharedArray{T,1} where {T}
const SharedMatrix = SharedArray{T,2} where {T}

function SharedArray{T,N}(dims::Tuple{Vararg{Integer,N}}; init=false, pids=Int[]) where {T,N}
    shared = SharedArray{T,N}(Array{T,N}(undef, dims))
    init isa Function && init(shared)
    return shared
end

SharedArray{T,N}(dims::Integer...; options...) where {T,N} = SharedArray{T,N}(dims; options...)
SharedArray{T}(dims::Tuple; options...) where {T} = SharedArray{T,length(dims)}(dims; options...)
SharedArray{T}(dims::Integer...; options...) where {T} = SharedArray{T}(dims; options...)
SharedArray{T}(A::AbstractArray) where {T} = SharedArray{T,ndims(A)}(A)
SharedArray(A::AbstractArray) = SharedArray{eltype(A)}(A)
Base.convert(::Type{S}, A::Array) where {S<:SharedArray} = S(A)

Base.IndexStyle(::Type{<:SharedArray}) = IndexLinear()
Base.size(S::SharedArray) = size(S.s)
Base.getindex(S::SharedArray, i::Int) = S.s[i]
Base.setindex!(S::SharedArray, x, i::Int) = (S.s[i] = x; S)
Base.dataids(S::SharedArray) = (S.s,)

sdata(A::AbstractArray) = A isa SharedArray ? A.s : A
indexpids(::SharedArray) = 1
localindices(S::SharedArray) = 1:length(S)
