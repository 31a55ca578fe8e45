-- Like `by`, this finds each key once, and sorts with no callback. It relies on the keys being distinct.
local function sort_by(records, key_of)
  local keys, owners = {}, {}
  for i = 1, #records do
    local key = key_of(records[i])
    keys[i], owners[key] = key, records[i]
  end
  table.sort(keys)
  for i = 1, #keys do records[i] = owners[keys[i]] end
end

local count, staff = 100000, {}
for i = 1, count do
  staff[i] = { name = "e" .. i * 7919 % count, age = i * 31 % 47 + 18, salary = i * 104729 % 1000003 / 10 }
end
sort_by(staff, function(employee) return -employee.salary end)
print(staff[1].name .. " " .. staff[count].name)
sort_by(staff, function(employee) return employee.age * 1e6 + employee.salary end)
print(staff[1].name .. " " .. staff[count].name)
sort_by(staff, function(employee) return employee.name end)
print(staff[1].age .. " " .. staff[count].age)
