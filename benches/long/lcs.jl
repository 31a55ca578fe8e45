# Dynamic programming: the longest common subsequence of pairs of sequences, by a full table and a walk back through it.
include("common/lcg.jl")

function lcs(a, b)
    n, m = length(a), length(b)
    table = zeros(Int, n + 1, m + 1)
    for j in 1:m, i in 1:n
        if a[i] == b[j]
            table[i+1, j+1] = table[i, j] + 1
        else
            table[i+1, j+1] = max(table[i, j+1], table[i+1, j])
        end
    end
    common = similar(a, 0)
    i, j = n, m
    while i > 0 && j > 0
        if a[i] == b[j]
            push!(common, a[i])
            i -= 1
            j -= 1
        elseif table[i, j+1] >= table[i+1, j]
            i -= 1
        else
            j -= 1
        end
    end
    return reverse!(common)
end

function main(pairs)
    rng = Lcg(1)
    total, checksum = 0, 0
    for _ in 1:pairs
        a = [UInt8(below!(rng, 20)) for _ in 1:1000]
        b = [UInt8(below!(rng, 20)) for _ in 1:1000]
        common = lcs(a, b)
        total += length(common)
        checksum += sum(common)
    end
    println(total, " ", checksum)
end

main(isempty(ARGS) ? 250 : parse(Int, ARGS[1]))
