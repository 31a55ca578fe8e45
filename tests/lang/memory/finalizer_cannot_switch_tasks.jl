# A finalizer that waits gets an error, and the task that was next in line still runs.
@noinline litter(f) = (finalizer(f, Ref(0)); nothing)
refusals = String[]
attempt(f) = try f() catch problem; push!(refusals, problem.msg) end
function collect_with_task_waiting()
    GC.enable(false)
    litter(_ -> attempt(yield))
    litter(_ -> attempt(() -> yieldto(Task(Returns(0)))))
    waiting = @async :ran
    GC.enable(true)
    GC.gc()
    return waiting
end
println(fetch(collect_with_task_waiting()))  # => ran
println(length(refusals), " ", unique(refusals))  # => 2 ["task switch not allowed from inside gc finalizer"]
