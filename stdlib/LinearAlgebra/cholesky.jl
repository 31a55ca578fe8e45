# The Cholesky factorization `A = U'U` of a positive definite matrix.

export Cholesky, cholesky, cholesky!, isposdef, isposdef!, PosDefException

# `info` is the step that failed, or -1 for a matrix that is not Hermitian.
struct PosDefException <: Exception
    info::Int
end

Base.showerror(io::IO, error::PosDefException) =
    print(io, "PosDefException: matrix is not ", error.info == -1 ? "Hermitian" : "positive definite",
          "; Cholesky factorization failed.")

struct Cholesky{T,S<:AbstractMatrix{T}} <: Factorization{T}
    factors::S
    uplo::Char
    info::Int
end

cholesky(A::AbstractMatrix; check::Bool=true) = cholesky!(float(working_copy(A)); check)

function cholesky!(A::AbstractMatrix; check::Bool=true)
    checksquare(A)
    A isa Mirrored && return cholesky(A; check)
    info = ishermitian(A) ? cholesky_steps!(A) : -1
    check && info != 0 && throw(PosDefException(info))
    return Cholesky(A, 'U', info)
end

function cholesky_steps!(A::AbstractMatrix)
    for j in 1:size(A, 1), i in 1:j
        rest = A[i, j]
        for k in 1:i-1
            rest -= conj(A[k, i]) * A[k, j]
        end
        i == j && !(real(rest) > 0) && return j
        A[i, j] = i == j ? sqrt(real(rest)) : rest / A[i, i]
    end
    return 0
end

function Base.getproperty(F::Cholesky, name::Symbol)
    name === :U || name === :UL ? UpperTriangular(getfield(F, :factors)) :
    name === :L ? LowerTriangular(copy(adjoint(getfield(F, :factors)))) : getfield(F, name)
end

parts(::Cholesky) = (:L, :U)
reassembled(F::Cholesky) = F.L * F.U
issuccess(F::Cholesky) = F.info == 0
isposdef(F::Cholesky) = issuccess(F)
isposdef(x::Number) = isreal(x) && real(x) > 0
isposdef(A::AbstractMatrix) = ishermitian(A) && issuccess(cholesky(A; check=false))
det(F::Cholesky) = prod(abs2, diag(F.factors))
logdet(F::Cholesky) = 2 * sum(x -> log(real(x)), diag(F.factors))
Base.size(F::Cholesky, d::Integer...) = size(F.factors, d...)
Base.:\(F::Cholesky, B::AbstractVecOrMat) = F.U \ (F.L \ B)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::Cholesky) =
    issuccess(F) ? show_parts(io, F, "U factor" => F.U) : print(io, "Failed factorization of type ", typeof(F))

isposdef!(A::AbstractMatrix) = isposdef(A)
