local new_table = jit and require("table.new") or function() return {} end

local function count_primes(limit)
  local is_prime = new_table(limit, 0)
  for i = 1, limit do is_prime[i] = true end
  local count = 0
  for candidate = 2, limit do
    if is_prime[candidate] then
      count = count + 1
      for multiple = 2 * candidate, limit, candidate do is_prime[multiple] = false end
    end
  end
  return count
end

local total = 0
for round = 1, 300 do total = total + count_primes(100000 + round) end
print(total)
