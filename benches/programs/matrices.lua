local function matrix(n, entry)
  local m = {}
  for i = 1, n do
    local row = {}
    for j = 1, n do row[j] = entry(i, j) end
    m[i] = row
  end
  return m
end

local function heat(n, steps)
  local function start(i) return i == 1 and 100.0 or 0.0 end
  local plate, next = matrix(n, start), matrix(n, start)
  for _ = 1, steps do
    for i = 2, n - 1 do
      local above, row, below, out = plate[i - 1], plate[i], plate[i + 1], next[i]
      for j = 2, n - 1 do out[j] = (above[j] + below[j] + row[j - 1] + row[j + 1]) / 4 end
    end
    plate, next = next, plate
  end
  return math.floor(1e6 * plate[5][math.floor(n / 2)] + 0.5)
end

local function shortest_paths(n)
  local distance = matrix(n, function(i, j) return i == j and 0 or (7 * i + 13 * j + i * j) % 97 + 1 end)
  for k = 1, n do
    local from_k = distance[k]
    for i = 1, n do
      local row = distance[i]
      local to_k = row[k]
      for j = 1, n do
        local through = to_k + from_k[j]
        if through < row[j] then row[j] = through end
      end
    end
  end
  local total = 0
  for i = 1, n do
    for j = 1, n do total = total + distance[i][j] end
  end
  return total
end

print(heat(200, 150))
print(shortest_paths(200))
