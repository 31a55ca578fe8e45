# Graph search: Dijkstra's algorithm over adjacency lists, with a binary heap of tuples.
include("common/lcg.jl")

struct Edge
    to::Int
    weight::Int
end

function heappush!(heap, item)
    push!(heap, item)
    i = length(heap)
    while i > 1 && heap[i] < heap[i÷2]
        heap[i], heap[i÷2] = heap[i÷2], heap[i]
        i ÷= 2
    end
end

function heappop!(heap)
    top = heap[1]
    heap[1] = heap[end]
    pop!(heap)
    i, n = 1, length(heap)
    while 2i <= n
        child = 2i < n && heap[2i+1] < heap[2i] ? 2i + 1 : 2i
        heap[child] < heap[i] || break
        heap[i], heap[child] = heap[child], heap[i]
        i = child
    end
    return top
end

function distances(graph, source)
    dist = fill(typemax(Int), length(graph))
    dist[source] = 0
    heap = [(0, source)]
    while !isempty(heap)
        d, node = heappop!(heap)
        d > dist[node] && continue
        for edge in graph[node]
            if d + edge.weight < dist[edge.to]
                dist[edge.to] = d + edge.weight
                heappush!(heap, (dist[edge.to], edge.to))
            end
        end
    end
    return dist
end

function main(sources)
    n = 20_000
    rng = Lcg(5)
    graph = [Edge[] for _ in 1:n]
    for from in 1:n, _ in 1:3
        to, weight = below!(rng, n) + 1, below!(rng, 1000) + 1
        push!(graph[from], Edge(to, weight))
        push!(graph[to], Edge(from, weight))
    end
    total, farthest = 0, 0
    for source in 1:sources
        dist = distances(graph, source)
        total += sum(dist)
        farthest = max(farthest, maximum(dist))
    end
    println(total, " ", farthest)
end

main(isempty(ARGS) ? 120 : parse(Int, ARGS[1]))
