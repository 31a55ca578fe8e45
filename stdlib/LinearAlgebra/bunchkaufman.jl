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
    work = SymmetricElimination(oriented(float_copy(A)), symmetric ? identity : conj)
    info, p = eliminate_symmetric!(work, rook), work.p
    uplo == 'L' && ((p, info) = (n + 1 .- reverse(p), info == 0 ? 0 : n + 1 - info))
    check && info != 0 && throw(SingularException(info))
    above, below = oriented(work.above), oriented(map(work.flip, work.above))
    D = uplo == 'U' ? Tridiagonal(below, work.diagonal, above) : Tridiagonal(above, oriented(work.diagonal), below)
    return BunchKaufman(oriented(triu!(work.A)), D, p, uplo, symmetric, info)
end

bunchkaufman!(A::AbstractMatrix, rook::Bool=false; check::Bool=true) = bunchkaufman(A, rook; check)

# How many steps are taken from the rest of the matrix at once, by one product.
const DELAYED_STEPS = 32

# Works in the upper triangle of `A` from the last column back, and leaves `U` there. The steps of columns
# `open+1:applied` have not been taken from the columns before them yet. `flip` takes an element to its mirror image.
mutable struct SymmetricElimination{T,Flip}
    const A::Matrix{T}
    const flip::Flip
    const weights::Matrix{T}  # of those steps: the flipped columns of `U D`, ending with that of `applied`
    const candidates::Matrix{T}  # the one or two columns that may come next, with all steps taken
    const diagonal::Vector{T}  # of `D`
    const above::Vector{T}
    const p::Vector{Int}
    open::Int
    applied::Int
end

function SymmetricElimination(A::Matrix{T}, flip) where {T}
    n = size(A, 1)
    weights = zeros(T, n, min(n, DELAYED_STEPS + 1))
    above = zeros(T, max(n - 1, 0))
    return SymmetricElimination(A, flip, weights, zeros(T, n, 2), zeros(T, n), above, collect(1:n), n, n)
end

weight_column(work::SymmetricElimination, j::Int) = j - work.applied + size(work.weights, 2)

# Returns the column of the first pivot of zero, or 0.
function eliminate_symmetric!(work::SymmetricElimination, rook::Bool)
    (; A, weights) = work
    info = 0
    while (k = work.open) >= 1
        width = bring_pivots!(work, rook)
        width == 1 ? eliminate_one!(work) : eliminate_two!(work)
        info == 0 && width == 1 && iszero(work.diagonal[k]) && (info = k)
        k = work.open -= width
        work.applied - k >= DELAYED_STEPS || continue
        subtract_product!(transpose(view(A, 1:k, 1:k)), view(weights, 1:k, weight_column(work, k + 1):size(weights, 2)),
                          transpose(view(A, 1:k, k+1:work.applied)), true)
        work.applied = k
    end
    return info
end

# Makes column `j` a candidate. Returns the size and the row of its largest element off the diagonal.
function load_candidate!(work::SymmetricElimination{T}, candidate::Int, j::Int) where {T}
    (; A, flip, weights, candidates, open) = work
    for i in 1:j
        candidates[i, candidate] = A[i, j]
    end
    for i in j+1:open
        candidates[i, candidate] = flip(A[j, i])
    end
    subtract_product!(view(candidates, 1:open, candidate), view(A, 1:open, open+1:work.applied),
                      view(weights, j, weight_column(work, open + 1):size(weights, 2)))
    flip === conj && (candidates[j, candidate] = real(candidates[j, candidate]))
    largest, row = zero(real(T)), j
    for i in 1:open
        size = pivot_size(candidates[i, candidate])
        size > largest && i != j && ((largest, row) = (size, i))
    end
    return (largest, row)
end

# Moves the one or two rows to eliminate next to the end, and returns how many. The first candidate is then the last
# column.
function bring_pivots!(work::SymmetricElimination, rook::Bool)
    threshold, k, candidates = (1 + sqrt(17)) / 8, work.open, work.candidates
    column, (size, row) = k, load_candidate!(work, 1, k)
    corner = pivot_size(candidates[k, 1])
    corner < threshold * size || return 1
    while true
        rival, next = load_candidate!(work, 2, row)
        !rook && corner >= threshold * size * (size / rival) && return 1
        is_alone = pivot_size(candidates[row, 2]) >= threshold * rival
        if !is_alone && !(rook && rival > size)
            swap_symmetric!(work, column, k)
            swap_symmetric!(work, row == k ? column : row, k - 1)
            return 2
        end
        copyto!(candidates, 1, candidates, Base.size(candidates, 1) + 1, k)
        is_alone && (swap_symmetric!(work, row, k); return 1)
        column, row, size = row, next, rival
    end
end

# Exchanges rows and columns `i <= j`.
function swap_symmetric!(work::SymmetricElimination, i::Int, j::Int)
    (; A, flip, p) = work
    i == j && return nothing
    for row in 1:i-1
        A[row, i], A[row, j] = A[row, j], A[row, i]
    end
    for between in i+1:j-1
        A[i, between], A[between, j] = flip(A[between, j]), flip(A[i, between])
    end
    for column in j+1:size(A, 2)
        A[i, column], A[j, column] = A[j, column], A[i, column]
    end
    A[i, i], A[j, j], A[i, j], p[i], p[j] = A[j, j], A[i, i], flip(A[i, j]), p[j], p[i]
    swap_rows!(work.weights, i, j), swap_rows!(work.candidates, i, j)
    return nothing
end

function eliminate_one!(work::SymmetricElimination{T}) where {T}
    (; A, flip, weights, candidates) = work
    k, slot = work.open, weight_column(work, work.open)
    pivot = work.diagonal[k] = candidates[k, 1]
    reciprocal = iszero(pivot) ? pivot : inv(pivot)
    for i in 1:k-1
        A[i, k], weights[i, slot] = candidates[i, 1] * reciprocal, flip(candidates[i, 1])
    end
    A[k, k] = one(T)
    return nothing
end

function eliminate_two!(work::SymmetricElimination{T}) where {T}
    (; A, flip, weights, candidates) = work
    k, slot = work.open, weight_column(work, work.open)
    work.diagonal[k-1], work.above[k-1], work.diagonal[k] = candidates[k-1, 2], candidates[k-1, 1], candidates[k, 1]
    # The block is divided by its largest element, so that its determinant stays in range.
    scale = abs(work.above[k-1])
    a, b, d = work.diagonal[k-1] / scale, work.above[k-1] / scale, work.diagonal[k] / scale
    reciprocal = inv(a * d - b * flip(b)) / scale
    for i in 1:k-2
        x, y = candidates[i, 2], candidates[i, 1]
        A[i, k-1], A[i, k] = (x * d - y * flip(b)) * reciprocal, (y * a - x * b) * reciprocal
        weights[i, slot-1], weights[i, slot] = flip(x), flip(y)
    end
    A[k-1, k-1], A[k-1, k], A[k, k] = one(T), zero(T), one(T)
    return nothing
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
