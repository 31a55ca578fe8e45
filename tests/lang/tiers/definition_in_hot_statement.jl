total = 0
for i in 1:700
    i % 350 == 1 && @eval current() = $i
    global total += current()
end
println(total)  # => 123200
