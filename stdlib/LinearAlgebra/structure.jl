# Diagonals and triangles of ordinary matrices, and tests of their structure.

export diag, diagind, diagm, tr, triu, tril, triu!, tril!, istriu, istril, isdiag, issymmetric, ishermitian,
    hermitianpart, hermitianpart!

function checksquare(A)
    size(A, 1) == size(A, 2) || throw(DimensionMismatch("matrix is not square: dimensions are $(size(A))"))
    return size(A, 1)
end

checksquare(A, B, more...) = Int[checksquare(X) for X in (A, B, more...)]

diagind(A::AbstractMatrix, k::Integer=0) = diagind(size(A, 1), size(A, 2), k)
diagind(m::Integer, n::Integer, k::Integer=0) =
    range(k <= 0 ? 1 - k : k * m + 1; step=m + 1, length=max(0, k <= 0 ? min(m + k, n) : min(m, n - k)))

diag(A::AbstractMatrix, k::Integer=0) = A[diagind(A, k)]

function diag(A::Banded{<:Number}, k::Integer=0)
    stored, values = band(A, Int(k)), similar(band(A, 0), max(size(A, 1) - abs(k), 0))
    return stored === nothing ? fill!(values, zero(eltype(A))) : copyto!(values, 1, stored, 1, length(values))
end

diag(::AbstractVector) = throw(ArgumentError("use diagm instead of diag to construct a diagonal matrix"))

diagm(v::AbstractVector) = diagm(0 => v)
diagm(m::Integer, n::Integer, v::AbstractVector) = diagm(m, n, 0 => v)

diagm(diagonals::Pair{<:Integer,<:AbstractVector}...) = diagm(diagm_size(nothing, diagonals...)..., diagonals...)

function diagm(m::Integer, n::Integer, diagonals::Pair{<:Integer,<:AbstractVector}...)
    isempty(diagonals) && return falses(m, n)
    A = zeros(promote_eltype(map(last, diagonals)...), m, n)
    for (k, values) in diagonals
        positions = diagind(A, k)
        length(values) <= length(positions) || throw(DimensionMismatch("invalid size=$((m, n))"))
        A[positions[1:length(values)]] += values
    end
    return A
end

tr(x::Number) = x
tr(D::Diagonal{<:AbstractMatrix}) = sum(tr, D.diag)
tr(A::AbstractMatrix) = (checksquare(A); sum(diag(A)))

# Zeroes all but the diagonals from `lowest` to `highest`.
function keep_band!(A::AbstractMatrix, lowest::Integer, highest::Integer)
    A isa Union{Mirrored,SymTridiagonal,UnitTriangular} && return keep_band!(editable_copy(A), lowest, highest)
    for j in axes(A, 2)
        rows, reach = stored_rows(A, j), size(A, 1) + size(A, 2)
        above, below = j - clamp(highest, -reach, reach) - 1, j - clamp(lowest, -reach, reach) + 1
        for outside in (first(rows):min(last(rows), above), max(first(rows), below):last(rows)), i in outside
            A[i, j] = zero(A[i, j])
        end
    end
    return A
end

# A copy in which any stored element can be set on its own.
editable_copy(A::AbstractMatrix) =
    A isa Mirrored ? Matrix(A) : A isa SymTridiagonal ? Tridiagonal(A) :
    A isa UnitTriangular ? map_stored(identity, A) : A isa Structured ? copy(A) : copymutable(A)

"Sets the diagonals from `lowest` to `highest` to `x`."
function fillband!(A::AbstractMatrix, x, lowest::Integer, highest::Integer)
    for j in axes(A, 2), i in max(1, j - highest):min(size(A, 1), j - lowest)
        A[i, j] = x
    end
    return A
end

"Sets to `x` the elements that the type of `A` leaves free."
function fillstored!(A::AbstractMatrix, x)
    A isa Banded && return (foreach(k -> band(A, k) === nothing || fill!(band(A, k), x), -1:1); A)
    A isa Mirrored && return (fillband!(A.data, x, (A.uplo == 'U' ? (0, UNBOUNDED) : (-UNBOUNDED, 0))...); A)
    A isa Masked || return fill!(A, x)
    lower, upper = bandwidths(A)
    unit = A isa UnitTriangular
    fillband!(A.data, x, unit && lower == 0 ? 1 : -lower, unit && upper == 0 ? -1 : upper)
    return A
end

function isbanded(A::AbstractMatrix, lowest::Integer, highest::Integer)
    lower, upper = bandwidths(A)
    lowest <= -lower && upper <= highest && return true
    for j in axes(A, 2), i in (A isa Structured ? stored_rows(A, j) : axes(A, 1))
        lowest <= j - i <= highest || iszero(A[i, j]) || return false
    end
    return true
end

triu!(A::AbstractMatrix, k::Integer=0) = keep_band!(A, k, typemax(Int))
tril!(A::AbstractMatrix, k::Integer=0) = keep_band!(A, typemin(Int), k)
triu(A::AbstractMatrix, k::Integer=0) = triu!(editable_copy(A), k)
tril(A::AbstractMatrix, k::Integer=0) = tril!(editable_copy(A), k)
istriu(A::AbstractMatrix, k::Integer=0) = isbanded(A, k, typemax(Int))
istril(A::AbstractMatrix, k::Integer=0) = isbanded(A, typemin(Int), k)
isdiag(A::AbstractMatrix) = isbanded(A, 0, 0)
isdiag(D::Diagonal{<:AbstractMatrix}) = all(isdiag, D.diag)

for test in (:istriu, :istril, :isdiag)
    @eval $test(::Number) = true
end

issymmetric(x::Number) = x == x
ishermitian(x::Number) = x == conj(x)
issymmetric(A::AbstractMatrix) = A isa Symmetric || is_own_image(transpose, A)
ishermitian(A::AbstractMatrix) = A isa SelfAdjoint || is_own_image(adjoint, A)

function is_own_image(flip, A::AbstractMatrix)
    axes(A, 1) == axes(A, 2) || return false
    reach = maximum(bandwidths(A))
    for j in axes(A, 2), i in max(firstindex(A, 1), j - reach):j
        A[i, j] == flip(A[j, i]) || return false
    end
    return true
end

const MIRROR_BAND = 16

"Copies the triangle `uplo` of `A` over the other one."
function copytri!(A::AbstractMatrix, uplo::AbstractChar, conjugate::Bool=false)
    n, from_lower = checksquare(A), sym_uplo(uplo) === :L
    flip(x) = conjugate ? adjoint(x) : transpose(x)
    # A band of rows stays in the cache.
    for top in 1:MIRROR_BAND:n, j in top:n
        rows = top:min(top + MIRROR_BAND, j)-1
        from_lower ? foreach(i -> A[i, j] = flip(A[j, i]), rows) : foreach(i -> A[j, i] = flip(A[i, j]), rows)
    end
    return A
end

# Makes `A` its own image under `flip`, from its triangle `uplo`.
function mirror_triangle!(flip, A::AbstractMatrix{<:Number}, uplo::Char)
    copytri!(A, uplo, flip === adjoint)
    flip === adjoint && foreach(i -> A[i, i] = real(A[i, i]), axes(A, 1))
    return A
end

Base.Array{T,2}(A::HermOrSym{T,Matrix{T}}) where {T<:BlasFloat} =
    mirror_triangle!(A isa Hermitian ? adjoint : transpose, copy(A.data), A.uplo)

function Base.one(A::AbstractMatrix{T}) where {T}
    size(A, 1) == size(A, 2) || throw(DimensionMismatch("multiplicative identity defined only for square matrices"))
    A isa Diagonal{<:AbstractMatrix} && return Diagonal(map(one, A.diag))
    A isa Banded &&
        return with_bandwidths((i, j) -> one(T) * (i == j), size(A, 1), bandwidths(A)..., A isa SymTridiagonal)
    identity = Matrix{typeof(one(T))}(I, size(A))
    return A isa Structured ? map_storage(Returns(identity), A) : A isa BitMatrix ? BitMatrix(identity) : identity
end

Base.oneunit(A::AbstractMatrix{T}) where {T} = T <: AbstractMatrix || is_dimensionless(T) ? one(A) : one(A) * oneunit(T)
Base.isone(A::AbstractMatrix) = A == I

hermitianpart(A::AbstractMatrix, uplo::Symbol=:U) = Hermitian((A + A') / 2, uplo)
hermitianpart!(A::AbstractMatrix, uplo::Symbol=:U) = Hermitian(copyto!(A, (A + A') / 2), uplo)
