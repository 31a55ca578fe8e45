# The LU and Cholesky factorizations of matrices that are stored by bands.

import LinearAlgebra.BLAS: BandView, band_rows, band_solve!, banded

# The first `lower` rows of `bands` are room for what the exchanges of rows add to `U`.
function gbtrf!(lower::Integer, upper::Integer, m::Integer, bands::AbstractMatrix)
    A = banded(bands, m, lower, lower + upper)
    bands[1:lower, :] .= 0
    swaps, info = zeros(BlasInt, minimum(size(A))), 0
    for j in eachindex(swaps)
        rows = j:last(band_rows(A, j))
        p = swaps[j] = argmax(i -> abs(real(A[i, j])) + abs(imag(A[i, j])), rows)
        if iszero(A[p, j])
            info == 0 && (info = j)
            continue
        end
        for k in j:min(j + A.upper, size(A, 2))
            A[j, k], A[p, k] = A[p, k], A[j, k]
            for i in j+1:last(rows)
                A[i, k] = k == j ? A[i, j] / A[j, j] : A[i, k] - A[i, j] * A[j, k]
            end
        end
    end
    chklapackerror(info)
    return (bands, swaps)
end

function gbtrs!(flag::AbstractChar, lower::Integer, upper::Integer, m::Integer, bands::AbstractMatrix,
                swaps::AbstractVector, B::AbstractVecOrMat)
    chktrans(flag)
    m == size(bands, 2) == size(B, 1) ||
        throw(DimensionMismatch("matrix AB has dimensions $(size(bands)), but right hand side matrix B has dimensions $(size(B))"))
    A, U = banded(bands, m, lower, lower + upper), banded(bands, m, 0, lower + upper)
    for x in eachcol(B)
        flag == 'N' || band_solve!(flag, U, x)
        for j in (flag == 'N' ? (1:1:m) : (m:-1:1))
            flag == 'N' && ((x[j], x[swaps[j]]) = (x[swaps[j]], x[j]))
            for i in j+1:last(band_rows(A, j))
                flag == 'N' ? (x[i] -= A[i, j] * x[j]) : (x[j] -= (flag == 'C' ? conj(A[i, j]) : A[i, j]) * x[i])
            end
            flag == 'N' || ((x[j], x[swaps[j]]) = (x[swaps[j]], x[j]))
        end
        flag == 'N' && band_solve!(flag, U, x)
    end
    return B
end

# `A` is one triangle, and becomes that factor. Gives the position at which it failed, or 0.
function band_cholesky!(A::BandView)
    U, width = A.lower == 0 ? A : adjoint(A), A.lower + A.upper
    for j in axes(U, 2), i in max(1, j - width):j
        rest = U[i, j]
        for k in max(1, j - width):i-1
            rest -= conj(U[k, i]) * U[k, j]
        end
        i == j && !(real(rest) > 0) && return j
        U[i, j] = i == j ? sqrt(real(rest)) : rest / U[i, i]
    end
    return 0
end
