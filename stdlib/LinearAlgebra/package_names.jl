# Undocumented names by which packages refer to the types and helpers of LinearAlgebra.

export LAPACK

const libblastrampoline = "libblastrampoline"

const BlasInt = Int64
const BlasReal = Union{Float32,Float64}
const BlasComplex = Union{ComplexF32,ComplexF64}
const BlasFloat = Union{BlasReal,BlasComplex}

const HermOrSym = Union{Hermitian{T,S},Symmetric{T,S}} where {T,S}
const RealHermSym = HermOrSym{T,S} where {T<:Real,S}
const RealHermSymComplexHerm = Union{Hermitian{T,S},Symmetric{T,S},Hermitian{Complex{T},S}} where {T<:Real,S}
const RealHermSymComplexSym = Union{Hermitian{T,S},Symmetric{T,S},Symmetric{Complex{T},S}} where {T<:Real,S}
const UpperOrUnitUpperTriangular = Union{UpperTriangular{T,S},UnitUpperTriangular{T,S}} where {T,S}
const LowerOrUnitLowerTriangular = Union{LowerTriangular{T,S},UnitLowerTriangular{T,S}} where {T,S}
const UpperOrLowerTriangular = Union{UpperOrUnitUpperTriangular{T,S},LowerOrUnitLowerTriangular{T,S}} where {T,S}

const AdjointAbsVec = Adjoint{T,<:AbstractVector} where {T}
const AdjointAbsMat = Adjoint{T,<:AbstractMatrix} where {T}
const TransposeAbsVec = Transpose{T,<:AbstractVector} where {T}
const TransposeAbsMat = Transpose{T,<:AbstractMatrix} where {T}
const AdjOrTransAbsVec = AdjOrTrans{T,<:AbstractVector} where {T}
const AdjOrTransAbsMat = AdjOrTrans{T,<:AbstractMatrix} where {T}

hermitian(x::Number, ::Symbol=:U) = oftype(x, real(x))
hermitian(A::AbstractMatrix, uplo::Symbol=:U) = Hermitian(A, uplo)
symmetric(x::Number, ::Symbol=:U) = x
symmetric(A::AbstractMatrix, uplo::Symbol=:U) = Symmetric(A, uplo)
hermitian_type(T::Type) = promote_op(hermitian, T)
symmetric_type(T::Type) = promote_op(symmetric, T)
wrapperop(A::AdjOrTrans) = flip_of(A)
char_uplo(uplo::Symbol) = triangle_letter(uplo)
sym_uplo(uplo::Char) = Symbol(triangle_letter(Symbol(uplo)))

for (name, p) in ((:norm1, 1), (:norm2, 2), (:normInf, :Inf))
    @eval $name(items) = norm(items, $p)
end

normp(items, p::Real) = norm(items, p)
norm_sqr(x) = x isa Number ? abs2(x isa Union{Integer,Complex{<:Integer},Rational} ? float(x) : x) : norm(x)^2
promote_leaf_eltypes(x) =
    x isa Union{AbstractArray,Tuple} ? mapreduce(promote_leaf_eltypes, promote_type, x; init=Bool) : typeof(x)

copymutable_oftype(A::AbstractArray, ::Type{T}) where {T} = copyto!(similar(A, T), A)
copy_oftype(A::AbstractArray, ::Type{T}) where {T} = copymutable_oftype(A, T)
copy_similar(A::AbstractArray, ::Type{T}) where {T} = copyto!(similar(A, T, size(A)), A)

# Older spellings, which Julia 1.10 still takes.
for (name, strategy) in ((:lu, :RowMaximum), (:lu!, :RowMaximum), (:qr, :ColumnNorm), (:qr!, :ColumnNorm),
                         (:cholesky, :RowMaximum), (:cholesky!, :RowMaximum))
    @eval $name(A::AbstractMatrix, ::Val{pivots}; options...) where {pivots} =
        $name(A, pivots ? $strategy() : NoPivot(); options...)
end

dot(x::AbstractVector, I::AbstractRange, y::AbstractVector, J::AbstractRange) = dot(view(x, I), view(y, J))

eigencopy_oftype(A::AbstractMatrix, ::Type{T}) where {T} =
    A isa Mirrored ? map_storage(data -> copy_similar(data, T), A) : copy_similar(A, T)
generic_lufact!(A::AbstractMatrix, pivot...; options...) = lu!(A, pivot...; options...)
qrfactUnblocked!(A::AbstractMatrix) = (F = qr!(A); QR(F.factors, F.τ))
checknonsingular(info::Integer, pivot=RowMaximum()) =
    info == 0 || throw(pivot isa NoPivot ? ZeroPivotException(info) : SingularException(info))
checkpositivedefinite(info::Integer) = info == 0 || throw(PosDefException(info))
inv!(F::Union{LU,Cholesky,BunchKaufman}) = inv(F)
inv!(A::AbstractTriangular) = copyto!(A, inv(A))
full!(A::AbstractTriangular) = copyto!(A.data, Matrix(A))

stride1(A::AbstractArray) = stride(A, 1)
chkstride1(arrays::AbstractArray...) =
    all(A -> stride1(A) == 1, arrays) ? nothing : error("matrix does not have contiguous columns")

"`MulAddMul(alpha, beta)(x, y)` is `x * alpha + y * beta`. Its type says whether `alpha` is one and `beta` is zero."
struct MulAddMul{alpha_is_one,beta_is_zero,TA,TB}
    alpha::TA
    beta::TB
end

MulAddMul(alpha=true, beta=false) = MulAddMul{isone(alpha),iszero(beta),typeof(alpha),typeof(beta)}(alpha, beta)

(add::MulAddMul{alpha_is_one})(x) where {alpha_is_one} = alpha_is_one ? x : x * add.alpha
(add::MulAddMul{<:Any,beta_is_zero})(x, y) where {beta_is_zero} = beta_is_zero ? add(x) : add(x) + y * add.beta

# Does not read `C` if `beta` is zero.
function _modify!(add::MulAddMul{<:Any,beta_is_zero}, x, C::AbstractArray, index) where {beta_is_zero}
    i = CartesianIndex(index)
    C[i] = beta_is_zero ? add(x) : add(x, C[i])
    return nothing
end

const RealOrComplex = Union{Real,Complex}
const BiTri = Union{Bidiagonal,Tridiagonal}
const BiTriSym = Union{BiTri,SymTridiagonal}
const AdjOrTransStridedMat{T} = AdjOrTrans{<:Any,<:StridedMatrix{T}}
const StridedMaybeAdjOrTransMat{T} = Union{StridedMatrix{T},AdjOrTransStridedMat{T}}

# The loops over any iterable, for a package's `norm` to fall back on.
for (name, p) in ((:generic_norm1, 1), (:generic_norm2, 2), (:generic_normInf, :Inf), (:normMinusInf, :(-Inf)))
    @eval $name(items) = norm(map(norm, vec(collect(items))), $p)
end

_dot_nonrecursive(u, v) = sum(splat(*), zip(u, v); init=zero(eltype(u)) * zero(eltype(v)))
_rmul_or_fill!(C::AbstractArray, beta::Number) = iszero(beta) ? fill!(C, zero(eltype(C))) : rmul!(C, beta)
exp!(A::AbstractMatrix) = exp(A)

diagzero(D::Diagonal{T}, i::Integer, j::Integer) where {T} =
    T <: AbstractMatrix ? zeros(eltype(T), size(D.diag[i], 1), size(D.diag[j], 2)) : zero(T)

function diagm_size(dims::Union{Dims{2},Nothing}, diagonals::Pair{<:Integer,<:AbstractVector}...)
    n = maximum(d -> length(d.second) + abs(d.first), diagonals; init=0)
    return something(dims, (n, n))
end

# The element types, and the copy, that factorizations work in.
lutype(T::Type) = typeof(oneunit(T) / oneunit(T) * oneunit(T))
choltype(A::AbstractArray) = promote_type(typeof(sqrt(oneunit(eltype(A)))), Float32)
cholcopy(A::AbstractMatrix) = eigencopy_oftype(A, choltype(A))

# The factor and the position at which it failed, or 0.
_chol!(x::Number, _) = (sqrt(abs(real(x))) * one(x), isreal(x) && real(x) > 0 ? 0 : 1)

function _chol!(A::AbstractMatrix, Triangle::Union{Type{UpperTriangular},Type{LowerTriangular}})
    _, info = LAPACK.potrf!(Triangle === UpperTriangular ? 'U' : 'L', A)
    return (Triangle(A), info)
end

function ipiv2perm(swaps::AbstractVector{T}, n::Integer) where {T}
    order = collect(T, 1:n)
    for (i, j) in enumerate(swaps)
        order[i], order[j] = order[j], order[i]
    end
    return order
end

_apply_ipiv_rows!(F::LU, B::AbstractVecOrMat) = copyto!(B, B[ipiv2perm(F.ipiv, size(B, 1)), :])
_apply_inverse_ipiv_rows!(F::LU, B::AbstractVecOrMat) = copyto!(B, B[invperm(ipiv2perm(F.ipiv, size(B, 1))), :])

sorteig!(values::AbstractVector, by::Union{Function,Nothing}=eigsortby) = by === nothing ? values : sort!(values; by)
sorteig!(values::AbstractVector, vectors::AbstractMatrix, by::Union{Function,Nothing}=eigsortby) =
    map(copyto!, (values, vectors), sorted_eigenpairs(values, vectors, by))

# A small power of two whose square can still be divided by the precision.
floatmin2(::Type{T}) where {T} = ldexp(one(T), trunc(Int, log2(floatmin(T) / eps(T)) / 2))

rcswap!(i::Integer, j::Integer, A::AbstractMatrix) = (Base.swapcols!(A, i, j); Base.swaprows!(A, i, j))
