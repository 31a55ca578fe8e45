function last_of(range)
    i = 0
    for i in range end
    before = i
    for outer i in range end
    (before, i)
end
println(last_of(1:3))  # => (0, 3)
