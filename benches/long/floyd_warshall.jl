# Shortest paths between all pairs of nodes.
include("common/lcg.jl")

const UNREACHED = 10^9

function floyd_warshall!(dist)
    n = size(dist, 1)
    for k in 1:n, j in 1:n, i in 1:n
        if dist[i, k] + dist[k, j] < dist[i, j]
            dist[i, j] = dist[i, k] + dist[k, j]
        end
    end
    return dist
end

function main(n)
    rng = Lcg(2)
    dist = fill(UNREACHED, n, n)
    for from in 1:n
        for _ in 1:10
            to = below!(rng, n) + 1
            dist[from, to] = below!(rng, 100) + 1
        end
        dist[from, from] = 0
    end
    floyd_warshall!(dist)
    reached = filter(<(UNREACHED), dist)
    println(length(reached), " ", sum(reached), " ", maximum(reached))
end

main(isempty(ARGS) ? 1100 : parse(Int, ARGS[1]))
