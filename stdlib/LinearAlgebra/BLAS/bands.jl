# The routines for matrices that are stored by bands.

# Each column of `bands` has that column's elements from `upper` diagonals above the main one downwards.
struct BandView{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    bands::S
    rows::Int
    lower::Int
    upper::Int
end

banded(bands::AbstractMatrix, rows::Integer, lower::Integer, upper::Integer) =
    BandView(bands, Int(rows), Int(lower), Int(upper))
banded(uplo::AbstractChar, k::Integer, bands::AbstractMatrix) =
    banded(bands, size(bands, 2), (sym_uplo(Char(uplo)) === :U ? (0, k) : (k, 0))...)

Base.size(A::BandView) = (A.rows, size(A.bands, 2))
Base.getindex(A::BandView{T}, i::Int, j::Int) where {T} =
    -A.lower <= j - i <= A.upper ? A.bands[A.upper+1+i-j, j] : zero(T)
Base.setindex!(A::BandView, x, i::Int, j::Int) = (A.bands[A.upper+1+i-j, j] = x)

band_rows(A::BandView, j::Int) = max(1, j - A.upper):min(A.rows, j + A.lower)

function product_room(flag::AbstractChar, A::BandView, x::AbstractVector)
    m, n = size(oriented(flag, A))
    length(x) == n || throw(DimensionMismatch("the matrix has dimensions ($m,$n), the vector has length $(length(x))"))
    return zeros(promote_type(eltype(A), eltype(x)), m)
end

function band_product(flag::AbstractChar, A::BandView, x::AbstractVector, has_unit_diagonal::Bool=false)
    y = product_room(flag, A, x)
    if flag == 'N' && !has_unit_diagonal
        bands = A.bands
        for j in axes(A, 2)
            factor, shift = x[j], A.upper + 1 - j
            for i in band_rows(A, j)
                y[i] += bands[shift+i, j] * factor
            end
        end
        return y
    end
    for j in axes(A, 2), i in band_rows(A, j)
        a = has_unit_diagonal && i == j ? one(eltype(A)) : flag == 'C' ? conj(A[i, j]) : A[i, j]
        flag == 'N' ? (y[i] += a * x[j]) : (y[j] += a * x[i])
    end
    return y
end

# `A` is one triangle, and `flip` gives the elements of the other.
function mirrored_band_product(flip, A::BandView, x::AbstractVector)
    y = product_room('N', A, x)
    for j in axes(A, 2), i in band_rows(A, j)
        y[i] += (i == j && flip === conj ? real(A[i, j]) : A[i, j]) * x[j]
        i == j || (y[j] += flip(A[i, j]) * x[i])
    end
    return y
end

# For a triangular `A`.
function band_solve!(flag::AbstractChar, A::BandView, x::AbstractVector, has_unit_diagonal::Bool=false)
    n, flip = size(A, 2), a -> flag == 'C' ? conj(a) : a
    for j in ((A.lower == 0) == (flag == 'N') ? (n:-1:1) : (1:1:n))
        flag == 'N' && !has_unit_diagonal && (x[j] /= A[j, j])
        for i in band_rows(A, j)
            i == j && continue
            flag == 'N' ? (x[i] -= A[i, j] * x[j]) : (x[j] -= flip(A[i, j]) * x[i])
        end
        flag != 'N' && !has_unit_diagonal && (x[j] /= flip(A[j, j]))
    end
    return x
end

# Does not read `y` if `beta` is zero.
scaled_sum!(alpha::Number, x::AbstractVector, beta::Number, y::AbstractVector) =
    axpby!(alpha, x, beta, iszero(beta) ? fill!(y, 0) : y)

gbmv(flag::AbstractChar, m::Integer, lower::Integer, upper::Integer, bands::AbstractMatrix, x::AbstractVector) =
    band_product(flag, banded(bands, m, lower, upper), x)
gbmv(flag::AbstractChar, m::Integer, lower::Integer, upper::Integer, alpha::Number, bands, x) =
    alpha * gbmv(flag, m, lower, upper, bands, x)
gbmv!(flag::AbstractChar, m::Integer, lower::Integer, upper::Integer, alpha::Number, bands, x, beta::Number, y) =
    scaled_sum!(alpha, gbmv(flag, m, lower, upper, bands, x), beta, y)

for (name, name!, flip) in ((:sbmv, :sbmv!, :identity), (:hbmv, :hbmv!, :conj))
    @eval $name(uplo::AbstractChar, k::Integer, bands::AbstractMatrix, x::AbstractVector) =
        mirrored_band_product($flip, banded(uplo, k, bands), x)
    @eval $name(uplo::AbstractChar, k::Integer, alpha::Number, bands, x) = alpha * $name(uplo, k, bands, x)
    @eval $name!(uplo::AbstractChar, k::Integer, alpha::Number, bands, x, beta::Number, y) =
        scaled_sum!(alpha, $name(uplo, k, bands, x), beta, y)
end
