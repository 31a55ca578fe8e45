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
    x isa AbstractVector{<:Number} ? sum_of_squares(x) : unscaled_covzm(x, x, dims)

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

fused_products(x::AbstractVector, y::AbstractVector) = unscaled_covzm(x, y)
fused_products(x::Vector{T}, y::Vector{T}) where {T<:FusedFloat} = add_products(zero(T), x, y, 1:length(x), 2)

corzm(x::AbstractVector, y::AbstractVector, ::Int=1) = correlation(unscaled_covzm, x, y)

function correlation(sum_of_products::Function, x::AbstractVector, y::AbstractVector)
    isempty(x) && throw(ArgumentError("correlation only defined for non-empty vectors"))
    length(x) == length(y) || throw(DimensionMismatch("inconsistent lengths"))
    squares = real(sum_of_products(x, x)), real(sum_of_products(y, y))
    # In this order equal spreads cancel exactly.
    return clampcor(sum_of_products(x, y) / max(squares...) / sqrt(min(squares...) / max(squares...)))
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

function corm(x::AbstractVector, x_centre, y::AbstractVector, y_centre, ::Int=1)
    is_plain = isconcretetype(eltype(x)) && isconcretetype(eltype(y))
    return correlation(is_plain ? fused_products : unscaled_covzm, centred(x, x_centre), centred(y, y_centre))
end

cor(x::AbstractVecOrMat; dims::Int=1) = x isa AbstractVector ? corzm(x) : corm(x, mean(x; dims), dims)
cor(x::AbstractVecOrMat, y::AbstractVecOrMat; dims::Int=1) = corm(x, mean_along(x, dims), y, mean_along(y, dims), dims)
