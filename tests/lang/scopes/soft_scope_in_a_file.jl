total = 0
for i in 1:3
    global total += i
end
for i in 1:3
    local total = i
end
println(total)  # => 6
for i in 1:3
    total = i
end
println(total)  # => 6
