# A `while` loop whose step is no constant.
function strike!(flags, first, step, last)
    i, turns = first, 0
    while i <= last
        flags[i] = false
        i += step
        (turns += 1) == 50 && break
    end
    return count(flags), turns
end
attempt(arguments...) = try strike!(fill(true, 20), arguments...) catch error; error.i end
println(attempt(4, 2, 20))             # => (11, 9)
println(attempt(3, 7, 20))             # => (17, 3)
println(attempt(3, 7, 30))             # => (24,)
println(attempt(3, 0, 20))             # => (19, 50)
println(attempt(9, -4, 20))            # => (-3,)
println(attempt(2, typemax(Int), 20))  # => (-9223372036854775807,)
