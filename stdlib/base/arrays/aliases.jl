# The vocabulary of arrays: type aliases, `undef`, `:`, index styles and the errors that arrays raise.

export Vector, Matrix, VecOrMat, AbstractVector, AbstractMatrix, AbstractVecOrMat, DenseVector, DenseMatrix,
    DenseVecOrMat, Dims, undef, UndefInitializer, Colon, (:), IndexStyle, IndexLinear, IndexCartesian,
    DimensionMismatch, CanonicalIndexError

const Vector = Array{T,1} where {T}
const Matrix = Array{T,2} where {T}
const VecOrMat = Union{Array{T,1},Array{T,2}} where {T}
const AbstractVector = AbstractArray{T,1} where {T}
const AbstractMatrix = AbstractArray{T,2} where {T}
const AbstractVecOrMat = Union{AbstractArray{T,1},AbstractArray{T,2}} where {T}
const DenseVector = DenseArray{T,1} where {T}
const DenseMatrix = DenseArray{T,2} where {T}
const DenseVecOrMat = Union{DenseArray{T,1},DenseArray{T,2}} where {T}
const Dims = Tuple{Vararg{Int,N}} where {N}
const Indices = Tuple{Vararg{AbstractUnitRange,N}} where {N}
const DimOrInd = Union{Integer,AbstractUnitRange}

# Packages take over shapes with other axes, and rely on these having methods of their own.
const OneBasedShape = Tuple{Union{Integer,OneTo},Vararg{Union{Integer,OneTo}}}

# What a reduction can run over without making an array of it.
abstract type AbstractBroadcasted end
const AbstractArrayOrBroadcasted = Union{AbstractArray,AbstractBroadcasted}

struct UndefInitializer end
const undef = UndefInitializer()

struct Colon <: Function end
const (:) = Colon()

abstract type IndexStyle end
struct IndexLinear <: IndexStyle end
struct IndexCartesian <: IndexStyle end

IndexStyle(A::AbstractArray) = IndexStyle(typeof(A))
IndexStyle(::Type{<:AbstractArray}) = IndexCartesian()
IndexStyle(::Type{<:Array}) = IndexLinear()
IndexStyle(::Type{<:AbstractRange}) = IndexLinear()
IndexStyle(A::AbstractArray, B::AbstractArray, more::AbstractArray...) =
    IndexStyle(IndexStyle(A), IndexStyle(B, more...))
IndexStyle(::IndexLinear, ::IndexLinear) = IndexLinear()
IndexStyle(::IndexStyle, ::IndexStyle) = IndexCartesian()

struct DimensionMismatch <: Exception
    msg::AbstractString
end
DimensionMismatch() = DimensionMismatch("")

showerror(io::IO, error::DimensionMismatch) = print(io, "DimensionMismatch: ", error.msg)

# Raised when an array type lacks the one indexing method that all the others are built on.
struct CanonicalIndexError <: Exception
    func::String
    type::Any
end

showerror(io::IO, error::CanonicalIndexError) =
    print(io, "CanonicalIndexError: ", error.func, " not defined for ", error.type)
const HWNumber = Union{HWReal,Complex{<:HWReal},Rational{<:HWReal}}
