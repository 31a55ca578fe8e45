# Integer loops over an array.
function count_primes(limit)
    is_prime = fill(true, limit)
    count = 0
    for candidate in 2:limit
        if is_prime[candidate]
            count += 1
            for multiple in 2candidate:candidate:limit
                is_prime[multiple] = false
            end
        end
    end
    return count
end

println(sum(count_primes(100_000 + round) for round in 1:300))
