local DIRECTIONS, SIDE = { { 0, 1 }, { 1, 0 }, { 0, -1 }, { -1, 0 } }, 300

local function neighbours(walls, here)
  local found = {}
  for i = 1, 4 do
    local r, c = here[1] + DIRECTIONS[i][1], here[2] + DIRECTIONS[i][2]
    if walls[r] and walls[r][c] == false then found[#found + 1] = { r, c } end
  end
  return found
end

local function farthest(walls)
  local distance = {}
  for row = 1, SIDE do
    distance[row] = {}
    for column = 1, SIDE do distance[row][column] = -1 end
  end
  distance[1][1] = 0
  local queue, first, most = { { 1, 1 } }, 1, 0
  while queue[first] do
    local here = queue[first]
    first = first + 1
    most = distance[here[1]][here[2]]
    for _, next in ipairs(neighbours(walls, here)) do
      if distance[next[1]][next[2]] < 0 then
        distance[next[1]][next[2]] = most + 1
        queue[#queue + 1] = next
      end
    end
  end
  return most
end

for seed = 1, 8 do
  local walls = {}
  for row = 1, SIDE do
    walls[row] = {}
    for column = 1, SIDE do
      walls[row][column] = (row * row * 7 + column * column * seed + row * column) % 11 == 3 and row > 1
    end
  end
  print(farthest(walls))
end
