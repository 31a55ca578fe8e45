# The singular value decomposition, and what it tells: rank, condition, pseudoinverse and null space.

export SVD, svd, svd!, svdvals, svdvals!, rank, cond, condskeel, pinv, nullspace

struct SVD{T,Tr,M<:AbstractMatrix{T},C<:AbstractVector{Tr}} <: Factorization{T}
    U::M
    S::C
    Vt::M
end

# Julia's names for LAPACK's two methods. Both give the one here.
abstract type Algorithm end
struct DivideAndConquer <: Algorithm end
struct QRIteration <: Algorithm end

svd(A::Union{Number,AbstractVecOrMat}; full::Bool=false, alg::Algorithm=QRIteration()) =
    SVD(singular_system!(float_copy(as_matrix(A)), true, full)...)
svdvals(A::AbstractVecOrMat) = singular_system!(float_copy(as_matrix(A)), false, false)[2]
svdvals(A::Union{SelfAdjoint,Diagonal{<:Number}}) = sort!(float(abs.(eigvals(A))); rev=true)
svdvals(D::Diagonal{<:AbstractMatrix}) = map(svdvals, D.diag)
svdvals(x::Number) = abs(x)
svdvals(F::SVD) = F.S
svd!(A::AbstractVecOrMat; options...) = svd(A; options...)
svdvals!(A::AbstractVecOrMat) = svdvals(A)

function svd(A::Union{SelfAdjoint,Diagonal{<:Number}}; full::Bool=false, alg::Algorithm=QRIteration())
    values, vectors = eigen(A)
    order = sortperm(abs.(values); rev=true)
    kept, phases = vectors[:, order], [iszero(λ) ? one(λ) : sign(λ) for λ in values[order]]
    U, V = A isa Diagonal ? (kept .* transpose(phases), kept) : (kept, kept .* transpose(phases))
    return SVD(U .+ zero(eltype(U)), abs.(values[order]), copy(adjoint(V)))
end

# `(U, S, Vt)`, of which only `S` means anything unless the vectors are `wanted`. The steps are LAPACK's, for its signs.
function singular_system!(A::Matrix{T}, wanted::Bool, full::Bool) where {T}
    check_finite(A)
    m, n = size(A)
    k = min(m, n)
    is_long = max(m, n) > k && max(m, n) >= div(11k, 6)
    if !is_long && is_for_kernel(A)
        system = kernel_svd(A, wanted, full)
        system === nothing || return system
    end
    tall = m >= n ? A : copy(adjoint(A))
    # The orthogonal `Q`, with its first columns mixed by `small`.
    extended(Q::AbstractQ, small::Matrix) =
        Q * (full ? setindex!(Matrix{T}(I, size(Q)), small, 1:k, 1:k) : small)
    if is_long
        F = qr!(tall)
        square = m > n ? F.R : copy(adjoint(F.R))
        U, S, Vt = singular_system!(square, wanted, false)::Tuple{Matrix{T},Vector{real(T)},Matrix{T}}
        wanted || return (U, S, Vt)
        return m > n ? (extended(F.Q, U), S, Vt) : (U, S, copy(adjoint(extended(F.Q, copy(adjoint(Vt))))))
    end
    left, right = bidiagonalize!(tall)
    U, S, V = bidiagonal_svd!(real(diag(tall)), real(diag(tall, 1)), m >= n, wanted)
    wanted || return (Matrix{T}(U), S, Matrix{T}(V))
    return m >= n ? (extended(left, U), S, copy(adjoint(right * V))) : (right * U, S, copy(adjoint(extended(left, V))))
end

# Gives `nothing` if the kernel fails.
function kernel_svd(A::Matrix{T}, wanted::Bool, full::Bool) where {T}
    k, scaled = minimum(size(A)), copy(A)
    divisor, values = scale_down!(scaled), zeros(T, k)
    U, V = map(side -> Matrix{T}(undef, side, wanted * (full ? side : k)), size(A))
    kernel(:svd, values, U, V, scaled) == 0 || return nothing
    # Values that are rounding noise can come in any order.
    order = sortperm(real(values); rev=true)
    wanted && !issorted(order) && ((U[:, 1:k], V[:, 1:k]) = (U[:, order], V[:, order]))
    return (U, real(values[order]) * divisor, copy(adjoint(V)))
end

# Leaves a real upper bidiagonal matrix on the diagonals of `A`, and returns the orthogonal factors on its two sides.
function bidiagonalize!(A::Matrix{T}) where {T}
    m, n = size(A)
    left_τ, right_τ, rows = zeros(T, n), zeros(T, max(n - 1, 0)), zeros(T, n, n)
    for k in 1:n
        left_τ[k] = reflector!(view(A, k:m, k))
        reflect_rows!(A, k, k+1:n, stored_reflector(A, k, k), conj(left_τ[k]))
        k == n && break
        rows[k+1:n, k] .= conj.(view(A, k, k+1:n))
        right_τ[k] = reflector!(view(rows, k+1:n, k))
        A[k, k+1:n] .= 0
        reflect_columns!(A, k + 1, m, stored_reflector(rows, k + 1, k), right_τ[k])
        A[k, k+1] = rows[k+1, k]
    end
    return (QRPackedQ(A, left_τ), HessenbergQ{T,Matrix{T},Vector{T},false}(rows, right_τ))
end

parts(::SVD) = (:U, :S, :V)
public_properties(::SVD) = (:U, :S, :V, :Vt)
reassembled(F::SVD) = F.U[:, 1:length(F.S)] * Diagonal(F.S) * F.Vt[1:length(F.S), :]
Base.getproperty(F::SVD, name::Symbol) = name === :V ? adjoint(getfield(F, :Vt)) : getfield(F, name)
Base.size(F::SVD) = (size(F.U, 1), size(F.Vt, 2))
Base.inv(F::SVD) = any(iszero, F.S) ? throw(SingularException(findfirst(iszero, F.S))) : pinv(F)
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

rank(A::AbstractMatrix, rtol::Real) = rank(A; rtol)
nullspace(A::AbstractVecOrMat, rtol::Real) = nullspace(A; rtol)

pinv(x::Number) = iszero(x) ? zero(inv(one(x))) : inv(x)
pinv(v::AbstractVector) = (eltype(v) <: Real ? transpose(v) : adjoint(v)) * pinv(sum(abs2, v))
pinv(A::AbstractMatrix; options...) = pinv(svd(A); options...)
pinv(A::AbstractMatrix, rtol::Real) = pinv(A; rtol)
pinv(D::Diagonal{<:Number}) = Diagonal(map(pinv, D.diag))
pinv(v::RowVector) = conj(collect(vec(v))) * pinv(sum(abs2, v))

function pinv(F::SVD; atol::Real=0, rtol::Union{Real,Nothing}=nothing)
    kept = 1:significant_count(F.S, atol, rtol)
    return F.V[:, kept] * (inv.(F.S[kept]) .* adjoint(F.U[:, kept]))
end

function nullspace(A::AbstractVecOrMat; atol::Real=0, rtol::Union{Real,Nothing}=nothing)
    F = svd(A; full=true)
    return F.V[:, significant_count(F.S, atol, rtol)+1:end]
end

cond(x::Number, p::Real=2) = iszero(x) ? Inf : 1.0
condskeel(A::AbstractMatrix, p::Real=Inf) = opnorm(abs.(inv(A)) * abs.(A), p)
condskeel(A::AbstractMatrix, x::AbstractVector, p::Real=Inf) = norm(abs.(inv(A)) * (abs.(A) * abs.(x)), p) / norm(x, p)

function cond(A::AbstractMatrix, p::Real=2)
    p == 1 || p == 2 || p == Inf || throw(ArgumentError("p-norm must be 1, 2 or Inf, got $p"))
    if p == 2
        values = svdvals(A)
        return isempty(values) ? zero(eltype(values)) : iszero(values[1]) ? oftype(values[1], Inf) :
               values[1] / values[end]
    end
    F = lu(A; check=false)
    return issuccess(F) ? opnorm(A, p) * opnorm(inv(F), p) : oftype(opnorm(A, p), Inf)
end
