# Matrices with a structure that their type records: diagonal, banded, triangular and symmetric.

export Diagonal, Bidiagonal, Tridiagonal, SymTridiagonal, UpperTriangular, LowerTriangular, UnitUpperTriangular,
    UnitLowerTriangular, UpperHessenberg, Symmetric, Hermitian

struct Diagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    diag::V
end

Diagonal(A::AbstractMatrix) = A isa Diagonal ? A : Diagonal(diag(A))
Diagonal{T}(v::AbstractVector) where {T} = Diagonal(convert(AbstractVector{T}, v))
Diagonal{T}(::UndefInitializer, n::Integer) where {T} = Diagonal(Vector{T}(undef, n))

struct Bidiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dv::V
    ev::V
    uplo::Char

    function Bidiagonal{T,V}(dv, ev, uplo::Union{Symbol,AbstractChar}) where {T,V<:AbstractVector{T}}
        check_off_diagonal(dv, ev)
        return new{T,V}(dv, ev, triangle_letter(Symbol(uplo)))
    end
end

function Bidiagonal(dv::AbstractVector, ev::AbstractVector, uplo::Union{Symbol,AbstractChar})
    bands = common_vectors(dv, ev)
    return Bidiagonal{eltype(bands[1]),typeof(bands[1])}(bands..., uplo)
end

Bidiagonal(A::Union{Diagonal,Bidiagonal}) = A isa Bidiagonal ? A : Bidiagonal(A, :U)
Bidiagonal(A::AbstractMatrix, uplo::Symbol) = Bidiagonal(diag(A), diag(A, uplo === :U ? 1 : -1), uplo)

struct Tridiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dl::V
    d::V
    du::V
    du2::V  # set only in the factors of an LU factorization

    function Tridiagonal{T,V}(dl, d, du, du2...) where {T,V<:AbstractVector{T}}
        length(dl) == length(du) == max(length(d) - 1, 0) || throw(ArgumentError(
            "cannot construct Tridiagonal from incompatible lengths of subdiagonal, diagonal and superdiagonal: " *
            "($(length(dl)), $(length(d)), $(length(du)))"))
        return isempty(du2) ? new{T,V}(dl, d, du) : new{T,V}(dl, d, du, only(du2))
    end
end

function Tridiagonal(dl::AbstractVector, d::AbstractVector, du::AbstractVector, du2::AbstractVector...)
    bands = common_vectors(dl, d, du, du2...)
    return Tridiagonal{eltype(bands[1]),typeof(bands[1])}(bands...)
end

Tridiagonal(A::AbstractMatrix) = A isa Tridiagonal ? A : Tridiagonal(diag(A, -1), diag(A), diag(A, 1))

struct SymTridiagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    dv::V
    ev::V

    function SymTridiagonal{T,V}(dv, ev) where {T,V<:AbstractVector{T}}
        length(ev) == length(dv) || check_off_diagonal(dv, ev)
        return new{T,V}(dv, ev)
    end
end

function SymTridiagonal(dv::AbstractVector, ev::AbstractVector)
    bands = common_vectors(dv, ev)
    return SymTridiagonal{eltype(bands[1]),typeof(bands[1])}(bands...)
end

SymTridiagonal(A::AbstractMatrix) =
    A isa SymTridiagonal ? A :
    diag(A, 1) == transpose.(diag(A, -1)) ? SymTridiagonal(diag(A), diag(A, 1)) :
    throw(ArgumentError("matrix is not symmetric; cannot convert to SymTridiagonal"))

common_vectors(vectors::V...) where {V<:AbstractVector} = vectors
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

    UpperTriangular{T,S}(A) where {T,S<:AbstractMatrix{T}} = (checksquare(A); new{T,S}(A))
end

struct LowerTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S

    LowerTriangular{T,S}(A) where {T,S<:AbstractMatrix{T}} = (checksquare(A); new{T,S}(A))
end

struct UnitUpperTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S

    UnitUpperTriangular{T,S}(A) where {T,S<:AbstractMatrix{T}} = (checksquare(A); new{T,S}(A))
end

struct UnitLowerTriangular{T,S<:AbstractMatrix{T}} <: AbstractTriangular{T}
    data::S

    UnitLowerTriangular{T,S}(A) where {T,S<:AbstractMatrix{T}} = (checksquare(A); new{T,S}(A))
end

struct UpperHessenberg{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    data::S

    UpperHessenberg{T,S}(A) where {T,S<:AbstractMatrix{T}} = new{T,S}(A)
end

struct Symmetric{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    data::S
    uplo::Char
end

struct Hermitian{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    data::S
    uplo::Char
end

for S in (:Symmetric, :Hermitian)
    @eval $S(A::AbstractMatrix, uplo::Symbol=:U) = (checksquare(A); $S(A, triangle_letter(uplo)))
    @eval $S(A::$S, uplo::Symbol=Symbol(A.uplo)) =
        triangle_letter(uplo) == A.uplo ? A : throw(ArgumentError("Cannot construct $(nameof($S)); uplo doesn't match"))
end

# A real matrix that is one is the other too.
Symmetric(A::Hermitian{<:Real}, uplo::Symbol=Symbol(A.uplo)) = Symmetric(A.data, A.uplo)
Hermitian(A::Symmetric{<:Real}, uplo::Symbol=Symbol(A.uplo)) = Hermitian(A.data, A.uplo)

for S in (:Bidiagonal, :Tridiagonal, :SymTridiagonal, :Symmetric, :Hermitian)
    @eval $S{T,V}(A::$S) where {T,V} = A isa $S{T,V} ? A : map_storage(data -> convert(V, data), A)
end

# The bound is the default constructor's, which this method must beat.
Diagonal{T,V}(D::Diagonal) where {T,V<:AbstractVector{T}} = Diagonal{T,V}(D.diag)

Diagonal{T}(A::AbstractMatrix) where {T} = Diagonal{T}(Diagonal(A).diag)
Bidiagonal{T}(A::Bidiagonal) where {T} = AbstractArray{T}(A)
Bidiagonal{T}(dv::AbstractVector, ev::AbstractVector, uplo) where {T} = AbstractArray{T}(Bidiagonal(dv, ev, uplo))

for S in (:Tridiagonal, :SymTridiagonal)
    @eval $S{T}(bands::AbstractVector...) where {T} = $S(map(v -> convert(AbstractVector{T}, v), bands)...)
    @eval $S{T}(A::AbstractMatrix) where {T} = of_eltype(T, $S(A))
end

for S in (:UpperTriangular, :LowerTriangular, :UnitUpperTriangular, :UnitLowerTriangular, :UpperHessenberg)
    @eval $S(A::AbstractMatrix) = A isa $S ? A : $S{eltype(A),typeof(A)}(A)
    @eval $S{T}(A::AbstractMatrix) where {T} = $S(convert(AbstractMatrix{T}, A))
end

const Banded = Union{Diagonal{T},Bidiagonal{T},Tridiagonal{T},SymTridiagonal{T}} where {T}
const Mirrored = Union{Symmetric,Hermitian}
const UnitTriangular = Union{UnitUpperTriangular,UnitLowerTriangular}
const Masked = Union{AbstractTriangular,UpperHessenberg}
const Structured = Union{Banded,Masked,Mirrored}

# The vector that holds diagonal `k`, or `nothing` if that is all zero.
band(A::Diagonal, k::Int) = k == 0 ? A.diag : nothing
band(A::Bidiagonal, k::Int) = k == 0 ? A.dv : k == (A.uplo == 'U' ? 1 : -1) ? A.ev : nothing
band(A::Tridiagonal, k::Int) = k == 0 ? A.d : k == 1 ? A.du : k == -1 ? A.dl : nothing
band(A::SymTridiagonal, k::Int) = k == 0 ? A.dv : abs(k) == 1 ? A.ev : nothing

# How many diagonals below and above the main one may be other than zero. No matrix has `UNBOUNDED` of them.
const UNBOUNDED = typemax(Int) >> 1

bandwidths(A::AbstractVecOrMat) =
    A isa Diagonal ? (0, 0) : A isa Bidiagonal ? (A.uplo == 'U' ? (0, 1) : (1, 0)) : A isa Banded ? (1, 1) :
    A isa Union{UpperTriangular,UnitUpperTriangular} ? (0, UNBOUNDED) : A isa AbstractTriangular ? (UNBOUNDED, 0) :
    A isa UpperHessenberg ? (1, UNBOUNDED) : (UNBOUNDED, UNBOUNDED)

is_stored(A::AbstractMatrix, i::Int, j::Int) = ((lower, upper) = bandwidths(A); -lower <= j - i <= upper)
stored_rows(A::AbstractVecOrMat, j::Int) =
    ((lower, upper) = bandwidths(A); max(1, j - upper):min(size(A, 1), j + lower))

Base.size(A::Banded) = (n = length(band(A, 0)); (n, n))
Base.size(A::Banded, d::Integer) = d < 1 ? throw(ArgumentError("dimension must be ≥ 1, got $d")) : get(size(A), d, 1)
Base.size(A::Union{Masked,Mirrored}) = size(A.data)
Base.parent(A::Union{Masked,Mirrored}) = A.data
Base.parent(D::Diagonal) = D.diag
Base.dataids(A::Union{Masked,Mirrored,Diagonal}) = dataids(parent(A))
Base.dataids(A::Union{Bidiagonal,Tridiagonal,SymTridiagonal}) = dataids(band(A, 0))

@inline function Base.getindex(A::Structured, i::Int, j::Int)
    checkbounds(A, i, j)
    if A isa SymTridiagonal{<:AbstractMatrix} && 0 <= i - j <= 1
        return i == j ? symmetric(A.dv[i]) : copy(transpose(A.ev[j]))
    elseif A isa Mirrored
        i == j && A isa Hermitian{<:Number} && return convert(eltype(A), real(A.data[i, i]))
        i == j && eltype(A) <: AbstractMatrix &&
            return (A isa Hermitian ? Hermitian : Symmetric)(A.data[i, i], Symbol(A.uplo))
        return (A.uplo == 'U') == (i < j) ||
               i == j ? A.data[i, j] : (A isa Hermitian ? adjoint : transpose)(A.data[j, i])
    end
    is_stored(A, i, j) || return structural_zero(A, i, j)
    return A isa Banded ? band(A, j - i)[min(i, j)] : A isa UnitTriangular && i == j ? oneunit(eltype(A)) : A.data[i, j]
end

# In a matrix of blocks, a zero has the shape that its row and column need.
structural_zero(A::AbstractMatrix{T}, i::Int, j::Int) where {T} =
    T <: AbstractMatrix{<:AbstractMatrix} ? zero(A[i, i]) :
    T <: AbstractMatrix && !(isconcretetype(T) && hasmethod(zero, Tuple{Type{T}})) ?
    zeros(eltype(T), size(A[i, i], 1), size(A[j, j], 2)) :
    isconcretetype(T) || T <: Number ? zero(T) : zero(A[i, i])

function Base.setindex!(A::Structured, x, i::Int, j::Int)
    checkbounds(A, i, j)
    mirrored = A isa Union{Mirrored,SymTridiagonal}
    if mirrored ? i == j : is_stored(A, i, j) && !(A isa UnitTriangular && i == j)
        A isa Hermitian{<:Number} && !isreal(x) &&
            throw(ArgumentError("Cannot set a diagonal entry in a Hermitian matrix to a nonreal value"))
        A isa Banded ? (band(A, j - i)[min(i, j)] = x) : (A.data[i, j] = x)
    elseif mirrored || x != A[i, j]
        A isa Diagonal && throw(ArgumentError("cannot set off-diagonal entry ($i, $j) to a nonzero value ($x)"))
        throw(ArgumentError("cannot set entry ($i, $j) of a $(nameof(typeof(A))) matrix to $x"))
    end
    return A
end

Base.replace_in_print_matrix(A::Union{Banded,Masked}, i::Integer, j::Integer, text::AbstractString) =
    is_stored(A, Int(i), Int(j)) ? text : replace_with_centered_mark(text)
Base.replace_in_print_matrix(A::Mirrored, i::Integer, j::Integer, text::AbstractString) =
    replace_in_print_matrix(A.data, (A.uplo == 'U' ? minmax(i, j) : reverse(minmax(i, j)))..., text)

function Base.show(io::IO, A::Bidiagonal)
    row(v) = print_matrix(io, permutedims(v))
    print(io, summary(A), ":\n diag:")
    row(A.dv)
    print(io, A.uplo == 'U' ? "\n super:" : "\n sub:")
    row(A.ev)
end

Base.promote_rule(A::Type{<:Diagonal{<:Any,V}}, B::Type{<:Diagonal{<:Any,W}}) where {V,W} =
    (P = promote_type(V, W); isconcretetype(P) ? Diagonal{eltype(P),P} : Diagonal)

for S in (:Matrix, :Tridiagonal)
    @eval Base.promote_rule(A::Type{<:$S}, B::Type{<:Bidiagonal}) =
        (T = promote_type(eltype(A), eltype(B)); isconcretetype(T) ? $S{T} : $S)
end
