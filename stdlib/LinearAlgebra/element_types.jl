# Factorizations and orthogonal factors with another type of element: `Factorization{T}(F)`, `LU{T}(F)` and their kin.

of_eltype(::Type{T}, A::AbstractArray) where {T} = convert(AbstractArray{T}, A)

LU{T}(factors::AbstractMatrix, ipiv::AbstractVector, info::Integer) where {T} =
    LU(of_eltype(T, factors), ipiv, Int(info))
LDLt{T}(data::AbstractMatrix) where {T} = LDLt(of_eltype(T, data))
Cholesky{T}(factors::AbstractMatrix, uplo, info::Integer) where {T} = Cholesky(of_eltype(T, factors), uplo, info)
CholeskyPivoted{T}(factors::AbstractMatrix, more...) where {T} = CholeskyPivoted(of_eltype(T, factors), more...)
QRPivoted{T}(factors::AbstractMatrix, τ::AbstractVector, jpvt::AbstractVector) where {T} =
    QRPivoted(of_eltype(T, factors), of_eltype(T, τ), jpvt)
SVD{T}(U::AbstractMatrix, S::AbstractVector, Vt::AbstractMatrix) where {T} = SVD(of_eltype(T, U), S, of_eltype(T, Vt))
Eigen{T}(values::AbstractVector, vectors::AbstractMatrix) where {T} = Eigen(values, of_eltype(T, vectors))
Schur{E}(T::AbstractMatrix, Z::AbstractMatrix, values::AbstractVector) where {E} =
    Schur(of_eltype(E, T), of_eltype(E, Z), of_eltype(eltype(values) <: Real ? E : complex(E), values))
BunchKaufman{T}(triangle::AbstractMatrix, D::Tridiagonal, more...) where {T} =
    BunchKaufman(of_eltype(T, triangle), of_eltype(T, D), more...)

for S in (:QR, :LQ, :QRPackedQ, :LQPackedQ)
    @eval $S{T}(factors::AbstractMatrix, τ::AbstractVector) where {T} = $S(of_eltype(T, factors), of_eltype(T, τ))
end

for S in (:QRCompactWY, :QRCompactWYQ)
    @eval $S(factors::AbstractMatrix{T}, τ::AbstractVecOrMat) where {T} =
        $S{T,typeof(factors),Matrix{T}}(factors, reflector_scales(τ))
    @eval $S{T}(factors::AbstractMatrix, τ::AbstractVecOrMat) where {T} = $S(of_eltype(T, factors), τ)
end

with_eltype(::Type{T}, F::Union{Factorization,AbstractQ}) where {T} = typeof(F).name.wrapper{T}(fields_of(F)...)
with_eltype(::Type{T}, F::SVD) where {T} = SVD{T}(F.U, of_eltype(real(T), F.S), F.Vt)
with_eltype(::Type{T}, F::Schur) where {T} = Schur{T}(fields_of(T <: Complex ? Schur{Complex}(F) : F)...)
with_eltype(::Type{T}, Q::AdjointQ) where {T} = adjoint(AbstractQ{T}(Q.Q))

function with_eltype(::Type{T}, Q::HessenbergQ{S,M,C,symmetric}) where {T,S,M,C,symmetric}
    factors, τ = of_eltype(T, Q.factors), of_eltype(T, Q.τ)
    return HessenbergQ{T,typeof(factors),typeof(τ),symmetric}(factors, τ)
end

for S in (:Factorization, :LU, :LDLt, :Cholesky, :CholeskyPivoted, :QR, :QRCompactWY, :QRPivoted, :LQ, :SVD, :Eigen,
          :Schur, :BunchKaufman, :AbstractQ, :QRPackedQ, :QRCompactWYQ, :LQPackedQ)
    @eval $S{T}(F::$S) where {T} = eltype(F) === T ? F : with_eltype(T, F)
end

LU{T,S,P}(F::LU) where {T,S,P} = LU{T,S,P}(S <: Tridiagonal ? F.factors : dense_factors(F), F.ipiv, F.info)
Hessenberg(F::Hessenberg) = F

Base.convert(::Type{S}, F::Factorization) where {S<:Factorization} = F isa S ? F : S(F)::S
Base.convert(::Type{S}, Q::AbstractQ) where {S<:AbstractQ} = Q isa S ? Q : S(Q)::S
