local count, staff = 100000, {}
for i = 1, count do
  staff[i] = { name = "e" .. i * 7919 % count, age = i * 31 % 47 + 18, salary = i * 104729 % 1000003 / 10 }
end
table.sort(staff, function(a, b) return a.salary > b.salary end)
print(staff[1].name .. " " .. staff[count].name)
table.sort(staff, function(a, b) return a.age < b.age or (a.age == b.age and a.salary < b.salary) end)
print(staff[1].name .. " " .. staff[count].name)
table.sort(staff, function(a, b) return a.name < b.name end)
print(staff[1].age .. " " .. staff[count].age)
