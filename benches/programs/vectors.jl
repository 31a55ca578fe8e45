# Small immutable structs as values: particles that bounce in a box.
struct Vec2
    x::Float64
    y::Float64
end

Base.:+(a::Vec2, b::Vec2) = Vec2(a.x + b.x, a.y + b.y)
Base.:*(scale::Real, a::Vec2) = Vec2(scale * a.x, scale * a.y)
dot(a::Vec2, b::Vec2) = a.x * b.x + a.y * b.y

struct Particle
    position::Vec2
    velocity::Vec2
end

function moved(particle, gravity, dt)
    velocity = particle.velocity + dt * gravity
    position = particle.position + dt * velocity
    return position.y < 0 ? Particle(particle.position, Vec2(velocity.x, -0.9velocity.y)) : Particle(position, velocity)
end

function main(count, steps)
    particles = [Particle(Vec2(i, i % 17), Vec2(i % 5, i % 3)) for i in 1:count]
    for _ in 1:steps, i in eachindex(particles)
        particles[i] = moved(particles[i], Vec2(0, -9.8), 0.01)
    end
    println(round(Int, sum(particle -> dot(particle.position, particle.velocity), particles)))
end

main(1000, 2000)
