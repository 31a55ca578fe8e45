# Singular values, by one-sided Jacobi rotations, and what they tell: rank, condition, pseudoinverse and null space.

export SVD, svd, svd!, svdvals, svdvals!, rank, cond, pinv, nullspace

struct SVD{T,Tr,M<:AbstractMatrix{T},C<:AbstractVector{Tr}} <: Factorization{T}
    U::M
    S::C
    Vt::M
end

const JACOBI_SWEEPS = 60

check_finite(A::AbstractMatrix) = all(isfinite, A) || throw(ArgumentError("matrix contains Infs or NaNs"))

# The cosine and sine of the rotation that makes `[a c; conj(c) b]` diagonal.
function jacobi_rotation(a::Real, b::Real, c::Number)
    ζ = (b - a) / (2 * abs(c))
    tangent = copysign(one(ζ), ζ) / (abs(ζ) + hypot(one(ζ), ζ))
    cosine = inv(hypot(one(ζ), tangent))
    return (cosine, cosine * tangent * sign(c))
end

function rotate_columns!(A::AbstractMatrix, p::Int, q::Int, cosine, sine)
    for i in 1:size(A, 1)
        x, y = A[i, p], A[i, q]
        A[i, p], A[i, q] = cosine * x - conj(sine) * y, sine * x + cosine * y
    end
    return A
end

# Rotates the columns of `A` until they are orthogonal, and those of `V` along with them.
function orthogonalize_columns!(A::Matrix{T}, V::Matrix{T}) where {T}
    tolerance = eps(real(T))
    for _ in 1:JACOBI_SWEEPS
        settled = true
        for q in 2:size(A, 2), p in 1:q-1
            a, b, c = zero(real(T)), zero(real(T)), zero(T)
            for i in 1:size(A, 1)
                x, y = A[i, p], A[i, q]
                a, b, c = a + abs2(x), b + abs2(y), c + conj(x) * y
            end
            abs(c) > tolerance * sqrt(a) * sqrt(b) && min(a, b) > floatmin(a) || continue
            settled = false
            cosine, sine = jacobi_rotation(a, b, c)
            rotate_columns!(A, p, q, cosine, sine)
            rotate_columns!(V, p, q, cosine, sine)
        end
        settled && break
    end
    return A
end

function svd(A::AbstractVecOrMat; full::Bool=false)
    m, n = size(A, 1), size(A, 2)
    if m < n
        F = svd(adjoint(A); full)
        return SVD(Matrix(F.V), F.S, Matrix(adjoint(F.U)))
    end
    W = float(working_copy(as_matrix(A)))
    check_finite(W)
    # A power of two, so that scaling is exact.
    scale = iszero(W) ? one(real(eltype(W))) : ldexp(one(real(eltype(W))), exponent(maximum(abs, W)))
    V = Matrix{eltype(W)}(I, n, n)
    orthogonalize_columns!(W ./= scale, V)
    values = real(eltype(W))[norm(view(W, :, j)) for j in 1:n]
    order = sortperm(values; rev=true)
    # QR normalizes the columns, and completes them where a singular value is zero.
    Q, R = qr(W[:, order])
    V = V[:, order] .* permutedims([iszero(r) ? one(r) : conj(sign(r)) for r in diag(R)])
    return SVD(full ? Q.full : Matrix(Q), values[order] .* scale, Matrix{eltype(W)}(adjoint(V)))
end

svdvals(A::AbstractVecOrMat) = svd(A).S
svdvals(F::SVD) = F.S
svd!(A::AbstractVecOrMat; full::Bool=false) = svd(A; full)
svdvals!(A::AbstractVecOrMat) = svdvals(A)

parts(::SVD) = (:U, :S, :V)
reassembled(F::SVD) = F.U[:, 1:length(F.S)] * Diagonal(F.S) * F.Vt[1:length(F.S), :]
Base.getproperty(F::SVD, name::Symbol) = name === :V ? adjoint(getfield(F, :Vt)) : getfield(F, name)
Base.size(F::SVD) = (size(F.U, 1), size(F.Vt, 2))
Base.size(F::SVD, d::Integer) = get(size(F), d, 1)
Base.:\(F::SVD, B::AbstractVecOrMat) = pinv(F) * B
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::SVD) =
    show_parts(io, F, "U factor" => F.U, "singular values" => F.S, "Vt factor" => F.Vt)

# How many singular values are more than rounding noise.
function significant_count(values::AbstractVector, atol::Real, rtol::Union{Real,Nothing})
    isempty(values) && return 0
    relative = rtol !== nothing ? rtol : atol > 0 ? 0 : length(values) * eps(eltype(values))
    return count(>(max(atol, relative * values[1])), values)
end

rank(x::Number) = Int(!iszero(x))
rank(A::AbstractVecOrMat; atol::Real=0, rtol::Union{Real,Nothing}=nothing) = significant_count(svdvals(A), atol, rtol)

pinv(x::Number) = iszero(x) ? zero(inv(one(x))) : inv(x)
pinv(v::AbstractVector) = adjoint(v) * pinv(sum(abs2, v))
pinv(A::AbstractMatrix; options...) = pinv(svd(A); options...)

function pinv(F::SVD; atol::Real=0, rtol::Union{Real,Nothing}=nothing)
    kept = 1:significant_count(F.S, atol, rtol)
    return F.V[:, kept] * (adjoint(F.U[:, kept]) ./ F.S[kept])
end

function nullspace(A::AbstractVecOrMat; atol::Real=0, rtol::Union{Real,Nothing}=nothing)
    F = svd(A; full=true)
    return F.V[:, significant_count(F.S, atol, rtol)+1:end]
end

function cond(A::AbstractMatrix, p::Real=2)
    if p == 2
        values = svdvals(A)
        return isempty(values) ? zero(eltype(values)) : iszero(values[1]) ? oftype(values[1], Inf) :
               values[1] / values[end]
    end
    F = lu(A; check=false)
    return issuccess(F) ? opnorm(A, p) * opnorm(inv(F), p) : oftype(opnorm(A, p), Inf)
end
