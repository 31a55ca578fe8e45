# Solving sparse systems. Rows and columns are reordered to bring the elements near the diagonal, and the band that
# holds them is eliminated. That suits the matrices of grids and meshes; one with no narrow band is solved as dense.

import LinearAlgebra: Factorization, PosDefException, SingularException, check_rows, cholesky, det, factorize,
    issuccess, logabsdet, lu, lu!, pivot_size, rows_of, subtract_scaled!, working_copy, working_eltype

# Element `(i, j)` of the factors of `A[order, order]` is `band[diagonal_row + i - j, j]`.
mutable struct BandFactorization{T} <: Factorization{T}
    band::Matrix{T}
    diagonal_row::Int
    order::Vector{Int}
    swaps::Vector{Int}
    info::Int
    const kind::Symbol  # `:lu` or `:cholesky`, or `:unknown` for one that the first release serialized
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
function band_layout(A::SparseMatrixCSC, orders::Tuple=(collect(1:A.n), narrowing_order(A)))
    columns = stored_columns(A)
    reach(place::Vector{Int}) = maximum(k -> abs(place[A.rowval[k]] - place[columns[k]]), 1:nnz(A); init=0)
    return argmin(last, map(order -> (order, reach(invperm(order))), orders))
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
    info = eliminate_band!(band, middle, swaps, pivoting)
    return BandFactorization(band, middle, order, swaps, info, pivoting ? :lu : :cholesky)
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

function lu!(F::BandFactorization, A::SparseMatrixCSC; check::Bool=true, reuse_symbolic::Bool=true)
    F.kind === :cholesky && throw(MethodError(lu!, (F, A)))
    fresh = lu(A; check)
    foreach(name -> setproperty!(F, name, getfield(fresh, name)), (:band, :diagonal_row, :order, :swaps, :info))
    return F
end

function cholesky(A::Union{SparseMatrixCSC,HermOrSym{<:Any,<:SparseMatrixCSC}}; shift::Real=0, check::Bool=true,
                  perm::Union{Nothing,AbstractVector{<:Integer}}=nothing)
    S = sparse(A) + shift * I
    ishermitian(S) || throw(ArgumentError("sparse matrix is not symmetric/Hermitian"))
    F = band_factorization(S, perm === nothing ? band_layout(S) : band_layout(S, (collect(Int, perm),)), false)
    return check && !issuccess(F) ? throw(PosDefException(1)) : F
end

factorize(A::SparseMatrixCSC) = A.m == A.n ? lu(A) : factorize(Array(A))

# For `lu`, `L * U == (Rs .* A)[p, q]`. For `cholesky`, `L * L' == A[p, p]` and `PtL * UP == A`.
function Base.getproperty(F::BandFactorization{T}, name::Symbol) where {T}
    name in (:L, :U, :p, :q, :Rs, :PtL, :UP) || return getfield(F, name)
    F.kind === :unknown && throw(unsupported("the factors of a sparse factorization that an older Newt serialized"))
    name === :p && return F.order[swapped_rows(F)]
    if F.kind === :lu
        name === :L && return lower_factor(F)
        name === :U && return upper_factor(F)
        name === :q && return copy(F.order)
        name === :Rs && return ones(real(T), length(F.order))
    elseif name !== :q && name !== :Rs
        L = lower_factor(F) * spdiagm(sqrt.(real.(F.band[F.diagonal_row, :])))
        factor = name === :L || name === :U ? L : L[invperm(F.order), :]
        return name === :L || name === :PtL ? factor : sparse(factor')
    end
    return getfield(F, name)
end

function swapped_rows(F::BandFactorization)
    rows = collect(eachindex(F.swaps))
    for (k, other) in enumerate(F.swaps)
        rows[k], rows[other] = rows[other], rows[k]
    end
    return rows
end

function upper_factor(F::BandFactorization)
    band, middle, n = F.band, F.diagonal_row, length(F.order)
    places = [(i, j) for j in 1:n for i in max(1, j - middle + 1):j if !iszero(band[middle+i-j, j])]
    return sparse(first.(places), last.(places), eltype(band)[band[middle+i-j, j] for (i, j) in places], n, n)
end

# The multipliers of a step stay where they were found, so the swaps of the later steps are applied here.
function lower_factor(F::BandFactorization{T}) where {T}
    band, middle, n = F.band, F.diagonal_row, length(F.order)
    rows, columns, values, final_row = collect(1:n), collect(1:n), ones(T, n), collect(1:n)
    for k in n:-1:1
        for offset in 1:min(size(band, 1) - middle, n - k)
            iszero(band[middle+offset, k]) && continue
            push!(rows, final_row[k+offset])
            push!(columns, k)
            push!(values, band[middle+offset, k])
        end
        final_row[k], final_row[F.swaps[k]] = final_row[F.swaps[k]], final_row[k]
    end
    return sparse(rows, columns, values, n, n)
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
