local function chain_length(n, known)
  local steps = known[n]
  if not steps then
    steps = 1 + chain_length(n % 2 == 0 and n / 2 or 3 * n + 1, known)
    known[n] = steps
  end
  return steps
end

local known, longest = { 1 }, 0
for n = 1, 500000 do longest = math.max(longest, chain_length(n, known)) end
local tally, entries, kinds = {}, 0, 0
for _, steps in pairs(known) do
  local key = 1000003 * steps
  tally[key] = (tally[key] or 0) + 1
  entries = entries + 1
end
for _ in pairs(tally) do kinds = kinds + 1 end
print(longest .. " " .. entries .. " " .. kinds)
