# The singular value decomposition of two matrices: `A = U D1 R0 Q'` and `B = V D2 R0 Q'`, with `D1'D1 + D2'D2 = I`.

export GeneralizedSVD

# `[A; B]` has rank `k + l`, and `B` has rank `l`. `a` and `b` are the diagonals of `D1` and `D2`.
struct GeneralizedSVD{T,S<:AbstractMatrix{T},Tr,C<:AbstractVector{Tr}} <: Factorization{T}
    U::S
    V::S
    Q::S
    a::C
    b::C
    k::Int
    l::Int
    R::S
end

function Base.getproperty(F::GeneralizedSVD{T}, name::Symbol) where {T}
    name in (:vals, :S, :D1, :D2) ||
        return getfield(F, name === :alpha ? :a : name === :beta ? :b : name === :R0 ? :R : name)
    rank = F.k + F.l
    name === :D1 && return T[i == j ? F.a[j] : 0 for i in axes(F.U, 1), j in 1:rank]
    name === :D2 && return T[i + F.k == j ? F.b[j] : 0 for i in axes(F.V, 1), j in 1:rank]
    return F.a[1:rank] ./ F.b[1:rank]
end

parts(::GeneralizedSVD) = (:U, :V, :Q, :D1, :D2, :R0)
public_properties(::GeneralizedSVD) = (:alpha, :beta, :vals, :S, :D1, :D2, :R0, fieldnames(GeneralizedSVD)...)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::GeneralizedSVD) =
    show_parts(io, F, ("$name factor" => getproperty(F, name) for name in parts(F))...)

svd(x::Number, y::Number) = svd(as_matrix(x), as_matrix(y))
svd!(A::AbstractMatrix, B::AbstractMatrix) = svd(A, B)
svdvals(x::Number, y::Number) = abs(x / y)
svdvals(A::AbstractMatrix, B::AbstractMatrix) = svd(A, B).vals
svdvals!(A::AbstractMatrix, B::AbstractMatrix) = svdvals(A, B)

function svd(A::AbstractMatrix, B::AbstractMatrix)
    m, n = size(A)
    size(B, 2) == n || throw(DimensionMismatch("B has second dimension $(size(B, 2)) but needs $n"))
    # Brought to one size, neither is lost in the rounding of the other.
    weight = iszero(A) || iszero(B) ? 1 : norm(A) / norm(B)
    whole = svd([A; weight * B])
    r = significant_count(whole.S, 0, max(m + size(B, 1), n) * eps(eltype(whole.S)))
    l = min(rank(B), r)
    U, V, Z, c, s = cosine_sine_decomposition(whole.U[1:m, 1:r], whole.U[m+1:end, 1:r], l)
    lengths = hypot.(c, s / weight)
    # An RQ factorization is the QR factorization of the adjoint, with everything reversed.
    F = qr(reverse(Matrix((lengths .* (Z' * (whole.S[1:r] .* whole.Vt[1:r, :])))')))
    R = Matrix(reverse([F.R; zeros(eltype(U), n - r, r)])')
    padded(diagonal) = eltype(c)[diagonal ./ lengths; zeros(eltype(c), n - r)]
    return GeneralizedSVD(U, V, reverse(collect(F.Q)), padded(c), padded(s / weight), r - l, l, convert(typeof(U), R))
end

# Van Loan's method. The columns of `[upper; lower]` are orthonormal, and `lower` has rank `l`. Makes `U' * upper * Z`
# and `V' * lower * Z` diagonal, with falling cosines `c` and rising sines `s`. Each comes from where it is the smaller.
function cosine_sine_decomposition(upper::Matrix, lower::Matrix, l::Int)
    m, r = size(upper)
    of_lower = svd(lower; full=true)
    V, Z = [of_lower.U[:, l:-1:1] of_lower.U[:, l+1:end]], of_lower.V[:, r:-1:1]
    s = [zeros(eltype(of_lower.S), r - l); of_lower.S[l:-1:1]]
    small = min(count(x -> 2x^2 <= 1, s), m)
    of_upper = qr(upper * Z)
    U, R, c = collect(of_upper.Q), triu(of_upper.factors), zero(s)
    for j in 1:small
        U[:, j] *= sign(R[j, j])
        c[j] = abs(R[j, j])
    end
    rest = svd(R[small+1:m, small+1:r]; full=true)
    U[:, small+1:m] *= rest.U
    Z[:, small+1:r] *= rest.V
    c[small.+eachindex(rest.S)] = rest.S
    for j in small+1:r
        image = lower * Z[:, j]
        s[j] = norm(image)
        V[:, j-(r-l)] = image / s[j]
    end
    return (U, V, Z, c, s)
end
