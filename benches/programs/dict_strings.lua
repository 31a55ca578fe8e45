local function text(words)
  local syllables, state, out = { "ka", "lo", "mi", "ne", "su", "ta", "ri", "vo" }, 1, {}
  local function pick()
    state = state * 16807 % 2147483647
    return syllables[state % 8 + 1]
  end
  for i = 1, words do out[i] = pick() .. pick() .. pick() .. pick() end
  return table.concat(out, " ")
end

local function frequencies(sample)
  local counts = {}
  for word in sample:gmatch("%S+") do counts[word] = (counts[word] or 0) + 1 end
  return counts
end

local sample = text(100000)
for _ = 1, 15 do
  local distinct, most = 0, 0
  for _, count in pairs(frequencies(sample)) do distinct, most = distinct + 1, math.max(most, count) end
  print(distinct .. " " .. most)
end
