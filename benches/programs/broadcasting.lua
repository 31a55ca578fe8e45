local new_table = jit and require("table.new") or function() return {} end
local abs = math.abs
local n, x, v, kept = 2000, {}, {}, 0
for i = 1, n do x[i], v[i] = i / n, 0.0 end
for _ = 1, 2000 do
  local force = new_table(n, 0)
  for i = 1, n do force[i] = -4 * x[i] - 0.1 * v[i] end
  for i = 1, n do v[i] = v[i] + 0.01 * force[i] end
  for i = 1, n do x[i] = x[i] + 0.01 * v[i] end
  for i = 1, n do
    if abs(x[i]) > 0.25 then kept = kept + 1 end
  end
end
local total = 0
for i = 1, n do total = total + x[i] end
print(math.floor(1e6 * total + 0.5) .. " " .. kept)
