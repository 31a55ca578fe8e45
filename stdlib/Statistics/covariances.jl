# Covariances and correlations. The names that end in `m` take the means, and those in `zm` take centred data.

export cov, cor

centred(x::AbstractVector, centre) = map(value -> value - centre, x)
centred(x::AbstractMatrix, centre) = Matrix(x) .- centre
mean_along(x::AbstractVecOrMat, dims::Int) = x isa AbstractVector ? mean(x) : mean(x; dims)
observation_count(x::AbstractVecOrMat, dims::Int) = size(x, x isa AbstractVector ? 1 : dims)

# One observation in each row.
by_rows(x::AbstractVecOrMat, dims::Int) = x isa AbstractVector ? reshape(x, :, 1) : dims == 1 ? x : permutedims(x)

function unscaled_covzm(x::AbstractVector, y::AbstractVector, ::Int=1)
    length(x) == length(y) || throw(DimensionMismatch("inconsistent lengths"))
    isempty(x) && return zero(promote_eltype(x, y))
    return sum(i -> x[i] * adjoint(y[i]), eachindex(x, y))
end

unscaled_covzm(x::AbstractVecOrMat, y::AbstractVecOrMat, dims::Int=1) =
    permutedims(by_rows(x, dims)) * conj(by_rows(y, dims))
unscaled_covzm(x::AbstractVecOrMat, dims::Int=1) =
    x isa AbstractVector{<:Number} ? sum(abs2, x) : unscaled_covzm(x, x, dims)

# Julia multiplies a matrix by the reciprocal, which can round differently.
per_observation(total, n::Int) = total isa AbstractMatrix && n > 0 ? total / 1 .* (1 // n) : total / n

covzm(x::AbstractVecOrMat, dims::Int=1; corrected::Bool=true) =
    per_observation(unscaled_covzm(x, dims), observation_count(x, dims) - corrected)
covzm(x::AbstractVecOrMat, y::AbstractVecOrMat, dims::Int=1; corrected::Bool=true) =
    per_observation(unscaled_covzm(x, y, dims), observation_count(x, dims) - corrected)

covm(x::AbstractVecOrMat, centre, dims::Int=1; corrected::Bool=true) = covzm(centred(x, centre), dims; corrected)
covm(x::AbstractVecOrMat, x_centre, y::AbstractVecOrMat, y_centre, dims::Int=1; corrected::Bool=true) =
    covzm(centred(x, x_centre), centred(y, y_centre), dims; corrected)

cov(x::AbstractVecOrMat; dims::Int=1, corrected::Bool=true) = covm(x, mean_along(x, dims), dims; corrected)
cov(x::AbstractVecOrMat, y::AbstractVecOrMat; dims::Int=1, corrected::Bool=true) =
    covm(x, mean_along(x, dims), y, mean_along(y, dims), dims; corrected)

clampcor(x::Real) = clamp(x, -1, 1)
clampcor(x) = x

function corzm(x::AbstractVector, y::AbstractVector, ::Int=1)
    isempty(x) && throw(ArgumentError("correlation only defined for non-empty vectors"))
    squares = sum(abs2, x), sum(abs2, y)
    # In this order equal spreads cancel exactly.
    return clampcor(unscaled_covzm(x, y) / max(squares...) / sqrt(min(squares...) / max(squares...)))
end

function corzm(x::AbstractVecOrMat, y::AbstractVecOrMat, dims::Int=1)
    spreads(data::AbstractVecOrMat) = sqrt.(sum(abs2, by_rows(data, dims); dims=1))
    return clampcor.(unscaled_covzm(x, y, dims) ./ (permutedims(spreads(x)) .* spreads(y)))
end

function corzm(x::AbstractVecOrMat, dims::Int=1)
    x isa AbstractVector && return one(float(eltype(x)))
    correlations = corzm(x, x, dims)
    for i in axes(correlations, 1)
        correlations[i, i] = 1
    end
    return correlations
end

corm(x::AbstractVecOrMat, centre, dims::Int=1) = corzm(centred(x, centre), dims)
corm(x::AbstractVecOrMat, x_centre, y::AbstractVecOrMat, y_centre, dims::Int=1) =
    corzm(centred(x, x_centre), centred(y, y_centre), dims)

cor(x::AbstractVecOrMat; dims::Int=1) = x isa AbstractVector ? corzm(x) : corm(x, mean(x; dims), dims)
cor(x::AbstractVecOrMat, y::AbstractVecOrMat; dims::Int=1) = corm(x, mean_along(x, dims), y, mean_along(y, dims), dims)
