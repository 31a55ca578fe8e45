-- Lua has no structs that are values, so a vector is two numbers, and a step makes no table.
local function move(particle, gravity_x, gravity_y, dt)
  local vx, vy = particle.vx + dt * gravity_x, particle.vy + dt * gravity_y
  local x, y = particle.x + dt * vx, particle.y + dt * vy
  if y < 0 then
    vy = -0.9 * vy
  else
    particle.x, particle.y = x, y
  end
  particle.vx, particle.vy = vx, vy
end

local particles = {}
for i = 1, 1000 do particles[i] = { x = i, y = i % 17, vx = i % 5, vy = i % 3 } end
for _ = 1, 2000 do
  for i = 1, #particles do move(particles[i], 0.0, -9.8, 0.01) end
end
local total = 0
for _, particle in ipairs(particles) do total = total + (particle.x * particle.vx + particle.y * particle.vy) end
print(math.floor(total + 0.5))
