# What workers cost and gain. Run it with `newt` and with `julia`, on a quiet machine with two cores or more.
using Distributed

starting = @elapsed ids = addprocs(2)

@everywhere function longest_collatz(numbers)
    longest = 0
    for n in numbers
        steps = 0
        while n != 1
            n = iseven(n) ? n ÷ 2 : 3n + 1
            steps += 1
        end
        longest = max(longest, steps)
    end
    return longest
end

const PARTS = collect(Iterators.partition(1:4_000_000, 100_000))

best_time(f) = minimum(_ -> @elapsed(f()), 1:3)
on_one = best_time(() -> pmap(longest_collatz, WorkerPool(ids[1:1]), PARTS))
on_two = best_time(() -> pmap(longest_collatz, WorkerPool(ids), PARTS))
calls = best_time(() -> foreach(i -> remotecall_fetch(abs, ids[1], i), 1:1000))

println("addprocs(2):          ", round(1000starting; digits=1), " ms")
println("pmap on one worker:   ", round(1000on_one; digits=1), " ms")
println("pmap on two workers:  ", round(1000on_two; digits=1), " ms, ", round(on_two / on_one; digits=2), " of that")
println("one remotecall_fetch: ", round(1000calls; digits=1), " µs")
