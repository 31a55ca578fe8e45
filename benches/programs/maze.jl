# A breadth-first search with a queue of tuples, and small vectors that are made and dropped.
const DIRECTIONS = [(0, 1), (1, 0), (0, -1), (-1, 0)]

function neighbours(walls, (row, column))
    found = Tuple{Int,Int}[]
    for (down, right) in DIRECTIONS
        r, c = row + down, column + right
        if checkbounds(Bool, walls, r, c) && !walls[r, c]
            push!(found, (r, c))
        end
    end
    return found
end

function farthest(walls)
    distance = fill(-1, size(walls))
    distance[1, 1] = 0
    queue = [(1, 1)]
    while !isempty(queue)
        here = popfirst!(queue)
        for next in neighbours(walls, here)
            if distance[next...] < 0
                distance[next...] = distance[here...] + 1
                push!(queue, next)
            end
        end
    end
    return maximum(distance)
end

for seed in 1:8
    println(farthest([(row * row * 7 + column * column * seed + row * column) % 11 == 3 && row > 1 for row in 1:300, column in 1:300]))
end
