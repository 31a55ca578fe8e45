open class Entity
    const id::Int
    alive::Bool = true
    new(.id) end
end
class Particle <: Entity
    x::Float64
    const mass::Float64
    abstract new placed(id::Int, .x) super.new(id) end
    new(id::Int, x::Float64, .mass) self.new.placed(id, x) end
    new unit(id::Int) self.new(id, 2, mass = 1) end
end
mutable struct Flat
    const id::Int
    alive::Bool
    x::Float64
    const mass::Float64
end
particle(id) = Particle.unit(id)
flat(id) = Flat(id, true, 2.0, 1.0)
code(f) = replace(string(Base.specialized_code(f, 1)), r"Particle|Flat|particle|flat" => "_")
println(code(particle) == code(flat))  # => true
