# Normal and exponential variates, by Marsaglia and Tsang's ziggurat: 256 layers of equal area under the density.

export randn, randn!, randexp, randexp!

struct Ziggurat
    # Per layer: the draws that certainly lie under the curve, the width of one draw, and the density at its edge.
    limits::Vector{Int}
    widths::Vector{Float64}
    heights::Vector{Float64}
end

const NORMAL = Ziggurat(x -> exp(-x * x / 2), NORMAL_EDGES, 0x1p51)
const EXPONENTIAL = Ziggurat(x -> exp(-x), EXPONENTIAL_EDGES, 0x1p52)

# Where the tails begin, and the heights. A generator that must keep its stream across releases of Julia reads these in
# its own methods of `randn_unlikely` and `randexp_unlikely`.
const ziggurat_nor_r = last(NORMAL_EDGES)
const ziggurat_nor_inv_r = inv(ziggurat_nor_r)
const ziggurat_exp_r = last(EXPONENTIAL_EDGES)
const fi = NORMAL.heights
const fe = EXPONENTIAL.heights

function Ziggurat(density::Function, edges::Vector{Float64}, draws::Float64)
    limits, widths, heights = zeros(Int, 256), zeros(256), ones(256)
    for layer in 1:256
        inner = layer == 2 ? 0.0 : edges[mod1(layer - 1, 256)]
        limits[layer], widths[layer] = trunc(Int, inner / edges[layer] * draws), edges[layer] / draws
        layer > 1 && (heights[layer] = density(edges[layer]))
    end
    return Ziggurat(limits, widths, heights)
end

function is_under_curve(rng::AbstractRNG, table::Ziggurat, layer::Int, density::Float64)
    return (table.heights[layer-1] - table.heights[layer]) * rand(rng) + table.heights[layer] < density
end

"""
    randn([rng,] [T,] [sizes...])

A normally distributed number with mean zero and variance one, or an array of them.
"""
randn(rng::AbstractRNG) = normal_from(rng, raw_fraction(rng))

@inline function normal_from(rng::AbstractRNG, fraction::UInt64)
    bits = (fraction & FRACTION_BITS) % Int
    draw = bits >> 1
    layer = (draw & 0xff) + 1
    # A branch on the sign would be mispredicted every other time.
    x = draw * (1 - 2 * (bits & 1)) * NORMAL.widths[layer]
    return draw < NORMAL.limits[layer] ? x : randn_unlikely(rng, layer - 1, draw, x)
end

# For a draw near the curve. `below` counts the layers below its own.
@noinline function randn_unlikely(rng, below, draw, x)
    below > 0 && return is_under_curve(rng, NORMAL, below + 1, exp(-0.5 * x * x)) ? x : randn(rng)::Float64
    while true
        beyond = -ziggurat_nor_inv_r * log(rand(rng))
        -2 * log(rand(rng)) > beyond * beyond && return (isodd(draw >> 8) ? -1 : 1) * (ziggurat_nor_r + beyond)
    end
end

randexp(rng::AbstractRNG) = exponential_from(rng, raw_fraction(rng))

@inline function exponential_from(rng::AbstractRNG, fraction::UInt64)
    draw = (fraction & FRACTION_BITS) % Int
    layer = (draw & 0xff) + 1
    x = draw * EXPONENTIAL.widths[layer]
    return draw < EXPONENTIAL.limits[layer] ? x : randexp_unlikely(rng, layer - 1, x)
end

@noinline function randexp_unlikely(rng, below, x)
    below == 0 && return ziggurat_exp_r - log(rand(rng))
    return is_under_curve(rng, EXPONENTIAL, below + 1, exp(-x)) ? x : randexp(rng)::Float64
end

function randn(rng::AbstractRNG, ::Type{Complex{T}}) where {T<:AbstractFloat}
    return Complex{T}(T(sqrt(0.5)) * randn(rng, T), T(sqrt(0.5)) * randn(rng, T))
end

for (f, filler, from_bits) in ((:randn, :randn!, :normal_from), (:randexp, :randexp!, :exponential_from))
    @eval $f(arguments::Union{Type,Integer,Dims}...) = $f(default_rng(), arguments...)
    @eval $f(rng::AbstractRNG, ::Type{T}) where {T<:AbstractFloat} = convert(T, $f(rng))
    @eval $f(rng::AbstractRNG, sizes::Dims) = $f(rng, Float64, sizes)
    @eval $f(rng::AbstractRNG, size::Integer, sizes::Integer...) = $f(rng, Float64, size, sizes...)
    @eval $f(rng::AbstractRNG, ::Type{T}, sizes::Dims) where {T} = $filler(rng, Array{T}(undef, sizes))
    @eval $f(rng::AbstractRNG, ::Type{T}, n::Integer, more::Integer...) where {T} = $f(rng, T, Dims((n, more...)))
    @eval $filler(array::AbstractArray) = $filler(default_rng(), array)
    @eval function $filler(rng::AbstractRNG, array::AbstractArray)
        # The first draws of all elements come before any second one.
        if array isa Array{Float64} && rng isa XoshiroRNG && length(array) >= 7
            return map!(bits -> $from_bits(rng, bits >> 12), array, random_words(rng, length(array)))
        elseif array isa Array{Float64} && rng isa MersenneTwister && length(array) >= 13
            return map!(bits -> $from_bits(rng, bits), array, float_words(rng, length(array)))
        end
        for i in eachindex(array)
            array[i] = $f(rng, eltype(array))
        end
        return array
    end
end
