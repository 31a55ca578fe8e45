# The factorization `A[p, p] = L D L'` of a sparse Hermitian matrix, in the module and under the name that Julia gives
# it. Each row of `L` comes from a solve with the rows before it, and its pattern from their elimination tree.

import LinearAlgebra: Diagonal, Factorization, HermOrSym, I, LowerTriangular, PosDefException, UpperTriangular,
    ZeroPivotException, check_rows, checksquare, cholesky, cholesky!, det, diag, ishermitian, isposdef, issuccess, ldlt,
    ldlt!, logabsdet, logdet, rows_of, working_copy, working_eltype
import SparseArrays: SparseMatrixCSC, fill_reducing_order, nnz, nzrange, sparse, sparse_substitute!

# `lower` is `L`, with ones on its diagonal, and `pivots` is `D`. The Cholesky factor is `L * sqrt(D)`.
mutable struct Factor{T,Ti} <: Factorization{T}
    lower::SparseMatrixCSC{T,Ti}
    pivots::Vector{T}
    p::Vector{Int}
    is_cholesky::Bool
    info::Int
end

const SparseHermitian = Union{SparseMatrixCSC,HermOrSym{<:Any,<:SparseMatrixCSC}}

for (name, name!, is_cholesky) in ((:cholesky, :cholesky!, true), (:ldlt, :ldlt!, false))
    @eval function $name(A::SparseHermitian; shift::Real=0, check::Bool=true, perm=nothing)
        T, n = float(working_eltype(sparse(A).nzval)), checksquare(A)
        order = perm === nothing || isempty(perm) ? fill_reducing_order(sparse(A)) : collect(Int, perm)
        length(order) == n && isperm(order) || throw(ArgumentError("perm must be a permutation of 1:$n"))
        return $name!(Factor(SparseMatrixCSC{T,Int}(undef, n, n), T[], order, $is_cholesky, 0), A; shift, check)
    end
    @eval $name!(F::Factor, A::SparseHermitian; shift::Real=0, check::Bool=true) =
        refactor!(F, sparse(A) + shift * I, $is_cholesky, check)
end

function refactor!(F::Factor{T}, A::SparseMatrixCSC, is_cholesky::Bool, check::Bool) where {T}
    ishermitian(A) || throw(ArgumentError("sparse matrix is not symmetric/Hermitian"))
    size(A) == size(F) || throw(DimensionMismatch("the matrix has size $(size(A)), and its factor $(size(F))"))
    ordered = SparseMatrixCSC{T,Int}(A[F.p, F.p])
    parents, counts = elimination_tree(ordered)
    colptr = cumsum([1; counts])
    F.lower = SparseMatrixCSC(A.n, A.n, colptr, ones(Int, colptr[end] - 1), zeros(T, colptr[end] - 1))
    F.pivots, F.is_cholesky = zeros(T, A.n), is_cholesky
    F.info = eliminate_rows!(F.lower, F.pivots, ordered, parents, is_cholesky)
    check && F.info != 0 && throw(is_cholesky ? PosDefException(1) : ZeroPivotException(1))
    return F
end

# The parent of a column is the first row below the diagonal that it has in `L`. Also counts the elements of each.
function elimination_tree(A::SparseMatrixCSC)
    parents, counts, seen_in = zeros(Int, A.n), ones(Int, A.n), collect(1:A.n)
    for row in 1:A.n, k in nzrange(A, row)
        j = A.rowval[k]
        while j < row && seen_in[j] != row
            parents[j] == 0 && (parents[j] = row)
            counts[j] += 1
            seen_in[j] = row
            j = parents[j]
        end
    end
    return (parents, counts)
end

# Returns the row that failed, or 0.
function eliminate_rows!(L::SparseMatrixCSC{T}, pivots::Vector{T}, A::SparseMatrixCSC{T}, parents::Vector{Int},
                         must_be_positive::Bool) where {T}
    (; colptr, rowval, nzval) = L
    x, filled_to, seen_in, pattern = zeros(T, A.n), colptr[1:A.n], collect(1:A.n), Int[]
    for row in 1:A.n
        for k in nzrange(A, row)
            j, before = A.rowval[k], length(pattern)
            j <= row && (x[j] = A.nzval[k])
            while j < row && seen_in[j] != row
                push!(pattern, j)
                seen_in[j], j = row, parents[j]
            end
            reverse!(pattern, before + 1)
        end
        pivot, x[row] = real(x[row]), 0
        while !isempty(pattern)
            j = pop!(pattern)
            known, x[j] = x[j], 0
            for k in colptr[j]+1:filled_to[j]
                x[rowval[k]] -= nzval[k] * known
            end
            k = filled_to[j] += 1
            rowval[k], nzval[k] = row, conj(known) / pivots[j]
            pivot -= real(nzval[k] * known)
        end
        (must_be_positive ? pivot > 0 : !iszero(pivot)) || return row
        pivots[row], rowval[colptr[row]], nzval[colptr[row]] = pivot, row, 1
    end
    return 0
end

function Base.getproperty(F::Factor, name::Symbol)
    name in (:L, :U, :PtL, :UP, :D, :LD, :DU) || return getfield(F, name)
    issuccess(F) || throw(ArgumentError("the factorization failed, and has no factors"))
    name === :D && return Diagonal(F.pivots)
    name === :LD && return LowerTriangular(F.lower * F.D)
    name === :DU && return UpperTriangular(F.D * copy(F.lower'))
    L = F.is_cholesky ? F.lower * sqrt(F.D) : F.lower
    name === :L && return LowerTriangular(L)
    name === :U && return UpperTriangular(copy(L'))
    return name === :PtL ? L[invperm(F.p), :] : copy(L')[:, invperm(F.p)]
end

Base.propertynames(F::Factor, private::Bool=false) = (:p, :L, :U, :PtL, :UP, (F.is_cholesky ? () : (:D, :LD, :DU))...)
Base.size(F::Factor) = size(F.lower)
Base.adjoint(F::Factor) = F
nnz(F::Factor) = nnz(F.lower)
issuccess(F::Factor) = F.info == 0
ishermitian(::Factor) = true
isposdef(F::Factor) = all(x -> real(x) > 0, F.pivots)
isposdef(A::SparseHermitian) = ishermitian(A) && issuccess(cholesky(A; check=false))
diag(F::Factor) = F.is_cholesky ? sqrt.(F.pivots) : copy(F.pivots)
det(F::Factor) = prod(real, F.pivots; init=1.0)
logabsdet(F::Factor) = logabsdet(Diagonal(real(F.pivots)))
sparse(F::Factor) = (F.lower*F.D*F.lower')[invperm(F.p), invperm(F.p)]

function Base.:\(F::Factor, B::AbstractVecOrMat)
    check_rows(F, B)
    issuccess(F) || throw(F.is_cholesky ? PosDefException(1) : ZeroPivotException(1))
    X = sparse_substitute!(F.lower, rows_of(working_copy(B, F.pivots), F.p), false)
    return rows_of(sparse_substitute!(F.lower', X ./ F.pivots, true), invperm(F.p))
end

Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::Factor) = show(io, F)
Base.show(io::IO, F::Factor) =
    println(io, typeof(F), "\ntype:    ", F.is_cholesky ? "LLt" : "LDLt", "\nmethod:  simplicial\nmaxnnz:  ", nnz(F),
            "\nnnz:     ", nnz(F), "\nsuccess: ", issuccess(F))
