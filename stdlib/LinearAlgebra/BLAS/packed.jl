# The routines for matrices that are stored by bands, or as one triangle packed into a vector.

# Each column of `bands` has that column's elements from `upper` diagonals above the main one downwards.
from_bands(bands::AbstractMatrix{T}, m::Integer, lower::Integer, upper::Integer) where {T} =
    T[-lower <= j - i <= upper ? bands[upper+1+i-j, j] : zero(T) for i in 1:m, j in axes(bands, 2)]

gbmv(flag::AbstractChar, m::Integer, lower::Integer, upper::Integer, bands::AbstractMatrix, x::AbstractVector) =
    gemv(flag, from_bands(bands, m, lower, upper), x)
gbmv(flag::AbstractChar, m::Integer, lower::Integer, upper::Integer, alpha::Number, bands, x) =
    alpha * gbmv(flag, m, lower, upper, bands, x)
gbmv!(flag::AbstractChar, m::Integer, lower::Integer, upper::Integer, alpha::Number, bands, x, beta::Number, y) =
    gemv!(flag, alpha, from_bands(bands, m, lower, upper), x, beta, y)

for (name, name!, dense) in ((:sbmv, :sbmv!, :symv), (:hbmv, :hbmv!, :hemv))
    @eval $name(uplo::AbstractChar, k::Integer, bands::AbstractMatrix, x::AbstractVector) =
        $dense(uplo, from_bands(bands, size(bands, 2), (uplo == 'U' ? (0, k) : (k, 0))...), x)
    @eval $name(uplo::AbstractChar, k::Integer, alpha::Number, bands, x) = alpha * $name(uplo, k, bands, x)
    @eval $name!(uplo::AbstractChar, k::Integer, alpha::Number, bands, x, beta::Number, y) =
        axpby!(alpha, $name(uplo, k, bands, x), beta, y)
end

# The places in a matrix of `n` rows of the elements of `packed`.
function packed_places(uplo::AbstractChar, packed::AbstractArray, n::Int)
    length(packed) >= n * (n + 1) ÷ 2 ||
        throw(DimensionMismatch("Packed matrix A has size smaller than length(x) = $n."))
    return [CartesianIndex(i, j) for j in 1:n for i in (sym_uplo(uplo) === :U ? (1:j) : (j:n))]
end

for (name!, dense!) in ((:spmv!, :symv!), (:hpmv!, :hemv!))
    @eval function $name!(uplo::AbstractChar, alpha::Number, packed::AbstractArray, x::AbstractArray, beta::Number, y)
        A, places = zeros(eltype(packed), length(x), length(x)), packed_places(uplo, packed, length(x))
        A[places] = packed[1:length(places)]
        return $dense!(uplo, alpha, A, vec(x), beta, y)
    end
end

function spr!(uplo::AbstractChar, alpha::Real, x::AbstractArray, packed::AbstractArray)
    for (k, place) in enumerate(packed_places(uplo, packed, length(x)))
        packed[k] += alpha * x[place[1]] * x[place[2]]
    end
    return packed
end
