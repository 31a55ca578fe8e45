# Normal and exponential variates, by Marsaglia and Tsang's ziggurat: 256 layers of equal area under the density.

export randn, randn!, randexp, randexp!

struct Ziggurat
    # Per layer: the draws that certainly lie under the curve, the width of one draw, and the density at its edge.
    limits::Vector{Int}
    widths::Vector{Float64}
    heights::Vector{Float64}
end

const NORMAL_TAIL = 3.6541528853610088
const EXPONENTIAL_TAIL = 7.69711747013105
const NORMAL = Ziggurat(x -> exp(-x * x / 2), y -> sqrt(-2 * log(y)), NORMAL_TAIL, 0.004928673233974655, 0x1p51)
const EXPONENTIAL = Ziggurat(x -> exp(-x), y -> -log(y), EXPONENTIAL_TAIL, 0.003949659822581557, 0x1p52)

function Ziggurat(density::Function, inverse::Function, tail::Float64, area::Float64, draws::Float64)
    limits, widths, heights = zeros(Int, 256), zeros(256), ones(256)
    widths[1] = area / density(tail) / draws
    limits[1] = trunc(Int, tail / widths[1])
    edge = tail
    for layer in 256:-1:2
        widths[layer], heights[layer] = edge / draws, density(edge)
        inner = layer == 2 ? 0.0 : inverse(area / edge + heights[layer])
        limits[layer] = trunc(Int, inner / edge * draws)
        edge = inner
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
function randn(rng::AbstractRNG)
    while true
        bits = (next_bits(rng) >> 12) % Int
        draw = bits >> 1
        layer = (draw & 0xff) + 1
        x = (isodd(bits) ? -draw : draw) * NORMAL.widths[layer]
        draw < NORMAL.limits[layer] && return x
        layer == 1 && return isodd(draw >> 8) ? -normal_tail(rng) : normal_tail(rng)
        is_under_curve(rng, NORMAL, layer, exp(-0.5 * x * x)) && return x
    end
end

@noinline function normal_tail(rng::AbstractRNG)
    while true
        beyond = -log(rand(rng)) / NORMAL_TAIL
        -2 * log(rand(rng)) > beyond * beyond && return NORMAL_TAIL + beyond
    end
end

function randexp(rng::AbstractRNG)
    while true
        draw = (next_bits(rng) >> 12) % Int
        layer = (draw & 0xff) + 1
        x = draw * EXPONENTIAL.widths[layer]
        draw < EXPONENTIAL.limits[layer] && return x
        layer == 1 && return EXPONENTIAL_TAIL - log(rand(rng))
        is_under_curve(rng, EXPONENTIAL, layer, exp(-x)) && return x
    end
end

function randn(rng::AbstractRNG, ::Type{Complex{T}}) where {T<:AbstractFloat}
    return Complex{T}(sqrt(0.5) * randn(rng, T), sqrt(0.5) * randn(rng, T))
end

for (f, filler) in ((:randn, :randn!), (:randexp, :randexp!))
    @eval $f(arguments::Union{Type,Integer,Dims}...) = $f(default_rng(), arguments...)
    @eval $f(rng::AbstractRNG, ::Type{T}) where {T<:AbstractFloat} = convert(T, $f(rng))
    @eval $f(rng::AbstractRNG, sizes::Dims) = $f(rng, Float64, sizes)
    @eval $f(rng::AbstractRNG, size::Integer, sizes::Integer...) = $f(rng, Float64, size, sizes...)
    @eval $f(rng::AbstractRNG, ::Type{T}, sizes::Dims) where {T} = $filler(rng, Array{T}(undef, sizes))
    @eval $f(rng::AbstractRNG, ::Type{T}, n::Integer, more::Integer...) where {T} = $f(rng, T, Dims((n, more...)))
    @eval $filler(array::AbstractArray) = $filler(default_rng(), array)
    @eval function $filler(rng::AbstractRNG, array::AbstractArray)
        for i in eachindex(array)
            array[i] = $f(rng, eltype(array))
        end
        return array
    end
end
