local function class(area)
  local methods = { area = area }
  methods.__index = methods
  return methods
end

local Circle = class(function(self) return 3.14159 * (self.radius * self.radius) end)
local Rectangle = class(function(self) return self.width * self.height end)
local Triangle = class(function(self) return self.base * self.height / 2 end)

local type = type
local function weight(value)
  local kind = type(value)
  if kind == "number" then return value elseif kind == "boolean" then return 0 end
  return #value
end

local shapes, values = {}, {}
for i = 1, 1000 do
  shapes[i] = ({
    setmetatable({ radius = i % 7 }, Circle),
    setmetatable({ width = i % 5, height = 2 }, Rectangle),
    setmetatable({ base = i % 11, height = 3 }, Triangle),
  })[i * i % 7 % 3 + 1]
  values[i] = ({ i, "item " .. i, { i, i }, false })[i % 4 + 1]
end
local total, weights = 0.0, 0
for _ = 1, 4000 do
  for i = 1, #shapes do total = total + shapes[i]:area() end
  for i = 1, #values do weights = weights + weight(values[i]) end
end
print(math.floor(total + 0.5) .. " " .. weights)
