# The order in which to eliminate rows and columns so that few zeros are filled in: approximate minimum degree, after
# Amestoy, Davis and Duff. A node that has been eliminated stands for the clique of its neighbours.

import LinearAlgebra: SMALL_MATRIX

struct EliminationGraph
    neighbours::Vector{Vector{Int}}  # of a node, apart from those that share a clique with it
    cliques::Vector{Vector{Int}}  # that a node is in
    members::Vector{Vector{Int}}  # of a clique, which has none once another holds them all
    reached_from::Vector{Int}  # the last pivot that had a node as a neighbour, or a clique as a neighbour's
    outside::Vector{Int}  # how many members of a clique were not that pivot's neighbours
end

# For a symmetric pattern.
function fill_reducing_order(links::SparseMatrixCSC{<:Any,Int})
    n = size(links, 2)
    has_kernels() && n^2 > SMALL_MATRIX && return minimum_degree_order(getcolptr(links), rowvals(links))
    # Keeping the degree of a hub up to date would take quadratic time, so hubs just come last.
    is_hub = [length(nzrange(links, j)) > max(16, 10 * sqrt(n)) for j in 1:n]
    neighbours = [Int[i for i in view(rowvals(links), nzrange(links, j)) if i != j && !is_hub[i]] for j in 1:n]
    graph = EliminationGraph(neighbours, [Int[] for _ in 1:n], [Int[] for _ in 1:n], zeros(Int, n), zeros(Int, n))
    # A node waits again whenever its degree changes, and its earlier places are passed over.
    degrees, waiting = map(length, neighbours), [Int[] for _ in 1:n]
    foreach(j -> is_hub[j] || push!(waiting[degrees[j]+1], j), n:-1:1)
    order, lowest, wanted = Int[], 0, n - count(is_hub)
    while length(order) < wanted
        isempty(waiting[lowest+1]) && (lowest += 1; continue)
        pivot = popfirst!(waiting[lowest+1])
        degrees[pivot] == lowest || continue
        push!(order, pivot)
        degrees[pivot] = -1
        for node in eliminate_node!(graph, pivot)
            degrees[node] = min(join_clique!(graph, node, pivot), wanted - length(order) - 1)
            push!(waiting[degrees[node]+1], node)
            lowest = min(lowest, degrees[node])
        end
    end
    return append!(order, findall(is_hub))
end

# Merges the cliques and the neighbours of `pivot` into a clique of its own, and returns the members.
function eliminate_node!(graph::EliminationGraph, pivot::Int)
    (; neighbours, cliques, members, reached_from, outside) = graph
    merged = members[pivot]
    reached_from[pivot] = pivot
    for nodes in push!(members[cliques[pivot]], neighbours[pivot])
        for node in nodes
            reached_from[node] == pivot || (reached_from[node] = pivot; push!(merged, node))
        end
        empty!(nodes)
    end
    for node in merged, clique in cliques[node]
        reached_from[clique] == pivot || (reached_from[clique] = pivot; outside[clique] = length(members[clique]))
        outside[clique] -= 1
    end
    return merged
end

# Drops the links of `node` that the clique of `pivot` now stands for. Returns a bound on its degree.
function join_clique!(graph::EliminationGraph, node::Int, pivot::Int)
    (; neighbours, cliques, members, reached_from, outside) = graph
    filter!(other -> reached_from[other] != pivot, neighbours[node])
    filter!(clique -> outside[clique] > 0, cliques[node])
    degree = length(neighbours[node]) + length(members[pivot]) - 1
    for clique in cliques[node]
        degree += outside[clique]
    end
    push!(cliques[node], pivot)
    return degree
end
