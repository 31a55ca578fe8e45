# Bit tricks: queens as masks, and the shortest tour by dynamic programming over subsets.
include("common/lcg.jl")

function queens(full, columns, left, right)
    columns == full && return 1
    solutions = 0
    free = full & ~(columns | left | right)
    while free != 0
        bit = free & -free
        free ⊻= bit
        solutions += queens(full, columns | bit, (left | bit) << 1, (right | bit) >> 1)
    end
    return solutions
end

# The tour starts and ends at a depot, which is the last row and column of `cost`.
function shortest_tour(cost)
    n = size(cost, 1) - 1
    best = Matrix{Int}(undef, n, 1 << n - 1)
    for visited in 1:(1<<n)-1, last in 1:n
        visited >> (last - 1) & 1 == 1 || continue
        before = visited ⊻ (1 << (last - 1))
        shortest = count_ones(visited) == 1 ? cost[end, last] : typemax(Int)
        rest = before
        while rest != 0
            city = trailing_zeros(rest) + 1
            shortest = min(shortest, best[city, before] + cost[city, last])
            rest &= rest - 1
        end
        best[last, visited] = shortest
    end
    return minimum(best[last, end] + cost[last, end] for last in 1:n)
end

function main(n)
    println(queens(1 << n - 1, 0, 0, 0))
    rng = Lcg(7)
    total = 0
    for _ in 1:200
        total += shortest_tour([below!(rng, 1000) for _ in 0:n+1, _ in 0:n+1])
    end
    println(total)
end

main(isempty(ARGS) ? 14 : parse(Int, ARGS[1]))
