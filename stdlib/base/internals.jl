# Undocumented names of Julia's Base that packages and scripts use nonetheless.

StringVector(count::Integer) = Vector{UInt8}(undef, count)

_sub2ind(dims::Tuple, subscripts::Integer...) = linear_position(map(int_axis, dims), as_dims(subscripts))
_ind2sub(dims::Tuple, position::Integer) = cartesian_position(map(int_axis, dims), Int(position))

swaprows!(A::AbstractMatrix, i::Integer, j::Integer) = (A[[i, j], :] = A[[j, i], :]; nothing)
swapcols!(A::AbstractMatrix, i::Integer, j::Integer) = (A[:, [i, j]] = A[:, [j, i]]; nothing)

isdeprecated(::Module, ::Symbol) = false
get_extension(::Module, ::Symbol) = nothing

_reshape(A::AbstractArray, dims::Tuple{Vararg{Int}}) = invoke(reshape, Tuple{AbstractArray,Tuple{Vararg{Int}}}, A, dims)
_typed_hcat(::Type{T}, arrays) where {T} = typed_hcat(T, arrays...)
_typed_vcat(::Type{T}, arrays) where {T} = typed_vcat(T, arrays...)

# One `true` for each dimension of the result of indexing.
index_dimsum() = ()
index_dimsum(i, rest...) =
    (ntuple(Returns(true), i isa Colon ? 1 : i isa AbstractArray ? ndims(i) : 0)..., index_dimsum(rest...)...)

# Indexing comes here when `to_indices` gives a type of a package's own.
function _getindex end
function _setindex! end
