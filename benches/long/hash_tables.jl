# Dict: counting with integer keys, the cells that a random walk visits with tuple keys, and k-mers with string keys.
include("common/lcg.jl")

function count_numbers(rng, n)
    counts = Dict{Int,Int}()
    for _ in 1:n
        key = below!(rng, 50_000) * 7919
        counts[key] = get(counts, key, 0) + 1
    end
    return counts
end

function count_visits(rng, n)
    visits = Dict{Tuple{Int,Int},Int}()
    x, y = 0, 0
    for _ in 1:n
        x += below!(rng, 3) - 1
        y += below!(rng, 3) - 1
        visits[(x, y)] = get(visits, (x, y), 0) + 1
    end
    return visits
end

function count_kmers(rng, n, k)
    genome = String(["ACGT"[below!(rng, 4)+1] for _ in 1:n])
    counts = Dict{String,Int}()
    for i in 1:n-k+1
        kmer = genome[i:i+k-1]
        counts[kmer] = get(counts, kmer, 0) + 1
    end
    return counts
end

score(counts) = length(counts) + sum(abs2, values(counts))

function main(rounds)
    rng = Lcg(9)
    numbers, visits, kmers = 0, 0, 0
    for _ in 1:rounds
        numbers += score(count_numbers(rng, 500_000))
        visits += score(count_visits(rng, 200_000))
        kmers += score(count_kmers(rng, 100_000, 7))
    end
    println(numbers, " ", visits, " ", kmers)
end

main(isempty(ARGS) ? 16 : parse(Int, ARGS[1]))
