# Float loops, on complex numbers.
function escape_time(c, limit)
    z = zero(c)
    for turn in 1:limit
        z = z^2 + c
        abs2(z) > 4 && return turn
    end
    return limit
end

function main(size)
    total = 0
    for row in 0:size-1, column in 0:size-1
        total += escape_time(complex(2column / size - 1.5, 2row / size - 1), 100)
    end
    println(total)
end

main(600)
