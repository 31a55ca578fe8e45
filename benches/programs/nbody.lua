local sqrt, floor = math.sqrt, math.floor

local function advance(bodies, dt)
  local n = #bodies
  for i = 1, n do
    local a = bodies[i]
    local x, y, z, vx, vy, vz, mass = a.x, a.y, a.z, a.vx, a.vy, a.vz, a.mass
    for j = i + 1, n do
      local b = bodies[j]
      local dx, dy, dz = x - b.x, y - b.y, z - b.z
      local distance = sqrt(dx * dx + dy * dy + dz * dz)
      local pull = dt / (distance * distance * distance)
      local other = b.mass
      vx = vx - dx * other * pull
      vy = vy - dy * other * pull
      vz = vz - dz * other * pull
      b.vx = b.vx + dx * mass * pull
      b.vy = b.vy + dy * mass * pull
      b.vz = b.vz + dz * mass * pull
    end
    a.vx, a.vy, a.vz = vx, vy, vz
  end
  for i = 1, n do
    local body = bodies[i]
    body.x = body.x + dt * body.vx
    body.y = body.y + dt * body.vy
    body.z = body.z + dt * body.vz
  end
end

local function energy(bodies)
  local total = 0
  for i, a in ipairs(bodies) do
    total = total + 0.5 * a.mass * (a.vx ^ 2 + a.vy ^ 2 + a.vz ^ 2)
    for j = i + 1, #bodies do
      local b = bodies[j]
      total = total - a.mass * b.mass / sqrt((a.x - b.x) ^ 2 + (a.y - b.y) ^ 2 + (a.z - b.z) ^ 2)
    end
  end
  return total
end

local sun = 4 * math.pi ^ 2
local function planet(x, y, z, vx, vy, vz, mass)
  return { x = x, y = y, z = z, vx = 365.24 * vx, vy = 365.24 * vy, vz = 365.24 * vz, mass = mass * sun }
end
local bodies = {
  planet(0.0, 0.0, 0.0, 0, 0, 0, 1),
  planet(4.8414, -1.1603, -0.1036, 0.00166, 0.00770, -0.00007, 0.000955),
  planet(8.3434, 4.1248, -0.4035, -0.00277, 0.00500, 0.00002, 0.000286),
  planet(12.8944, -15.1112, -0.2233, 0.00296, 0.00238, -0.00003, 0.0000437),
  planet(15.3797, -25.9193, 0.1793, 0.00268, 0.00163, -0.00010, 0.0000515),
}
print(floor(1e6 * energy(bodies) + 0.5))
for _ = 1, 400000 do advance(bodies, 0.01) end
print(floor(1e6 * energy(bodies) + 0.5))
