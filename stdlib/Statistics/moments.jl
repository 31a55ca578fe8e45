# Means, variances, covariances and correlations.

export mean, mean!, var, varm, std, stdm, cov, cor

"""
    mean([f,] values; dims)

The arithmetic mean of the values, or of `f` of each.
"""
mean(values) = mean(identity, values)
mean(values::AbstractArray; dims=:) = mean(identity, values; dims)
mean(values::AbstractRange{<:Real}) = isempty(values) ? float(eltype(values))(NaN) : middle(values)

function mean(f, values)
    next = iterate(values)
    next === nothing && return mapreduce(f, add_sum, values) / 0
    # Dividing by one makes integers floats, whose sum cannot wrap around.
    total = f(next[1]) / 1
    count = 1
    while (next = iterate(values, next[2])) !== nothing
        total += f(next[1]) / 1
        count += 1
    end
    return total / count
end

function mean(f, values::AbstractArray; dims=:)
    isempty(values) && return sum(f, values; dims) / 0
    total = f === identity && eltype(values) <: AbstractFloat ? sum(values; dims) : sum(x -> f(x) / 1, values; dims)
    return total / reduced_count(values, dims)
end

reduced_count(values::AbstractArray, ::Colon) = length(values)
reduced_count(values::AbstractArray, dims) = prod(d -> size(values, d), unique(dims); init=1)

function mean!(means::AbstractArray, values::AbstractArray)
    sum!(means, values)
    means .= means ./ (length(values) ÷ max(length(means), 1))
    return means
end

squared_deviation(x, centre) = abs2.(x - centre)

"""
    var(values; corrected=true, mean=nothing, dims)

The variance. When `corrected`, the sum of squares is divided by one less than the count.
"""
var(values; corrected::Bool=true, mean=nothing) = var(collect(values); corrected, mean)

function var(values::AbstractArray; corrected::Bool=true, mean=nothing, dims=:)
    return varm(values, given_or_mean(mean, values, dims); corrected, dims)
end

given_or_mean(centre, values::AbstractArray, dims) = centre === nothing ? mean(values; dims) : centre

varm(values, centre; corrected::Bool=true) = varm(collect(values), centre; corrected)

function varm(values::AbstractArray, centre; corrected::Bool=true, dims=:)
    divisor = reduced_count(values, dims) - corrected
    dims isa Colon || return sum(abs2, values .- centre; dims) / max(divisor, 0)
    isempty(values) && return abs2(zero(eltype(values))) / 0
    return sum(x -> squared_deviation(x, centre), values) / divisor
end

"""
    std(values; corrected=true, mean=nothing, dims)

The standard deviation, which is the square root of `var`.
"""
std(values; options...) = sqrt.(var(values; options...))
stdm(values, centre; options...) = sqrt.(varm(values, centre; options...))

# The deviations from the mean, with one observation in each row.
deviations(values::AbstractVector, ::Int) = values .- mean(values)

function deviations(values::AbstractMatrix, dims::Int)
    return dims == 1 ? values .- mean(values; dims) : deviations(permutedims(values), 1)
end

function co_moment(x::AbstractVector, y::AbstractVector)
    length(x) == length(y) || throw(DimensionMismatch("inconsistent lengths"))
    return sum(x .* conj.(y))
end

function co_moment(x::AbstractVecOrMat, y::AbstractVecOrMat)
    return [co_moment(view(x, :, i), view(y, :, j)) for i in axes(x, 2), j in axes(y, 2)]
end

cov(x::AbstractVector; corrected::Bool=true) = var(x; corrected)
cov(x::AbstractMatrix; dims::Int=1, corrected::Bool=true) = cov(x, x; dims, corrected)

function cov(x::AbstractVecOrMat, y::AbstractVecOrMat; dims::Int=1, corrected::Bool=true)
    centred = deviations(x, dims)
    return co_moment(centred, deviations(y, dims)) / (size(centred, 1) - corrected)
end

within_unit(x::Real) = clamp(x, -1, 1)
within_unit(x) = x

cor(x::AbstractVector) = one(float(real(eltype(x))))

function cor(x::AbstractMatrix; dims::Int=1)
    correlations = cor(x, x; dims)
    for i in axes(correlations, 1)
        correlations[i, i] = 1
    end
    return correlations
end

function cor(x::AbstractVector, y::AbstractVector)
    isempty(x) && throw(ArgumentError("correlation only defined for non-empty vectors"))
    a, b = deviations(x, 1), deviations(y, 1)
    squares = sum(abs2, a), sum(abs2, b)
    # In this order equal spreads cancel exactly.
    return within_unit(co_moment(a, b) / max(squares...) / sqrt(min(squares...) / max(squares...)))
end

function cor(x::AbstractVecOrMat, y::AbstractVecOrMat; dims::Int=1)
    a, b = deviations(x, dims), deviations(y, dims)
    return [cor(view(a, :, i), view(b, :, j)) for i in axes(a, 2), j in axes(b, 2)]
end
