# Solving sparse systems. Rows and columns are reordered to bring the elements near the diagonal, and the band that
# holds them is eliminated. That suits the matrices of grids and meshes; one with no narrow band is solved as dense.

import LinearAlgebra: Factorization, PosDefException, SingularException, check_rows, cholesky, det, factorize,
    issuccess, logabsdet, lu, pivot_size, rows_of, subtract_scaled!, working_copy, working_eltype

# Element `(i, j)` of the factors of `A[order, order]` is `band[diagonal_row + i - j, j]`.
struct BandFactorization{T} <: Factorization{T}
    band::Matrix{T}
    diagonal_row::Int
    order::Vector{Int}
    swaps::Vector{Int}
    info::Int
end

# Cuthill and McKee's order: breadth first, from a node with few neighbours.
function narrowing_order(A::SparseMatrixCSC)
    rows, columns = rowvals(A), stored_columns(A)
    links = sparse([rows; columns], [columns; rows], true, A.n, A.n)
    degree(j::Int) = length(nzrange(links, j))
    order, seen, done = Int[], fill(false, A.n), 0
    for start in sort!(collect(1:A.n); by=degree)
        seen[start] && continue
        seen[start] = true
        push!(order, start)
        while done < length(order)
            fresh = Int[i for i in view(links.rowval, nzrange(links, order[done+=1])) if !seen[i]]
            seen[fresh] .= true
            append!(order, sort!(fresh; by=degree))
        end
    end
    return order
end

# The order to eliminate in, and how far from the diagonal the elements then reach.
function band_layout(A::SparseMatrixCSC)
    columns = stored_columns(A)
    reach(place::Vector{Int}) = maximum(k -> abs(place[A.rowval[k]] - place[columns[k]]), 1:nnz(A); init=0)
    return argmin(last, map(order -> (order, reach(invperm(order))), (collect(1:A.n), narrowing_order(A))))
end

# Without `pivoting`, every pivot has to be positive.
function band_factorization(A::SparseMatrixCSC, (order, reach)::Tuple, pivoting::Bool)
    n, place = A.n, invperm(order)
    # Swapping rows can double the width above the diagonal.
    middle = (pivoting ? min(2reach, max(n - 1, 0)) : reach) + 1
    band, swaps = zeros(working_eltype(A.nzval), middle + reach, n), collect(1:n)
    for j in 1:n, k in nzrange(A, j)
        band[middle+place[A.rowval[k]]-place[j], place[j]] = A.nzval[k]
    end
    return BandFactorization(band, middle, order, swaps, eliminate_band!(band, middle, swaps, pivoting))
end

# Returns the step that failed, or 0.
function eliminate_band!(band::Matrix, middle::Int, swaps::Vector{Int}, pivoting::Bool)
    height, n = size(band)
    last_column = 0
    for k in 1:n
        below = min(height - middle, n - k)
        offset = pivoting ? argmax(i -> pivot_size(band[middle+i, k]), 0:below) : 0
        (pivoting ? iszero(band[middle+offset, k]) : !(real(band[middle, k]) > 0)) && return k
        swaps[k], last_column = k + offset, max(last_column, min(k + offset + height - middle, n))
        for j in (offset == 0 ? (1:0) : (k:last_column))
            row = middle + k - j
            band[row, j], band[row+offset, j] = band[row+offset, j], band[row, j]
        end
        for i in middle+1:middle+below
            band[i, k] /= band[middle, k]
        end
        for j in k+1:last_column
            at = middle + k - j + (j - 1) * height
            iszero(band[at]) || subtract_scaled!(band, at + 1, band, middle + 1 + (k - 1) * height, below, band[at])
        end
    end
    return 0
end

function lu(A::SparseMatrixCSC; check::Bool=true)
    checksquare(A)
    F = band_factorization(A, band_layout(A), true)
    return check && !issuccess(F) ? throw(SingularException(0)) : F
end

function cholesky(A::Union{SparseMatrixCSC,HermOrSym{<:Any,<:SparseMatrixCSC}}; shift::Real=0, check::Bool=true)
    S = sparse(A) + shift * I
    ishermitian(S) || throw(ArgumentError("sparse matrix is not symmetric/Hermitian"))
    F = band_factorization(S, band_layout(S), false)
    return check && !issuccess(F) ? throw(PosDefException(1)) : F
end

factorize(A::SparseMatrixCSC) = A.m == A.n ? lu(A) : factorize(Array(A))

function Base.getproperty(F::BandFactorization, name::Symbol)
    name in (:L, :U, :p, :q, :Rs, :PtL, :UP) && throw(unsupported("the factors of a sparse factorization"))
    return getfield(F, name)
end

Base.size(F::BandFactorization) = (length(F.order), length(F.order))
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::BandFactorization) = print(io, dims2string(size(F)), ' ', typeof(F))
issuccess(F::BandFactorization) = F.info == 0

signed_pivots(F::BandFactorization) =
    Diagonal([issuccess(F) * (F.swaps[k] == k ? 1 : -1) * F.band[F.diagonal_row, k] for k in eachindex(F.swaps)])

for name in (:det, :logabsdet)
    @eval $name(F::BandFactorization) = $name(signed_pivots(F))
    @eval $name(A::SparseMatrixCSC) = $name(lu(A; check=false))
end

function Base.:\(F::BandFactorization, B::AbstractVecOrMat)
    check_rows(F, B)
    issuccess(F) || throw(SingularException(0))
    band, middle = F.band, F.diagonal_row
    (height, n), X = size(band), rows_of(working_copy(B, band), F.order)
    for before in 0:max(n, 1):length(X)-1
        for k in 1:n
            X[before+k], X[before+F.swaps[k]] = X[before+F.swaps[k]], X[before+k]
            below = min(height - middle, n - k)
            subtract_scaled!(X, before + k + 1, band, middle + 1 + (k - 1) * height, below, X[before+k])
        end
        for k in n:-1:1
            above = min(middle, k) - 1
            X[before+k] /= band[middle, k]
            subtract_scaled!(X, before + k - above, band, middle - above + (k - 1) * height, above, X[before+k])
        end
    end
    return rows_of(X, invperm(F.order))
end

function Base.:\(A::Union{SparseMatrixCSC,Flipped,HermOrSym{<:Any,<:SparseMatrixCSC}}, B::AbstractVecOrMat)
    S = A isa SparseMatrixCSC ? A : sparse(A)
    layout = S.m == S.n ? band_layout(S) : nothing
    return layout === nothing || 3 * layout[2] > S.n ? Array(S) \ Array(B) : band_factorization(S, layout, true) \ B
end

function Base.:\(A::Union{UpperTriangular{T,S},LowerTriangular{T,S}}, B::AbstractVecOrMat) where {T,S<:SparseMatrixCSC}
    check_rows(A, B)
    M, X = sparse(A), working_copy(B, A.data.nzval)
    for column in axes(X, 2), j in (A isa LowerTriangular ? (1:1:M.n) : (M.n:-1:1))
        iszero(M[j, j]) && throw(SingularException(j))
        x = X[j, column] = X[j, column] / M[j, j]
        for k in nzrange(M, j)
            M.rowval[k] == j || (X[M.rowval[k], column] -= M.nzval[k] * x)
        end
    end
    return X
end
