local side, state, inside, total, histogram = 2500, 12345, 0, 0.0, { 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 }
for _ = 1, side do
  for j = 1, side do
    state = state * 16807 % 2147483647
    local x, y = state / 2147483647, j / side
    if x * x + y * y <= 1 then inside = inside + 1 end
    total = total + x
    local bin = state % 10 + 1
    histogram[bin] = histogram[bin] + 1
  end
end
print(inside .. " " .. math.floor(total + 0.5) .. " " .. histogram[3])
