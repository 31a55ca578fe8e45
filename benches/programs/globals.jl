# A script with no functions, on untyped global variables.
side = 2500
state = 12345
inside = 0
total = 0.0
histogram = zeros(Int, 10)
for i in 1:side, j in 1:side
    global state = state * 16807 % 2147483647
    x = state / 2147483647
    y = j / side
    if x * x + y * y <= 1
        global inside += 1
    end
    global total += x
    histogram[state % 10 + 1] += 1
end
println(inside, " ", round(Int, total), " ", histogram[3])
