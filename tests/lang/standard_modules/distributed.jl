using Distributed, SharedArrays
@everywhere square(x) = x^2
println(nworkers(), " ", pmap(square, 1:3))  # => 1 [1, 4, 9]
total = @distributed (+) for i in 1:4
    square(i)
end
println(total, " ", fetch(@spawnat :any square(3)), " ", remotecall_fetch(square, 1, 4))  # => 30 9 16
shared = SharedArray{Int}(3)
@sync @distributed for i in 1:3
    shared[i] = i
end
println(shared)  # => [1, 2, 3]
println(pmap(x -> x > 1 ? error("no") : x, 1:2; on_error=e -> 0))  # => [1, 0]
println(try fetch(@spawnat 1 error("no")) catch e; e isa RemoteException end)  # newt only: Julia returns the exception  # => true
remotecall(square, 2, 1)  # error: no process with id 2 exists
