# Diagonals and triangles of ordinary matrices, and tests of their structure.

export diag, diagind, diagm, tr, triu, tril, triu!, tril!, istriu, istril, isdiag, issymmetric, ishermitian,
    hermitianpart, hermitianpart!

function checksquare(A)
    size(A, 1) == size(A, 2) || throw(DimensionMismatch("matrix is not square: dimensions are $(size(A))"))
    return size(A, 1)
end

diagind(A::AbstractMatrix, k::Integer=0) = diagind(size(A, 1), size(A, 2), k)
diagind(m::Integer, n::Integer, k::Integer=0) =
    range(k <= 0 ? 1 - k : k * m + 1; step=m + 1, length=max(0, k <= 0 ? min(m + k, n) : min(m, n - k)))

diag(A::AbstractMatrix, k::Integer=0) = A[diagind(A, k)]

diagm(v::AbstractVector) = diagm(0 => v)
diagm(m::Integer, n::Integer, v::AbstractVector) = diagm(m, n, 0 => v)

function diagm(diagonals::Pair{<:Integer,<:AbstractVector}...)
    n = maximum(d -> length(d.second) + abs(d.first), diagonals; init=0)
    return diagm(n, n, diagonals...)
end

function diagm(m::Integer, n::Integer, diagonals::Pair{<:Integer,<:AbstractVector}...)
    A = zeros(promote_eltype(map(last, diagonals)...), m, n)
    for (k, values) in diagonals
        positions = diagind(A, k)
        length(values) <= length(positions) || throw(DimensionMismatch("invalid size=$((m, n))"))
        A[positions[1:length(values)]] += values
    end
    return A
end

tr(x::Number) = x
tr(A::AbstractMatrix) = (checksquare(A); sum(diag(A)))

# Zeroes all but the diagonals from `lowest` to `highest`.
function keep_band!(A::AbstractMatrix, lowest::Integer, highest::Integer)
    for j in axes(A, 2), i in axes(A, 1)
        lowest <= j - i <= highest || (A[i, j] = zero(A[i, j]))
    end
    return A
end

isbanded(A::AbstractMatrix, lowest::Integer, highest::Integer) =
    all(i -> lowest <= i[2] - i[1] <= highest || iszero(A[i]), CartesianIndices(A))

triu!(A::AbstractMatrix, k::Integer=0) = keep_band!(A, k, typemax(Int))
tril!(A::AbstractMatrix, k::Integer=0) = keep_band!(A, typemin(Int), k)
triu(A::AbstractMatrix, k::Integer=0) = triu!(copymutable(A), k)
tril(A::AbstractMatrix, k::Integer=0) = tril!(copymutable(A), k)
istriu(A::AbstractMatrix, k::Integer=0) = isbanded(A, k, typemax(Int))
istril(A::AbstractMatrix, k::Integer=0) = isbanded(A, typemin(Int), k)
isdiag(A::AbstractMatrix) = isbanded(A, 0, 0)
issymmetric(A::Union{Number,AbstractMatrix}) = A == transpose(A)
ishermitian(A::Union{Number,AbstractMatrix}) = A == adjoint(A)

function Base.one(A::AbstractMatrix{T}) where {T}
    size(A, 1) == size(A, 2) || throw(DimensionMismatch("multiplicative identity defined only for square matrices"))
    return A isa Diagonal ? Diagonal(ones(T, size(A, 1))) : Matrix{typeof(one(T))}(I, size(A))
end

Base.oneunit(A::AbstractMatrix) = one(A)
Base.isone(A::AbstractMatrix) = A == I

hermitianpart(A::AbstractMatrix, uplo::Symbol=:U) = Hermitian((A + A') / 2, uplo)
hermitianpart!(A::AbstractMatrix, uplo::Symbol=:U) = Hermitian(copyto!(A, (A + A') / 2), uplo)
