# Medians and quantiles.

export median, median!, middle, quantile, quantile!

middle(x::Number) = x isa AbstractFloat ? x : (x + zero(x)) / 1
middle(x::Number, y::Number) = x / 2 + y / 2

function middle(values::AbstractArray)
    isempty(values) && throw(ArgumentError("middle of an empty array is undefined."))
    return values isa AbstractRange ? middle(first(values), last(values)) : middle(extrema(values)...)
end

"""
    median(values; dims)

The middle value in sorted order, or the mean of the two middle ones.
"""
median(values) = median!(collect(values))
median(f::Function, values) = median!(map(f, collect(values)))
median(values::AbstractRange{<:Real}) = mean(values)
median(values::AbstractArray; dims=:) =
    dims isa Colon ? median!(collect(values)) : reduce_slices(median, values, dims)
median!(values::AbstractArray) = median!(vec(values))

function median!(values::AbstractVector)
    isempty(values) && throw(ArgumentError("median of an empty array is undefined, $(repr(values))"))
    Missing <: eltype(values) && any(ismissing, values) && return missing
    for x in values
        x isa Number && isnan(x) && return x
    end
    centre = div(firstindex(values) + lastindex(values), 2)
    isodd(length(values)) && return middle(partialsort!(values, centre))
    pair = partialsort!(values, centre:centre+1)
    return middle(pair[1], pair[2])
end

"""
    quantile(values, p; sorted=false, alpha=1.0, beta=alpha)

The value below which a fraction `p` of the values lie, interpolated linearly. `p` may be a collection.
"""
quantile(values, fractions; options...) = quantile!(vec(collect(values)), fractions; options...)
quantile(f::Function, values, fractions; options...) = quantile(map(f, values), fractions; options...)

function quantile!(results::AbstractArray, values::AbstractArray, fractions::AbstractArray; options...)
    size(results) == size(fractions) ||
        throw(DimensionMismatch("size of p, $(size(fractions)), must equal size of q, $(size(results))"))
    return copyto!(results, quantile!(values, fractions; options...))
end

quantile!(values::AbstractArray, fractions; options...) = quantile!(vec(values), fractions; options...)

function quantile!(values::AbstractVector, fractions; sorted::Bool=false, alpha::Real=1.0, beta::Real=alpha)
    isempty(values) && throw(ArgumentError("empty data vector"))
    0 <= alpha <= 1 || throw(ArgumentError("alpha parameter out of [0,1] range"))
    0 <= beta <= 1 || throw(ArgumentError("beta parameter out of [0,1] range"))
    any(x -> ismissing(x) || (x isa Number && isnan(x)), values) &&
        throw(ArgumentError("quantiles are undefined in presence of NaNs or missing values"))
    sorted || sort_for_quantiles!(values, fractions, alpha, beta)
    return map(fraction -> sorted_quantile(values, fraction, alpha, beta), fractions)
end

# Of a long vector, only the values that a few quantiles need are put in their places.
function sort_for_quantiles!(values::AbstractVector, fractions, alpha::Real, beta::Real)
    count = length(values)
    count > 1000 && fractions isa Union{Real,Tuple,AbstractArray} && length(fractions) <= 10 || return sort!(values)
    start = 1
    for below in sort!(vec(Int[quantile_place(count, fraction, alpha, beta)[1] for fraction in fractions]))
        sort!(values, start, count, PartialQuickSort(below:below+1), Forward)
        start = below
    end
    return values
end

# Hyndman and Fan's family of linear interpolations: the order statistic below, and the weight of the one above.
function quantile_place(count::Int, fraction::Real, alpha::Real, beta::Real)
    0 <= fraction <= 1 || throw(ArgumentError("input probability out of [0,1] range"))
    a, b = fraction isa Rational ? (rationalize(alpha), rationalize(beta)) : (alpha, beta)
    position = count * fraction + oftype(fraction, a + fraction * (1 - a - b))
    below = clamp(trunc(Int, position), 1, max(count - 1, 1))
    return below, clamp(position - below, 0, 1)
end

function sorted_quantile(values::AbstractVector, fraction::Real, alpha::Real, beta::Real)
    count = length(values)
    below, weight = quantile_place(count, fraction, alpha, beta)
    low, high = values[below], values[min(below + 1, count)]
    # The first form rises steadily between close values, and the second cannot overflow.
    close = isfinite(low) && isfinite(high) && (!(low isa Number) || isapprox(float(low), float(high)))
    return close ? low + weight * (high - low) : (1 - weight) * low + weight * high
end
