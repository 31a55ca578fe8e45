local function escape_time(cr, ci, limit)
  local zr, zi = 0.0, 0.0
  for turn = 1, limit do
    zr, zi = zr * zr - zi * zi + cr, zr * zi + zi * zr + ci
    if zr * zr + zi * zi > 4 then return turn end
  end
  return limit
end

local size, total = 600, 0
for row = 0, size - 1 do
  for column = 0, size - 1 do
    total = total + escape_time(2 * column / size - 1.5, 2 * row / size - 1, 100)
  end
end
print(total)
