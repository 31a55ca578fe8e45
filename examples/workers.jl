# Work on several cores: `pmap`, a reducing loop, a shared array, and workers that take jobs from a channel.
using Distributed
addprocs(2)
@everywhere using SharedArrays

# Each worker is a process of its own, so it needs its own definition of a named function.
@everywhere function collatz_steps(n)
    steps = 0
    while n != 1
        n = iseven(n) ? n ÷ 2 : 3n + 1
        steps += 1
    end
    return steps
end

# An anonymous function travels by itself, with the globals that it uses.
block = 100
println(pmap(k -> maximum(collatz_steps, (k - 1) * block + 1:k * block), 1:4))  # => [118, 124, 127, 143]

total = @distributed (+) for n in 1:400
    collatz_steps(n)
end
println(total)  # => 20141

steps = SharedArray{Int}(400)
@sync @distributed for n in 1:400
    steps[n] = collatz_steps(n)
end
println(argmax(steps))  # => 327

jobs, results = RemoteChannel(() -> Channel{Int}(8)), RemoteChannel(() -> Channel{Pair{Int,Int}}(8))
for worker in workers()
    @spawnat worker for n in jobs
        put!(results, n => collatz_steps(n))
    end
end
foreach(n -> put!(jobs, n), (27, 97, 871))
println(sort([take!(results) for _ in 1:3]))  # => [27 => 111, 97 => 118, 871 => 178]
close(jobs)
