# The routines for matrices that are stored as one triangle packed into a vector.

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
