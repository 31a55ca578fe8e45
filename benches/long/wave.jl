# A stencil by broadcasting over views: a wave on a drum. Its energy is a `@simd` reduction.
function step!(u, v, c, dt)
    @views @. v[2:end-1, 2:end-1] +=
        c * (u[1:end-2, 2:end-1] + u[3:end, 2:end-1] + u[2:end-1, 1:end-2] + u[2:end-1, 3:end] - 4 * u[2:end-1, 2:end-1])
    @. u += dt * v
end

function kinetic_energy(v)
    total = 0.0
    @inbounds @simd for i in eachindex(v)
        total += v[i]^2
    end
    return total / 2
end

function main(steps)
    n = 256
    u = [1 / (1 + ((i - 100)^2 + (j - 140)^2) / 50) for i in 1:n, j in 1:n]
    v = zeros(n, n)
    energy = 0.0
    for _ in 1:steps
        step!(u, v, 0.4, 0.5)
        energy += kinetic_energy(v)
    end
    println(round(Int, 1e6 * energy / steps), " ", round(Int, 1e6 * u[100, 140]))
end

main(isempty(ARGS) ? 3000 : parse(Int, ARGS[1]))
