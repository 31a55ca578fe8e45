# Matrices with a structure that their type records: diagonal, banded, triangular and symmetric.

export Diagonal, Bidiagonal, Tridiagonal, SymTridiagonal, UpperTriangular, LowerTriangular, UnitUpperTriangular,
    UnitLowerTriangular, Symmetric, Hermitian

struct Diagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    diag::V
end

Diagonal(A::AbstractMatrix) = Diagonal(diag(A))
Diagonal{T}(v::AbstractVector) where {T} = Diagonal(convert(AbstractVector{T}, v))
Diagonal{T}(::UndefInitializer, n::Integer) where {T} = Diagonal(Vector{T}(undef, n))

struct Bidiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dv::V
    ev::V
    uplo::Char
end

function Bidiagonal(dv::AbstractVector, ev::AbstractVector, uplo::Symbol)
    check_off_diagonal(dv, ev)
    return Bidiagonal(common_vectors(dv, ev)..., triangle_letter(uplo))
end
Bidiagonal(A::AbstractMatrix, uplo::Symbol) = Bidiagonal(diag(A), diag(A, uplo === :U ? 1 : -1), uplo)

struct Tridiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dl::V
    d::V
    du::V
    function Tridiagonal(dl::AbstractVector, d::AbstractVector, du::AbstractVector)
        check_off_diagonal(d, dl)
        check_off_diagonal(d, du)
        bands = common_vectors(dl, d, du)
        return new{eltype(bands[1]),typeof(bands[1])}(bands...)
    end
end

Tridiagonal(A::AbstractMatrix) = Tridiagonal(diag(A, -1), diag(A), diag(A, 1))

struct SymTridiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dv::V
    ev::V
    function SymTridiagonal(dv::AbstractVector, ev::AbstractVector)
        length(ev) == length(dv) || check_off_diagonal(dv, ev)
        bands = common_vectors(dv, ev)
        return new{eltype(bands[1]),typeof(bands[1])}(bands...)
    end
end

SymTridiagonal(A::AbstractMatrix) =
    diag(A, 1) == diag(A, -1) ? SymTridiagonal(diag(A), diag(A, 1)) :
    throw(ArgumentError("matrix is not symmetric; cannot convert to SymTridiagonal"))

common_vectors(vectors::AbstractVector...) = map(v -> convert(Vector{promote_eltype(vectors...)}, v), vectors)

check_off_diagonal(d::AbstractVector, e::AbstractVector) =
    length(e) == max(length(d) - 1, 0) ||
    throw(DimensionMismatch("length of diagonal vector is $(length(d)), length of off-diagonal vector is $(length(e))"))

triangle_letter(uplo::Symbol) =
    uplo === :U ? 'U' : uplo === :L ? 'L' :
        throw(ArgumentError("uplo argument must be either :U (upper) or :L (lower)"))

abstract type AbstractTriangular{T} <: AbstractMatrix{T} end

struct UpperTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S
    UpperTriangular(A::AbstractMatrix{T}) where {T} = (checksquare(A); new{T,typeof(A)}(A))
end

struct LowerTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S
    LowerTriangular(A::AbstractMatrix{T}) where {T} = (checksquare(A); new{T,typeof(A)}(A))
end

struct UnitUpperTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S
    UnitUpperTriangular(A::AbstractMatrix{T}) where {T} = (checksquare(A); new{T,typeof(A)}(A))
end

struct UnitLowerTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S
    UnitLowerTriangular(A::AbstractMatrix{T}) where {T} = (checksquare(A); new{T,typeof(A)}(A))
end

struct Symmetric{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    data::S
    uplo::Char
end

struct Hermitian{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    data::S
    uplo::Char
end

Symmetric(A::AbstractMatrix, uplo::Symbol=:U) = (checksquare(A); Symmetric(A, triangle_letter(uplo)))
Hermitian(A::AbstractMatrix, uplo::Symbol=:U) = (checksquare(A); Hermitian(A, triangle_letter(uplo)))

Diagonal{T}(A::AbstractMatrix) where {T} = Diagonal{T}(diag(A))
Bidiagonal{T}(A::Bidiagonal) where {T} = Bidiagonal(Vector{T}(A.dv), Vector{T}(A.ev), A.uplo)

for S in (:Tridiagonal, :SymTridiagonal)
    @eval $S{T}(bands::AbstractVector...) where {T} = $S(map(Vector{T}, bands)...)
    @eval $S{T}(A::AbstractMatrix) where {T} = (B = $S(A); $S{T}(ntuple(i -> getfield(B, i), nfields(B))...))
end

for S in (:UpperTriangular, :LowerTriangular, :UnitUpperTriangular, :UnitLowerTriangular)
    @eval $S{T}(A::AbstractMatrix) where {T} = $S(Matrix{T}(A))
end

const Banded = Union{Diagonal,Bidiagonal,Tridiagonal,SymTridiagonal}
const Mirrored = Union{Symmetric,Hermitian}
const UnitTriangular = Union{UnitUpperTriangular,UnitLowerTriangular}
const Structured = Union{Banded,AbstractTriangular,Mirrored}

# The vector that holds diagonal `k`, or `nothing` if that is all zero.
band(A::Diagonal, k::Int) = k == 0 ? A.diag : nothing
band(A::Bidiagonal, k::Int) = k == 0 ? A.dv : k == (A.uplo == 'U' ? 1 : -1) ? A.ev : nothing
band(A::Tridiagonal, k::Int) = k == 0 ? A.d : k == 1 ? A.du : k == -1 ? A.dl : nothing
band(A::SymTridiagonal, k::Int) = k == 0 ? A.dv : abs(k) == 1 ? A.ev : nothing

is_stored(A::Banded, i::Int, j::Int) = band(A, j - i) !== nothing
is_stored(A::AbstractTriangular, i::Int, j::Int) = A isa Union{UpperTriangular,UnitUpperTriangular} ? i <= j : i >= j

Base.size(A::Banded) = (n = length(band(A, 0)); (n, n))
Base.size(A::Union{AbstractTriangular,Mirrored}) = size(A.data)
Base.parent(A::Union{AbstractTriangular,Mirrored}) = A.data
Base.parent(D::Diagonal) = D.diag
Base.dataids(A::Union{AbstractTriangular,Mirrored,Diagonal}) = dataids(parent(A))

function Base.getindex(A::Structured, i::Int, j::Int)
    checkbounds(A, i, j)
    if A isa Mirrored
        i == j && A isa Hermitian && return convert(eltype(A), real(A.data[i, i]))
        return (A.uplo == 'U') == (i < j) ||
               i == j ? A.data[i, j] : (A isa Hermitian ? adjoint : transpose)(A.data[j, i])
    end
    is_stored(A, i, j) || return zero(eltype(A))
    return A isa Banded ? band(A, j - i)[min(i, j)] : A isa UnitTriangular && i == j ? one(eltype(A)) : A.data[i, j]
end

function Base.setindex!(A::Structured, x, i::Int, j::Int)
    checkbounds(A, i, j)
    mirrored = A isa Union{Mirrored,SymTridiagonal}
    if mirrored ? i == j : is_stored(A, i, j) && !(A isa UnitTriangular && i == j)
        A isa Banded ? (band(A, j - i)[min(i, j)] = x) : (A.data[i, j] = x)
    elseif mirrored || x != A[i, j]
        A isa Diagonal && throw(ArgumentError("cannot set off-diagonal entry ($i, $j) to a nonzero value ($x)"))
        throw(ArgumentError("cannot set entry ($i, $j) of a $(nameof(typeof(A))) matrix to $x"))
    end
    return A
end

Base.replace_in_print_matrix(A::Union{Banded,AbstractTriangular}, i::Integer, j::Integer, text::AbstractString) =
    is_stored(A, Int(i), Int(j)) ? text : replace_with_centered_mark(text)

# `f`, which acts element by element and keeps zeros, applied to the storage of matrices of one structure.
map_stored(f, As::Diagonal...) = Diagonal(f(map(A -> A.diag, As)...))
map_stored(f, As::Tridiagonal...) = Tridiagonal(ntuple(k -> f(map(A -> band(A, k - 2), As)...), Val(3))...)
map_stored(f, As::SymTridiagonal...) = SymTridiagonal(ntuple(k -> f(map(A -> band(A, k - 1), As)...), Val(2))...)
map_stored(f, As::UpperTriangular...) = UpperTriangular(f(map(Matrix, As)...))
map_stored(f, As::LowerTriangular...) = LowerTriangular(f(map(Matrix, As)...))
map_stored(f, As::Symmetric...) = Symmetric(f(map(Matrix, As)...), As[1].uplo)
map_stored(f, As::Structured...) = f(map(Matrix, As)...)

Base.:+(A::Structured, B::Structured) = map_stored(+, A, B)
Base.:-(A::Structured, B::Structured) = map_stored(-, A, B)
Base.:-(A::Structured) = map_stored(-, A)
Base.:*(x::Number, A::Structured) = map_stored(data -> x * data, A)
Base.:*(A::Structured, x::Number) = map_stored(data -> data * x, A)
Base.:/(A::Structured, x::Number) = map_stored(data -> data / x, A)
Base.zero(A::Structured) = map_stored(zero, A)
Base.copy(A::Structured) = deepcopy(A)

for flip in (:adjoint, :transpose)
    @eval Base.$flip(D::Diagonal) = eltype(D) <: Real ? D : Diagonal(map($flip, D.diag))
    @eval Base.$flip(A::UpperTriangular) = LowerTriangular($flip(A.data))
    @eval Base.$flip(A::LowerTriangular) = UpperTriangular($flip(A.data))
    @eval Base.$flip(A::UnitUpperTriangular) = UnitLowerTriangular($flip(A.data))
    @eval Base.$flip(A::UnitLowerTriangular) = UnitUpperTriangular($flip(A.data))
end

Base.transpose(A::Union{Symmetric,SymTridiagonal}) = A
Base.adjoint(A::Union{Hermitian,Symmetric{<:Real},SymTridiagonal{<:Real}}) = A

# Names by which packages refer to these types and their elements.
const BlasReal = Union{Float32,Float64}
const BlasComplex = Union{ComplexF32,ComplexF64}
const BlasFloat = Union{BlasReal,BlasComplex}
const HermOrSym = Union{Hermitian{T,S},Symmetric{T,S}} where {T,S}
const RealHermSymComplexHerm = Union{Hermitian{T,S},Symmetric{T,S},Hermitian{Complex{T},S}} where {T<:Real,S}

hermitian(x::Number, ::Symbol=:U) = oftype(x, real(x))
hermitian(A::AbstractMatrix, uplo::Symbol=:U) = Hermitian(A, uplo)
symmetric(x::Number, ::Symbol=:U) = x
symmetric(A::AbstractMatrix, uplo::Symbol=:U) = Symmetric(A, uplo)
hermitian_type(T::Type) = promote_op(hermitian, T)
