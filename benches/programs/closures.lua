local new_table = jit and require("table.new") or function() return {} end

local function counter()
  local count = 0
  return function(step)
    count = count + step
    return count
  end
end

local function map(f, xs)
  local out = new_table(#xs, 0)
  for i = 1, #xs do out[i] = f(xs[i]) end
  return out
end

local function filter(keep, xs)
  local out, n = new_table(#xs, 0), 0
  for i = 1, #xs do
    if keep(xs[i]) then
      n = n + 1
      out[n] = xs[i]
    end
  end
  return out
end

local function iseven(x) return x % 2 == 0 end

local xs = {}
for i = 1, 1000 do xs[i] = i end
local ys = map(function(x) return x * x % 101 end, xs)
local tick, total = counter(), 0
for round = 1, 3000 do
  for i = 1, #xs do
    local y = ys[i]
    if y > 20 then total = total + xs[i] * y end
  end
  local shifted = map(function(x) return x + round end, filter(iseven, ys))
  for i = 1, #shifted do total = total + shifted[i] end
  for i = 1, #ys do total = total + i * tick(ys[i]) % 7 end
end
print(total)
