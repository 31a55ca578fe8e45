local function add(a, b) return { a[1] + b[1], a[2] + b[2] } end
local function scaled(scale, a) return { scale * a[1], scale * a[2] } end
local function dot(a, b) return a[1] * b[1] + a[2] * b[2] end

local function move(particle, gravity, dt)
  local velocity = add(particle.velocity, scaled(dt, gravity))
  local position = add(particle.position, scaled(dt, velocity))
  if position[2] < 0 then
    velocity[2] = -0.9 * velocity[2]
  else
    particle.position = position
  end
  particle.velocity = velocity
end

local particles, gravity = {}, { 0.0, -9.8 }
for i = 1, 1000 do particles[i] = { position = { i, i % 17 }, velocity = { i % 5, i % 3 } } end
for _ = 1, 2000 do
  for i = 1, #particles do move(particles[i], gravity, 0.01) end
end
local total = 0
for _, particle in ipairs(particles) do total = total + dot(particle.position, particle.velocity) end
print(math.floor(total + 0.5))
