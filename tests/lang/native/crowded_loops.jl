# This loop goes along rows, and uses more from outside than there are registers.
function mix!(grid, row, columns, a, b, c, d, e, f, divisor)
    total = 0
    for j in columns
        k = grid[row, j]
        total += (a[k] + b[k] - c[k]) ÷ divisor + d[k] * e[k] - f[k]
        grid[row+1, j] = total
    end
    return total
end

vectors = [collect(1:9) .^ power for power in (1, 2, 3, 1, 2, 3)]
grid = [i == 1 ? j : 0 for i in 1:3, j in 1:10]
attempt(row, columns, divisor) = try mix!(grid, row, columns, vectors..., divisor) catch problem; nameof(typeof(problem)) end
println(attempt(1, 1:9, 1), " ", grid[2, 1:4]) # => -1695 [1, -1, -16, -60]
println(attempt(1, 9:-2:1, 1), " ", grid[2, 7]) # => -1035 -926
println(attempt(1, 1:10, 1), " ", attempt(1, 1:9, 0), " ", attempt(3, 1:9, 1)) # => BoundsError DivideError BoundsError
