# Eigenvalues and eigenvectors: Jacobi rotations for Hermitian matrices, the shifted QR iteration for the rest.

export Eigen, eigen, eigen!, eigvals, eigvals!, eigvecs, eigmax, eigmin

struct Eigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

parts(::Eigen) = (:values, :vectors)
reassembled(F::Eigen) = F.vectors * Diagonal(F.values) / F.vectors
det(F::Eigen) = prod(F.values)
Base.size(F::Eigen, d::Integer...) = size(F.vectors, d...)
Base.:\(F::Eigen, B::AbstractVecOrMat) = F.vectors * ((F.vectors \ B) ./ F.values)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::Eigen) =
    show_parts(io, F, "values" => F.values, "vectors" => F.vectors)

function eigen(A::AbstractMatrix; sortby=reim)
    n = checksquare(A)
    W = float(working_copy(A))
    check_finite(W)
    A isa Diagonal && return Eigen(diag(W), Matrix{eltype(W)}(I, n, n))
    values, vectors = ishermitian(W) ? hermitian_eigen!(W) : general_eigen(W)
    order = sortby === nothing ? collect(1:n) : sortperm(values; by=sortby)
    return Eigen(values[order], vectors[:, order])
end

# The generalized problem `A v = λ B v`. For a Hermitian `A` and a positive definite `B`, `V' B V` is the identity.
function eigen(A::AbstractMatrix, B::AbstractMatrix; options...)
    ishermitian(A) && isposdef(B) || return eigen(B \ A; options...)
    U = cholesky(B).U
    values, vectors = eigen(Hermitian(adjoint(U) \ A / U); options...)
    return Eigen(values, U \ vectors)
end

eigen(A::Union{Mirrored,SymTridiagonal}, wanted::UnitRange) =
    (F = eigen(A); Eigen(F.values[wanted], F.vectors[:, wanted]))
eigen!(A::AbstractMatrix, more...; options...) = eigen(A, more...; options...)
eigvals!(A::AbstractMatrix, more...; options...) = eigvals(A, more...; options...)
eigvals(A::AbstractMatrix, other::Union{AbstractMatrix,UnitRange}; options...) = eigen(A, other; options...).values
eigvals(x::Number) = x
eigvals(A::AbstractMatrix; options...) = A isa Diagonal ? copy(A.diag) : eigen(A; options...).values
eigvecs(A::AbstractMatrix; options...) = eigen(A; options...).vectors
eigvals(F::Eigen) = F.values
eigvecs(F::Eigen) = F.vectors
eigmax(A::Union{Number,AbstractMatrix}) = maximum(real_eigvals(A))
eigmin(A::Union{Number,AbstractMatrix}) = minimum(real_eigvals(A))

function real_eigvals(A::Union{Number,AbstractMatrix})
    values = eigvals(A)
    return eltype(values) <: Real ? values : throw(DomainError(A, "`A` cannot have complex eigenvalues."))
end

function rotate_rows!(A::AbstractMatrix, p::Int, q::Int, cosine, sine)
    for j in 1:size(A, 2)
        x, y = A[p, j], A[q, j]
        A[p, j], A[q, j] = cosine * x - sine * y, conj(sine) * x + cosine * y
    end
    return A
end

# Replaces `A` with `G' A G` and `V` with `V G`, for the rotation `G` in the plane of `p` and `q`.
function rotate_basis!(A::Matrix, V::Matrix, p::Int, q::Int, cosine, sine)
    rotate_rows!(rotate_columns!(A, p, q, cosine, sine), p, q, cosine, sine)
    rotate_columns!(V, p, q, cosine, sine)
    return nothing
end

function hermitian_eigen!(A::Matrix{T}) where {T}
    n = size(A, 1)
    V = Matrix{T}(I, n, n)
    for _ in 1:JACOBI_SWEEPS
        settled = true
        for q in 2:n, p in 1:q-1
            a, b, c = real(A[p, p]), real(A[q, q]), A[p, q]
            abs(c) > eps(real(T)) * sqrt(abs(a)) * sqrt(abs(b)) / 2 || continue
            settled = false
            cosine, sine = jacobi_rotation(a, b, c)
            rotate_basis!(A, V, p, q, cosine, sine)
            shift = real(conj(sine / cosine) * c)
            A[p, p], A[q, q], A[p, q], A[q, p] = a - shift, b + shift, 0, 0
        end
        settled && break
    end
    # The sign that LAPACK most often gives.
    for v in eachcol(V)
        phase = conj(sign(v[findlast(!iszero, v)]))
        map!(x -> iszero(x) ? x : x * phase, v, v)
    end
    return (real(diag(A)), V)
end

# The rotation whose adjoint takes `(x, y)` to `(r, 0)`.
function zeroing_rotation(x::T, y::T) where {T}
    iszero(y) && return (one(real(T)), zero(T))
    iszero(x) && return (zero(real(T)), one(T))
    size = hypot(abs(x), abs(y))
    return (abs(x) / size, -sign(x) * conj(y) / size)
end

"The complex Schur form of `A`: an upper triangular `T` and a unitary `Z` with `A = Z T Z'`."
function complex_schur(A::AbstractMatrix)
    H = Matrix{complex(float(eltype(A)))}(A)
    n = size(H, 1)
    Z = Matrix{eltype(H)}(I, n, n)
    for j in 1:n-2, i in j+2:n
        rotate_basis!(H, Z, j + 1, i, zeroing_rotation(H[j+1, j], H[i, j])...)
        H[i, j] = 0
    end
    tolerance, scale = eps(real(eltype(H))), norm(H)
    bottom, attempts = n, 0
    while bottom > 1
        top = bottom
        while top > 1 &&
            abs(H[top, top-1]) > tolerance * max(abs(H[top, top]) + abs(H[top-1, top-1]), tolerance * scale)
            top -= 1
        end
        top > 1 && (H[top, top-1] = 0)
        if top == bottom
            bottom, attempts = bottom - 1, 0
        else
            (attempts += 1) > 300 && error("the eigenvalue iteration did not converge")
            # A shift that is off the mark now and then breaks cycles.
            shift = attempts % 10 == 0 ? H[bottom, bottom] + abs(H[bottom, bottom-1]) * 3 / 4 :
                wilkinson_shift(H, bottom)
            chase_bulge!(H, Z, top, bottom, shift)
        end
    end
    return (triu!(H), Z)
end

# The eigenvalue of the 2×2 block ending at `k` that is nearer to its last element.
function wilkinson_shift(H::Matrix, k::Int)
    half_gap, coupling = (H[k-1, k-1] - H[k, k]) / 2, H[k-1, k] * H[k, k-1]
    root = sqrt(half_gap^2 + coupling)
    larger = abs(half_gap + root) >= abs(half_gap - root) ? half_gap + root : half_gap - root
    return iszero(larger) ? H[k, k] : H[k, k] - coupling / larger
end

function chase_bulge!(H::Matrix, Z::Matrix, top::Int, bottom::Int, shift)
    rotate_basis!(H, Z, top, top + 1, zeroing_rotation(H[top, top] - shift, H[top+1, top])...)
    for k in top+1:bottom-1
        rotate_basis!(H, Z, k, k + 1, zeroing_rotation(H[k, k-1], H[k+1, k-1])...)
        H[k+1, k-1] = 0
    end
end

function general_eigen(A::Matrix{T}) where {T}
    R, Z = complex_schur(A)
    n, noise = size(A, 1), max(eps(real(T)) * norm(A), floatmin(real(T)))
    X = Matrix{eltype(R)}(I, n, n)
    for j in 2:n, i in j-1:-1:1
        gap = R[j, j] - R[i, i]
        X[i, j] = sum(k -> R[i, k] * X[k, j], i+1:j) / (abs(gap) < noise ? oftype(gap, noise) : gap)
    end
    values, vectors = diag(R), Z * X
    for v in eachcol(vectors)
        v .*= conj(sign(v[argmax(abs.(v))])) / norm(v)
    end
    T <: Real || return (values, vectors)
    pair_conjugates!(values, vectors)
    return isreal(values) ? (real(values), real(vectors)) : (values, vectors)
end

# A real matrix's eigenvalues are real or come in conjugate pairs. Rounding blurs that, and this restores it.
function pair_conjugates!(values::Vector, vectors::Matrix)
    open = collect(eachindex(values))
    while !isempty(open)
        k = popat!(open, argmax(abs.(imag.(values[open]))))
        mirror = conj(values[k])
        partner = isempty(open) ? nothing : argmin(j -> abs(values[j] - mirror), open)
        noise = 4 * length(values) * eps(abs(mirror))
        if partner === nothing || abs(imag(mirror)) <= max(abs(values[partner] - mirror), noise)
            values[k], vectors[:, k] = real(mirror), normalize(real(vectors[:, k]))
        else
            values[partner], vectors[:, partner] = mirror, conj(vectors[:, k])
            filter!(!=(partner), open)
        end
    end
end
