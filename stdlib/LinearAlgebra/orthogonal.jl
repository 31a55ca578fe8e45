# The orthogonal factors of QR, LQ and Hessenberg factorizations: products of reflections that are never multiplied out.

abstract type AbstractQ{T} end

# Below the diagonal of `factors` are the reflectors `I - τ v v'`, each `v` without its leading 1.
struct QRPackedQ{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: AbstractQ{T}
    factors::S
    τ::C
end

# The same, under the name that Julia gives it for hardware floats.
struct QRCompactWYQ{T,S<:AbstractMatrix{T},C} <: AbstractQ{T}
    factors::S
    τ::Vector{T}
end

# Its reflectors start one row lower.
struct HessenbergQ{T,S<:AbstractMatrix{T},C<:AbstractVector{T},symmetric} <: AbstractQ{T}
    factors::S
    τ::C
end

function HessenbergQ{T,S,C,symmetric}(uplo::AbstractChar, factors, τ) where {T,S,C,symmetric}
    symmetric && uplo == 'U' && throw(unsupported("the `Q` of a Hessenberg form that is stored in the upper triangle"))
    return HessenbergQ{T,S,C,symmetric}(factors, τ)
end

# The adjoint of the `QRPackedQ` of the adjoint.
struct LQPackedQ{T,S<:AbstractMatrix{T},C<:AbstractVector{T}} <: AbstractQ{T}
    factors::S
    τ::C
end

struct AdjointQ{T,S<:AbstractQ{T}} <: AbstractQ{T}
    Q::S
end

const QRQ = Union{QRPackedQ,QRCompactWYQ}

const REFLECTOR_BLOCK = 36

# Side by side, for each block of reflectors `V`, the triangle `T` for which their product is `I - V T V'`.
function block_reflectors(factors::AbstractMatrix{E}, τ::AbstractVector) where {E}
    V, T = tril(factors[:, eachindex(τ)], -1), zeros(E, min(length(τ), REFLECTOR_BLOCK), length(τ))
    V[diagind(V)] .= 1
    for k in eachindex(τ)
        row = mod1(k, REFLECTOR_BLOCK)
        earlier = k-row+1:k-1
        T[1:row-1, k] = -τ[k] * (T[1:row-1, earlier] * (V[:, earlier]' * V[:, k]))
        T[row, k] = τ[k]
    end
    return T
end

reflector_scales(τ::AbstractVector) = τ
reflector_scales(T::AbstractMatrix) = [T[mod1(k, size(T, 1)), k] for k in axes(T, 2)]

Base.getproperty(Q::QRCompactWYQ, name::Symbol) = name === :T ? block_reflectors(Q.factors, Q.τ) : getfield(Q, name)

Base.adjoint(Q::AbstractQ) = Q isa AdjointQ ? Q.Q : AdjointQ(Q)
Base.transpose(Q::AbstractQ{<:Real}) = adjoint(Q)
Base.inv(Q::AbstractQ) = adjoint(Q)
Base.parent(Q::AdjointQ) = Q.Q
Base.eltype(::Type{<:AbstractQ{T}}) where {T} = T
Base.ndims(::AbstractQ) = 2
Base.size(Q::AbstractQ) = Q isa AdjointQ ? size(Q.Q) : (n = size(Q.factors, Q isa LQPackedQ ? 2 : 1); (n, n))
Base.size(Q::AbstractQ, d::Integer) = d < 1 ? error("arraysize: dimension out of range") : get(size(Q), d, 1)
Base.length(Q::AbstractQ) = prod(size(Q))

function lmul!(Q::AbstractQ, B::AbstractVecOrMat)
    size(Q, 2) == size(B, 1) ||
        throw(DimensionMismatch("matrix A has dimensions $(size(Q)) but B has dimensions $((size(B, 1), size(B, 2)))"))
    return apply_reflectors!(Q isa AdjointQ ? Q.Q : Q, B, Q isa AdjointQ)
end

function apply_reflectors!(Q::AbstractQ, B::AbstractVecOrMat, flipped::Bool)
    Q isa LQPackedQ && return apply_reflectors!(QRPackedQ(copy(adjoint(Q.factors)), Q.τ), B, !flipped)
    if B isa Array && has_window(B) && promote_eltype(B, Q.factors) === eltype(B) && length(Q.factors) > SMALL_MATRIX
        rows = 1+(Q isa HessenbergQ):size(B, 1)
        vectors = view(dense(eltype(B), Q.factors), rows, 1:length(Q.τ))
        kernel(flipped ? :reflect_adjoint : :reflect, view(B, rows, :), vectors, dense(eltype(B), Q.τ))
        return B
    end
    for k in (flipped ? (1:1:length(Q.τ)) : (length(Q.τ):-1:1))
        top = k + (Q isa HessenbergQ)
        v = stored_reflector(Q.factors, top, k)
        reflect_rows!(as_matrix(B), top, axes(B, 2), v, flipped ? conj(Q.τ[k]) : Q.τ[k])
    end
    return B
end

rmul!(A::AbstractMatrix, Q::AbstractQ) = copyto!(A, adjoint(lmul!(adjoint(Q), Matrix(adjoint(A)))))

# A tall factorization's `Q` also multiplies what is only as high as its `R`, as if zeros followed.
thin_size(Q::AbstractQ) = Q isa QRQ || Q isa AdjointQ{<:Any,<:LQPackedQ} ? length((Q isa QRQ ? Q : Q.Q).τ) : size(Q, 2)

function Base.:*(Q::AbstractQ{T}, B::AbstractVecOrMat) where {T}
    rows = size(B, 1) == thin_size(Q) ? size(Q, 2) : size(B, 1)
    padded = zeros(promote_type(T, eltype(B)), rows, tail(size(B))...)
    padded[axes(B)...] = B
    return lmul!(Q, padded)
end

Base.:*(A::AbstractVecOrMat, Q::AbstractQ) = copy(adjoint(adjoint(Q) * adjoint(A)))
Base.:*(Q::AbstractQ, P::AbstractQ) = Q * collect(P)
Base.:*(Q::AbstractQ, x::Union{Number,UniformScaling}) = collect(Q) * x
Base.:*(x::Union{Number,UniformScaling}, Q::AbstractQ) = x * collect(Q)
Base.:\(Q::AbstractQ, B::Union{AbstractVecOrMat,AbstractQ}) = adjoint(Q) * B
Base.:/(A::Union{AbstractVecOrMat,AbstractQ}, Q::AbstractQ) = A * adjoint(Q)
Base.:^(Q::AbstractQ, p::Integer) = p < 0 ? collect(adjoint(Q))^-p : collect(Q)^p

Base.collect(Q::AbstractQ{T}) where {T} = lmul!(Q, Matrix{T}(I, size(Q)))
Base.copy(Q::AbstractQ) = collect(Q)
Base.as_block(Q::AbstractQ) = collect(Q)

# As in Julia, this is the thin factor.
function Base.Matrix(Q::AbstractQ{T}) where {T}
    Q isa LQPackedQ && return Matrix{T}(I, length(Q.τ), size(Q, 1)) * Q
    Q isa AdjointQ && return copy(adjoint(Matrix(Q.Q)))
    return Q * Matrix{T}(I, size(Q, 1), thin_size(Q))
end

Base.Array(Q::AbstractQ) = Matrix(Q)
Base.Array{T}(Q::AbstractQ) where {T} = Matrix{T}(Q)
Base.Array{T,2}(Q::AbstractQ) where {T} = convert(Matrix{T}, Matrix(Q))
Base.convert(::Type{M}, Q::AbstractQ) where {M<:AbstractArray} = convert(M, Matrix(Q))
Base.view(Q::AbstractQ, indices...) = Q[indices...]
Base.broadcastable(Q::AbstractQ) = collect(Q)
Base.copyto!(dest::AbstractArray, Q::AbstractQ) = copyto!(dest, collect(Q))
Base.lastindex(Q::AbstractQ) = length(Q)
Base.getindex(Q::AbstractQ, indices...) = collect(Q)[indices...]
Base.getindex(Q::AbstractQ, i, j::Int) = (Q*setindex!(zeros(eltype(Q), size(Q, 2)), 1, j))[i]

for op in (:(==), :isapprox)
    @eval Base.$op(Q::AbstractQ, B::Union{AbstractMatrix,AbstractQ}; options...) =
        $op(collect(Q), collect(B); options...)
    @eval Base.$op(A::AbstractMatrix, Q::AbstractQ; options...) = $op(A, collect(Q); options...)
end

function det(Q::AbstractQ{T}) where {T}
    Q isa AdjointQ && return conj(det(Q.Q))
    phase = prod(τ -> iszero(τ) ? one(T) : -sign(τ)^2, Q.τ; init=one(T))
    return Q isa LQPackedQ ? conj(phase) : phase
end

logabsdet(Q::AbstractQ) = logabsdet(det(Q))

Base.show(io::IO, ::MIME{Symbol("text/plain")}, Q::AbstractQ) = print(io, dims2string(size(Q)), ' ', typeof(Q))
