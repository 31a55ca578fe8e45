# Dynamic programming: the 0/1 knapsack, in one row that is updated from the end.
include("common/lcg.jl")

function knapsack(weights, values, capacity)
    best = zeros(Int, capacity + 1)
    for (weight, value) in zip(weights, values)
        for room in capacity:-1:weight
            best[room+1] = max(best[room+1], best[room-weight+1] + value)
        end
    end
    return best[end]
end

function main(items)
    rng = Lcg(3)
    weights = [below!(rng, 1000) + 1 for _ in 1:items]
    values = [weight + below!(rng, 200) for weight in weights]
    for capacity in (25_000, 50_000, 100_000)
        println(capacity, " ", knapsack(weights, values, capacity))
    end
end

main(isempty(ARGS) ? 5000 : parse(Int, ARGS[1]))
