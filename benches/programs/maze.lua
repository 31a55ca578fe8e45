-- Lua has no tuples that are values, so a cell is one index into a grid with a wall around it.
local SIDE = 300
local WIDTH = SIDE + 2
local DIRECTIONS = { 1, WIDTH, -1, -WIDTH }

local function neighbours(walls, here)
  local found, count = { 0, 0, 0, 0 }, 0
  for i = 1, 4 do
    local cell = here + DIRECTIONS[i]
    if not walls[cell] then
      count = count + 1
      found[count] = cell
    end
  end
  return found, count
end

local function farthest(walls)
  local distance, start = {}, WIDTH + 2
  for cell = 1, #walls do distance[cell] = -1 end
  distance[start] = 0
  local queue, first, last = { start }, 1, 1
  while first <= last do
    local here = queue[first]
    first = first + 1
    local found, count = neighbours(walls, here)
    for i = 1, count do
      local cell = found[i]
      if distance[cell] < 0 then
        distance[cell] = distance[here] + 1
        last = last + 1
        queue[last] = cell
      end
    end
  end
  return distance[queue[last]]
end

for seed = 1, 8 do
  local walls = {}
  for row = 0, SIDE + 1 do
    for column = 0, SIDE + 1 do
      walls[row * WIDTH + column + 1] = row == 0 or row > SIDE or column == 0 or column > SIDE
        or (row * row * 7 + column * column * seed + row * column) % 11 == 3 and row > 1
    end
  end
  print(farthest(walls))
end
