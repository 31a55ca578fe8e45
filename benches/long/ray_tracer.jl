# Small immutable structs: spheres with shadows and reflections.
include("common/lcg.jl")

struct Vec3
    x::Float64
    y::Float64
    z::Float64
end

Base.:+(a::Vec3, b::Vec3) = Vec3(a.x + b.x, a.y + b.y, a.z + b.z)
Base.:-(a::Vec3, b::Vec3) = Vec3(a.x - b.x, a.y - b.y, a.z - b.z)
Base.:*(k::Real, a::Vec3) = Vec3(k * a.x, k * a.y, k * a.z)
dot(a::Vec3, b::Vec3) = a.x * b.x + a.y * b.y + a.z * b.z
unit(a::Vec3) = (1 / sqrt(dot(a, a))) * a

struct Ray
    origin::Vec3
    direction::Vec3
end

struct Sphere
    centre::Vec3
    radius::Float64
    colour::Vec3
end

const LIGHT = unit(Vec3(1, 2, -1))
const SKY = Vec3(0.4, 0.6, 0.9)

function distance(ray::Ray, sphere::Sphere)
    offset = sphere.centre - ray.origin
    along = dot(offset, ray.direction)
    discriminant = along^2 - dot(offset, offset) + sphere.radius^2
    discriminant < 0 && return Inf
    t = along - sqrt(discriminant)
    return t > 1e-6 ? t : Inf
end

function trace(ray, spheres, depth)
    nearest, hit = Inf, nothing
    for sphere in spheres
        t = distance(ray, sphere)
        if t < nearest
            nearest, hit = t, sphere
        end
    end
    hit === nothing && return SKY
    point = ray.origin + nearest * ray.direction
    normal = unit(point - hit.centre)
    shadowed = any(sphere -> distance(Ray(point, LIGHT), sphere) < Inf, spheres)
    colour = (shadowed ? 0.1 : 0.1 + 0.6 * max(dot(normal, LIGHT), 0.0)) * hit.colour
    depth == 0 && return colour
    reflected = ray.direction - 2 * dot(ray.direction, normal) * normal
    return colour + 0.3 * trace(Ray(point, reflected), spheres, depth - 1)
end

function main(side)
    rng = Lcg(6)
    spheres = [Sphere(Vec3(0, -1003, 10), 1000, Vec3(0.8, 0.8, 0.8))]
    for _ in 1:30
        centre = Vec3(12 * uniform!(rng) - 6, 8 * uniform!(rng) - 2, 8 * uniform!(rng) + 8)
        colour = Vec3(uniform!(rng), uniform!(rng), uniform!(rng))
        push!(spheres, Sphere(centre, 0.4 + uniform!(rng), colour))
    end
    total = Vec3(0, 0, 0)
    for row in 1:side, column in 1:side
        direction = unit(Vec3(column / side - 0.5, 0.5 - row / side, 1))
        total += trace(Ray(Vec3(0, 0, 0), direction), spheres, 4)
    end
    mean = (1e5 / side^2) * total
    println(round(Int, mean.x), " ", round(Int, mean.y), " ", round(Int, mean.z))
end

main(isempty(ARGS) ? 1900 : parse(Int, ARGS[1]))
