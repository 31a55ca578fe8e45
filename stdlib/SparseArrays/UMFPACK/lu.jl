# The factorization `(Rs .* A)[p, q] = L U` of a sparse matrix, in the module and under the name that Julia gives it.

import LinearAlgebra: AdjointFactorization, Factorization, HermOrSym, SingularException, check_rows, checksquare, det,
    issuccess, logabsdet, lu, lu!, mul!, rows_of, show_parts, working_copy
import SparseArrays: ColumnWriter, Flipped, Fronts, SparseMatrixCSC, diagonal_matching, factor_eltype, factor_size,
    fill_reducing_order, followed_by_rest, getcolptr, have_one_pattern, indtype, nnz, nonzeros, pattern_of, rowvals,
    sparse, sparse_substitute!, stored_columns, with_eltype, written_matrix

# Each column of the two factors starts with its diagonal element, and has the others in no order.
mutable struct UmfpackLU{T,Ti} <: Factorization{T}
    A::SparseMatrixCSC{T,Int}
    lower::SparseMatrixCSC{T,Int}
    upper_adjoint::SparseMatrixCSC{T,Int}
    p::Vector{Int}
    q::Vector{Int}
    Rs::Vector
    info::Int
end

function lu(A::Union{SparseMatrixCSC,Flipped,HermOrSym{<:Any,<:SparseMatrixCSC}}; check::Bool=true)
    S = A isa SparseMatrixCSC ? A : sparse(A)
    T = factor_eltype(S)
    empty = SparseMatrixCSC{T,Int}(undef, 0, 0)
    return lu!(UmfpackLU{T,indtype(S)}(empty, empty, empty, Int[], Int[], Float64[], 0), S; check)
end

function lu!(F::UmfpackLU{T}, A::SparseMatrixCSC; check::Bool=true, reuse_symbolic::Bool=true) where {T}
    (m, n), side = size(A), maximum(size(A))
    F.A = copy(with_eltype(T, A))
    F.Rs = row_scales(F.A)
    # Zeros make it square, and the matching gives the columns their pivots in advance, as far as the pattern can.
    colptr = [getcolptr(F.A); fill(nnz(A) + 1, side - n)]
    scaled = SparseMatrixCSC(side, side, colptr, rowvals(F.A), nonzeros(F.A) .* (F.Rs::Vector{real(T)})[rowvals(F.A)])
    matching = diagonal_matching(scaled)
    matched = issorted(matching) ? scaled : scaled[matching, :]
    by_rows = permutedims(matched)
    links = joint_pattern(matched, by_rows)
    fronts = Fronts(links, fill_reducing_order(links))
    result = Elimination(ColumnWriter{T}(factor_size(fronts)), ColumnWriter{T}(factor_size(fronts)), Int[], Int[])
    all(x -> x == x, nonzeros(scaled)) && eliminate_fronts!(result, matched, by_rows, fronts)
    F.info = length(result.rows) < min(m, n) ? length(result.rows) + 1 : 0
    F.p, row_steps = pivots_first(matching[fronts.order], result.rows, m)
    F.q, column_steps = pivots_first(fronts.order, result.columns, n)
    F.lower = written_matrix(result.lower, m, min(m, n), row_steps)
    F.upper_adjoint = written_matrix(result.upper_adjoint, n, min(m, n), column_steps)
    check && F.info != 0 && throw(SingularException(0))
    return F
end

function joint_pattern(A::SparseMatrixCSC, B::SparseMatrixCSC)
    have_one_pattern(A, B) && return pattern_of(A)
    return sparse([rowvals(A); rowvals(B)], [stored_columns(A); stored_columns(B)], true, size(A)...)
end

function row_scales(A::SparseMatrixCSC{T}) where {T}
    sums = zeros(real(T), size(A, 1))
    for (i, x) in zip(rowvals(A), nonzeros(A))
        sums[i] += real(T) <: AbstractFloat ? abs(x) : false
    end
    return map(total -> iszero(total) || isinf(inv(total)) ? one(total) : inv(total), sums)
end

# The order of the `count` original rows or columns, and the place in it of each of the fronts', which are `originals`.
function pivots_first(originals::Vector{Int}, pivots::Vector{Int}, count::Int)
    labels = filter(label -> originals[label] <= count, followed_by_rest(pivots, length(originals)))
    steps = zeros(Int, length(originals))
    steps[labels] = 1:count
    return (originals[labels], steps)
end

function Base.getproperty(F::UmfpackLU, name::Symbol)
    # Transposing puts the rows of each column in order.
    name === :L && return permutedims(permutedims(getfield(F, :lower)))
    name === :U && return copy(adjoint(getfield(F, :upper_adjoint)))
    return name === :(:) ? (F.L, F.U, F.p, F.q, F.Rs) : getfield(F, name)
end

Base.propertynames(::UmfpackLU, private::Bool=false) = (:L, :U, :p, :q, :Rs)
Base.size(F::UmfpackLU) = size(F.A)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::UmfpackLU) =
    issuccess(F) ? show_parts(io, F, "L factor" => F.L, "U factor" => F.U) :
    print(io, "Failed factorization of type ", typeof(F))
issuccess(F::UmfpackLU) = F.info == 0
nnz(F::UmfpackLU) = nnz(F.lower) + nnz(F.upper_adjoint)

function permutation_sign(order::Vector{Int})
    rest, sign = copy(order), 1
    for i in eachindex(rest)
        while (j = rest[i]) != i
            rest[i], rest[j], sign = rest[j], j, -sign
        end
    end
    return sign
end

function signed_pivots(F::UmfpackLU{T}) where {T}
    checksquare(F)
    issuccess(F) || return [zero(T)]
    pivots = conj(nonzeros(F.upper_adjoint)[getcolptr(F.upper_adjoint)[1:end-1]])
    return T[pivots ./ F.Rs[F.p]; permutation_sign(F.p) * permutation_sign(F.q)]
end

det(F::UmfpackLU) = prod(signed_pivots(F))
logabsdet(F::UmfpackLU) = (pivots = signed_pivots(F); (sum(log ∘ abs, pivots), prod(sign, pivots)))

for name in (:det, :logabsdet)
    @eval $name(A::SparseMatrixCSC) = $name(lu(A; check=false))
end

function substitute(F::UmfpackLU{T}, B::Array) where {T}
    X = sparse_substitute!(F.lower, rows_of(B .* F.Rs::Vector{real(T)}, F.p), false)
    return rows_of(sparse_substitute!(F.upper_adjoint', X, true), invperm(F.q))
end

function substitute(A::AdjointFactorization{T,<:UmfpackLU}, B::Array) where {T}
    F = A.parent
    X = sparse_substitute!(F.upper_adjoint, rows_of(B, F.q), false)
    return rows_of(sparse_substitute!(F.lower', X, true), invperm(F.p)) .* F.Rs::Vector{real(T)}
end

const REFINEMENTS = 2

# Pivots that keep the factors sparse can cost digits, which solving again for the residual brings back.
function refined_solution(solver::Factorization, F::UmfpackLU, A::AbstractMatrix, right_side::AbstractVecOrMat)
    checksquare(F), check_rows(F, right_side)
    issuccess(F) || throw(SingularException(0))
    B = working_copy(right_side, nonzeros(F.A))
    X = substitute(solver, B)
    real(eltype(X)) <: AbstractFloat && !isempty(X) || return X
    residual = mul!(copy(B), A, X, -1, true)
    for _ in 1:REFINEMENTS
        error = maximum(abs, residual)
        error > eps(typeof(error)) * maximum(abs, B) || break
        better = X + substitute(solver, residual)
        next_error = maximum(abs, mul!(copyto!(residual, B), A, better, -1, true))
        next_error < error && (X = better)
        next_error < error / 16 || break
    end
    return X
end

Base.:\(F::UmfpackLU, B::AbstractVecOrMat) = refined_solution(F, F, F.A, B)
Base.:\(F::AdjointFactorization{<:Any,<:UmfpackLU}, B::AbstractVecOrMat) = refined_solution(F, F.parent, F.parent.A', B)
