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

# Paige's method, with the steps of LAPACK for the sake of its signs and its order.
function svd(A::AbstractMatrix, B::AbstractMatrix)
    m, n = size(A)
    size(B, 2) == n || throw(DimensionMismatch("B has second dimension $(size(B, 2)) but needs $n"))
    X, Y = float(working_copy(A, B)), float(working_copy(B, A))
    check_finite(X), check_finite(Y)
    T = eltype(X)
    U, V, Q = (Matrix{T}(I, side, side) for side in (m, size(B, 1), n))
    l = compress_into_corner!(Y, V, X, Q, n)
    k = compress_into_corner!(X, U, Y, Q, n - l)
    below = qr!(X[k+1:m, n-l+1:n])
    U[:, k+1:m] *= collect(below.Q)
    # With rows of zeros added, `A` has a whole triangle to match that of `B`.
    upper, lower = zeros(T, l, l), Y[1:l, n-l+1:n]
    upper[1:min(l, m - k), :] = below.R
    pair = TrianglePair(upper, lower, one(upper), one(upper), one(upper))
    make_rows_parallel!(pair)
    U[:, k+1:min(k + l, m)] *= pair.U[1:min(l, m - k), 1:min(l, m - k)]
    V[:, 1:l] *= pair.V
    Q[:, n-l+1:n] *= pair.Q
    R = [X[1:k, 1:n-l] X[1:k, n-l+1:n]*pair.Q; zeros(T, l, n)]
    a, b = real(T)[j <= k for j in 1:n], zeros(real(T), n)
    for i in 1:l
        ratio = real(lower[i, i]) / real(upper[i, i])
        isfinite(ratio) && ratio < 0 && (lower[i, :] .*= -1; V[:, i] .*= -1)
        b[k+i], a[k+i] = isfinite(ratio) ? givensAlgorithm(abs(ratio), one(ratio)) : (1, 0)
        R[k+i, n-l+i:n] = a[k+i] >= b[k+i] ? upper[i, i:l] / a[k+i] : lower[i, i:l] / b[k+i]
    end
    return GeneralizedSVD(U, V, Q, a, b, k, l, R)
end

# Makes the first `width` columns of `X` zero but for a triangle at their upper right, whose size it returns. What is
# done to the rows goes into `left`, and what is done to the columns into `other` and `right`.
function compress_into_corner!(X::Matrix{T}, left::Matrix{T}, other::Matrix{T}, right::Matrix{T}, width::Int) where {T}
    noise = maximum(size(X)) * opnorm(X, 1) * eps(real(T))
    F = qr!(X[:, 1:width], ColumnNorm())
    found = count(x -> abs(x) > noise, diag(F.factors))
    left .= collect(F.Q)
    X[:, width+1:end] = left' * X[:, width+1:end]
    triangle, mixing = F.R[1:found, :], Matrix{T}(I, width, width)[:, F.jpvt]
    if 0 < found < width
        # An RQ factorization is the QR factorization of the adjoint, with everything reversed.
        G = qr!(reverse(Matrix(triangle')))
        triangle, mixing = Matrix(reverse(G.R)'), mixing * reverse(collect(G.Q))
    end
    X[:, 1:width] .= 0
    found > 0 && (X[1:found, width-found+1:width] = triangle)
    other[:, 1:width] *= mixing
    right[:, 1:width] *= mixing
    return found
end

# Two triangles with real diagonals, which are `U' * A * Q` and `V' * B * Q` of what they were.
struct TrianglePair{T}
    A::Matrix{T}
    B::Matrix{T}
    U::Matrix{T}
    V::Matrix{T}
    Q::Matrix{T}
end

# Each sweep turns upper triangles into lower ones, or back.
function make_rows_parallel!(pair::TrianglePair{T}) where {T}
    (; A, B) = pair
    l = size(A, 1)
    noise = 4l * eps(real(T))
    for _ in 1:precision(real(T))
        for is_upper in (true, false), i in 1:l-1, j in i+1:l
            rotate_corners!(pair, i, j, is_upper)
        end
        slack(i) = norm(A[i, :] * B[i, i] - B[i, :] * A[i, i]) / (norm(A) * norm(B[i, :]) + norm(B) * norm(A[i, :]))
        any(i -> slack(i) > noise, 1:l) || return nothing
    end
    throw(LAPACKException(1))
end

# Moves the element that rows and columns `i` and `j` have off the diagonal to its other side, in both triangles.
function rotate_corners!((; A, B, U, V, Q)::TrianglePair{T}, i::Int, j::Int, is_upper::Bool) where {T}
    p, q = is_upper ? (i, j) : (j, i)
    # The rotations of the rows are those that make the corner of `A / B` diagonal.
    off = A[p, q] * B[p, p] - A[p, p] * B[p, q]
    phase = T <: Real || iszero(off) ? one(T) : sign(off)
    _, _, left, right = triangle_svd(real(A[i, i] * B[j, j]), real(off / phase), real(A[j, j] * B[i, i]))
    is_upper || ((left, right) = (right, left))
    stays = any(((c, s),) -> abs(c) >= abs(s), (left, right))
    is_upper || (phase = conj(phase))
    rows = map((A, B), (U, V), (left, right)) do X, basis, (c, s)
        size_before = stays ? abs(c * X[p, q]) + abs(s * X[q, q]) : abs(s * X[p, q]) + abs(c * X[q, q])
        c, s = stays ? (c, phase * s) : (s, -phase * c)
        rotate_rows!(X, i, j, c, s), rotate_columns!(basis, i, j, c, s)
        size_after = abs(X[p, p]) + abs(X[p, q])
        return (iszero(size_after) ? oftype(size_after, Inf) : size_before / size_after, X[p, p], X[p, q])
    end
    # The two rows are parallel now. The one that lost less to cancellation gives the rotation of the columns.
    _, kept, dropped = argmin(first, rows)
    c, s, _ = givensAlgorithm(conj(kept), conj(dropped))
    foreach(X -> rotate_columns!(X, p, q, c, s), (A, B, Q))
    for (X, basis) in ((A, U), (B, V))
        X[p, q] = 0
        T <: Real || foreach(k -> make_diagonal_real!(X, basis, k), (i, j))
    end
    return nothing
end

function make_diagonal_real!(X::Matrix, basis::Matrix, k::Int)
    isreal(X[k, k]) && return nothing
    phase = sign(X[k, k])
    X[k, :] .*= conj(phase)
    basis[:, k] .*= phase
    X[k, k] = real(X[k, k])
    return nothing
end
