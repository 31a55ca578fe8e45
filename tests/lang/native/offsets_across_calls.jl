# An element's number is a sum with a constant, and is used again after a call.
@noinline total(grid) = sum(grid)
double_one(grid) = (grid[2, 3] *= 2; (total(grid), grid[2, 3]))
println(double_one(ComplexF64[i * j for i in 1:3, j in 1:3]))  # => (42.0 + 0.0im, 12.0 + 0.0im)

@noinline bump!(counts) = (counts[1] += 1; nothing)
function around_calls(counts, row, turns)
    seen = 0
    for _ in 1:turns
        seen += counts[3row + 2]
        bump!(counts)
        counts[3row + 2] += 1
    end
    return seen, counts[3row + 2]
end
println(around_calls(collect(1:9), 2, 100))  # => (5750, 108)
