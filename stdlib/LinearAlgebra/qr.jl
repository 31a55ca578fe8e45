# The QR factorization, by Householder reflections, and least squares.

export QR, QRPivoted, ColumnNorm, qr, qr!

# `factors` holds R from its diagonal up. Below are the reflectors `I - τ v v'`, each `v` without its leading 1.
struct QR{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: Factorization{T}
    factors::S
    τ::C
end

# The square orthogonal factor. As in Julia, `Matrix` of it is the thin one, and it multiplies the thin `R` too.
struct QRPackedQ{T} <: AbstractMatrix{T}
    full::Matrix{T}
    thin_columns::Int
end

Base.size(Q::QRPackedQ) = size(Q.full)
Base.getindex(Q::QRPackedQ, i::Int, j::Int) = Q.full[i, j]
Base.Matrix(Q::QRPackedQ) = Q.full[:, 1:Q.thin_columns]
Base.Array(Q::QRPackedQ) = Matrix(Q)
Base.:*(Q::QRPackedQ, B::AbstractMatrix) = (size(B, 1) == Q.thin_columns ? Matrix(Q) : Q.full) * B
Base.:*(Q::QRPackedQ, x::AbstractVector) = (length(x) == Q.thin_columns ? Matrix(Q) : Q.full) * x

"Overwrites `x` with `(β, v[2:end])` and returns `τ`, where `(I - τ v v')' x` is `β` followed by zeros."
function reflector!(x::AbstractVector{T}) where {T}
    head = x[1]
    isreal(head) && all(iszero, view(x, 2:length(x))) && return zero(T)
    β = -copysign(norm(x), real(head))
    x .*= inv(head - β)
    x[1] = β
    return (β - head) / β
end

# Applies `I - τ v v'` to rows `k` onward of the given columns, with `v` as stored in column `k` of `V`.
function reflect!(B::AbstractMatrix, columns::AbstractUnitRange, V::AbstractMatrix, k::Int, τ)
    for j in columns
        weight = B[k, j]
        for i in k+1:size(V, 1)
            weight += conj(V[i, k]) * B[i, j]
        end
        B[k, j] -= τ * weight
        subtract_column!(B, j, V, k, τ * weight, k + 1, size(V, 1))
    end
    return B
end

qr(A::AbstractVecOrMat) = qr!(float(working_copy(as_matrix(A))))

function qr!(R::AbstractMatrix)
    m, n = size(R)
    τ = zeros(eltype(R), min(m, n))
    for k in eachindex(τ)
        τ[k] = reflector!(view(R, k:m, k))
        reflect!(R, k+1:n, R, k, conj(τ[k]))
    end
    return QR(R, τ)
end

function Base.getproperty(F::QR{T}, name::Symbol) where {T}
    A, τ = getfield(F, :factors), getfield(F, :τ)
    name === :R && return triu!(A[1:length(τ), :])
    name === :Q || return getfield(F, name)
    Q = Matrix{T}(I, size(A, 1), size(A, 1))
    for k in length(τ):-1:1
        reflect!(Q, k:size(A, 1), A, k, τ[k])
    end
    return QRPackedQ(Q, length(τ))
end

parts(::QR) = (:Q, :R)
reassembled(F::QR) = F.Q * F.R
Base.size(F::QR, d::Integer...) = size(F.factors, d...)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::QR) = show_parts(io, F, "Q factor" => F.Q, "R factor" => F.R)

function Base.:\(F::QR, B::AbstractVecOrMat)
    check_rows(F, B)
    m, n = size(F)
    m < n && return pinv(Matrix(F)) * B
    X = as_matrix(working_copy(B, F.factors))
    for k in 1:n
        reflect!(X, 1:size(X, 2), F.factors, k, conj(F.τ[k]))
    end
    solution = substitute!(F.R, X[1:n, :], true, false)
    return B isa AbstractVector ? vec(solution) : solution
end

# The solution of least norm among those of least residual.
function least_squares(A::AbstractMatrix, B::AbstractVecOrMat)
    size(A, 1) < size(A, 2) && return pinv(A) * B
    F = qr(A)
    pivots = abs.(diag(F.factors))
    return isempty(pivots) || minimum(pivots) > sqrt(eps(eltype(pivots))) * maximum(pivots) ? F \ B : pinv(A) * B
end

struct ColumnNorm <: PivotingStrategy end

# The factorization of `A[:, p]`, where each step takes the longest column that is left.
struct QRPivoted{T,F<:QR{T}} <: Factorization{T}
    permuted::F
    p::Vector{Int}
end

qr(A::AbstractVecOrMat, pivot::Union{NoPivot,ColumnNorm}) = qr!(float(working_copy(as_matrix(A))), pivot)
qr!(R::AbstractMatrix, ::NoPivot) = qr!(R)

function qr!(R::AbstractMatrix, ::ColumnNorm)
    m, n = size(R)
    τ, p = zeros(eltype(R), min(m, n)), collect(1:n)
    for k in eachindex(τ)
        longest = argmax(j -> norm(view(R, k:m, j)), k:n)
        swapcols!(R, k, longest)
        p[k], p[longest] = p[longest], p[k]
        τ[k] = reflector!(view(R, k:m, k))
        reflect!(R, k+1:n, R, k, conj(τ[k]))
    end
    return QRPivoted(QR(R, τ), p)
end

function Base.getproperty(F::QRPivoted{T}, name::Symbol) where {T}
    name in (:Q, :R, :factors, :τ) && return getproperty(getfield(F, :permuted), name)
    p = getfield(F, :p)
    return name === :P ? T[i == j for i in eachindex(p), j in p] : getfield(F, name)
end

parts(::QRPivoted) = (:Q, :R, :p)
reassembled(F::QRPivoted) = reassembled(F.permuted)[:, invperm(F.p)]
Base.size(F::QRPivoted, d::Integer...) = size(F.permuted, d...)
Base.:\(F::QRPivoted, B::AbstractVecOrMat) = (check_rows(F, B); least_squares(reassembled(F), B))
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::QRPivoted) =
    show_parts(io, F, "Q factor" => F.Q, "R factor" => F.R, "permutation" => F.p)
