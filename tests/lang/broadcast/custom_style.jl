struct Tagged{T,N} <: AbstractArray{T,N}
    data::Array{T,N}
end
Base.size(A::Tagged) = size(A.data)
Base.getindex(A::Tagged{T,N}, I::Vararg{Int,N}) where {T,N} = A.data[I...]
Base.setindex!(A::Tagged{T,N}, x, I::Vararg{Int,N}) where {T,N} = (A.data[I...] = x)
Base.BroadcastStyle(::Type{<:Tagged}) = Broadcast.ArrayStyle{Tagged}()
Base.similar(bc::Broadcast.Broadcasted{Broadcast.ArrayStyle{Tagged}}, ::Type{T}) where {T} = Tagged(similar(Array{T}, axes(bc)))
result = [10 20] .+ Tagged([1, 2]) ./ 2
println(typeof(result), result)  # => Tagged{Float64, 2}[10.5 20.5; 11.0 21.0]

struct Scale
    by::Int
end
Base.broadcastable(s::Scale) = Ref(s)
println(((s, x) -> s.by * x).(Scale(2), [1, 2]))  # => [2, 4]
