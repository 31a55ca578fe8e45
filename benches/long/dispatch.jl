# Dynamic dispatch: a signal goes through a vector of filters of six types.
include("common/lcg.jl")

abstract type Filter end

struct Gain <: Filter
    factor::Float64
end

struct Offset <: Filter
    amount::Float64
end

struct Clip <: Filter
    limit::Float64
end

struct Saturate <: Filter
    knee::Float64
end

mutable struct Smooth <: Filter
    weight::Float64
    level::Float64
end

mutable struct Echo <: Filter
    strength::Float64
    previous::Float64
end

apply!(f::Gain, x) = f.factor * x
apply!(f::Offset, x) = x + f.amount
apply!(f::Clip, x) = clamp(x, -f.limit, f.limit)
apply!(f::Saturate, x) = x / (1 + f.knee * abs(x))
apply!(f::Smooth, x) = f.level += f.weight * (x - f.level)

function apply!(f::Echo, x)
    y = x + f.strength * f.previous
    f.previous = x
    return y
end

function random_filter(rng)
    kind, p = below!(rng, 6), uniform!(rng)
    kind == 0 && return Gain(0.5 + p)
    kind == 1 && return Offset(0.2 * p - 0.1)
    kind == 2 && return Clip(1 + p)
    kind == 3 && return Saturate(0.2 * p)
    kind == 4 && return Smooth(0.5 + 0.5 * p, 0.0)
    return Echo(0.3 * p, 0.0)
end

function main(samples)
    rng = Lcg(11)
    filters = Filter[random_filter(rng) for _ in 1:50]
    power = 0.0
    for _ in 1:samples
        x = 2 * uniform!(rng) - 1
        for f in filters
            x = apply!(f, x)
        end
        power += x^2
    end
    println(round(Int, 1e6 * power / samples))
end

main(isempty(ARGS) ? 600_000 : parse(Int, ARGS[1]))
