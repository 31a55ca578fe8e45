# The QR and LQ factorizations, by Householder reflections, and least squares.

export QR, QRPivoted, ColumnNorm, qr, qr!, LQ, lq, lq!

struct ColumnNorm <: PivotingStrategy end

# `factors` holds R from its diagonal up, and below that the reflectors of Q.
struct QR{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: Factorization{T}
    factors::S
    τ::C
end

# The same, under the name that Julia gives it for hardware floats.
struct QRCompactWY{T,S<:AbstractMatrix{T},C} <: Factorization{T}
    factors::S
    τ::Vector{T}
end

# The factorization of `A[:, p]`, where each step takes the longest column that is left.
struct QRPivoted{T,S<:AbstractMatrix{T},C<:AbstractVector{T},P<:AbstractVector{<:Integer}} <: Factorization{T}
    factors::S
    τ::C
    jpvt::P
end

const AnyQR = Union{QR{T},QRCompactWY{T},QRPivoted{T}} where {T}

qr(A::Union{Number,AbstractVecOrMat}, pivot::Union{NoPivot,ColumnNorm}=NoPivot(); blocksize::Integer=36) =
    qr!(float_copy(as_matrix(A)), pivot)

qr(Q::AbstractQ, pivot...; options...) = qr(Matrix(Q), pivot...; options...)

function qr!(R::AbstractMatrix{T}, pivot::Union{NoPivot,ColumnNorm}=NoPivot(); blocksize::Integer=36) where {T}
    m, n = size(R)
    τ, order = zeros(T, min(m, n)), collect(1:n)
    if is_for_kernel(R) && is_by_columns(R)
        if pivot isa ColumnNorm
            order = kernel(:column_order, Matrix(R))::Vector{Int}
            copyto!(R, R[:, order])
        end
        kernel(:qr, R, τ)
    else
        qr_steps!(R, τ, order, pivot)
    end
    pivot isa ColumnNorm && return QRPivoted(R, τ, order)
    return T <: BlasFloat ? QRCompactWY{T,typeof(R),Matrix{T}}(R, τ) : QR(R, τ)
end

function qr_steps!(R::AbstractMatrix, τ::Vector, order::Vector{Int}, pivot::Union{NoPivot,ColumnNorm})
    m, n = size(R)
    for k in eachindex(τ)
        if pivot isa ColumnNorm
            longest = argmax(j -> norm(view(R, k:m, j)), k:n)
            swapcols!(R, k, longest)
            order[k], order[longest] = order[longest], order[k]
        end
        τ[k] = reflector!(view(R, k:m, k))
        reflect_rows!(R, k, k+1:n, stored_reflector(R, k, k), conj(τ[k]))
    end
end

function Base.getproperty(F::AnyQR{T}, name::Symbol) where {T}
    A, τ = getfield(F, :factors), getfield(F, :τ)
    name === :R && return triu!(A[1:length(τ), :])
    name === :Q && return F isa QRCompactWY ? QRCompactWYQ{T,typeof(A),Matrix{T}}(A, τ) : QRPackedQ(A, τ)
    name === :T && F isa QRCompactWY && return block_reflectors(A, τ)
    name === :p && F isa QRPivoted && return getfield(F, :jpvt)
    name === :P && F isa QRPivoted && return permutation_matrix(T, invperm(getfield(F, :jpvt)))
    return getfield(F, name)
end

parts(F::AnyQR) = F isa QRPivoted ? (:Q, :R, :p) : (:Q, :R)
public_properties(F::AnyQR) = F isa QRPivoted ? (:R, :Q, :p, :P) : (:R, :Q)
reassembled(F::AnyQR) = F isa QRPivoted ? (F.Q*F.R)[:, invperm(F.p)] : F.Q * F.R

function Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::AnyQR)
    permutation = F isa QRPivoted ? ("permutation" => F.p,) : ()
    show_parts(io, F, "Q factor" => F.Q, "R factor" => F.R, permutation...)
end

# The solution of least norm among those of least residual.
function Base.:\(F::AnyQR{T}, B::AbstractVecOrMat) where {T}
    check_rows(F, B)
    R, X = F.R, working_copy(as_matrix(B), F.factors)
    is_small = F isa QRCompactWY && length(F.factors) <= SMALL_MATRIX && length(F.τ) <= REFLECTOR_BLOCK
    is_small ? reflect_at_once!(F, X) : lmul!(adjoint(F.Q), X)
    rank = F isa QRPivoted ? significant_count(abs.(diag(R)), 0, nothing) : size(R, 1)
    solution = rank == size(R, 2) ? substitute!(R, X[1:rank, :], true, false) :
               shortest_solution(lq(R[1:rank, :]), X[1:rank, :])
    F isa QRPivoted && (solution = solution[invperm(F.p), :])
    return B isa AbstractVector ? vec(solution) : solution
end

# `X = Q' * X`, as `X - V * T' * V' * X`. These are LAPACK's steps, and so the rounding is much the same.
function reflect_at_once!(F::QRCompactWY, X::AbstractMatrix)
    V, T = tril(F.factors[:, eachindex(F.τ)], -1), F.T
    V[diagind(V)] .= 1
    m, k = size(V)
    for x in eachcol(X)
        along = [span_dot(V, 1 + (j - 1) * m, x, 1, m) for j in 1:k]
        weights = [span_dot(T, 1 + (j - 1) * k, along, 1, j) for j in 1:k]
        x .-= (foldl(+, V[i, j] * weights[j] for j in 1:k; init=zero(eltype(x))) for i in 1:m)
    end
    return X
end

least_squares(A::AbstractMatrix, B::AbstractVecOrMat) = qr!(float(working_copy(A, B)), ColumnNorm()) \ B

# `factors` is the adjoint of those of `qr(A')`.
struct LQ{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: Factorization{T}
    factors::S
    τ::C
end

lq(A::Union{Number,AbstractVecOrMat}) = lq!(float_copy(as_matrix(A)))
lq!(A::AbstractMatrix) = (F = qr(adjoint(A)); LQ(adjoint!(A, F.factors), F.τ))

function Base.getproperty(F::LQ, name::Symbol)
    A, τ = getfield(F, :factors), getfield(F, :τ)
    return name === :L ? tril!(A[:, 1:length(τ)]) : name === :Q ? LQPackedQ(A, τ) : getfield(F, name)
end

parts(::LQ) = (:L, :Q)
reassembled(F::LQ) = F.L * F.Q
Base.:*(F::LQ, B::AbstractVecOrMat) = F.L * rows_of(F.Q * B, 1:length(F.τ))
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::LQ) = show_parts(io, F, "L factor" => F.L, "Q factor" => F.Q)

function Base.:\(F::LQ, B::AbstractVecOrMat)
    check_rows(F, B)
    size(F, 1) <= size(F, 2) || throw(DimensionMismatch(
        "LQ solver does not support overdetermined systems (more rows than columns)"))
    return shortest_solution(F, working_copy(B, F.factors))
end

shortest_solution(F::LQ, B::Array) = (substitute!(F.L, as_matrix(B), false, false); adjoint(F.Q) * B)
