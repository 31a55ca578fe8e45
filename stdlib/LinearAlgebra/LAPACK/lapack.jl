# The LAPACK routines that programs and packages call most, on top of the generic factorizations.

import LinearAlgebra: BlasFloat, BlasInt, Cholesky, Hermitian, LAPACKException, LU, QRPackedQ, checksquare, cholesky!,
    eigen, eigvals, ldiv!, libblastrampoline, lmul!, lu!, qr!, reflector_scales, rmul!, svd, sym_uplo
import LinearAlgebra.BLAS: trsm!, update_triangle!

const liblapack = libblastrampoline

oriented(flag::AbstractChar, X) = flag == 'N' ? X : flag == 'T' ? transpose(X) : adjoint(X)

getrf!(A::AbstractMatrix) = (F = lu!(A; check=false); (A, F.ipiv, F.info))
getrs!(flag::AbstractChar, A::AbstractMatrix, swaps::AbstractVector, B::AbstractVecOrMat) =
    ldiv!(oriented(flag, LU(A, swaps, 0)), B)
getri!(A::AbstractMatrix, swaps::AbstractVector) = copyto!(A, inv(LU(A, swaps, 0)))

function gesv!(A::AbstractMatrix, B::AbstractVecOrMat)
    _, swaps, info = getrf!(A)
    info == 0 || throw(LAPACKException(info))
    return (getrs!('N', A, swaps, B), A, swaps)
end

function potrf!(uplo::AbstractChar, A::AbstractMatrix)
    return (A, cholesky!(Hermitian(A, sym_uplo(uplo)); check=false).info)
end

potrs!(uplo::AbstractChar, A::AbstractMatrix, B::AbstractVecOrMat) = ldiv!(Cholesky(A, sym_uplo(uplo), 0), B)
potri!(uplo::AbstractChar, A::AbstractMatrix) =
    update_triangle!(uplo, A, inv(Cholesky(A, sym_uplo(uplo), 0)), false)
trtrs!(uplo::AbstractChar, flag::AbstractChar, diagonal::AbstractChar, A::AbstractMatrix, B::AbstractVecOrMat) =
    (trsm!('L', uplo, flag, diagonal, true, A, reshape(B, size(B, 1), :)); B)

geqrf!(A::AbstractMatrix) = (A, qr!(A).τ)
geqrf!(A::AbstractMatrix, τ::AbstractVector) = (A, copyto!(τ, qr!(A).τ))
orgqr!(A::AbstractMatrix, τ::AbstractVector) = (Q = Matrix(QRPackedQ(A, τ)); size(Q) == size(A) ? copyto!(A, Q) : Q)

function ormqr!(side::AbstractChar, flag::AbstractChar, A::AbstractMatrix, τ::AbstractVector, C::AbstractVecOrMat)
    Q = oriented(flag, QRPackedQ(A, τ))
    return side == 'L' ? lmul!(Q, C) : rmul!(C, Q)
end

function gemqrt!(side::AbstractChar, flag::AbstractChar, V::AbstractMatrix, T::AbstractMatrix, C::AbstractVecOrMat)
    # Packages call this from their own methods of `lmul!`, so it works on plain arrays.
    return copyto!(C, ormqr!(side, flag, Matrix(V), reflector_scales(T), Array(C)))
end

function syev!(job::AbstractChar, uplo::AbstractChar, A::AbstractMatrix)
    job == 'N' && return eigvals(Hermitian(A, sym_uplo(uplo)))
    values, vectors = eigen(Hermitian(A, sym_uplo(uplo)))
    return (values, copyto!(A, vectors))
end

# For the status that a routine gave.
chkargsok(info::Integer) = info < 0 ? throw(ArgumentError("invalid argument #$(-info) to LAPACK call")) : nothing
chklapackerror(info::Integer) = info > 0 ? throw(LAPACKException(info)) : chkargsok(info)

for (name, letters, meanings) in (
    (:uplo, "UL", "'U' (upper) or 'L' (lower)"), (:side, "LR", "'L' (left hand multiply) or 'R' (right hand multiply)"),
    (:diag, "UN", "'U' (unit diagonal) or 'N' (non-unit diagonal)"),
    (:trans, "NTC", "'N' (no transpose), 'T' (transpose), or 'C' (conjugate transpose)"))
    @eval $(Symbol(:chk, name))(letter::AbstractChar) = letter in $letters ? letter :
        throw(ArgumentError(string($(QuoteNode(name)), " argument must be ", $meanings, ", got ", letter)))
end
