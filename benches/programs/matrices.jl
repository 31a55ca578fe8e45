# Matrices: heat spreading over a plate, and all shortest paths in a graph.
function relax!(next, plate)
    rows, columns = size(plate)
    for j in 2:columns-1, i in 2:rows-1
        next[i, j] = (plate[i-1, j] + plate[i+1, j] + plate[i, j-1] + plate[i, j+1]) / 4
    end
end

function heat(n, steps)
    plate = [i == 1 ? 100.0 : 0.0 for i in 1:n, j in 1:n]
    next = copy(plate)
    for _ in 1:steps
        relax!(next, plate)
        plate, next = next, plate
    end
    return round(Int, 1e6 * plate[5, n÷2])
end

function shortest_paths(n)
    distance = [i == j ? 0 : (7i + 13j + i * j) % 97 + 1 for i in 1:n, j in 1:n]
    for k in 1:n, j in 1:n, i in 1:n
        distance[i, j] = min(distance[i, j], distance[i, k] + distance[k, j])
    end
    return sum(distance)
end

println(heat(200, 150))
println(shortest_paths(200))
