# What all factorizations share. Each defines `parts`, `reassembled` and `\`.

export Factorization, factorize, issuccess, ldiv!, rdiv!, RowMaximum, RowNonZero, NoPivot, SingularException,
    ZeroPivotException, LAPACKException

abstract type Factorization{T} end

abstract type PivotingStrategy end
struct RowMaximum <: PivotingStrategy end
struct RowNonZero <: PivotingStrategy end
struct NoPivot <: PivotingStrategy end

struct SingularException <: Exception
    info::Int
end

struct ZeroPivotException <: Exception
    info::Int
end

# An iteration that did not converge.
struct LAPACKException <: Exception
    info::Int
end

Base.showerror(io::IO, ::ZeroPivotException) =
    print(io, "ZeroPivotException: factorization encountered one or more zero pivots. Consider switching to a ",
          "pivoted LU factorization.")

Base.eltype(::Type{<:Factorization{T}}) where {T} = T
Base.size(F::Factorization) = size(F.factors)
Base.size(F::Factorization, d) = d < 1 ? error("arraysize: dimension out of range") : get(size(F), d, 1)
Base.copy(F::Factorization) = deepcopy(F)
Base.Matrix(F::Factorization) = Matrix(reassembled(F))
Base.Array(F::Factorization) = Matrix(F)
Base.AbstractArray(F::Factorization) = Matrix(F)
Base.AbstractMatrix(F::Factorization) = Matrix(F)
Base.convert(::Type{M}, F::Factorization) where {M<:AbstractArray} = convert(M, Matrix(F))

fields_of(F::Union{Factorization,AbstractQ}) = ntuple(k -> getfield(F, k), nfields(F))

for op in (:(==), :isequal)
    @eval Base.$op(F::T, G::T) where {T<:Factorization} = $op(fields_of(F), fields_of(G))
end

Base.hash(F::Factorization, h::UInt) = hash(fields_of(F), h)

public_properties(F::Factorization) = parts(F)
Base.propertynames(F::Factorization, private::Bool=false) =
    parentmodule(typeof(F)) !== LinearAlgebra ? fieldnames(typeof(F)) :
    private ? Tuple(union(public_properties(F), fieldnames(typeof(F)))) : public_properties(F)

# Factorizations destructure into the properties that `parts` names.
Base.iterate(F::Factorization, k=1) = k > length(parts(F)) ? nothing : (getproperty(F, parts(F)[k]), k + 1)

function show_parts(io::IO, F::Factorization, labelled::Pair...)
    failed = F isa Union{LU,Cholesky,BunchKaufman} && !issuccess(F)
    failed && return print(io, "Failed factorization of type ", typeof(F))
    summary(io, F)
    for (label, part) in labelled
        print(io, '\n', label, part isa AbstractQ ? ": " : ":\n")
        show(io, MIME{Symbol("text/plain")}(), part)
    end
end

struct AdjointFactorization{T,S<:Factorization{T}} <: Factorization{T}
    parent::S
end

struct TransposeFactorization{T,S<:Factorization{T}} <: Factorization{T}
    parent::S
end

const FlippedFactorization = Union{AdjointFactorization,TransposeFactorization}

Base.adjoint(F::Factorization) = AdjointFactorization(F)
Base.adjoint(F::AdjointFactorization) = F.parent
Base.adjoint(F::Union{TransposeFactorization{<:Real},LU{<:Real}}) = transpose(F)
Base.adjoint(F::LDLt{<:Real}) = F
Base.adjoint(F::BunchKaufman) = ishermitian(F) ? F : AdjointFactorization(F)
Base.transpose(F::Factorization) = eltype(F) <: Real ? adjoint(F) : TransposeFactorization(F)
Base.transpose(F::TransposeFactorization) = F.parent
Base.transpose(F::LU) = TransposeFactorization(F)
Base.parent(F::FlippedFactorization) = F.parent
Base.size(F::FlippedFactorization) = reverse(size(F.parent))
parts(::FlippedFactorization) = (:parent,)
reassembled(F::FlippedFactorization) = (F isa AdjointFactorization ? adjoint : transpose)(reassembled(F.parent))

issuccess(F::FlippedFactorization) = issuccess(F.parent)
flipped_heading(F::FlippedFactorization) = F isa AdjointFactorization ? "adjoint of " : "transpose of "
Base.show(io::IO, F::FlippedFactorization) = (print(io, flipped_heading(F)); show(io, F.parent))
Base.show(io::IO, mime::MIME{Symbol("text/plain")}, F::FlippedFactorization) =
    (print(io, flipped_heading(F)); show(io, mime, F.parent))

Base.:\(A::TransposeFactorization, B::AbstractVecOrMat) = conj(AdjointFactorization(A.parent) \ conj(B))

function Base.:\(A::AdjointFactorization, B::AbstractVecOrMat)
    F = A.parent
    check_rows(A, B)
    F isa LU || return Matrix(A) \ B
    factors = dense_factors(F)
    return rows_of(adjoint(UnitLowerTriangular(factors)) \ (adjoint(UpperTriangular(factors)) \ B), invperm(F.p))
end

# A program's own factorization need only define `ldiv!`.
function Base.:\(F::Factorization, B::AbstractVecOrMat)
    X = Array{quotient_type(promote_type(eltype(F), eltype(B)))}(B)
    which(ldiv!, typesof(F, X)).module === LinearAlgebra && throw(MethodError(ldiv!, (F, X)))
    return ldiv!(F, X)
end

Base.:\(F::Factorization, J::UniformScaling) = F \ Matrix(J, size(F, 1), size(F, 1))
Base.:/(B::AbstractVecOrMat, F::Factorization) = right_quotient(B, F)
Base.inv(F::Factorization) = (n = checksquare(F); F \ Matrix{eltype(F)}(I, n, n))
det(F::Factorization) = det(Matrix(F))
logabsdet(F::Factorization) = logabsdet(Matrix(F))

# These are untyped so that no method of a program's, such as one for a preconditioner, is ambiguous with them.
function ldiv!(A, B)
    X = A \ B
    B isa Structured && return overwrite!(B, X)
    B[axes(X)...] = X
    return B
end

ldiv!(X, A, B) = X .= A \ B
rdiv!(A, B) = overwrite!(A, A / B)

"The factorization that suits the structure of `A`, or `A` itself if that is already easy to solve with."
function factorize(A::Union{Number,AbstractMatrix})
    A isa Number && return A
    A isa AdjOrTrans{<:Number,<:AbstractMatrix} && return flip_of(A)(factorize(A.parent))
    size(A, 1) == size(A, 2) || return qr(A, ColumnNorm())
    A isa Union{Diagonal,Bidiagonal,AbstractTriangular} && return A
    A isa Mirrored && return isdiag(A) ? Diagonal(A) : bunchkaufman(A)
    A isa Banded && return A isa SymTridiagonal ? ldlt(A) : lu(A)
    upper, lower, narrow = istriu(A), istril(A), isbanded(A, -1, 1)
    upper && lower && return length(A) == 1 ? A[1] : Diagonal(A)
    (upper || lower) && narrow && return Bidiagonal(A, upper ? :U : :L)
    (upper || lower) && return upper ? UpperTriangular(A) : LowerTriangular(A)
    narrow && return eltype(A) <: Real && isposdef(A) ? ldlt(SymTridiagonal(A)) : lu(Tridiagonal(A))
    return isposdef(A) ? cholesky(A) : ishermitian(A) || issymmetric(A) ? bunchkaufman(A) : lu(A)
end

# Copies to work in

quotient_type(::Type{T}) where {T} = isconcretetype(T) ? typeof(one(T) / one(T)) : Float64
actual_eltype(X::AbstractArray) =
    isconcretetype(eltype(X)) || isempty(X) ? eltype(X) : mapreduce(typeof, promote_type, X)

# Elements such as vectors or lengths can be divided by plain numbers, but have no common type with them.
is_dimensionless(::Type{T}) where {T} =
    !isconcretetype(T) || (T <: Number || !(T <: AbstractArray) && hasmethod(one, Tuple{Type{T}})) && one(T) isa T

function working_eltype(A::AbstractArray, others::AbstractArray...)
    types = map(actual_eltype, (A, others...))
    Q = quotient_type(promote_type(map(T -> is_dimensionless(T) ? T : Bool, types)...))
    return is_dimensionless(types[1]) || isempty(A) ? Q : typeof(first(A) / one(Q))
end

# A copy of `A` whose elements can be divided by each other, and by those of `others`.
function working_copy(A::AbstractArray, others::AbstractArray...)
    require_one_based_indexing(A)
    return Array{working_eltype(A, others...)}(A)
end

float_copy(A::AbstractArray) = float(working_copy(A))

as_matrix(B::Union{Number,AbstractVecOrMat}) =
    B isa AbstractMatrix ? B : B isa Number ? fill(B, 1, 1) : reshape(B, length(B), 1)
rows_of(B::AbstractVecOrMat, rows::AbstractVector) = B isa AbstractVector ? B[rows] : B[rows, :]

# The matrix that puts rows in that order.
permutation_matrix(::Type{T}, order::AbstractVector) where {T} = T[i == j for i in order, j in eachindex(order)]

check_finite(A::AbstractArray) = all(isfinite, A) || throw(ArgumentError("matrix contains Infs or NaNs"))
check_rows(A, B::AbstractVecOrMat) =
    size(A, 1) == size(B, 1) || throw(DimensionMismatch("arguments must have the same number of rows"))
