# References: a mutable cell, or one element of an array. Broadcasting treats them as scalars.

export Ref

abstract type Ref{T} end

mutable struct RefValue{T} <: Ref{T}
    x::T
    RefValue{T}() where {T} = new{T}()
    RefValue{T}(x) where {T} = new{T}(x)
end

RefValue(x::T) where {T} = RefValue{T}(x)

struct RefArray{T,A<:AbstractArray{T}} <: Ref{T}
    x::A
    i::Int
end

Ref(x) = RefValue(x)
Ref(array::AbstractArray{T}, i::Integer) where {T} = RefArray{T,typeof(array)}(array, i)
Ref{T}() where {T} = RefValue{T}()
Ref{T}(x) where {T} = RefValue{T}(x)

convert(::Type{Ref{T}}, r::Ref{T}) where {T} = r
convert(::Type{Ref{T}}, array::AbstractArray{T}) where {T} = Ref(array, firstindex(array))
convert(::Type{Ref{T}}, x) where {T} = RefValue{T}(x)

getindex(r::RefValue) = r.x
getindex(r::RefArray) = r.x[r.i]
getindex(r::Ref, ::CartesianIndex{0}) = r[]
setindex!(r::Ref, x, ::CartesianIndex{0}) = setindex!(r, x)
setindex!(r::RefValue, x) = (r.x = x; r)
setindex!(r::RefArray, x) = (r.x[r.i] = x; r)
isassigned(r::RefValue) = isdefined(r, :x)
isassigned(r::RefArray) = isassigned(r.x, r.i)

eltype(::Type{<:Ref{T}}) where {T} = @isdefined(T) ? T : Any
size(::Ref) = ()
axes(::Ref) = ()
length(::Ref) = 1
isempty(::Ref) = false
ndims(::Ref) = 0
ndims(::Type{<:Ref}) = 0
IteratorSize(::Type{<:Ref}) = HasShape{0}()
iterate(r::Ref) = (r[], nothing)
iterate(::Ref, state) = nothing
