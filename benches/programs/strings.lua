local function report(lines)
  local out = {}
  for i = 1, lines do
    out[i] = "record " .. i .. ": value=" .. i * i % 1009 .. ", " .. (i % 2 == 1 and "odd" or "even") .. "\n"
  end
  return table.concat(out)
end

local function scan(text)
  local byte, letters, total, number = string.byte, 0, 0, 0
  for i = 1, #text do
    local character = byte(text, i)
    if character >= 48 and character <= 57 then
      number = 10 * number + (character - 48)
    else
      total, number = total + number, 0
      if character >= 97 and character <= 122 then letters = letters + 1 end
    end
  end
  return letters, total
end

local text = report(200000)
print(#text .. " " .. table.concat({ scan(text) }, " "))
local odd = 0
for line in text:gmatch("[^\n]+") do
  if line:upper():find("ODD", 1, true) then odd = odd + 1 end
end
print(odd)
