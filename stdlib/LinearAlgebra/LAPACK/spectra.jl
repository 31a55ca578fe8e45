# The steps of eigenvalue and singular value methods that packages call one by one.

import LinearAlgebra: Bidiagonal, balance!, cholesky, isolate_eigenvalues!, rcswap!, swap_blocks!, sylvester, triu

# Outside `low:high`, `scales` has what each row was exchanged with: first from the end, and then from the start.
function gebal!(job::AbstractChar, A::AbstractMatrix{T}) where {T}
    n = checksquare(A)
    all(isfinite, A) || throw(ArgumentError("matrix contains Infs or NaNs"))
    B, places, scales = Matrix(A), collect(1:n), ones(real(T), n)
    order, open = job in "PB" ? isolate_eigenvalues!(copy(B)) : (places, 1:n)
    for k in [n:-1:last(open)+1; 1:first(open)-1]
        scales[k] = other = findfirst(==(order[k]), places)
        rcswap!(k, other, B)
        places[k], places[other] = places[other], places[k]
    end
    job in "SB" && (scales[open] = balance!(B, open)[open])
    copyto!(A, B)
    return (first(open), last(open), scales)
end

# The diagonal block of a Schur form that has row `k`.
block_at(T::AbstractMatrix, k::Int) =
    k > 1 && !iszero(T[k, k-1]) ? (k-1:k) : k < size(T, 1) && !iszero(T[k+1, k]) ? (k:k+1) : (k:k)

trexc!(from::Integer, to::Integer, T::AbstractMatrix, Q::AbstractMatrix) = trexc!('V', from, to, T, Q)

function trexc!(job::AbstractChar, from::Integer, to::Integer, T::AbstractMatrix, Q::AbstractMatrix)
    moving, target, Z = block_at(T, Int(from)), block_at(T, Int(to)), job == 'V' ? Q : similar(T, 0, size(T, 2))
    while first(moving) > first(target)
        above = block_at(T, first(moving) - 1)
        swap_blocks!(T, Z, above, moving)
        moving = moving .- length(above)
    end
    while last(moving) < last(target) && from < to
        below = block_at(T, last(moving) + 1)
        swap_blocks!(T, Z, moving, below)
        moving = moving .+ length(below)
    end
    return (T, Q)
end

function trsyl!(a::AbstractChar, b::AbstractChar, A::AbstractMatrix, B::AbstractMatrix, C::AbstractMatrix{T},
                sign::Int=1) where {T}
    form(flag, X) = Matrix(oriented(flag, triu(X, T <: Real ? -1 : 0)))
    return (copyto!(C, sylvester(form(a, A), sign * form(b, B), -C)), one(real(T)))
end

function bdsqr!(uplo::AbstractChar, d::AbstractVector, e::AbstractVector, Vt::AbstractMatrix, U::AbstractMatrix,
                C::AbstractMatrix)
    F = svd(Matrix(Bidiagonal(collect(d), collect(e), sym_uplo(uplo))))
    isempty(Vt) || copyto!(Vt, F.Vt * Vt)
    isempty(U) || copyto!(U, U * F.U)
    isempty(C) || copyto!(C, F.U' * C)
    return (copyto!(d, F.S), Vt, U, C)
end

# The three kinds of problem are `A x = λ B x`, `A B x = λ x` and `B A x = λ x`.
function sygvd!(kind::Integer, job::AbstractChar, uplo::AbstractChar, A::AbstractMatrix, B::AbstractMatrix)
    H, U = Matrix(Hermitian(A, sym_uplo(uplo))), cholesky!(Hermitian(B, sym_uplo(uplo))).U
    values, vectors = eigen(Hermitian(kind == 1 ? U' \ H / U : U * H * U'))
    job == 'V' && copyto!(A, kind == 3 ? U' * vectors : U \ vectors)
    return (values, A, B)
end
