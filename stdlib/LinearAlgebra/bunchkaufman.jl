# The factorization `P A P' = U D U'` of a symmetric or Hermitian matrix, where `D` has blocks of one or two rows.

export BunchKaufman, bunchkaufman, bunchkaufman!

struct BunchKaufman{T,S<:AbstractMatrix{T},P<:AbstractVector{<:Integer}} <: Factorization{T}
    triangle::S
    D::Tridiagonal{T,Vector{T}}
    p::P
    uplo::Char
    symmetric::Bool
    info::Int
end

function bunchkaufman(A::AbstractMatrix, rook::Bool=false; check::Bool=true)
    symmetric = A isa Hermitian ? eltype(A) <: Real : issymmetric(A)
    symmetric || ishermitian(A) ||
        throw(ArgumentError("Bunch-Kaufman decomposition is only valid for symmetric or Hermitian matrices"))
    uplo, n = A isa Mirrored ? A.uplo : 'U', size(A, 1)
    # The lower form of a matrix is the upper form of its reverse, reversed.
    oriented(X) = uplo == 'U' ? X : reverse(X)
    U, D, p, info = eliminate_symmetric!(oriented(float_copy(A)), symmetric ? identity : conj, rook)
    uplo == 'L' && ((p, info) = (n + 1 .- reverse(p), info == 0 ? 0 : n + 1 - info))
    check && info != 0 && throw(SingularException(info))
    return BunchKaufman(oriented(U), Tridiagonal(oriented(D)), p, uplo, symmetric, info)
end

bunchkaufman!(A::AbstractMatrix, rook::Bool=false; check::Bool=true) = bunchkaufman(A, rook; check)

# Works from the last column back. `flip` takes an element to its mirror image.
function eliminate_symmetric!(A::Matrix{T}, flip, rook::Bool) where {T}
    k = size(A, 1)
    U, D, p, info = zeros(T, k, k), zeros(T, k, k), collect(1:k), 0
    while k >= 1
        chosen = symmetric_pivots(A, k, rook)
        block, open = k-length(chosen)+1:k, 1:k-length(chosen)
        for (place, original) in zip(reverse(block), p[chosen])
            i = findfirst(==(original), p)
            swapcols!(swap_rows!(A, i, place), i, place)
            swap_rows!(U, i, place)
            p[i], p[place] = p[place], p[i]
        end
        D[block, block] = A[block, block]
        if iszero(D[block, block])
            info == 0 && (info = k)
        else
            U[open, block] = A[open, block] / D[block, block]
            A[open, open] -= U[open, block] * permutedims(flip.(A[open, block]))
        end
        k -= length(chosen)
    end
    return (U + I, D, p, info)
end

# The row, or the two rows, among the first `k` to eliminate next.
function symmetric_pivots(A::Matrix, k::Int, rook::Bool)
    threshold = (1 + sqrt(17)) / 8
    largest_beside(j) = findmax(i -> i == j ? zero(real(eltype(A))) : pivot_size(A[i, j]), 1:k)
    column, (size, row) = k, largest_beside(k)
    pivot_size(A[k, k]) >= threshold * size && return [k]
    while true
        rival, next = largest_beside(row)
        !rook && pivot_size(A[k, k]) >= threshold * size * (size / rival) && return [k]
        pivot_size(A[row, row]) >= threshold * rival && return [row]
        rook && rival > size || return [column, row]
        column, row, size = row, next, rival
    end
end

function Base.getproperty(F::BunchKaufman{T}, name::Symbol) where {T}
    name === :P && return permutation_matrix(T, getfield(F, :p))
    name === :U || name === :L || return getfield(F, name)
    uplo = getfield(F, :uplo)
    name === Symbol(uplo) || throw(ArgumentError("factorization is $uplo*D*$uplo' but you requested $name"))
    return (uplo == 'U' ? UnitUpperTriangular : UnitLowerTriangular)(getfield(F, :triangle))
end

parts(F::BunchKaufman) = (:D, Symbol(F.uplo), :p)
public_properties(::BunchKaufman) = (:p, :P, :L, :U, :D)
Base.size(F::BunchKaufman) = size(F.D)
issuccess(F::BunchKaufman) = F.info == 0
issymmetric(F::BunchKaufman) = F.symmetric
ishermitian(F::BunchKaufman{T}) where {T} = T <: Real || !F.symmetric
det(F::BunchKaufman) = det(F.D)
logabsdet(F::BunchKaufman) = logabsdet(F.D)

outer_factors(F::BunchKaufman) = (U = getproperty(F, Symbol(F.uplo)); (U, F.symmetric ? transpose(U) : adjoint(U)))

function reassembled(F::BunchKaufman)
    left, right = outer_factors(F)
    return (left*F.D*right)[invperm(F.p), invperm(F.p)]
end

function Base.:\(F::BunchKaufman, B::AbstractVecOrMat)
    check_rows(F, B)
    left, right = outer_factors(F)
    return rows_of(right \ (F.D \ (left \ rows_of(B, F.p))), invperm(F.p))
end

function Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::BunchKaufman)
    show_parts(io, F, "D factor" => F.D, "$(F.uplo) factor" => outer_factors(F)[1], "permutation" => F.p)
end
