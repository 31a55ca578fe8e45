# The factorization `A[p, q] = L U` of a sparse matrix, in the module and under the name that Julia gives it.
# By Gilbert and Peierls's method, each column comes from a solve that visits only the columns of `L` that it needs.

import LinearAlgebra: AdjointFactorization, Factorization, SingularException, check_rows, checksquare, det, diag,
    issuccess, logabsdet, lu, lu!, pivot_size, rows_of, show_parts, working_copy, working_eltype
import SparseArrays: Flipped, SparseMatrixCSC, fill_reducing_order, nnz, nzrange, sparse, sparse_substitute!

mutable struct UmfpackLU{T,Ti} <: Factorization{T}
    L::SparseMatrixCSC{T,Ti}
    U::SparseMatrixCSC{T,Ti}
    p::Vector{Int}
    q::Vector{Int}
    info::Int
end

# The diagonal keeps the factors sparse, so it is the pivot unless another element is this many times as large.
const PIVOT_TOLERANCE = 10

function lu(A::Union{SparseMatrixCSC,Flipped}; check::Bool=true)
    S, n = sparse(A), checksquare(A)
    empty = SparseMatrixCSC{working_eltype(S.nzval),Int}(undef, n, n)
    return lu!(UmfpackLU(empty, empty, Int[], fill_reducing_order(S), 0), S; check)
end

function lu!(F::UmfpackLU{T}, A::SparseMatrixCSC; check::Bool=true, reuse_symbolic::Bool=true) where {T}
    n = checksquare(A)
    reuse_symbolic && n == length(F.q) || (F.q = fill_reducing_order(A))
    L, U = (SparseMatrixCSC(n, n, [1], Int[], T[]) for _ in 1:2)
    steps = zeros(Int, n)
    F.info = eliminate_columns!(L, U, steps, A, F.q)
    check && F.info != 0 && throw(SingularException(0))
    F.info == 0 || return F
    map!(i -> steps[i], L.rowval, L.rowval)
    # Transposing twice puts the rows of each column in order.
    F.L, F.U, F.p = permutedims(permutedims(L)), permutedims(permutedims(U)), invperm(steps)
    return F
end

# Appends the columns of `L`, whose rows are still those of `A`, and of `U`. `steps[i]` becomes the step at which row
# `i` was the pivot. Returns the step that found none, or 0.
function eliminate_columns!(L::SparseMatrixCSC{T}, U::SparseMatrixCSC{T}, steps::Vector{Int}, A::SparseMatrixCSC,
                            order::Vector{Int}) where {T}
    (; colptr, rowval, nzval) = L
    x, seen_at, pattern, path = zeros(T, A.n), zeros(Int, A.n), Int[], Tuple{Int,Int}[]
    for (step, j) in enumerate(order)
        for k in nzrange(A, j)
            x[A.rowval[k]] = A.nzval[k]
            find_reached_rows!(pattern, path, seen_at, L, steps, Int(A.rowval[k]), step)
        end
        best = 0
        for i in reverse!(pattern)
            if steps[i] == 0
                (best == 0 || pivot_size(x[i]) > pivot_size(x[best])) && (best = i)
                continue
            end
            known = x[i]
            push!(U.rowval, steps[i]), push!(U.nzval, known)
            for k in colptr[steps[i]]+1:colptr[steps[i]+1]-1
                x[rowval[k]] -= nzval[k] * known
            end
        end
        (best == 0 || iszero(x[best])) && return step
        steps[j] == 0 && PIVOT_TOLERANCE * pivot_size(x[j]) >= pivot_size(x[best]) && (best = j)
        pivot, steps[best] = x[best], step
        push!(U.rowval, step), push!(U.nzval, pivot), push!(U.colptr, nnz(U) + 1)
        push!(rowval, best), push!(nzval, 1)
        for i in pattern
            steps[i] == 0 && (push!(rowval, i); push!(nzval, x[i] / pivot))
            x[i] = 0
        end
        push!(colptr, nnz(L) + 1)
        empty!(pattern)
    end
    return 0
end

# Appends to `pattern` the unseen rows that eliminating `start` changes, each after all that it changes in turn.
function find_reached_rows!(pattern::Vector{Int}, path::Vector{Tuple{Int,Int}}, seen_at::Vector{Int},
                            L::SparseMatrixCSC,
                            steps::Vector{Int}, start::Int, step::Int)
    seen_at[start] == step && return nothing
    first_below(i::Int) = steps[i] == 0 ? 0 : L.colptr[steps[i]] + 1
    seen_at[start] = step
    push!(path, (start, first_below(start)))
    while !isempty(path)
        i, k = pop!(path)
        stop = steps[i] == 0 ? 0 : L.colptr[steps[i]+1]
        while k < stop && seen_at[L.rowval[k]] == step
            k += 1
        end
        k < stop || (push!(pattern, i); continue)
        next = L.rowval[k]
        seen_at[next] = step
        push!(path, (i, k + 1)), push!(path, (next, first_below(next)))
    end
    return nothing
end

# Julia scales the rows by `Rs` first. Here they are left as they are.
Base.getproperty(F::UmfpackLU, name::Symbol) =
    name === :Rs ? ones(length(F.q)) : name === :(:) ? (F.L, F.U, F.p, F.q, F.Rs) : getfield(F, name)
Base.propertynames(::UmfpackLU, private::Bool=false) = (:L, :U, :p, :q, :Rs)
Base.size(F::UmfpackLU) = (length(F.q), length(F.q))
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::UmfpackLU) =
    issuccess(F) ? show_parts(io, F, "L factor" => F.L, "U factor" => F.U) :
    print(io, "Failed factorization of type ", typeof(F))
issuccess(F::UmfpackLU) = F.info == 0
nnz(F::UmfpackLU) = nnz(F.L) + nnz(F.U)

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
    issuccess(F) || return [zero(T)]
    return T[Vector(diag(F.U)); permutation_sign(F.p) * permutation_sign(F.q)]
end

det(F::UmfpackLU) = prod(signed_pivots(F))
logabsdet(F::UmfpackLU) = (pivots = signed_pivots(F); (sum(log ∘ abs, pivots), prod(sign, pivots)))

for name in (:det, :logabsdet)
    @eval $name(A::SparseMatrixCSC) = $name(lu(A; check=false))
end

function right_side(F::UmfpackLU, B::AbstractVecOrMat, order::Vector{Int})
    check_rows(F, B)
    issuccess(F) || throw(SingularException(0))
    return rows_of(working_copy(B, F.U.nzval), order)
end

Base.:\(F::UmfpackLU, B::AbstractVecOrMat) =
    rows_of(sparse_substitute!(F.U, sparse_substitute!(F.L, right_side(F, B, F.p), false), true), invperm(F.q))

function Base.:\(A::AdjointFactorization{<:Any,<:UmfpackLU}, B::AbstractVecOrMat)
    F = A.parent
    return rows_of(sparse_substitute!(F.L', sparse_substitute!(F.U', right_side(F, B, F.q), false), true), invperm(F.p))
end
