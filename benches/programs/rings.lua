local function new_link(value)
  local link = { value = value, previous = false, next = false }
  link.previous, link.next = link, link
  return link
end

local function insert_after(link, value)
  local added = new_link(value)
  added.previous, added.next = link, link.next
  link.next.previous = added
  link.next = added
  return added
end

local function survivor(size, step)
  local link = new_link(1)
  for value = 2, size do link = insert_after(link, value) end
  while link.next ~= link do
    for _ = 1, step do link = link.next end
    link.previous.next, link.next.previous = link.next, link.previous
    link = link.previous
  end
  return link.value
end

local total = 0
for size = 1000, 2500 do total = total + survivor(size, 3) end
print(total)
