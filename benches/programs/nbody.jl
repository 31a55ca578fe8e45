# Float arithmetic on the fields of mutable structs: the Sun and four planets.
mutable struct Body
    x::Float64
    y::Float64
    z::Float64
    vx::Float64
    vy::Float64
    vz::Float64
    mass::Float64
end

function advance!(bodies, dt)
    n = length(bodies)
    for i in 1:n
        a = bodies[i]
        for j in i+1:n
            b = bodies[j]
            dx, dy, dz = a.x - b.x, a.y - b.y, a.z - b.z
            distance = sqrt(dx^2 + dy^2 + dz^2)
            pull = dt / (distance * distance * distance)
            a.vx -= dx * b.mass * pull
            a.vy -= dy * b.mass * pull
            a.vz -= dz * b.mass * pull
            b.vx += dx * a.mass * pull
            b.vy += dy * a.mass * pull
            b.vz += dz * a.mass * pull
        end
    end
    for body in bodies
        body.x += dt * body.vx
        body.y += dt * body.vy
        body.z += dt * body.vz
    end
end

function energy(bodies)
    total = 0.0
    for (i, a) in enumerate(bodies)
        total += 0.5 * a.mass * (a.vx^2 + a.vy^2 + a.vz^2)
        for b in bodies[i+1:end]
            total -= a.mass * b.mass / sqrt((a.x - b.x)^2 + (a.y - b.y)^2 + (a.z - b.z)^2)
        end
    end
    return total
end

function main(steps)
    sun = 4 * pi^2
    planet(x, y, z, vx, vy, vz, mass) = Body(x, y, z, 365.24vx, 365.24vy, 365.24vz, mass * sun)
    bodies = [
        planet(0, 0, 0, 0, 0, 0, 1),
        planet(4.8414, -1.1603, -0.1036, 0.00166, 0.00770, -0.00007, 0.000955),
        planet(8.3434, 4.1248, -0.4035, -0.00277, 0.00500, 0.00002, 0.000286),
        planet(12.8944, -15.1112, -0.2233, 0.00296, 0.00238, -0.00003, 0.0000437),
        planet(15.3797, -25.9193, 0.1793, 0.00268, 0.00163, -0.00010, 0.0000515),
    ]
    println(round(Int, 1e6 * energy(bodies)))
    for _ in 1:steps
        advance!(bodies, 0.01)
    end
    println(round(Int, 1e6 * energy(bodies)))
end

main(400_000)
