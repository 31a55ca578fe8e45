# Means and variances.

export mean, mean!, var, varm, std, stdm

"""
    mean([f,] values; dims)

The arithmetic mean of the values, or of `f` of each.
"""
mean(values) = mean(identity, values)
mean(values::AbstractArray; dims=:) = mean(identity, values; dims)
mean(values::AbstractRange{<:Real}) = isempty(values) ? float(eltype(values))(NaN) : middle(values)

mean(::Number, ::Number) = throw(ArgumentError("mean(f, itr) requires a function and an iterable.\n" *
                                               "Perhaps you meant middle(x, y)"))

function mean(f, values)
    next = iterate(values)
    next === nothing && return mapreduce(f, add_sum, values) / 0
    total = f(next[1]) / 1
    count = 1
    while (next = iterate(values, next[2])) !== nothing
        total += _mean_promote(total, f(next[1]))
        count += 1
    end
    return total / count
end

function mean(f, values::AbstractArray; dims=:)
    isempty(values) && return sum(f, values; dims) / 0
    f === identity && eltype(values) <: AbstractFloat && return sum(values; dims) / reduced_count(values, dims)
    sample = f(first(values)) / 1
    return sum(x -> _mean_promote(sample, f(x)), values; dims) / reduced_count(values, dims)
end

# A term of the sum. Dividing by one makes integers floats, whose sum cannot wrap around. Packages add their numbers.
_mean_promote(sample, x) = x / 1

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
function var(values; corrected::Bool=true, mean=nothing)
    mean === nothing || return varm(collect(values), mean; corrected)
    next = iterate(values)
    next === nothing && return var(eltype(values)[]; corrected)
    # Welford's method, which needs one pass.
    centre, count = next[1] / 1, 1
    squares = real(zero(centre) .* zero(centre))
    while (next = iterate(values, next[2])) !== nothing
        before, centre = centre, centre + (next[1] - centre) / (count += 1)
        squares += real((next[1] - before) .* conj(next[1] - centre))
    end
    return squares / (count - corrected)
end

function var(values::AbstractArray; corrected::Bool=true, mean=nothing, dims=:)
    return varm(values, given_or_mean(mean, values, dims); corrected, dims)
end

given_or_mean(centre, values::AbstractArray, dims) = centre === nothing ? mean(values; dims) : centre

varm(values, centre; corrected::Bool=true) = varm(vec(collect(values)), centre; corrected)

function varm(values::AbstractArray, centre; corrected::Bool=true, dims=:)
    divisor = reduced_count(values, dims) - corrected
    if !(dims isa Colon)
        shape = reduced_indices(values, dims)
        centre isa AbstractArray && any(d -> size(centre, d) != length(get(shape, d, 1)), 1:ndims(centre)) &&
            throw(DimensionMismatch("dimension of `mean` argument must match that of the result"))
        deviations = values .- (centre isa AbstractArray ? reshape(centre, shape) : centre)
        squares = dims == 1 && deviations isa Matrix{<:FusedFloat} && !isempty(deviations) ?
                  mapslices(column_squares, deviations; dims) : sum(abs2, deviations; dims)
        return divisor > 0 ? squares ./ 1 .* (1 // divisor) : squares ./ 0
    end
    isempty(values) && return oftype(abs2(zero(eltype(values))) / 1, NaN)
    values isa Array{<:Real} && centre isa FusedFloat && return sum_of_squares(vec(values .- centre)) / divisor
    values isa Array{<:Real} && return sum(abs2, values .- centre) / divisor
    return sum(x -> squared_deviation(x, centre), values) / divisor
end

varm!(results::AbstractArray, values::AbstractArray, centre::AbstractArray; corrected::Bool=true) =
    copyto!(results, varm(values, centre; corrected, dims=singleton_dims(results, values)))

sqrt!(A::AbstractArray) = map!(sqrt, A, A)

"""
    std(values; corrected=true, mean=nothing, dims)

The standard deviation, which is the square root of `var`.
"""
std(values; options...) = sqrt.(var(values; options...))
stdm(values, centre; options...) = sqrt.(varm(values, centre; options...))
