for i in 1:3, j in 1:3
    j == 2 && continue
    i == 2 && break
    print(i, j, " ")
end
println("end")  # => 11 13 end
function collatz(n)
    steps = 0
    while true
        n == 1 && break
        n = iseven(n) ? n ÷ 2 : 3n + 1
        steps += 1
    end
    steps
end
println(collatz(6), " ", for _ in 1:2 end)  # => 8 nothing
