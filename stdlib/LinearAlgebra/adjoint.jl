# Lazy transposes: what `A'` and `transpose(A)` give. Both apply to the elements too.

import Base: adjoint, transpose, inv, kron, kron!

export Adjoint, Transpose, adjoint, transpose, adjoint!, transpose!, inv, kron, kron!

struct Adjoint{T,S} <: AbstractMatrix{T}
    parent::S
end

struct Transpose{T,S} <: AbstractMatrix{T}
    parent::S
end

const AdjOrTrans = Union{Adjoint{T,S},Transpose{T,S}} where {T,S}
const RowVector = AdjOrTrans{T,<:AbstractVector} where {T}

flipped_eltype(flip, ::Type{T}) where {T} = T <: Number || T === Any ? T : promote_op(flip, T)
flip_of(A::AdjOrTrans) = A isa Adjoint ? adjoint : transpose

Adjoint(A::AbstractVecOrMat) = Adjoint{flipped_eltype(adjoint, eltype(A)),typeof(A)}(A)
Transpose(A::AbstractVecOrMat) = Transpose{flipped_eltype(transpose, eltype(A)),typeof(A)}(A)

Base.adjoint(A::AbstractVecOrMat) = Adjoint(A)
Base.transpose(A::AbstractVecOrMat) = Transpose(A)
Base.adjoint(A::AdjOrTrans) = A isa Adjoint || eltype(A) <: Real ? A.parent : Adjoint(A)
Base.transpose(A::AdjOrTrans) = A isa Transpose || eltype(A) <: Real ? A.parent : Transpose(A)

Base.IndexStyle(::Type{<:RowVector}) = IndexLinear()
Base.parent(A::AdjOrTrans) = A.parent
Base.dataids(A::AdjOrTrans) = dataids(A.parent)
Base.size(A::AdjOrTrans) = (size(A.parent, 2), size(A.parent, 1))
Base.axes(A::AdjOrTrans) = (A isa RowVector ? OneTo(1) : axes(A.parent, 2), axes(A.parent, 1))
Base.similar(A::AdjOrTrans, ::Type{T}, dims::Tuple{Vararg{Int}}) where {T} = similar(A.parent, T, dims)
Base.similar(A::RowVector) = flip_of(A)(similar(A.parent))
Base.similar(A::RowVector{<:Number}, ::Type{T}) where {T<:Number} = flip_of(A)(similar(A.parent, T))
Base.convert(::Type{W}, A::AdjOrTrans) where {T,S,W<:AdjOrTrans{T,S}} =
    A isa W ? A : flip_of(A)(convert(S, A.parent))::W
Base.copy(A::AdjOrTrans) = A isa RowVector ? flip_of(A)(copy(A.parent)) : permutedims(map_flipped(A))
Base.vec(A::RowVector) = map_flipped(A)
Base.collect(::Type{T}, A::AdjOrTrans{T,Matrix{T}}) where {T<:Real} = permutedims(A.parent)
Base.Array{T,2}(A::AdjOrTrans{T,Matrix{T}}) where {T<:Real} = permutedims(A.parent)
Base.conj(A::AdjOrTrans) = A isa Adjoint ? transpose(A.parent) : adjoint(A.parent)
Base.replace_in_print_matrix(A::AdjOrTrans, i::Integer, j::Integer, text::AbstractString) =
    replace_in_print_matrix(A.parent, j, i, text)
Base.strides(A::AdjOrTrans) = (stride(A.parent, 2), stride(A.parent, 1))
Base.elsize(::Type{<:AdjOrTrans{T,S}}) where {T,S} = Base.elsize(S)
Base.unsafe_convert(::Type{Ptr{T}}, A::Transpose{T}) where {T} = unsafe_convert(Ptr{T}, A.parent)
Base.unsafe_convert(::Type{Ptr{T}}, A::Adjoint{T}) where {T<:Real} = unsafe_convert(Ptr{T}, A.parent)
Base.AbstractArray{T}(A::RowVector{<:Number}) where {T<:Number} = flip_of(A)(AbstractArray{T}(A.parent))
Base.AbstractArray{T,2}(A::RowVector{<:Number}) where {T<:Number} = AbstractArray{T}(A)

for flip in (:adjoint, :transpose)
    @eval Base.$flip(A::AbstractArray) =
        error("$($flip) not defined for $(typeof(A)). Consider using `permutedims` for higher-dimensional arrays.")
end

# The elements, in the places that they have in the parent.
map_flipped(A::AdjOrTrans) = eltype(A) <: Real ? A.parent : map(x -> own_storage(flip_of(A)(x)), A.parent)
own_storage(x) = x isa AbstractArray ? copy(x) : x

@inline function check_flipped(A::AdjOrTrans, i::Int, j::Int)
    A.parent isa Array || return checkbounds(A, i, j)
    1 <= i <= size(A.parent, 2) && 1 <= j <= size(A.parent, 1) || throw(BoundsError(A, (i, j)))
    return nothing
end

@inline function Base.getindex(A::AdjOrTrans, i::Int, j::Int)
    check_flipped(A, i, j)
    return flip_of(A)(A.parent isa AbstractVector ? A.parent[j] : A.parent[j, i])
end

Base.getindex(A::RowVector, i::Int) = flip_of(A)(A.parent[firstindex(A.parent)+i-1])
Base.setindex!(A::RowVector, x, i::Int) = (A.parent[firstindex(A.parent)+i-1] = flip_of(A)(x); A)

@inline function Base.setindex!(A::AdjOrTrans, x, i::Int, j::Int)
    check_flipped(A, i, j)
    A.parent[j, i] = flip_of(A)(x)
    return A
end

Base.showarg(io::IO, A::AdjOrTrans, outermost) =
    show_wrapper(io, A, outermost, A isa Adjoint ? "adjoint(" : "transpose(", ())

Base.getindex(A::RowVector, ::Colon, I::Union{Colon,AbstractVector{Int}}) = flip_of(A)(A.parent[I])

# Row vectors of one kind, and numbers, give a row vector.
function on_rows(apply, f, flip, operands::Tuple)
    images = apply((xs...) -> f(map(flip, xs)...), map(x -> x isa Number ? flip(x) : x.parent, operands)...)
    return eltype(images) <: Union{Number,AbstractVecOrMat} ? flip(map(flip, images)) : permutedims(images)
end

for (Row, flip) in ((:AdjointAbsVec, :adjoint), (:TransposeAbsVec, :transpose))
    @eval Base.map(f, A::$Row, more::$Row...) = on_rows(map, f, $flip, (A, more...))
    @eval Base.broadcast(f, A::$Row, more::Union{Number,$Row}...) = on_rows(broadcast, f, $flip, (A, more...))
    @eval Base.hcat(A::$Row, more::Union{Number,$Row}...) = $flip(vcat(A.parent, map($flip, more)...))
end

# Scaling and adding row vectors gives row vectors, so that `2x' * y` is a number.
Base.:*(x::Number, A::RowVector) = flip_of(A)(A.parent * flip_of(A)(x))
Base.:*(A::RowVector, x::Number) = flip_of(A)(flip_of(A)(x) * A.parent)
Base.:/(A::RowVector, x::Number) = flip_of(A)(A.parent / flip_of(A)(x))
Base.:-(A::RowVector) = flip_of(A)(-A.parent)
Base.:+(A::RowVector, B::RowVector) = flip_of(A)(A.parent + vec(flip_of(A)(B)))
Base.:-(A::RowVector, B::RowVector) = flip_of(A)(A.parent - vec(flip_of(A)(B)))

for (name!, name) in ((:adjoint!, :adjoint), (:transpose!, :transpose))
    @eval function $name!(dest::AbstractVecOrMat, A::AbstractVecOrMat)
        (size(dest, 1), size(dest, 2)) == (size(A, 2), size(A, 1)) || throw(DimensionMismatch("transpose"))
        return copyto!(dest, $name(A))
    end
    @eval $name!(A::AbstractTriangular) = map_storage(Returns(copyto!(A.data, Matrix($name(A)))), $name(A))
end

"Copies the transpose of a block of `A` to a block of `dest`."
function copy_transpose!(dest::AbstractVecOrMat, to_rows::AbstractRange{Int}, to_columns::AbstractRange{Int},
                         A::AbstractVecOrMat, rows::AbstractRange{Int}, columns::AbstractRange{Int})
    return copyto!(dest, to_rows, to_columns, transpose(A), columns, rows)
end
