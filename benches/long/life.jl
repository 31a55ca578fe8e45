# Conway's Life on a BitMatrix with a dead border, counting neighbours with a generator.
include("common/lcg.jl")

function step(b)
    rows, columns = size(b)
    next = falses(rows, columns)
    for j in 2:columns-1, i in 2:rows-1
        neighbours = sum(b[i+di, j+dj] for di in -1:1, dj in -1:1) - b[i, j]
        next[i, j] = neighbours == 3 || (b[i, j] && neighbours == 2)
    end
    return next
end

function main(generations)
    n = 256
    rng = Lcg(4)
    board = falses(n, n)
    for j in 2:n-1, i in 2:n-1
        board[i, j] = below!(rng, 3) == 0
    end
    total = 0
    for _ in 1:generations
        board = step(board)
        total += count(board)
    end
    println(count(board), " ", total)
end

main(isempty(ARGS) ? 700 : parse(Int, ARGS[1]))
