turns = 0
const step = :(global turns += 1)
while true
    eval(step)
    turns == 3 && break
end
println(turns)  # => 3
