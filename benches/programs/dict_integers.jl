# A `Dict` with integer keys: remembered lengths of Collatz sequences.
function chain_length(n, known)
    haskey(known, n) && return known[n]
    return known[n] = 1 + chain_length(iseven(n) ? n ÷ 2 : 3n + 1, known)
end

function main(limit)
    known = Dict(1 => 1)
    longest = maximum(n -> chain_length(n, known), 1:limit)
    tally = Dict{Int,Int}()
    for (n, steps) in known
        key = 1_000_003steps
        tally[key] = get(tally, key, 0) + 1
    end
    println(longest, " ", length(known), " ", length(tally))
end

main(500_000)
