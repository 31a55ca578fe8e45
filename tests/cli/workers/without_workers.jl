# The first release compiled this, and its `@everywhere` reached only the process that ran it.
using Distributed, SharedArrays
pool = WorkerPool(addprocs(2))
addprocs(1)
@everywhere square(x) = x^2
shared = SharedArray{Int}(3)
@sync @distributed for i in 1:3
    shared[i] = i
end
println(workers(), " ", pmap(square, pool, 1:3), " ", sum(shared))
