# The factorization `A[p, p] = L D L'` of a sparse Hermitian matrix, in the module and under the name that Julia gives
# it.

import LinearAlgebra: Diagonal, Factorization, HermOrSym, Hermitian, I, LowerTriangular, PosDefException,
    UpperTriangular, ZeroPivotException, check_rows, checksquare, cholesky, cholesky!, det, diag, ishermitian, isposdef,
    issuccess, ldlt, ldlt!, logabsdet, logdet, lowrankdowndate, lowrankdowndate!, lowrankupdate, lowrankupdate!,
    rows_of, subtract_product!, subtract_scaled!, working_copy
import SparseArrays: ColumnWriter, Fronts, SparseMatrixCSC, dropzeros, factor_eltype, factor_size, fill_reducing_order,
    find_children!, indtype, issparse, nnz, nonzeros, nzrange, pattern_of, rowvals, set_positions!, sparse,
    sparse_substitute!, with_eltype, write_column!, written_matrix

# `lower` is `L`, with ones on its diagonal, and `pivots` is `D`. The Cholesky factor is `L * sqrt(D)`.
mutable struct Factor{T,Ti} <: Factorization{T}
    lower::SparseMatrixCSC{T,Int}
    pivots::Vector{T}
    p::Vector{Int}
    is_cholesky::Bool
    info::Int
end

const SparseHermitian = Union{SparseMatrixCSC,HermOrSym{<:Any,<:SparseMatrixCSC}}

for (name, name!, is_cholesky) in ((:cholesky, :cholesky!, true), (:ldlt, :ldlt!, false))
    @eval function $name(A::SparseHermitian; shift::Real=0, check::Bool=true, perm=nothing)
        n, S = checksquare(A), shifted(A, shift)
        order = perm === nothing || isempty(perm) ? fill_reducing_order(pattern_of(S)) : collect(Int, perm)
        length(order) == n && isperm(order) || throw(ArgumentError("perm must be a permutation of 1:$n"))
        T = float(factor_eltype(S))
        blank = Factor{T,indtype(S)}(SparseMatrixCSC{T,Int}(undef, n, n), T[], order, $is_cholesky, 0)
        return refactor!(blank, S, $is_cholesky, check)
    end
    @eval $name!(F::Factor, A::SparseHermitian; shift::Real=0, check::Bool=true) =
        refactor!(F, shifted(A, shift), $is_cholesky, check)
end

# Both triangles, with the same pattern.
function shifted(A::SparseHermitian, shift::Real)
    S = A isa SparseMatrixCSC ? A : sparse(A)
    ishermitian(S) || throw(ArgumentError("sparse matrix is not symmetric/Hermitian"))
    return iszero(shift) ? (any(iszero, nonzeros(S)) ? dropzeros(S) : S) : S + shift * I
end

function refactor!(F::Factor{T}, A::SparseMatrixCSC, is_cholesky::Bool, check::Bool) where {T}
    size(A) == size(F) || throw(DimensionMismatch("the matrix has size $(size(A)), and its factor $(size(F))"))
    fronts = Fronts(A, F.p)
    lower = ColumnWriter{T}(factor_size(fronts))
    F.pivots, F.is_cholesky = zeros(T, size(A, 2)), is_cholesky
    F.info = eliminate_fronts!(lower, F.pivots, with_eltype(T, A), fronts, is_cholesky)
    F.lower = written_matrix(lower, size(A)...)
    check && F.info != 0 && throw(is_cholesky ? PosDefException(1) : ZeroPivotException(1))
    return F
end

# Returns the column that failed, or 0.
function eliminate_fronts!(lower::ColumnWriter{T}, pivots::Vector{T}, A::SparseMatrixCSC{T}, fronts::Fronts,
                           must_be_positive::Bool) where {T}
    none = zeros(T, 0, 0)
    waiting, positions = fill(none, length(fronts.pivots)), similar(fronts.order)
    children, labels, targets = Int[], Int[], Int[]
    for (f, columns) in enumerate(fronts.pivots)
        set_positions!(positions, append!(append!(empty!(labels), columns), fronts.borders[f]))
        front = zeros(T, length(labels), length(labels))
        for j in columns, k in nzrange(A, fronts.order[j])
            i = fronts.places[rowvals(A)[k]]
            i >= j && (front[positions[i], positions[j]] = nonzeros(A)[k])
        end
        for child in find_children!(children, fronts, f)
            border = fronts.borders[child]
            add_lower!(front, map!(i -> positions[i], resize!(targets, length(border)), border), waiting[child])
            waiting[child] = none
        end
        failed = eliminate_columns!(front, 1:length(columns), length(labels), must_be_positive)
        failed == 0 || return columns[failed]
        for (k, j) in enumerate(columns)
            pivots[j] = front[k, k]
            write_column!(lower, labels, k, one(T), view(front, :, k))
        end
        waiting[f] = front
    end
    return 0
end

# Adds the lower triangle of the last rows and columns of `child` to those at `targets`.
function add_lower!(front::Matrix, targets::Vector{Int}, child::Matrix)
    before = size(child, 1) - length(targets)
    for j in eachindex(targets)
        to, from = (targets[j] - 1) * size(front, 1), (before + j - 1) * size(child, 1) + before
        for i in j:length(targets)
            front[to+targets[i]] += child[from+i]
        end
    end
end

# More columns than this are eliminated by halves, so that most work is in large products.
const NARROW = 4

# Leaves `L` and `D` in `columns`, and takes them from the columns after, up to `reach`. Returns the one that failed, or
# 0.
function eliminate_columns!(front::Matrix{T}, columns::UnitRange{Int}, reach::Int, must_be_positive::Bool) where {T}
    n, stop = size(front, 1), last(columns)
    if length(columns) > NARROW
        middle = first(columns) + length(columns) ÷ 2
        failed = eliminate_columns!(front, first(columns):middle-1, stop, must_be_positive)
        failed == 0 && (failed = eliminate_columns!(front, middle:stop, stop, must_be_positive))
        failed == 0 || return failed
    else
        for k in columns
            pivot = real(front[k, k])
            (must_be_positive ? pivot > 0 : !iszero(pivot)) || return k
            front[k, k] = pivot
            for j in k+1:stop
                subtract_scaled!(front, j + (j - 1) * n, front, j + (k - 1) * n, n - j + 1, conj(front[j, k]) / pivot)
            end
            for i in k+1:n
                front[i, k] /= pivot
            end
        end
    end
    reach == stop && return 0
    # The triangle above the diagonal is free to hold `D L'`.
    later = stop+1:reach
    for j in later, k in columns
        front[k, j] = front[k, k] * conj(front[j, k])
    end
    weights = view(front, columns, later)
    subtract_product!(view(front, later, later), view(front, later, columns), weights, true)
    reach < n && subtract_product!(view(front, reach+1:n, later), view(front, reach+1:n, columns), weights)
    return 0
end

# `L D`, of which `sparse` gives `L` with `D` on its diagonal.
struct ScaledLower{T} <: AbstractMatrix{T}
    product::LowerTriangular{T,SparseMatrixCSC{T,Int}}
    packed::SparseMatrixCSC{T,Int}
end

Base.size(LD::ScaledLower) = size(LD.product)
Base.getindex(LD::ScaledLower, i::Int, j::Int) = LD.product[i, j]
Base.adjoint(LD::ScaledLower) = UpperTriangular(copy(LD.product.data'))
Base.:\(LD::ScaledLower, B::AbstractVecOrMat) = LD.product \ B
sparse(LD::ScaledLower) = copy(LD.packed)

function Base.getproperty(F::Factor, name::Symbol)
    name in (:L, :U, :PtL, :UP, :D, :LD, :DU, :PtLD, :DUP) || return getfield(F, name)
    issuccess(F) || throw(ArgumentError("the factorization failed, and has no factors"))
    name === :D && return Diagonal(F.pivots)
    name === :LD && return ScaledLower(LowerTriangular(F.lower * F.D), F.lower + F.D - I)
    name === :PtLD && return (F.lower*F.D)[invperm(F.p), :]
    name === :DUP && return (F.D*copy(F.lower'))[:, invperm(F.p)]
    name === :DU && return UpperTriangular(F.D * copy(F.lower'))
    L = F.is_cholesky ? F.lower * sqrt(F.D) : F.lower
    name === :L && return LowerTriangular(L)
    name === :U && return UpperTriangular(copy(L'))
    return name === :PtL ? L[invperm(F.p), :] : copy(L')[:, invperm(F.p)]
end

Base.propertynames(F::Factor, private::Bool=false) =
    (:p, :L, :U, :PtL, :UP, (F.is_cholesky ? () : (:D, :LD, :DU, :PtLD, :DUP))...)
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
    solution = rows_of(sparse_substitute!(F.lower', X ./ F.pivots, true), invperm(F.p))
    return issparse(B) ? sparse(solution) : solution
end

# These factorize anew, in the same order.
for (name, name!, op) in ((:lowrankupdate, :lowrankupdate!, :+), (:lowrankdowndate, :lowrankdowndate!, :-))
    @eval $name(F::Factor, V::AbstractVecOrMat) = $name!(copy(F), V)
    @eval function $name!(F::Factor, V::AbstractVecOrMat)
        columns = SparseMatrixCSC(sparse(V))
        return refactor!(F, shifted(Hermitian($op(sparse(F), columns * columns')), 0), F.is_cholesky, true)
    end
end

Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::Factor) = show(io, F)
Base.show(io::IO, F::Factor) =
    println(io, typeof(F), "\ntype:    ", F.is_cholesky ? "LLt" : "LDLt", "\nmethod:  simplicial\nmaxnnz:  ", nnz(F),
            "\nnnz:     ", nnz(F), "\nsuccess: ", issuccess(F))
