# Solving sparse systems: by substitution if the matrix is triangular, and otherwise through a factorization.

import LinearAlgebra: SingularException, Tridiagonal, check_rows, cholesky, diag, factorize, issuccess, istril, istriu,
    lu, qr, working_copy

# Solves in place with a matrix that stores nothing outside its upper or lower triangle.
function sparse_substitute!(A::Union{SparseMatrixCSC,Adjoint{<:Any,<:SparseMatrixCSC}}, X::Array, upper::Bool)
    n, (colptr, rowval, nzval) = size(A, 2), storage_of(parent(A))
    diagonal_is_last = upper == (A isa SparseMatrixCSC)
    for before in 0:max(n, 1):length(X)-1, j in (upper ? (n:-1:1) : (1:1:n))
        from, to = Int(colptr[j]), Int(colptr[j+1]) - 1
        diagonal = diagonal_is_last ? to : from
        from <= to && rowval[diagonal] == j && !iszero(nzval[diagonal]) || throw(SingularException(j))
        others, x = from+!diagonal_is_last:to-diagonal_is_last, X[before+j]
        if A isa SparseMatrixCSC
            X[before+j] = x /= nzval[diagonal]
            for k in others
                X[before+rowval[k]] -= nzval[k] * x
            end
        else
            for k in others
                x -= conj(nzval[k]) * X[before+rowval[k]]
            end
            X[before+j] = x / conj(nzval[diagonal])
        end
    end
    return X
end

function Base.:\(A::Union{UpperTriangular{T,S},LowerTriangular{T,S}}, B::AbstractVecOrMat) where {T,S<:SparseMatrixCSC}
    check_rows(A, B)
    return sparse_substitute!(sparse(A), working_copy(B, nonzeros(A.data)), A isa UpperTriangular)
end

function factorize(A::SparseMatrixCSC)
    size(A, 1) == size(A, 2) || return qr(A)
    istril(A) && return LowerTriangular(A)
    istriu(A) && return UpperTriangular(A)
    F = eltype(A) <: Union{AbstractFloat,Integer,Complex{<:AbstractFloat}} &&
        ishermitian(A) ? cholesky(A; check=false) : nothing
    return F !== nothing && issuccess(F) ? F : lu(A)
end

function Base.:\(A::Union{SparseMatrixCSC,Flipped,HermOrSym{<:Any,<:SparseMatrixCSC}}, B::AbstractVecOrMat)
    S = A isa SparseMatrixCSC ? A : sparse(A)
    size(S, 1) == size(S, 2) > 100 && isbanded(S, -1, 1) &&
        return Tridiagonal(map(k -> Vector(diag(S, k)), -1:1)...) \ Array(B)
    # The factors of a matrix that is this full would be dense anyway.
    return size(S, 1) == size(S, 2) && 10 * nnz(S) > length(S) ? Array(S) \ Array(B) : factorize(S) \ B
end
